"""Reductions. A stack is linked frames (state, value, below), with the top value held apart.

A *gather* function pops a right side from it, and gives the children.
"""

from __future__ import annotations

from functools import cache
from typing import Any

from .tables import _POSITIONS, _PRODUCTIONS, _TYPED
from .trees import Tree

_new_node: Any = object.__new__


def _gather_same(value: Any, stack: Any) -> Any:
    return value, stack


def _gather_only(value: Any, stack: Any) -> Any:
    return [value], stack


@cache
def _productions_of(symbol: int) -> list[int]:
    return [number for number, each in enumerate(_PRODUCTIONS) if each[0] == symbol]


def _shifted(token: Any, builder: Any) -> Any:
    """The value of a token that has been read."""
    if _POSITIONS:
        builder.shift(token)
    return builder.convert(token)


def _reduce(production: int, state: Any, value: Any, stack: Any, builder: Any) -> tuple[Any, Any]:
    """The value of a production, and the frames below it."""
    _, length, gather, name, collapses = _PRODUCTIONS[production]
    value, stack = gather(value, stack if length else (state, value, stack))
    if _POSITIONS:
        first = builder.reduce(length)
    if collapses and isinstance(value, list) and len(value) == 1:
        value = value[0]
    elif name:
        if _POSITIONS:
            value = builder.placed(name, value, first)
        elif _TYPED:
            value = value if builder is None else builder.node(name, value)
        else:
            value = Tree(name, value) if builder is None else builder.node(name, value)
    return value, stack
