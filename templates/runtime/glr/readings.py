"""The choice between stacks that merge, made at once (as in Viterbi's algorithm).

Two *readings* of the text so far that leave the same symbols on the stack can go on in just the
same ways. If one makes the better tree however they go on, the other can be dropped.
"""

from __future__ import annotations

from functools import cache
from typing import TYPE_CHECKING, Any

from ..tables import _ON_CYCLES, _OUTCOMES, _PRODUCTIONS, _RIGHT_SIDES, _is_better
from .bundles import _NO_TOKEN

if TYPE_CHECKING:
    from .bundles import _Strand
    from .courses import _Tangle

    # Its sum of priorities; its stack, as (part, those below); its strands, as (last, earlier).
    _Reading = tuple[int, Any, Any]


class _Part:
    """A symbol and its derivation. A token has none, nor has what was parsed before the tangle."""

    __slots__ = ("children", "production", "serial", "start", "symbol")

    def __init__(
        self, symbol: int, start: int, production: int = -1, children: Any = (), serial: int = 0
    ) -> None:
        self.symbol, self.start, self.production = symbol, start, production
        self.children: tuple[_Part, ...] = children
        self.serial = serial  # higher than that of any part under it


def _best_strands(tangle: _Tangle, symbols: list[int], empties: list[bool]) -> list[_Strand] | None:
    """`symbols` are those on the stack before, from the top, and `empties` says which are empty."""
    stack: Any = None
    start = -empties.count(False)
    for symbol, is_empty in zip(symbols[::-1], empties[::-1]):
        stack, start = (_Part(symbol, start), stack), start + (not is_empty)
    move, numbers = tangle[0]
    readings: dict[int, Any] = {move.sources(numbers)[0]: (0, stack, None)}
    parts: dict[Any, _Part] = {}
    for column, (move, numbers) in enumerate(tangle):
        before, readings = readings, {}
        for number in numbers:
            strands = move.strands[number]
            rivals = [_extended(before[each.source], each, column, parts) for each in strands]
            readings[number] = _best_reading(rivals) if len(rivals) > 1 else rivals[0]
            if readings[number] is None:
                return None
    ((_, _, path),) = readings.values()
    best = []
    while path:
        strand, path = path
        best.append(strand)
    return best[::-1]


def _extended(reading: _Reading, strand: _Strand, column: int, parts: dict[Any, _Part]) -> _Reading:
    """Equal parts are made one object, so that a comparison can pass over them."""
    priority, stack, path = reading
    for number in strand.productions:
        production = _PRODUCTIONS[number]
        children: tuple[_Part, ...] = ()
        for _ in range(production.length):
            children, stack = (stack[0], *children), stack[1]
        part = parts.get(key := (number, children or column))
        if part is None:
            start = children[0].start if children else column
            part = parts[key] = _Part(production.left, start, number, children, len(parts) + 1)
        stack = part, stack
    if strand.token != _NO_TOKEN:
        part = parts.get(key := (~strand.token, column))
        if part is None:
            part = parts[key] = _Part(strand.kind, column)
        stack = part, stack
    return priority + strand.priority, stack, (strand, path)


def _best_reading(readings: list[_Reading]) -> _Reading | None:
    """None if more than these readings has a say: what follows, or the rest of the forest."""
    if _OUTCOMES or (_ON_CYCLES and len({_along_cycles(path[0]) for _, _, path in readings}) > 1):
        return None
    highest = max([priority for priority, _, _ in readings])
    best, *others = [each for each in readings if each[0] == highest]
    for other in others:
        is_better = _is_better(*_differences(other[1], best[1]))
        if is_better is None:
            return None
        best = other if is_better else best
    return best


def _along_cycles(strand: _Strand) -> tuple[int, ...]:
    """The productions that the cutting of a cycle may rule out."""
    units = (each for each in strand.productions if _PRODUCTIONS[each].length == 1)
    return tuple(n for n in units if {_PRODUCTIONS[n].left, *_RIGHT_SIDES[n]} <= _ON_CYCLES)


def _differences(one: Any, other: Any) -> tuple[list[_Part], list[_Part]]:
    """The parts of two stacks above the frames that they share, the lowest first."""
    ours, theirs = [], []
    while one is not other:
        ours.append(one[0])
        theirs.append(other[0])
        one, other = one[1], other[1]
    return ours[::-1], theirs[::-1]


@cache
def _occurrences() -> dict[int, list[tuple[int, int]]]:
    """For each symbol, the productions that have it, and the dot after it."""
    found: dict[int, list[tuple[int, int]]] = {}
    for production, right in enumerate(_RIGHT_SIDES):
        for dot, symbol in enumerate(right, 1):
            found.setdefault(symbol, []).append((production, dot))
    return found


@cache
def _left_corner_of(symbol: int) -> dict[int, list[int]]:
    """Each symbol that can begin with this one, and its productions that do."""
    found: dict[int, list[int]] = {symbol: []}
    pending = [symbol]
    for first in pending:
        for production, dot in _occurrences().get(first, ()):
            if dot == 1:
                left = _PRODUCTIONS[production].left
                pending += [] if left in found else [left]
                found.setdefault(left, []).append(production)
    return found


@cache
def _meetings(lower: int, upper: int) -> list[tuple[int, int]]:
    """The productions in which two neighbours on a stack can meet, and the dot between them."""
    outer = _left_corner_of(upper)
    return [
        (production, dot)
        for production, dot in _occurrences().get(lower, ())
        if dot < len(_RIGHT_SIDES[production]) and _RIGHT_SIDES[production][dot] in outer
    ]
