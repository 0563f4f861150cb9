"""The LR table, unpacked into states, edges and steps as a parse first needs them."""

from __future__ import annotations

from functools import cache

from ..tables import (
    _CONTESTS,
    _EXPECTABLE,
    _FORKS,
    _HAS_PHRASES,
    _KEPT,
    _PHRASE_AT,
    _PRODUCTIONS,
    _SETS,
    _STATES,
    _TYPES,
    _USUAL_TARGETS,
    _edge_lexicon,
)
from ..trees.productions import _Production
from .phrases import _Phrase


class _State:
    """A row of the table. In the last one, the parser has read a whole sentence."""

    __slots__ = ("edges", "expected", "number", "reductions", "shifts", "symbol", "targets")

    def __init__(self, number: int, symbol: int) -> None:
        shifts, targets, reductions = _STATES[number]
        self.number = number
        self.symbol = symbol  # that leads to it
        self.shifts = self.expected = _SETS[shifts]
        self.targets = dict(zip(targets[::2], targets[1::2]))  # where they are not the usual ones
        self.reductions: dict[int, int] = {}  # the lookaheads of each production
        for production, lookaheads in zip(reductions[::2], reductions[1::2]):
            self.reductions[production] = _SETS[lookaheads]
            self.expected |= _SETS[lookaheads]
        self.edges: dict[int, _Edge] = {}

    def goto(self, symbol: int) -> _Edge:
        if symbol not in self.edges:
            top = _state(self.targets.get(symbol, _USUAL_TARGETS[symbol]), symbol)
            self.edges[symbol] = _Edge(self, top)
        return self.edges[symbol]


_state = cache(_State)


class _Edge:
    """The top two states of a stack. They tell where a reduction of one symbol leads."""

    __slots__ = ("below", "expected", "lexicon", "phrase", "steps", "top")

    def __init__(self, below: _State, top: _State) -> None:
        self.below, self.top = below, top
        self.steps: dict[int, _Step] = {}
        self.expected = top.expected & _EXPECTABLE
        if _CONTESTS:
            self.lexicon = _edge_lexicon(self.expected)
        if _HAS_PHRASES:
            self.phrase = _Phrase(_PHRASE_AT[top.number]) if top.number in _PHRASE_AT else None

    def step(self, kind: int) -> _Step:
        """What to do on a terminal. Reductions that only pass a value on are left out."""
        if kind not in self.steps:
            step = _action(self, kind)
            while (unit := step.production) and unit.is_idle:
                step = _action(self.below.goto(unit.left), kind)
            self.steps[kind] = step
        return self.steps[kind]


@cache
def _first_edge(entry: int) -> _Edge:
    return _Edge(_state(entry, -1), _state(entry, -1))


class _Step:
    """An action: to reduce, shift, accept or fork. With none of these, it is an error."""

    __slots__ = ("accepts", "after", "edge", "forks", "production", "state", "target", "token_type")

    def __init__(self, edge: _Edge) -> None:
        self.edge = edge  # where it is taken
        self.state = edge.top
        self.production: _Production | None = None  # to reduce by
        self.after: dict[_State, _Step] = {}  # the next step, by the state that reducing uncovers
        self.target: _Edge | None = None  # to shift to
        self.token_type: str | None = None  # of the token to shift, unless trees drop it
        self.accepts = False
        if _FORKS:
            self.forks: tuple[_Step, ...] = ()  # the actions among which the terminal cannot choose

    def learn(self, uncovered: _State, left: int, kind: int) -> _Step:
        return self.after.setdefault(uncovered, uncovered.goto(left).step(kind))


def _shift(edge: _Edge, kind: int) -> _Step:
    step = _Step(edge)
    if edge.top.number == len(_STATES) - 1:
        step.accepts = True
    else:
        step.target = edge.top.goto(kind)
        step.token_type = _TYPES[kind] if _KEPT >> kind & 1 else None
    return step


def _action(edge: _Edge, kind: int) -> _Step:
    steps = []
    if edge.top.shifts >> kind & 1:
        steps.append(_shift(edge, kind))
    for production, lookaheads in edge.top.reductions.items():
        if lookaheads >> kind & 1:
            steps.append(reduction := _Step(edge))
            reduction.production = _PRODUCTIONS[production]
    if _FORKS:
        if len(steps) > 1:
            fork = _Step(edge)
            fork.forks = tuple(steps)
            return fork
    return steps[0] if steps else _Step(edge)
