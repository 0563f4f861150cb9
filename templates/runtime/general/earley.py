"""Earley's parser over Aycock and Horspool's states, with Leo's items for right recursion."""

from __future__ import annotations

from functools import cache
from typing import TYPE_CHECKING, Any

from ..lexing.sources import _kinds
from ..tables import (
    _CHOOSES,
    _EARLEY_STATES,
    _FIRST_ITEMS,
    _ITEM_SYMBOLS,
    _NULLABLE,
    _PRODUCTIONS,
    _RIGHT_RECURSIVE,
    _RIGHT_SIDES,
    _SETS,
    _TYPES,
    _USUAL_TARGETS,
)
from .charts import _Chart

_LARGE_SET = 8  # beyond which a set is indexed


class _EarleyState:
    """`goto` is filled in when the state is first reached."""

    def __init__(self, number: int) -> None:
        symbols, self.targets, predicted, core, self.completes, self.is_leo = _EARLEY_STATES[number]
        self.number, self.symbols = number, _SETS[symbols]
        self.goto: dict[int, _EarleyState] = {}
        self.predicted = _earley_state(predicted) if predicted >= 0 else None
        self.terminals: int = self.symbols & ((1 << len(_TYPES)) - 1)
        self.terminals |= self.predicted.terminals if self.predicted else 0
        self.core, self.items = set(core), set(core)
        for item in core:
            while _ITEM_SYMBOLS[item] in _NULLABLE:
                item += 1
                self.items.add(item)
        # For each nonterminal that it completes: the production, if there is one and nothing in it
        # can be empty, or else -1.
        self.lefts: dict[int, int] = {}
        for each in self.completes:
            left = _PRODUCTIONS[each].left
            is_plain = left not in self.lefts and _NULLABLE.isdisjoint(_RIGHT_SIDES[each])
            self.lefts[left] = each if is_plain else -1

    def learn(self) -> dict[int, _EarleyState]:
        targets = {symbol: _USUAL_TARGETS[symbol] for symbol in _kinds(self.symbols)}
        targets.update(zip(self.targets[::2], self.targets[1::2]))
        self.goto = {symbol: _earley_state(target) for symbol, target in targets.items()}
        return self.goto


if TYPE_CHECKING:
    # An item: its origin, its state, and each column where the symbol that led to it starts.
    _Item = tuple[int, _EarleyState, list[int]]


@cache
def _earley_state(number: int) -> _EarleyState:
    return _EarleyState(number)


