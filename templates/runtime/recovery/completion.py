"""The shortest way to end a sentence."""

from __future__ import annotations

from collections.abc import Iterator
from heapq import heappop, heappush
from typing import TYPE_CHECKING, Any

from ..tables import _ACCEPTING, _KERNELS, _PRODUCTIONS, _RIGHT_SIDES, _SHORTEST, _TYPES

if TYPE_CHECKING:
    from ..lr.steps import _Edge


def _completion(edge: _Edge, stack: Any) -> Iterator[int]:
    """The fewest terminals that lead from a stack to the end, by Dijkstra's search."""
    queue: list[tuple[int, int, int, Any, Any]] = [(0, 0, edge.top.number, stack, None)]
    seen, order, rests = set(), 0, None
    while queue:
        cost, _, state, stack, rests = heappop(queue)
        if state < 0:
            break
        if (state, id(stack)) in seen:
            continue
        seen.add((state, id(stack)))
        for production, dot in zip(_KERNELS[state][::2], _KERNELS[state][1::2]):
            rest, below, target = _RIGHT_SIDES[production][dot:], stack, -1
            if production < _ACCEPTING:
                for _ in range(dot - 1):
                    below = below[2]
                target = below[0].goto(_PRODUCTIONS[production].left).top.number
            total, order = cost + sum(_SHORTEST[each][0] for each in rest), order + 1
            heappush(queue, (total, order, target, below, (rest, rests)))
    pending: list[int] = []
    while rests:
        pending += reversed(rests[0])
        rests = rests[1]
    while pending:
        symbol = pending.pop()
        if symbol < len(_TYPES):
            yield symbol
        else:
            pending += reversed(_RIGHT_SIDES[_SHORTEST[symbol][1]])
