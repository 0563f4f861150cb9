"""The forest that users see."""

from __future__ import annotations

import itertools
import math
from collections.abc import Generator, Iterator
from typing import Any

from ..lexing.sources import _TokenSource
from ..tables import (
    _ALTERNATIVE_OF,
    _ALTERNATIVES,
    _OWNERS,
    _SPELLINGS,
    _TYPES,
    _fill,
    _NewChart,
    _NewPacked,
    _Start,
)
from .packed import _ANY_END, _solve
from .parser import _assemble


class Ambiguity:
    """A rule that matches one span of the input in several ways, with the alternative of each."""

    def __init__(
        self, rule: str, start_pos: int, end_pos: int, alternatives: tuple[str, ...]
    ) -> None:
        self.rule = rule
        self.start_pos = start_pos
        self.end_pos = end_pos
        self.alternatives = alternatives

    def __repr__(self) -> str:
        return f"Ambiguity({self.rule!r}, {self.start_pos}, {self.end_pos}, {self.alternatives!r})"


class Forest:
    """Every derivation of one input."""

    def __init__(self, source: _TokenSource, entry: int) -> None:
        chart = _NewChart(entry)
        _fill(chart, source)
        self._text = source.input
        self._packed = _NewPacked(chart)

    def count(self) -> Any:
        """How many derivations there are: an int, or math.inf."""

        def total(node: Any) -> Generator[Any, Any, Any]:
            derivations = 0
            for _, children in self._packed.families(node):
                product = 1
                for child in children:
                    factor = yield child
                    if factor is None:  # it is on a cycle, or leads to one
                        return None
                    product *= factor
                derivations += product
            return derivations

        return _solve(self._packed.root, total)[self._packed.root] or math.inf

    def trees(self) -> Iterator[_Start]:
        """The tree of each derivation, one by one.

        Those with fewer rounds of a cycle come first.
        """
        for rounds in itertools.count() if self.count() == math.inf else [0]:
            for steps in self._derivations(rounds):
                yield _assemble(steps, None, self._text)

    def _derivations(self, rounds: int) -> Iterator[list[Any]]:
        packed = self._packed
        steps: list[Any] = []
        # The choices not yet tried: the nodes still to derive, linked; a step; steps before it.
        choices: list[tuple[Any, Any, int, int]] = [((packed.root, None), None, 0, rounds)]
        while choices:
            pending, step, taken, left = choices.pop()
            steps[taken:] = [step]
            if pending is None:
                if not left:
                    yield [each for each in reversed(steps) if each is not None]
                continue
            node, rest = pending
            for family in reversed(packed.families(node)):
                cost = packed.goes_round(node, family)
                pending = rest
                for child in family[1]:
                    pending = (child, pending)
                if cost <= left:
                    choices.append((pending, family[0], len(steps), left - cost))

    def ambiguities(self) -> list[Ambiguity]:
        """Where derivations part, once for each rule and span, in the order of the input."""
        merged: dict[tuple[str, int, int], Ambiguity] = {}
        for found in self._ambiguities():
            known = merged.setdefault((found.rule, found.start_pos, found.end_pos), found)
            if known is not found:  # one of the known ways parts again
                is_counted = found.alternatives[0] in known.alternatives
                known.alternatives += found.alternatives[is_counted:]
        return sorted(merged.values(), key=lambda each: (each.start_pos, -each.end_pos))

    def _ambiguities(self) -> Iterator[Ambiguity]:
        tokens = self._packed.chart.tokens
        following = {before: token for column in reversed(tokens) for _, before, token in column}
        for (label, _, _), (symbol, start, end), families in self._packed.walk():
            if len(families) > 1:
                if end == _ANY_END:  # the sentences differ in what is ignored after them
                    end = self._packed.chart.ends[-1]
                last = tokens[end][0][2] if tokens[end] else None
                end_pos = 0 if last is None else last.end_pos or last.start_pos + 1
                start_pos = end_pos if start == end else following[start].start_pos
                rule = _SPELLINGS[symbol] if symbol < len(_TYPES) else _OWNERS[symbol]
                steps = (label[0] if isinstance(label, tuple) else step for step, _ in families)
                texts = (
                    _ALTERNATIVES[_ALTERNATIVE_OF[s]] if isinstance(s, int) else rule for s in steps
                )
                yield Ambiguity(rule, start_pos, end_pos, tuple(texts))
