"""The tops of all the stacks after some token. Taking a token makes a new level."""

from __future__ import annotations

from functools import cache
from typing import TYPE_CHECKING, Any

from ..lexing.sources import _Context
from ..lr.contexts import _outcomes, _UndecidedError
from ..lr.steps import _Edge
from ..tables import _EXPECTABLE, _SETS, _STATES, _UNSETTLED
from .graph import _Closure, _Node, _Reductions, _Span

if TYPE_CHECKING:
    from ..lr.steps import _State, _Step

    _Arrival = tuple[int, Any, _Closure]  # a kind, its token, and the closure that it follows

_reductions = cache(_Reductions)


class _Level(_Context):
    __slots__ = ("closures", "column", "heads", "is_whole")

    def __init__(self, heads: list[_Node], column: int, is_whole: bool) -> None:
        self.heads, self.column = heads, column
        self.is_whole = is_whole  # it also follows the derivations that are never chosen
        self.closures: dict[int, _Closure] = {}
        self.expected = 0
        for head in heads:
            self.expected |= head.state.expected & _EXPECTABLE

    def close(self, kinds: int) -> _Closure:
        if kinds not in self.closures:
            reductions = _reductions(kinds, self.is_whole)
            self.closures[kinds] = _Closure(self.heads, self.column, reductions)
        return self.closures[kinds]

    def shifts(self, nodes: list[_Node]) -> int:
        kinds = 0
        for node in nodes:
            kinds |= _all_shifts(node.state) if self.is_whole else node.state.shifts
        return kinds

    def allows(self, kind: int) -> bool:
        if not self.expected >> kind & 1:
            return False
        bit = 1 << kind
        return bool(self.shifts(self.heads) & bit or self.shifts(self.close(bit).nodes) & bit)

    def after(self, kind: int) -> _Level:
        closure = self.close(1 << kind)
        if _sentence(closure):  # it is the end, which an LR parser takes without a shift
            return self
        return self.shift([(kind, None, closure)], self.column + 1)

    def joined(self, others: list[_Level]) -> _Level:
        """The context of a parser that is at this level, or at any of the others."""
        column = max(level.column for level in (self, *others))
        heads: dict[object, _Node] = {}
        for head in (head for level in (self, *others) for head in level.heads):
            if head.stack is not None or not head.links:  # it is from before the fork
                heads[head] = head
            else:
                heads.setdefault(head.state, _Node(head.state, column)).links.update(head.links)
        return _Level([*heads.values()], column, self.is_whole)

    def shift(self, arrivals: list[_Arrival], column: int) -> _Level:
        heads: dict[_State, _Node] = {}
        spans: dict[tuple[int, int], _Span] = {}
        for kind, token, closure in arrivals:
            if (kind, closure.column) in spans:  # the same token, but for what is ignored before it
                continue
            span = _Span(kind, closure.column, column, (kind, token))
            spans[kind, closure.column] = span
            for node in closure.nodes:
                if (_all_shifts(node.state) if self.is_whole else node.state.shifts) >> kind & 1:
                    state = node.state.goto(kind).top
                    if state not in heads:
                        heads[state] = _Node(state, column)
                    heads[state].links[node] = span
        return _Level([*heads.values()], column, self.is_whole)

    def only_path(self) -> list[_Span] | None:
        """If there is just one stack, its symbols since the fork."""
        if len(self.heads) > 1:
            return None
        nodes = [self.heads[0]]
        while nodes[-1].stack is None and nodes[-1].links:
            if nodes[-1].is_branched or len(nodes[-1].links) > 1:
                for node in nodes:
                    node.is_branched = True
                return None
            nodes += nodes[-1].links
        return _first_path(nodes[0])

    @property
    def places(self) -> list[tuple[_Edge, Any]]:
        """For each head, the edge and the frames of one of its stacks."""
        return [_first_place(head) for head in self.heads]


def _level_at(edge: _Edge, stack: Any) -> _Level:
    return _Level([_Node(edge.top, 0, stack)], 0, False)


def _all_shifts(state: _State) -> int:
    return _SETS[_UNSETTLED[state.number][0]] if state.number in _UNSETTLED else state.shifts


def _sentence(closure: _Closure) -> _Span | None:
    """The span of the whole input, if that was reduced."""
    for state, node in closure.made.items():
        if state.number == len(_STATES) - 1:
            return next(iter(node.links.values()))
    return None


def _first_path(node: _Node) -> list[_Span]:
    """The symbols since the fork on one stack, from the bottom. A first link never leads round."""
    spans = []
    while node.stack is None and node.links:
        node, span = next(iter(node.links.items()))
        spans.append(span)
    return spans[::-1]


def _first_place(node: _Node) -> tuple[_Edge, Any]:
    nodes = [node]
    while nodes[-1].frames is None and nodes[-1].stack is None and nodes[-1].links:
        nodes.append(next(iter(nodes[-1].links)))
    frames = nodes[-1].frames or nodes[-1].stack
    for below, above in zip(nodes[:0:-1], nodes[-2::-1]):
        frames = above.frames = (below.state, None, frames)
    if frames is None:
        return _Edge(node.state, node.state), None
    return frames[0].goto(node.state.symbol), frames


def _passes_fork(step: _Step, stack: Any, kind: int) -> bool:
    try:
        return bool(_outcomes(step, stack, kind))
    except _UndecidedError:
        return _level_at(step.edge, stack).allows(kind)
