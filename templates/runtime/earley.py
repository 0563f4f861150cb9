"""Earley's parser over Aycock and Horspool's states, with Leo's items for right recursion."""

from __future__ import annotations

from functools import cache
from itertools import accumulate
from typing import Any

from .charts import _Chart
from .errors import _kinds
from .tables import (
    _EARLEY_STATES,
    _HAS_FOREST,
    _NULLABLE,
    _PRODUCTIONS,
    _RIGHT_SIDES,
    _SETS,
    _TYPES,
    _USUAL_TARGETS,
)
from .tokens import _END

_FIRST_ITEMS = [0, *accumulate(len(right) + 1 for right in _RIGHT_SIDES)]
_ITEM_SYMBOLS = [symbol for right in _RIGHT_SIDES for symbol in (*right, -1)]


class _State:
    __slots__ = ("completes", "core", "goto", "is_leo", "items", "lefts", "predicted", "terminals")

    def __init__(self, number: int) -> None:
        symbols, targets, self.predicted, core, self.completes, self.is_leo = _EARLEY_STATES[number]
        self.goto = {symbol: _USUAL_TARGETS[symbol] for symbol in _kinds(_SETS[symbols])}
        self.goto.update(zip(targets[::2], targets[1::2]))
        self.terminals = _SETS[symbols] & ((1 << len(_TYPES)) - 1)
        self.lefts = list({_PRODUCTIONS[each][0]: None for each in self.completes})
        self.core, self.items = set(core), set(core)
        for item in core:
            while _ITEM_SYMBOLS[item] in _NULLABLE:
                item += 1
                self.items.add(item)


_state = cache(_State)


class _EarleyChart(_Chart):
    """A set maps an origin and a state to the columns where the symbol that led there starts."""

    def __init__(self, entry: int) -> None:
        super().__init__(entry)
        self.entry = entry
        self.sets: list[dict[int, dict[_State, list[int]]]] = []
        self.waits: dict[tuple[int, int], list[tuple[int, _State]]] = {}
        self.tops: dict[tuple[int, int], tuple[int, int]] = {}
        # By column and top of a chain: the completions from which Leo's items jumped there.
        self.jumps: dict[tuple[int, int, int], list[tuple[int, int]]] = {}

    def waiting(self, column: int, symbol: int) -> list[tuple[int, _State]]:
        """The items of a set that wait for a symbol, moved over it."""
        items = self.sets[column]
        is_large = len(items) > 6
        if is_large and (column, symbol) in self.waits:
            return self.waits[column, symbol]
        moved = []
        for origin, states in items.items():
            for state in states:
                if symbol in state.goto:
                    item = (origin, _state(state.goto[symbol]))
                    if len(states) == 1 or item not in moved[-len(states) :]:
                        moved.append(item)
        if is_large:
            self.waits[column, symbol] = moved
        return moved

    def top(self, completion: tuple[int, int]) -> tuple[int, int]:
        """Where a chain of completions ends that have no other effect than the next."""
        chain = []
        while completion not in self.tops:
            self.tops[completion] = completion
            moved = self.waiting(*completion)
            if len(moved) == 1 and moved[0][1].is_leo:
                chain.append(completion)
                completion = (moved[0][0], moved[0][1].lefts[0])
        self.tops.update(dict.fromkeys(chain, self.tops[completion]))
        return self.tops[completion]

    def extend(self, tokens: list[tuple[int, int, Any]]) -> int:
        column = len(self.sets)
        items: dict[int, dict[_State, list[int]]] = {}
        fresh = [] if column else [_state(self.entry)]
        # A token is handled as the completion of its terminal.
        seen = {(before, kind) for kind, before, _ in tokens}
        completions = sorted(seen)
        for completion in completions:
            middle = completion[0]
            moved = self.waiting(middle, completion[1])
            if len(moved) == 1 and moved[0][1].is_leo:
                top = self.top(completion)
                if _HAS_FOREST:
                    self.jumps.setdefault((column, *top), []).append(completion)
                if top not in seen:
                    seen.add(top)
                    completions.append(top)
                continue
            for origin, state in moved:
                if origin not in items:
                    items[origin] = {state: [middle]}
                elif state not in items[origin]:
                    items[origin][state] = [middle]
                else:
                    items[origin][state].append(middle)
                    continue
                fresh.append(state)
                for left in state.lefts:
                    if (origin, left) not in seen:
                        seen.add((origin, left))
                        completions.append((origin, left))

        self.complete = (0, self.root) in seen if column else self.root in _NULLABLE
        expected = self.complete << _END
        here: dict[_State, list[int]] = {} if column else {fresh[0]: []}
        for state in fresh:
            expected |= state.terminals
            if state.predicted >= 0:
                predicted = _state(state.predicted)
                here[predicted] = []
                expected |= predicted.terminals
        if here:
            items[column] = here
        self.sets.append(items)
        self.tokens.append(tokens)
        self.expected.append(expected)
        return expected

    if _HAS_FOREST:

        def fill_in(self, column: int, origin: int, symbol: int) -> None:
            """Add the items that were jumped over on the way to one completion."""
            for completion in self.jumps.pop((column, origin, symbol)):
                while completion != (origin, symbol):
                    ((start, state),) = self.waiting(*completion)
                    middles = self.sets[column].setdefault(start, {}).setdefault(state, [])
                    if completion[0] in middles:
                        break
                    middles.append(completion[0])
                    completion = (start, state.lefts[0])

        def derivations(self, symbol: int, start: int, end: int) -> list[tuple[int, int]]:
            if self.jumps and (end, start, symbol) in self.jumps:
                self.fill_in(end, start, symbol)
            productions = {
                production
                for state in self.sets[end][start]
                for production in state.completes
                if _PRODUCTIONS[production][0] == symbol
            }
            return [
                (production, middle)
                for production in productions
                for middle in self.middles(production, _PRODUCTIONS[production][1], start, end)
            ]

        def middles(self, production: int, dot: int, start: int, end: int) -> list[int]:
            item = _FIRST_ITEMS[production] + dot
            found: set[int] = set()
            for state, middles in self.sets[end][start].items():
                if item in state.core:
                    found.update(middles)
                if item - 1 in state.items and _ITEM_SYMBOLS[item - 1] in _NULLABLE:
                    found.add(end)
            return list(found)


def _chart(entry: int) -> _Chart:
    return _EarleyChart(entry)
