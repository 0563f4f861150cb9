"""The LR table, turned into steps on first use.

An *edge* is the top two states. It maps a nonterminal to the next edge, and a terminal to a step,
unit reductions included. A character maps to a step too, since it often decides without lexing.
"""

from __future__ import annotations

from functools import cache
from typing import TYPE_CHECKING, Any

from .errors import _kinds
from .matching import _PATTERN, _candidates, _rivals, _shortcut, _trials
from .reductions import _gather_only, _gather_same
from .tables import (
    _ACCEPTING,
    _BRACKETS,
    _BUILDS,
    _CONTESTS,
    _EXPECTABLE,
    _FOLDS_CASE,
    _FORKS,
    _HAS_LEXER,
    _IGNORED,
    _INDENTS,
    _KEPT,
    _NEWLINE,
    _NONASSOCIATIVE,
    _PRODUCTIONS,
    _SETS,
    _STATES,
    _TYPED,
    _TYPES,
    _UNKNOWN,
    _USUAL_TARGETS,
)

if TYPE_CHECKING:
    _Edge = dict[Any, Any]
    # Unit reductions to do first, the action, the edge to take it on, a target, a name, and work.
    _Step = tuple[Any, int, _Edge, Any, Any, Any]

_PLACE, _ASK = -1, -2  # keys of an edge: for its two states, and for a token from the stream
_BLANK = -3  # the key that an edge has if it passes over a space
_SHIFT, _REDUCE, _COLLAPSE, _EMPTY, _LEX, _SKIP, _ACCEPT, _READ, _FORK, _ERROR = range(10)
_LENGTHS = {gather: length for _, length, gather, _, _ in _PRODUCTIONS if length}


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


def _actions(edge: _Edge, kind: int, units: Any) -> list[_Step]:
    shifts, _, reductions = _row(edge[_PLACE][1])
    steps: list[_Step] = []
    if shifts >> kind & 1:
        name = _TYPES[kind] if _KEPT >> kind & 1 else None
        steps.append((units, _SHIFT, edge, _goto(edge[_PLACE][1], kind), name, None))
    for production, lookaheads in reductions:
        if lookaheads >> kind & 1:
            left, length, gather, name, collapses = _PRODUCTIONS[production]
            action = _COLLAPSE if collapses else _REDUCE if length else _EMPTY
            if production >= _ACCEPTING:
                action, left = _ACCEPT, production
            steps.append((units, action, edge, left, name, gather))
    return steps


def _on_terminal(edge: _Edge, kind: int) -> _Step:
    units: list[Any] = []
    top, steps = edge, _actions(edge, kind, units)
    while len(steps) == 1 and steps[0][1] == _REDUCE and _LENGTHS[steps[0][5]] == 1:
        if _BUILDS:
            name, gather = steps[0][4:]
            if name or gather is not _gather_same:
                if _TYPED:
                    units.append((name, gather))
                else:
                    if gather is _gather_same and units[-1:] == [("", _gather_only)]:
                        gather = units.pop()[1]  # a list of one, and then its node
                    units.append((name, None if name and gather is _gather_only else gather))
        top = _goto(edge[_PLACE][0], steps[0][3])
        steps = _actions(top, kind, units)
    chain = _shared(*units) or None
    if _FORKS:
        if len(steps) > 1:
            return chain, _FORK, top, steps, None, None
    return (chain, *steps[0][1:]) if steps else (None, _ERROR, edge, None, None, None)


@cache
def _shared(*parts: Any) -> Any:
    """Equal tuples become one, which saves cache misses."""
    return parts


if _CONTESTS:

    def _on_character(edge: _Edge, code: int) -> _Step:
        kinds = _candidates(code)[0]
        steps = {kind: _step(edge, kind) for kind in _kinds(kinds & _EXPECTABLE)}
        steps = {kind: step for kind, step in steps.items() if step[1] != _ERROR}
        expected = sum(1 << kind for kind in steps)
        if _INDENTS:
            expected |= kinds & 1 << _NEWLINE
            if expected & (1 << _NEWLINE | sum(1 << each for each in _BRACKETS)):
                return _lexing(edge, code, expected)  # which sees to the indentation
        # If every terminal that can begin here calls for the same reduction, lexing can wait.
        reductions = [step for step in steps.values() if _SHIFT < step[1] <= _EMPTY]
        alike = {(str(units), id(top), *rest) for units, _, top, *rest in reductions}
        is_safe = not kinds & (_IGNORED | _NONASSOCIATIVE & ~expected)
        if len(alike) == 1 and len(reductions) == len(steps) and is_safe:
            return reductions[0]
        others, _, lookaheads = _row(edge[_PLACE][1])
        for _, each in lookaheads:
            others |= each
        way, kind, match = _shortcut(code, others & ~kinds | expected)
        if kind < 0:
            if way != _PATTERN:
                edge[_BLANK] = True
            return None, _SKIP, edge, None, None, match
        if kind == _UNKNOWN or steps[kind][1] != _SHIFT:
            return _lexing(edge, code, expected)
        return _fused(steps[kind], match)

else:

    def _on_character(edge: _Edge, code: int) -> _Step:
        for each in _candidates(code)[1]:  # there is at most one
            if _IGNORED >> each.kind & 1:
                return None, _SKIP, edge, None, None, each.match
            step = _step(edge, each.kind)
            if step[1] == _SHIFT:
                return _fused(step, None if each.text == chr(code) < "\x80" else each.match)
            if step[1] <= _EMPTY:
                return step  # lexing can wait
        return _step(edge, _ASK)


def _fused(shift: _Step, match: Any) -> _Step:
    """A shift that also lexes its token: by a pattern or, if the work is False, as a character."""
    return *shift[:5], match or False


def _lexing(edge: _Edge, code: int, expected: int) -> _Step:
    rivals, trials = _rivals(code, expected), _trials(code, expected)
    doubtful = {kind for _, kind in rivals if kind >= 0 and _step(edge, kind)[1] != _SHIFT}
    if trials and not trials[-1][2] and not _IGNORED >> abs(trials[-1][1]) & 1:
        doubtful -= {trials[-1][1]} - {kind for _, kind in rivals[:-1]}
    return None, _LEX, edge, *_lexing_plan(code, expected, frozenset(doubtful))


@cache
def _lexing_plan(code: int, expected: int, doubtful: frozenset[int]) -> tuple[Any, Any, Any]:
    """The name has the kinds that take more work: True if the stack must confirm one."""
    special = {kind: False for _, kind in _rivals(code, expected) if kind < 0}
    special.update(dict.fromkeys([_UNKNOWN, *doubtful], True))  # lest they oust a viable kind
    if _INDENTS:
        special = {**dict.fromkeys(_BRACKETS, False), **special, _NEWLINE: False}
    linked: Any = None
    for match, kind, retype in reversed(_trials(code, expected) or ()):
        if _FOLDS_CASE:
            linked = (match, kind, retype, getattr(retype, "folded", None), linked)
        else:
            linked = (match, kind, retype, linked)
    return (code, expected), special, linked


def _step(edge: _Edge, key: Any) -> _Step:
    if _HAS_LEXER:
        if isinstance(key, str):
            key = min(key, "\x80")
            if key not in edge:
                edge[key] = _on_character(edge, ord(key))
    if key not in edge:
        edge[key] = (
            (None, _READ, edge, None, None, None) if key == _ASK else _on_terminal(edge, key)
        )
    step: _Step = edge[key]
    return step
