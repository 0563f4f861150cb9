"""Which of two readings is preferred, where the earliest decisions win, as in ANTLR and ABNF.

The decisions of a reading are those of its parts. Between two parts lie some more, of productions
that are not complete yet. All that could lie there are tried, and must give the same verdict.
"""

from __future__ import annotations

from functools import cache
from typing import Any

from ..tables import _DECISIONS, _RIGHT_SIDES, _TYPES
from .readings import _left_corner_of, _meetings, _Part

_MOST_FILLINGS = 64  # that one comparison tries


class _Unfinished:
    """The decisions up to the symbol `upper`: from the end of `lower`, or from within `outer`."""

    __slots__ = ("lower", "outer", "upper")
    serial = 0

    def __init__(self, lower: int | None, outer: int, upper: int) -> None:
        self.lower, self.outer, self.upper = lower, outer, upper

    def fillings(self) -> list[list[Any]]:
        """What they can be, each with the earliest last."""
        if self.lower is not None:
            ways = _ways_between(self.lower, self.upper)
        else:
            ways = _ways_down(self.outer, self.upper)
        return [
            [] if inner is None else [_Unfinished(None, inner, self.upper), *decisions[::-1]]
            for decisions, inner in ways
        ]


def _decisions_before(production: int, child: int) -> tuple[int, ...]:
    """Those between a child and the one before it."""
    decisions = _DECISIONS[production]
    return decisions[decisions.index(~(child - 1)) + 1 if child else 0 : decisions.index(~child)]


@cache
def _ways_between(lower: int, upper: int) -> set[tuple[tuple[int, ...], int | None]]:
    """The decisions after a symbol, and the symbol that they lead into."""
    meetings = _meetings(lower, upper)
    return {(_decisions_before(each, dot), _RIGHT_SIDES[each][dot]) for each, dot in meetings}


@cache
def _ways_down(outer: int, upper: int) -> set[tuple[tuple[int, ...], int | None]]:
    """The first decisions within a symbol that begins with another, and where they lead."""
    ways: set[tuple[tuple[int, ...], int | None]] = set()
    symbols = [outer]
    for symbol in symbols:
        for production in _left_corner_of(upper)[symbol]:
            decisions, inner = _decisions_before(production, 0), _RIGHT_SIDES[production][0]
            if decisions:
                ways.add((decisions, inner))
            elif inner not in symbols:
                symbols.append(inner)
    return ways | {((), None)} if upper in symbols else ways


def _decides_earlier(ours: list[_Part], theirs: list[_Part]) -> bool | None:
    one: list[Any] = []
    other: list[Any] = []
    for index in reversed(range(len(ours))):
        if ours[index].symbol >= len(_TYPES):
            one.append(ours[index])
            other.append(theirs[index])
        if index:
            one.append(between := _Unfinished(ours[index - 1].symbol, 0, ours[index].symbol))
            other.append(between)
    verdicts, pending = set(), [(one, other)]
    for one, other in pending:
        _drop_equal_decisions(one, other)
        if not (one and other) or len(pending) > _MOST_FILLINGS:
            return None
        if one[-1].__class__ is _Unfinished:
            pending += [(one[:-1] + each, other[:]) for each in one[-1].fillings()]
        elif other[-1].__class__ is _Unfinished:
            pending += [(one[:], other[:-1] + each) for each in other[-1].fillings()]
        elif one[-1].__class__ is other[-1].__class__ is int:
            verdicts.add(one[-1] < other[-1])
        else:  # it lies in what was parsed before
            return None
    return verdicts.pop() if len(verdicts) == 1 else None


def _drop_equal_decisions(one: list[Any], other: list[Any]) -> None:
    """The newer part is unfolded first, so one that both have is met whole, and skipped."""
    while one and other:
        our, their = one[-1], other[-1]
        if our == their:
            del one[-1], other[-1]
            continue
        our_serial = 0 if our.__class__ is int else our.serial
        their_serial = 0 if their.__class__ is int else their.serial
        if not (our_serial or their_serial):
            return
        pending = one if our_serial > their_serial else other
        part = pending.pop()
        for each in _DECISIONS[part.production][::-1]:
            if each >= 0:
                pending.append(each)
            elif part.children[~each].symbol >= len(_TYPES):
                pending.append(part.children[~each])
