"""The LR table, turned on first use into steps that are quick to run.

The parser is on an *edge*: the top state with the one below it, which is enough to take a whole
chain of unit reductions at once. An edge is a dict. It maps a nonterminal to the next edge, and a
terminal to a step. It maps a character to a step too, since that often decides without lexing.
"""

from __future__ import annotations

from functools import cache
from typing import TYPE_CHECKING, Any

from .errors import _kinds
from .matching import _PATTERN, _candidates, _rivals, _shortcut, _trials
from .reductions import _gather_only, _gather_same
from .tables import (
    _BRACKETS,
    _BUILDS,
    _CONTESTS,
    _EXPECTABLE,
    _FORKS,
    _HAS_LEXER,
    _IGNORED,
    _INDENTS,
    _KEPT,
    _NEWLINE,
    _NONASSOCIATIVE,
    _PRODUCTIONS,
    _SETS,
    _ACCEPTING,
    _STATES,
    _TYPED,
    _TYPES,
    _UNKNOWN,
    _USUAL_TARGETS,
)

if TYPE_CHECKING:
    _Edge = dict[Any, Any]
    # The action, the edge to take it on, its target, a name, a function or list, and a length.
    _Step = tuple[int, _Edge, Any, Any, Any, int]

_PLACE, _ASK = -1, -2  # keys of an edge: for its two states, and for a token from the stream
_PASS, _MATCH, _TAKE, _SHIFT = range(4)  # shift a dropped character, a match, a character, a token
_REDUCE, _COLLAPSE, _EMPTY, _UNITS, _LEX, _SKIP, _ACCEPT, _READ, _FORK, _ERROR = range(4, 14)


@cache
def _edge(below: int, state: int) -> _Edge:
    return {_PLACE: (below, state)}


@cache
def _row(state: int) -> tuple[int, dict[int, int], list[tuple[int, int]]]:
    """The terminals to shift, the unusual targets, and each production with its lookaheads."""
    shifts, targets, reductions = _STATES[state]
    lookaheads = [(p, _SETS[n]) for p, n in zip(reductions[::2], reductions[1::2])]
    return _SETS[shifts], dict(zip(targets[::2], targets[1::2])), lookaheads


def _goto(state: int, symbol: int) -> _Edge:
    return _edge(state, _row(state)[1].get(symbol, _USUAL_TARGETS[symbol]))


def _learn_goto(edge: _Edge, symbol: int) -> _Edge:
    target = edge[symbol] = _goto(edge[_PLACE][1], symbol)
    return target


def _actions(edge: _Edge, kind: int) -> list[_Step]:
    shifts, _, reductions = _row(edge[_PLACE][1])
    steps: list[_Step] = []
    if shifts >> kind & 1:
        name = _TYPES[kind] if _KEPT >> kind & 1 else None
        steps.append((_SHIFT, edge, _goto(edge[_PLACE][1], kind), name, None, 0))
    for production, lookaheads in reductions:
        if lookaheads >> kind & 1:
            left, length, gather, name, collapses = _PRODUCTIONS[production]
            action = _COLLAPSE if collapses else _REDUCE if length else _EMPTY
            if production >= _ACCEPTING:
                action, left = _ACCEPT, production
            steps.append((action, edge, left, name, gather, length))
    return steps


def _on_terminal(edge: _Edge, kind: int) -> _Step:
    if _BUILDS:
        units: list[Any] = []
    while len(steps := _actions(edge, kind)) == 1 and steps[0][::5] == (_REDUCE, 1):
        if _BUILDS:
            name, gather = steps[0][3:5]
            if name or gather is not _gather_same:
                if _TYPED:
                    units.append((name, gather))
                else:
                    units.append((name, None if name and gather is _gather_only else gather))
        edge = _goto(edge[_PLACE][0], steps[0][2])
    if _BUILDS:
        if units and steps:
            return _UNITS, edge, None, None, units, 0
    if _FORKS:
        if len(steps) > 1:
            return _FORK, edge, steps, None, None, 0
    return steps[0] if steps else (_ERROR, edge, None, None, None, 0)


def _on_character(edge: _Edge, code: int) -> _Step:
    kinds = _candidates(code)[0]
    steps = {kind: _step(edge, kind) for kind in _kinds(kinds & _EXPECTABLE)}
    expected = sum(1 << kind for kind, step in steps.items() if step[0] != _ERROR)
    if _INDENTS:
        expected |= kinds & 1 << _NEWLINE
        if expected & (1 << _NEWLINE | sum(1 << each for each in _BRACKETS)):
            return _lexing(edge, code, expected)  # which sees to the indentation
    possible = [steps[kind] for kind in _kinds(expected)]
    if possible and _REDUCE <= possible[0][0] <= _UNITS and not kinds & _IGNORED:
        # If every terminal that can begin here calls for the same reduction, lexing can wait.
        if _CONTESTS:
            alike = all(s[1] is possible[0][1] and s[2:] == possible[0][2:] for s in possible if s[0] > _SHIFT)
            if alike and {s[0] for s in possible} == {possible[0][0]} and not kinds & _NONASSOCIATIVE & ~expected:
                return possible[0]
        else:
            return possible[0]
    if _CONTESTS:
        shifts, _, reductions = _row(edge[_PLACE][1])
        for _, lookaheads in reductions:
            shifts |= lookaheads
        way, kind, work = _shortcut(code, shifts & ~kinds | expected)
    else:
        way, kind, work = _shortcut(code, expected)
    if kind < 0:
        return _SKIP, edge, None, None, work, 0
    if kind == _UNKNOWN or steps[kind][0] != _SHIFT:
        if _CONTESTS:
            return _lexing(edge, code, expected)
        else:
            return _step(edge, _ASK)
    _, top, target, name, _, _ = steps[kind]
    return _MATCH if way == _PATTERN else _TAKE if name else _PASS, top, target, name, work, 0


def _lexing(edge: _Edge, code: int, expected: int) -> _Step:
    """Lex first. Its name is the kinds that the stack must confirm, lest they oust a viable one."""
    rivals, trials = _rivals(code, expected), _trials(code, expected)
    doubtful = {kind for _, kind in rivals if kind >= 0 and _step(edge, kind)[0] != _SHIFT}
    if trials and not trials[-1][2] and not _IGNORED >> abs(trials[-1][1]) & 1:
        doubtful -= {trials[-1][1]} - {kind for _, kind in rivals[:-1]}
    if _INDENTS:
        doubtful.discard(_NEWLINE)
    return _LEX, edge, (code, expected), {_UNKNOWN, *doubtful}, trials, 0


def _step(edge: _Edge, key: Any) -> _Step:
    if _HAS_LEXER:
        key = min(key, "\x80") if isinstance(key, str) else key
    if key not in edge:
        if _HAS_LEXER:
            if isinstance(key, str):
                edge[key] = _on_character(edge, ord(key))
                return _step(edge, key)
        edge[key] = (_READ, edge, None, None, None, 0) if key == _ASK else _on_terminal(edge, key)
    step: _Step = edge[key]
    return step
