"""Trying terminals on an LR stack, with no values, and without changing it."""

from __future__ import annotations

from typing import TYPE_CHECKING, Any

from ..lexing.sources import _Context
from ..tables import _FORKS, _MOST_TRIES, _SPECULATES, _through_fork

if TYPE_CHECKING:
    from .steps import _Edge, _Step


def _past_reductions(step: _Step, stack: Any, kind: int) -> tuple[_Step, Any]:
    """Follow the reductions on a terminal, up to a step of another sort."""
    while (production := step.production) is not None:
        length = production.length
        if length == 0:
            stack = (step.state, None, stack)
        while length > 1:
            stack, length = stack[2], length - 1
        try:
            step = step.after[stack[0]]
        except KeyError:
            step = step.learn(stack[0], production.left, kind)
    return step, stack


def _past_chain(step: _Step, stack: Any, kind: int, chains: dict[Any, Any]) -> tuple[_Step, Any]:
    """The same, remembering where a long chain ends: forks may try it again for every token."""
    trail = []
    while (production := step.production) is not None:
        stack = (step.state, None, stack)
        for _ in range(production.length):
            stack = stack[2]
        key = id(stack), production.left, kind
        trail.append((key, stack))
        if key in chains:
            _, step, stack = chains[key]
            break
        step = stack[0].goto(production.left).step(kind)
    if len(trail) > _SHORT_CHAIN:
        chains.update((key, (frame, step, stack)) for key, frame in trail)
    return step, stack


_SHORT_CHAIN = 8


class _UndecidedError(Exception):
    """A fork cannot be settled by trying its actions one by one."""


def _stacks_at(edge: _Edge, stack: Any) -> _Stacks:
    return _Stacks([(edge, stack)])


def _outcomes(step: _Step, stack: Any, kind: int, chains: Any = None) -> list[tuple[_Edge, Any]]:
    """The edges and stacks that a parser can have once it has taken a terminal."""
    reached = []
    pending = [(step, stack)]
    if _FORKS:
        tries = 0
    while pending:
        if _FORKS:
            tries += 1
            if tries == _MOST_TRIES:
                raise _UndecidedError
            step, stack = _past_chain(*pending.pop(), kind, {} if chains is None else chains)
        else:
            step, stack = _past_reductions(*pending.pop(), kind)
        if step.target is not None:
            reached.append((step.target, (step.state, None, stack)))
        elif step.accepts:
            reached.append((step.edge, stack))
        if _FORKS:
            pending += [(each, stack) for each in step.forks]
    return reached


def _can_take(step: _Step, stack: Any, kind: int) -> bool:
    """Whether a terminal can really come. A state's lookaheads may hold more than that."""
    step, stack = _past_reductions(step, stack, kind)
    if _FORKS:
        if step.forks:
            return step.forks[0].target is not None or bool(_through_fork(step, stack, kind))
    return step.target is not None or step.accepts


class _Stacks(_Context):
    """The context of a parser that has any one of some edges and stacks."""

    __slots__ = ("chains", "places")

    def __init__(self, places: list[tuple[_Edge, Any]], chains: Any = None) -> None:
        self.places, self.chains = places, chains
        self.expected = 0
        for edge, _ in places:
            self.expected |= edge.expected

    def allows(self, kind: int) -> bool:
        return any(_can_take(edge.step(kind), stack, kind) for edge, stack in self.places)

    if _SPECULATES:

        def after(self, kind: int) -> _Stacks:
            places = []
            for edge, stack in self.places:
                places += _outcomes(edge.step(kind), stack, kind, self.chains)
            return _Stacks(places, self.chains)
