"""Trying terminals on an LR stack without changing it."""

from __future__ import annotations

from typing import TYPE_CHECKING, Any

from .errors import _error, _kinds
from .lr_steps import _ACCEPT, _EMPTY, _ERROR, _FORK, _LENGTHS, _SHIFT, _learn_goto, _step
from .streams import _Stream
from .tables import _FORKS, _LOOKAHEAD, _RECOVERS
from .tokens import _END

if TYPE_CHECKING:
    from .lr_steps import _Edge, _Step


def _settle(step: _Step, stack: Any, kind: int, stream: _Stream) -> tuple[_Step, Any]:
    """Follow reductions, with no values, up to a step of another sort."""
    if _FORKS:
        # Forks can try one long chain of reductions again and again, so its end is remembered.
        trail, memo = [], vars(stream).setdefault("memo", {})
    while _SHIFT < step[1] <= _EMPTY:
        _, action, edge, left, _, gather = step
        stack = (edge, None, stack)
        for _ in range(0 if action == _EMPTY else _LENGTHS[gather]):
            stack = stack[2]
        if _FORKS:
            trail.append(((id(stack), left, kind), stack))
            if trail[-1][0] in memo:
                _, step, stack = memo[trail[-1][0]]
                break
        edge = stack[0].get(left) or _learn_goto(stack[0], left)
        step = edge.get(kind) or _step(edge, kind)
    if _FORKS:
        if len(trail) > 4:
            memo.update((key, (frame, step, stack)) for key, frame in trail)
    return step, stack


def _outcomes(step: _Step, stack: Any, kind: int, stream: _Stream) -> list[tuple[_Edge, Any]]:
    """The edges and stacks that the parser can have once it has read a terminal."""
    reached = []
    pending = [(step, stack)]
    while pending:
        step, stack = pending.pop()
        (_, action, edge, target, _, _), stack = _settle(step, stack, kind, stream)
        if action == _SHIFT:
            reached.append((target, (edge, None, stack)))
        elif action == _ACCEPT:
            reached.append((edge, stack))
        elif action == _FORK:
            pending += [(each, stack) for each in target]
    return reached


def _is_viable(edge: _Edge, stack: Any, kind: int, stream: _Stream) -> bool:
    step, stack = _settle(edge.get(kind) or _step(edge, kind), stack, kind, stream)
    if _FORKS:
        if step[1] == _FORK:
            return bool(_outcomes(step, stack, kind, stream))
    return step[1] != _ERROR


class _Prospect:
    """Where the parser may be. Called with a set of terminals, it gives those that can follow."""

    def __init__(self, places: list[tuple[_Edge, Any]], stream: _Stream) -> None:
        self.places, self.stream = places, stream

    def __call__(self, kinds: int) -> int:
        viable = 0
        for kind in _kinds(kinds):
            for edge, stack in self.places:
                viable |= _is_viable(edge, stack, kind, self.stream) << kind
        return viable

    if _FORKS or _RECOVERS:

        def after(self, kind: int) -> _Prospect:
            places = []
            for edge, stack in self.places:
                places += _outcomes(edge.get(kind) or _step(edge, kind), stack, kind, self.stream)
            return _Prospect(places, self.stream)


def _decide(steps: list[_Step], stack: Any, kind: int, stream: _Stream) -> _Step | None:
    """Run every branch of a fork on the next tokens, until one is left."""
    branches = [(step, _Prospect(_outcomes(step, stack, kind, stream), stream)) for step in steps]
    for index in range(_LOOKAHEAD):
        branches = [branch for branch in branches if branch[1].places]
        if len(branches) <= 1 or kind == _END or index == _LOOKAHEAD - 1:
            break
        either = _Prospect([place for _, each in branches for place in each.places], stream)
        kind, token = stream.peek(index, either)
        branches = [(step, prospect.after(kind)) for step, prospect in branches]
        if not any(prospect.places for _, prospect in branches):
            raise _error(stream.source, kind, token, either)
    return branches[0][0] if branches else None
