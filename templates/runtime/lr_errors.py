"""Yacc's `error` rules."""

from __future__ import annotations

from typing import TYPE_CHECKING, Any

from .lr_steps import _PLACE, _goto, _learn_goto, _row
from .reductions import _reduce
from .tables import _DEFAULT_REDUCTIONS, _ERROR_KIND, _POSITIONS, _PRODUCTIONS, _STATES

if TYPE_CHECKING:
    from .lr_steps import _Edge


def _shift_error(
    edge: _Edge, value: Any, stack: Any, kind: int, token: Any, builder: Any
) -> tuple[_Edge, Any] | None:
    """Pop the stack down to a state that shifts `error`, and shift it."""
    # Yacc notices an error only after its default reductions, which save what was complete.
    growth = 0
    while edge[_PLACE][1] in _DEFAULT_REDUCTIONS and growth < len(_STATES):
        production, forbidden = _DEFAULT_REDUCTIONS[edge[_PLACE][1]]
        if forbidden >> kind & 1:
            break
        left, length = _PRODUCTIONS[production][:2]
        growth += 1 - length
        value, stack = _reduce(production, edge, value, stack, builder)
        edge = _learn_goto(stack[0], left)
    while not _row(edge[_PLACE][1])[0] >> _ERROR_KIND & 1:
        if stack is None:
            return None
        edge, value, stack = stack
        if _POSITIONS:
            builder.marks.pop()
    if _POSITIONS:
        builder.shift(token)
    return _goto(edge[_PLACE][1], _ERROR_KIND), (edge, value, stack)
