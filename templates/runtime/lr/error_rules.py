"""Yacc's `error` rules."""

from __future__ import annotations

from collections.abc import Callable
from typing import Any

from ..tables import _DEFAULT_REDUCTIONS, _ERROR_KIND, _PRODUCTIONS, _STATES
from ..text.errors import _error
from ..text.tokens import _END
from .parser import _Parser
from .steps import _Edge

_SHIFTS_TO_RECOVER = 3  # until then, further errors are not reported


def _run_with_error_rules(parser: _Parser, on_error: Callable[[Any], object]) -> Any:
    quiet = 0
    while not parser.accepted:
        parser.reduce_by_default()
        kind, token = parser.source.next_token(parser)
        while not parser.allows(kind):
            error = _error(None, kind, token, parser)
            if quiet == _SHIFTS_TO_RECOVER and kind == _END:
                raise error
            if not quiet:
                on_error(error)
            if quiet < _SHIFTS_TO_RECOVER:
                stand_in = token.update("error", "")
                stand_in.value = error
            parser.commit()
            _reduce_before_error(parser, kind)
            if not _pop_to_error(parser):
                raise error
            parser.feed(_ERROR_KIND, stand_in)
            is_dropped, quiet = quiet == _SHIFTS_TO_RECOVER, _SHIFTS_TO_RECOVER
            if is_dropped:  # nothing was shifted since the last error
                break
        else:
            parser.feed(kind, token)
            quiet -= quiet > 0
    return parser.value


def _reduce_before_error(parser: _Parser, kind: int) -> None:
    """Yacc notices an error only after its default reductions, which save what was complete."""
    growth = 0
    while growth < len(_STATES):
        state = parser.edge.top
        usual, forbidden = _DEFAULT_REDUCTIONS.get(state.number, (None, 0))
        fitting = (each for each, kinds in state.reductions.items() if kinds >> kind & 1)
        production = next(fitting, None if forbidden >> kind & 1 else usual)
        if production is None:
            return
        growth += 1 - _PRODUCTIONS[production].length
        parser.reduce(_PRODUCTIONS[production])


def _pop_to_error(parser: _Parser) -> bool:
    """Pop the stack down to a state that shifts `error`, if there is one."""
    while not parser.edge.top.shifts >> _ERROR_KIND & 1:
        if parser.stack is None:
            return False
        top, parser.value, parser.stack = parser.stack[:3]
        parser.edge = _Edge(top if parser.stack is None else parser.stack[0], top)
    return True
