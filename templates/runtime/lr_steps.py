"""The LR table, turned on first use into steps that are quick to run.

The parser is not in a state but on an *edge*: the top state with the one below it. That is enough
to know the whole chain of unit reductions that a terminal sets off, so one step does it all.
An edge is a dict. It maps a terminal to a step, a nonterminal to the next edge, a character to the
way of lexing there, and _PLACE to its two states.
"""

from __future__ import annotations

from functools import cache
from typing import TYPE_CHECKING, Any

from .errors import _kinds
from .matching import _BLANKS, _CHARACTER, _FIRST_MATCH, _candidates, _rivals, _shortcut, _trials
from .reductions import _gather_only, _gather_same
from .tables import (
    _BUILDS,
    _EXPECTABLE,
    _FORKS,
    _IGNORED,
    _INDENTS,
    _KEPT,
    _NEWLINE,
    _PRODUCTIONS,
    _SETS,
    _STARTS,
    _STATES,
    _TYPED,
    _TYPES,
    _UNKNOWN,
    _USUAL_TARGETS,
)
from .tokens import _END

if TYPE_CHECKING:
    _Edge = dict[Any, Any]
    # Action, unit nodes to build first, the edge after them, target, name, gather, length.
    _Step = tuple[int, Any, _Edge, Any, Any, Any, int]

_PLACE = -1
_SHIFT, _REDUCE, _COLLAPSE, _EMPTY, _ACCEPT, _ERROR, _FORK = range(7)
_ASK_STREAM: tuple[int, int, Any, Any] = (_FIRST_MATCH, _UNKNOWN, (), {_UNKNOWN})
_AT_END: tuple[int, int, Any, Any] = (_CHARACTER, _END, "", None)


@cache
def _edge(below: int, state: int) -> _Edge:
    return {_PLACE: (below, state)}


@cache
def _row(state: int) -> tuple[int, dict[int, int], list[tuple[int, int]]]:
    """The terminals to shift, the unusual targets, and each production with its lookaheads."""
    shifts, targets, reductions = _STATES[state]
    lookaheads = [_SETS[number] for number in reductions[1::2]]
    unusual = dict(zip(targets[::2], targets[1::2]))
    return _SETS[shifts], unusual, list(zip(reductions[::2], lookaheads))


def _goto(state: int, symbol: int) -> int:
    return _row(state)[1].get(symbol, _USUAL_TARGETS[symbol])


def _learn_goto(edge: _Edge, symbol: int) -> _Edge:
    state = edge[_PLACE][1]
    target = edge[symbol] = _edge(state, _goto(state, symbol))
    return target


def _steps(edge: _Edge, kind: int, units: Any) -> list[_Step]:
    state = edge[_PLACE][1]
    shifts, _, reductions = _row(state)
    steps: list[_Step] = []
    if shifts >> kind & 1:
        name = _TYPES[kind] if _KEPT >> kind & 1 else None
        steps.append((_SHIFT, units, edge, _edge(state, _goto(state, kind)), name, None, 0))
    for production, lookaheads in reductions:
        if lookaheads >> kind & 1:
            left, length, gather, name, collapses = _PRODUCTIONS[production]
            action = _COLLAPSE if collapses else _REDUCE if length else _EMPTY
            if production >= len(_PRODUCTIONS) - len(_STARTS):
                action, left = _ACCEPT, production
            steps.append((action, units, edge, left, name, gather, length))
    return steps


def _learn_step(edge: _Edge, kind: int) -> _Step:
    below, top = edge[_PLACE][0], edge
    units: tuple[Any, ...] = ()
    while True:
        steps = _steps(top, kind, units)
        if len(steps) != 1:
            break
        action, _, _, left, _, _, length = steps[0]
        if action != _REDUCE or length != 1:
            break
        if _BUILDS:
            name, gather = steps[0][4:6]
            if gather is not _gather_same or name:
                if _TYPED:
                    units += ((name, gather),)
                else:
                    if gather is not _gather_only or not name:
                        break
                    units += (name,)
        top = _edge(below, _goto(below, left))
    if _FORKS:
        if len(steps) > 1:
            steps = [(_FORK, units, top, steps, None, None, 0)]
    step = edge[kind] = steps[0] if steps else (_ERROR, (), edge, None, None, None, 0)
    return step


def _learn_character(edge: _Edge, character: str) -> Any:
    """How to lex at a character. The last item is the kinds to be checked against the stack."""
    code = min(ord(character), 128)
    if chr(code) in edge:
        return edge[chr(code)]
    kinds = _candidates(code)[0] & _EXPECTABLE
    actions = {kind: (edge.get(kind) or _learn_step(edge, kind))[0] for kind in _kinds(kinds)}
    expected = sum(1 << kind for kind, action in actions.items() if action != _ERROR)
    # Whether a terminal that starts with a reduction can really come next, only the stack tells.
    # That matters only where it can take the place of another.
    doubtful = {kind for kind, action in actions.items() if action not in (_SHIFT, _ERROR)}
    trials, rivals = _trials(code, expected), _rivals(code, expected)
    if trials and not trials[-1][2] and not _IGNORED >> abs(trials[-1][1]) & 1:
        doubtful -= {trials[-1][1]} - {kind for _, kind in rivals[:-1]}
    way, kind, first, second = _shortcut(code, expected)
    if way == _CHARACTER and doubtful:
        way, first = _FIRST_MATCH, trials
    entry: Any = (way, kind, first, second if way == _BLANKS else {_UNKNOWN, *doubtful})
    if _INDENTS:
        if kinds >> _NEWLINE & 1:
            entry = _ASK_STREAM
    edge[chr(code)] = entry
    return entry
