"""The CYK parser, over the grammar's Chomsky normal form, a column for each token.

A column maps each nonterminal to a bit set: the columns from which it derives the tokens up to
here. The author's nonterminals keep their numbers in the normal form, so trees are read off it.
"""

from __future__ import annotations

from functools import cache
from typing import Any

from ..lexing.sources import _kinds
from ..tables import (
    _BINARY_RULES,
    _CHOOSES,
    _MOST_TOKENS,
    _NULLABLE,
    _PREFIXES,
    _PRODUCTIONS,
    _RIGHT_SIDES,
    _TERMINAL_RULES,
    _TYPES,
)
from ..text.tokens import _END
from ..trees.productions import _productions_of
from .charts import _Chart


@cache
def _indexes() -> tuple[dict[int, list[tuple[int, tuple[int, ...]]]], ...]:
    """The rules A -> B C by B, and by C, each as the other symbol with all of the A."""
    by_first: dict[int, list[tuple[int, tuple[int, ...]]]] = {}
    by_second: dict[int, list[tuple[int, tuple[int, ...]]]] = {}
    for first, second, lefts in _BINARY_RULES:
        by_first.setdefault(first, []).append((second, lefts))
        by_second.setdefault(second, []).append((first, lefts))
    return by_first, by_second


@cache
def _begins_with(symbol: int) -> tuple[set[int], int]:
    """The nonterminals, and the terminals, that can stand first in a nonterminal."""
    found, size = {symbol}, 0
    while size < len(found):
        size = len(found)
        found.update([first for first, _, lefts in _BINARY_RULES if not found.isdisjoint(lefts)])
    kinds = (kind for kind, lefts in _TERMINAL_RULES.items() if not found.isdisjoint(lefts))
    return found, sum(1 << kind for kind in kinds)


class _CykChart(_Chart):
    def __init__(self, entry: int) -> None:
        super().__init__(entry)
        self.columns: list[dict[int, int]] = []
        self.wanted: dict[int, int] = {}  # the columns where a sentence can go on with each symbol

    def extend(self, tokens: list[tuple[int, int, Any]]) -> int:
        if len(self.columns) > _MOST_TOKENS:
            raise ValueError(
                f"CYK takes at most {_MOST_TOKENS:,} tokens, as its time grows with their cube; "
                "build the parser with --method earley"
            )
        by_second = _indexes()[1]
        column = {left: 1 << i for kind, i, _ in tokens for left in _TERMINAL_RULES.get(kind, ())}
        pending = dict(column)
        while pending:
            second, bits = pending.popitem()
            middles = []
            while bits:
                middle = bits.bit_length() - 1
                bits ^= 1 << middle
                middles.append(self.columns[middle])
            for first, lefts in by_second.get(second, ()):
                starts = 0
                for earlier in middles:
                    starts |= earlier.get(first, 0)
                for left in lefts if starts else ():
                    new = starts & ~column.get(left, 0)
                    if new:
                        column[left] = column.get(left, 0) | new
                        pending[left] = pending.get(left, 0) | new
        self.complete = bool(column.get(self.root, 0) & 1) if tokens else self.root in _NULLABLE
        self.expected.append(self.predict(column) | self.complete << _END)
        self.columns.append(column)
        self.tokens.append(tokens)
        return self.expected[-1]

    def predict(self, column: dict[int, int]) -> int:
        """The terminals that can come next. The table needs none; lexing and errors do."""
        following = set() if self.columns else {self.root}
        for first, starts in column.items():
            for second, lefts in _indexes()[0].get(first, ()):
                if any(self.wanted.get(left, 0) & starts for left in lefts):
                    following.add(second)
        expected, symbols = 0, set()
        for corners, kinds in map(_begins_with, following):
            symbols |= corners
            expected |= kinds
        for symbol in symbols:
            self.wanted[symbol] = self.wanted.get(symbol, 0) | 1 << len(self.columns)
        return expected

    if _CHOOSES:

        def starts(self, symbol: int, end: int) -> int:
            if symbol < len(_TYPES):
                return sum({1 << before for kind, before, _ in self.tokens[end] if kind == symbol})
            return self.columns[end].get(symbol, 0) | (symbol in _NULLABLE) << end

        def derivations(self, symbol: int, start: int, end: int) -> list[tuple[int, int]]:
            return [
                (production, middle)
                for production in _productions_of(symbol)
                for middle in self.middles(production, _PRODUCTIONS[production].length, start, end)
            ]

        def middles(self, production: int, dot: int, start: int, end: int) -> list[int]:
            if not dot:
                return []
            *before, last = _RIGHT_SIDES[production][:dot]
            found = [start + each for each in _kinds(self.starts(last, end) >> start)]
            if not before:
                return [start] if start in found else []
            prefix = _PREFIXES.get((production, dot - 1), before[0])
            is_nullable = _NULLABLE.issuperset(before)
            return [
                middle
                for middle in found
                if (is_nullable if middle == start else self.starts(prefix, middle) >> start & 1)
            ]
