"""A finite automaton for the grammar, which is built as far as the texts lead. It is a shortcut.

A *thread* is a point in a rule at which a character can be read, with the stack of the points that
called that rule. A state is a list of threads, the preferred one first, so a text is read once
however ambiguous it is. Only recursion makes the stacks grow. Where they grow too far, the
automaton gives up, and leaves the text to the parser.
"""

from __future__ import annotations

from bisect import bisect_right
from collections.abc import Iterable
from functools import cache
from itertools import accumulate
from typing import TYPE_CHECKING

from ..tables import _CLASS_KINDS, _CLASS_STARTS, _POINTS, _START_POINTS

if TYPE_CHECKING:
    _Thread = tuple[int, tuple[int, ...]]
    # How a thread was reached: from which thread of the state before, and by which *moves*, the
    # last first. A move is the name of a node that begins, or None where one ends.
    _Lineage = tuple[int, tuple["str | None", ...]]

_FINISHED: _Thread = (0, ())  # point 0 is the end of any rule
_DEEPEST_STACK = 100
_MOST_VISITS = 5_000  # to work out one state
_LARGEST_SIZE = 100_000  # the transitions, and the threads that they lead to


class _Point:
    """A place in a rule, from which it goes on by one of some `ways`, the preferred one first."""

    __slots__ = ("callee", "classes", "is_loop", "node", "ways")

    def __init__(
        self,
        ways: tuple[int, ...],
        classes: int = 0,
        callee: int | None = None,
        node: str | None = None,
        is_loop: bool = False,
    ) -> None:
        self.ways = ways
        self.classes = classes  # a character of one of these kinds is read here
        self.callee = callee  # or the rule that begins at this point,
        self.node = node  # whose node has this name
        self.is_loop = is_loop  # the first way is one more round, which must not be empty


def _class_of(character: str) -> int:
    return _CLASS_KINDS[bisect_right(_CLASS_STARTS, ord(character)) - 1]


class _StandIns(dict[int, int]):
    """For `str.translate`: one character for a whole range, so that no state has too many keys."""

    def __missing__(self, code: int) -> int:
        return _CLASS_STARTS[bisect_right(_CLASS_STARTS, code) - 1]


_STAND_INS = _StandIns({code: code for code in range(128)})


class _Threads(dict[str, "_Threads"]):
    """A state, which maps each character to the next state."""

    __slots__ = ("by_kind", "finished", "lineages", "threads")

    def __init__(self, threads: tuple[_Thread, ...]) -> None:
        self.threads = threads
        self.finished = threads.index(_FINISHED) if _FINISHED in threads else None
        self.lineages: dict[str, list[_Lineage]] = {}  # of the threads of each next state
        self.by_kind: dict[int, tuple[_Threads, list[_Lineage]]] = {}

    def __missing__(self, character: str) -> _Threads:
        kind = _class_of(character)
        if kind not in self.by_kind:
            if self is _GIVEN_UP or (self.threads and _automaton().size > _LARGEST_SIZE):
                return _GIVEN_UP
            self.by_kind[kind] = _automaton().reached(
                (origin, (_POINTS[point].ways[0], stack))
                for origin, (point, stack) in enumerate(self.threads)
                if _POINTS[point].classes >> kind & 1
            )
        _automaton().size += 1
        state, self.lineages[character] = self.by_kind[kind]
        self[character] = state  # only now, since another parse may be running
        return state


_GIVEN_UP = _Threads(())


class _Automaton:
    def __init__(self) -> None:
        self.states: dict[tuple[_Thread, ...], _Threads] = {}
        self.size = 0

    def reached(self, seeds: Iterable[tuple[int, _Thread]]) -> tuple[_Threads, list[_Lineage]]:
        found = _threads_after(seeds)
        if found is None:
            self.size += _MOST_VISITS // 25  # so that failing, too, comes to an end
            return _GIVEN_UP, []
        self.size += len(found) + 1
        threads = tuple(found)
        return self.states.setdefault(threads, _Threads(threads)), list(found.values())


@cache
def _automaton() -> _Automaton:
    return _Automaton()


@cache
def _first_state(entry: int) -> tuple[_Threads, list[_Lineage]]:
    return _automaton().reached([(0, (_START_POINTS[entry], ()))])


def _threads_after(seeds: Iterable[tuple[int, _Thread]]) -> dict[_Thread, _Lineage] | None:
    """The threads to which some go on without reading, in the order in which backtracking would.

    `barrier` is the loop, if any, that has begun a round in which nothing was read so far.
    """
    found: dict[_Thread, _Lineage] = {}
    seen = set()
    for origin, seed in seeds:
        pending: list[tuple[_Thread, _Thread | None, tuple[str | None, ...]]] = [(seed, None, ())]
        while pending:
            thread, barrier, moves = pending.pop()
            if thread == barrier or (thread, barrier) in seen:
                continue
            seen.add((thread, barrier))
            point, stack = _POINTS[thread[0]], thread[1]
            if len(stack) > _DEEPEST_STACK or len(seen) > _MOST_VISITS:
                return None
            if point.classes or thread == _FINISHED:
                found.setdefault(thread, (origin, moves))
            elif point.callee is not None:
                moves = (point.node, *moves) if point.node else moves
                pending.append(((point.callee, (*stack, thread[0])), barrier, moves))
            elif point.is_loop:
                pending.append(((point.ways[1], stack), barrier, moves))
                pending.append(((point.ways[0], stack), thread, moves))
            elif point.ways:
                pending += [((way, stack), barrier, moves) for way in reversed(point.ways)]
            else:
                caller = _POINTS[stack[-1]]
                moves = (None, *moves) if caller.node else moves
                pending.append(((caller.ways[0], stack[:-1]), barrier, moves))
    return found


def _walk(text: str, entry: int) -> tuple[str, list[_Threads]]:
    """The keys by which a text leads from state to state, and those states."""
    keys = text if text.isascii() else text.translate(_STAND_INS)
    return keys, [*accumulate(keys, dict.__getitem__, initial=_first_state(entry)[0])]


def _quick_verdict(text: str, entry: int) -> bool | None:
    """Whether a text is a sentence, or None if the automaton gives up."""
    state = _walk(text, entry)[1][-1]
    return None if state is _GIVEN_UP else state.finished is not None