class _EarleyChart(_Chart):
    def __init__(self, entry: int) -> None:
        super().__init__(entry)
        self.entry = entry
        self.sets: list[list[_Item]] = []
        self.by_origin: dict[int, dict[int, list[_Item]]] = {}
        # The items of each set that wait for a symbol: their transitions, and their origin.
        self.active: list[list[tuple[dict[int, _EarleyState], int]]] = []
        self.by_symbol: dict[tuple[int, int], list[tuple[dict[int, _EarleyState], int]]] = {}
        self.tops: dict[tuple[int, int], tuple[int, int]] = {}
        # By column and top of a chain: the completions from which Leo's items jumped there.
        self.jumps: dict[tuple[int, int, int], list[tuple[int, int]]] = {}

    def waiting(self, column: int, symbol: int) -> list[tuple[dict[int, _EarleyState], int]]:
        found = self.by_symbol.get((column, symbol))
        if found is None:
            found = [item for item in self.active[column] if symbol in item[0]]
            if len(self.active[column]) > _LARGE_SET:
                self.by_symbol[column, symbol] = found
        return found

    def only_effect(self, column: int, symbol: int) -> tuple[int, _EarleyState] | None:
        """The one item that a completion leads to, if that only completes another in its turn."""
        moved = {(origin, goto[symbol].number) for goto, origin in self.waiting(column, symbol)}
        origin, number = moved.pop() if len(moved) == 1 else (0, self.entry)
        return (origin, _earley_state(number)) if _earley_state(number).is_leo else None

    def top(self, completion: tuple[int, int]) -> tuple[int, int]:
        """Where a chain of such completions ends."""
        chain = []
        while completion not in self.tops:
            self.tops[completion] = completion
            if effect := self.only_effect(*completion):
                chain.append(completion)
                completion = (effect[0], min(effect[1].lefts))
        self.tops.update(dict.fromkeys(chain, self.tops[completion]))
        return self.tops[completion]

    def extend(self, tokens: list[tuple[int, int, Any]]) -> int:
        column, every_active, size = len(self.sets), self.active, len(_EARLEY_STATES)
        reached: dict[int, _Item] = {}
        active: list[tuple[dict[int, _EarleyState], int]] = []
        # A token is handled as the completion of its terminal.
        completions = [(tokens[0][1], tokens[0][0])] if tokens else []
        if len(tokens) > 1:
            completions = sorted({(before, kind) for kind, before, _ in tokens})
        elif not tokens:  # the first set: a transition on no symbol leads into it
            every_active, completions = [[({-1: _earley_state(self.entry)}, 0)]], [(0, -1)]
        seen: set[object] = set()
        expected = 0
        for completion in completions:
            middle, symbol = completion
            if symbol in _RIGHT_RECURSIVE and (top := self.top(completion)) != completion:
                if _CHOOSES:
                    self.jumps.setdefault((column, *top), []).append(completion)
                if top not in seen:
                    seen.add(top)
                    completions.append(top)
                continue
            items = every_active[middle]
            for goto, origin in self.waiting(middle, symbol) if len(items) > _LARGE_SET else items:
                if symbol not in goto:
                    continue
                state = goto[symbol]
                key = origin * size + state.number
                if key in reached:
                    if _CHOOSES:
                        reached[key][2].append(middle)
                    continue
                reached[key] = (origin, state, [middle])
                if state.symbols:
                    active.append((state.goto or state.learn(), origin))
                    expected |= state.terminals
                    predicted = state.predicted
                    if predicted and predicted not in seen:
                        seen.add(predicted)
                        active.append((predicted.goto or predicted.learn(), column))
                for left in state.lefts:
                    if (origin, left) not in seen and column:
                        seen.add((origin, left))
                        completions.append((origin, left))
        self.complete = (0, self.root) in seen if column else self.root in _NULLABLE
        expected |= self.complete  # the end of the input is the first terminal
        self.sets.append([*reached.values()])
        self.active.append(active)
        self.tokens.append(tokens)
        self.expected.append(expected)
        return expected

    if _CHOOSES:

        def items(self, origin: int, column: int) -> list[_Item]:
            """At least those of a set that have the origin."""
            if len(self.sets[column]) <= _LARGE_SET:
                return self.sets[column]
            if column not in self.by_origin:
                index = self.by_origin[column] = {}
                for item in self.sets[column]:
                    index.setdefault(item[0], []).append(item)
            return self.by_origin[column].get(origin, [])

        def fill_in(self, column: int, origin: int, symbol: int) -> None:
            """Add the items that were jumped over on the way to one completion."""
            done = {(origin, symbol)}
            for completion in self.jumps.pop((column, origin, symbol)):
                while completion not in done and (effect := self.only_effect(*completion)):
                    done.add(completion)
                    self.sets[column].append(item := (*effect, [completion[0]]))
                    if column in self.by_origin:
                        self.by_origin[column].setdefault(item[0], []).append(item)
                    completion = (effect[0], min(effect[1].lefts))

        def derivations(self, symbol: int, start: int, end: int) -> list[tuple[int, int]]:
            if (end, start, symbol) in self.jumps:
                self.fill_in(end, start, symbol)
            states = {state for origin, state, _ in self.items(start, end) if origin == start}
            return [
                (production, middle)
                for production in {each for state in states for each in state.completes}
                if _PRODUCTIONS[production].left == symbol
                for middle in self.middles(production, _PRODUCTIONS[production].length, start, end)
            ]

        def middles(self, production: int, dot: int, start: int, end: int) -> list[int]:
            item = _FIRST_ITEMS[production] + dot
            can_be_empty = _ITEM_SYMBOLS[item - 1] in _NULLABLE
            found: set[int] = set()
            for origin, state, middles in self.items(start, end):
                if origin == start and item in state.core:
                    found.update(middles)
                if can_be_empty and origin == start and item - 1 in state.items:
                    found.add(end)
            return list(found)

        def only_derivation(
            self, symbol: int, start: int, end: int
        ) -> tuple[int, list[Any]] | None:
            if self.jumps and (end, start, symbol) in self.jumps:
                self.fill_in(end, start, symbol)
            production = cut = -1
            items = self.sets[end]
            for origin, state, middles in (
                items if len(items) <= _LARGE_SET else self.items(start, end)
            ):
                if origin == start and symbol in state.lefts:
                    if cut >= 0 or len(middles) > 1:
                        return None
                    production, cut = state.lefts[symbol], middles[0]
            if production < 0:
                return None
            right, item = _RIGHT_SIDES[production], _FIRST_ITEMS[production]
            if len(right) == 1:
                return production, [(right[0], start, end)]
            children = [(right[-1], cut, end)]
            for dot in range(len(right) - 1, 1, -1):
                end, cut = cut, -1
                for origin, state, middles in self.items(start, end):
                    if origin == start and item + dot in state.core:
                        if cut >= 0 or len(middles) > 1:
                            return None
                        cut = middles[0]
                children.append((right[dot - 1], cut, end))
            children.append((right[0], start, cut))
            return production, children[::-1]
