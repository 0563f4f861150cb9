"""Runs lexer rules as an automaton, for the tokens that no pattern can find.

All threads run side by side, which gives the longest match. Once a thread of a rule has matched,
its later threads that have passed a non-greedy loop are dropped. Each step is worked out once.
"""

from __future__ import annotations

from bisect import bisect_right
from functools import cache
from typing import TYPE_CHECKING

from ..tables import _CHARACTER_SETS, _LEXER_NODES
from .rules import _UNDECIDED, _Mode

if TYPE_CHECKING:
    _Thread = tuple[int, int, "_Calls", bool]  # its rule, its node, its calls, whether non-greedy

_READ, _READ_END, _FORK, _LAZY_FORK, _CALL, _RETURN = range(6)
_MOST_REMEMBERED = 200_000  # threads, since an input can lead to any number of states


class _Calls:
    """A stack of the nodes to return to. Equal stacks are one object, and so quick to compare."""

    __slots__ = ("below", "deeper", "node")

    def __init__(self, node: int, below: _Calls | None) -> None:
        self.node, self.below = node, below
        self.deeper: dict[int, _Calls] = {}

    def push(self, node: int) -> _Calls:
        return self.deeper.get(node) or self.deeper.setdefault(node, _Calls(node, self))


def _run_threads(threads: list[_Thread], at_end: bool) -> tuple[_Thread, ...]:
    """Run each until it has to read, or has matched."""
    found, seen, matched = [], set(), set()
    pending = threads[::-1]
    while pending:
        thread = rule, node, calls, lazy = pending.pop()
        if thread in seen:
            continue
        seen.add(thread)
        operation, targets = _LEXER_NODES[node][:2]
        if operation == _RETURN and calls.below:
            pending.append((rule, calls.node, calls.below, lazy))
        elif operation == _RETURN:
            found.append(thread)
            matched.add(rule)
        elif operation == _CALL:
            pending.append((rule, targets[0], calls.push(targets[1]), lazy))
        elif operation == _READ or (operation == _READ_END and not at_end):
            if not (lazy and rule in matched):
                found.append(thread)
        else:
            lazy = lazy or operation == _LAZY_FORK
            pending += [(rule, each, calls, lazy) for each in reversed(targets)]
    return tuple(found)


class _Subset:
    __slots__ = ("moves", "rule", "threads")

    def __init__(self, threads: tuple[_Thread, ...]) -> None:
        self.threads = threads
        self.rule = next((t[0] for t in threads if _LEXER_NODES[t[1]][0] == _RETURN), _UNDECIDED)
        self.moves: dict[str, _Subset] = {}  # by character, or "" for the end of the input


class _Simulation:
    def __init__(self, mode: _Mode) -> None:
        calls = _Calls(0, None)
        threads = [(rule, node, calls, False) for rule, node in mode.entries]
        self.start = _Subset(_run_threads(threads, False))
        self.subsets: dict[object, _Subset] = {}  # by the threads that have read
        self.size = 0

    def learn(self, subset: _Subset, character: str) -> _Subset:
        moved = []
        for rule, node, calls, lazy in subset.threads:
            operation, targets, characters = _LEXER_NODES[node]
            if character and operation == _READ:
                reads = bisect_right(_CHARACTER_SETS[characters], ord(character)) % 2 == 1
            else:
                reads = not character and operation == _READ_END
            if reads:
                moved.append((rule, targets[0], calls, lazy))
        key = tuple(moved), not character
        if key not in self.subsets:
            self.subsets[key] = _Subset(_run_threads(moved, not character))
        target = subset.moves[character] = self.subsets[key]
        self.size += 1 + len(target.threads)
        return target


_simulation = cache(_Simulation)


def _simulate(mode: _Mode, string: str, pos: int) -> tuple[int, int]:
    """The number of the rule with the longest match, and where that ends."""
    simulation = _simulation(mode)
    if simulation.size > _MOST_REMEMBERED:
        _simulation.cache_clear()
    subset = simulation.start
    rule, end = subset.rule, pos
    for index in range(pos, len(string)):
        character = string[index]
        subset = subset.moves.get(character) or simulation.learn(subset, character)
        if subset.rule != _UNDECIDED:
            rule, end = subset.rule, index + 1
        elif not subset.threads:
            return rule, end
    subset = subset.moves.get("") or simulation.learn(subset, "")
    return (rule, end) if subset.rule == _UNDECIDED else (subset.rule, len(string))
