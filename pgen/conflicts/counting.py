"""Counts and lists the derivations of one sentence, from Earley's chart of it.

As in `pgen parse --format count`, precedence and priorities change no count.
"""

import math
from collections import defaultdict
from collections.abc import Sequence
from contextlib import suppress
from graphlib import CycleError, TopologicalSorter
from typing import NamedTuple

from pgen.analysis.budget import Budget, OutOfBudgetError
from pgen.analysis.symbols import SymbolFacts
from pgen.conflicts.derivations import Derivation
from pgen.grammar.graphs import reachable
from pgen.grammar.lowered import COMPLETE, END

_STEPS = 200_000


class _Span(NamedTuple):
    """A symbol over some tokens or, if `is_item`, the part of a production before its dot."""

    is_item: bool
    number: int
    start: int
    end: int


class Chart:
    """`root` is the added start production from which the sentence is derived."""

    def __init__(self, facts: SymbolFacts, root: int, words: Sequence[int], budget: Budget) -> None:
        self._facts, self._grammar, self._budget = facts, facts.grammar, budget
        self._words = [*words, END]
        self._ways: dict[_Span, list[tuple[_Span, ...]]] = {}  # each way is the spans it is made of
        self._waiting: dict[tuple[int, int], list[_Span]] = {}  # by position and next symbol
        self._agenda: dict[int, list[_Span]] = defaultdict(list)
        self._add(_Span(True, self._grammar.first_item[root], 0, 0), ())
        for position in range(len(self._words)):
            for span in self._agenda[position]:  # which grows
                (self._look_ahead if span.is_item else self._complete)(span)
        self._whole = _Span(False, self._grammar.productions[root].left, 0, len(words))
        self._counts = self._counted()

    @property
    def count(self) -> float:
        """An int, or infinity if a part of the sentence derives itself."""
        return self._counts.get(self._whole, math.inf)

    def derivation(self, index: int) -> Derivation:
        """One for each index below a finite count."""
        steps, pending = [], [(self._whole, index)]
        while pending:
            span, index = pending.pop()
            for way in self._ways[span]:
                if index < (size := self._size(way)):
                    break
                index -= size
            if not span.is_item:
                steps.append(self._grammar.item_production[way[0].number] if way else ~span.number)
            for part in reversed(way):
                index, own = divmod(index, self._counts[part])
                pending.append((part, own))
        return tuple(steps)

    def _add(self, span: _Span, way: tuple[_Span, ...]) -> None:
        self._budget.spend()
        if span not in self._ways:
            self._ways[span] = []
            self._agenda[span.end].append(span)
        if way not in self._ways[span]:
            self._ways[span].append(way)

    def _advance(self, item: _Span, symbol: _Span) -> None:
        if self._may_go_on(item.number + 1, symbol.end):
            self._add(_Span(True, item.number + 1, item.start, symbol.end), (item, symbol))

    def _may_go_on(self, item: int, position: int) -> bool:
        facts = self._facts
        return facts.rest_nullable[item] or bool(
            facts.rest_first[item] >> self._words[position] & 1
        )

    def _look_ahead(self, item: _Span) -> None:
        grammar, here = self._grammar, item.end
        symbol = grammar.item_symbol[item.number]
        if symbol == COMPLETE:
            left = grammar.production_of(item.number).left
            self._add(_Span(False, left, item.start, here), (item,))
            return
        if (here, symbol) not in self._waiting:
            if symbol == self._words[here]:  # Yacc's rules can read the end, which has no width
                self._add(_Span(False, symbol, here, here + (symbol != END)), ())
            for production in grammar.alternatives[symbol]:
                if self._may_go_on(grammar.first_item[production], here):
                    self._add(_Span(True, grammar.first_item[production], here, here), ())
        self._waiting.setdefault((here, symbol), []).append(item)
        if (empty := _Span(False, symbol, here, here)) in self._ways:
            self._advance(item, empty)

    def _complete(self, symbol: _Span) -> None:
        for item in self._waiting.get((symbol.start, symbol.number), ()):
            self._advance(item, symbol)

    def _size(self, way: tuple[_Span, ...]) -> int:
        return math.prod(self._counts[part] for part in way)

    def _counted(self) -> dict[_Span, int]:
        """Empty if there is a cycle."""

        def parts(span: _Span) -> list[_Span]:
            return [part for way in self._ways.get(span, ()) for part in way]

        graph = {span: parts(span) for span in reachable([self._whole], parts)}
        counts: dict[_Span, int] = {}
        try:
            for span in TopologicalSorter(graph).static_order():
                ways = self._ways.get(span, ())
                counts[span] = sum(math.prod(counts[part] for part in way) for way in ways)
        except CycleError:
            return {}
        return counts


def chart_of(facts: SymbolFacts, root: int, *words: int) -> Chart | None:
    """None if the sentence is too long."""
    with suppress(OutOfBudgetError):
        return Chart(facts, root, words, Budget(steps=_STEPS))
    return None
