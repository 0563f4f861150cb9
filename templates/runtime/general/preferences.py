"""Which of two ways to derive one span is preferred: the one with the lesser key.

A way is a production, or its first `dot` symbols, whose last symbol lies from `middle` to `end`.
"""

from __future__ import annotations

from ..tables import _DYNAMIC_PRECEDENCE, _RIGHT_SIDES, _TYPES


def _as_by_shifting(production: int, dot: int | None, middle: int, end: int) -> tuple[int, ...]:
    """An empty last child, or else the longest; then the earlier production."""
    return middle != end, middle, production


def _as_in_lark(production: int, dot: int | None, middle: int, end: int) -> tuple[int, ...]:
    """Lark meets a longer last token first; before a rule, we take the longest left part."""
    right = _RIGHT_SIDES[production][:dot]
    return not right, production, middle if right and right[-1] < len(_TYPES) else -middle


def _as_in_bison(production: int, dot: int | None, middle: int, end: int) -> tuple[int, ...]:
    """The higher %dprec, and then as by shifting."""
    return -_DYNAMIC_PRECEDENCE.get(production, 0), *_as_by_shifting(production, dot, middle, end)
