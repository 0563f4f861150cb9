"""Productions, and the stack that they work on.

A stack is a chain of frames, (state, value, frame below), with the top value held apart. So a
copy of it costs nothing.
"""

from __future__ import annotations

from collections.abc import Callable
from functools import cache
from typing import TYPE_CHECKING, Any

from ..tables import _PRODUCTIONS

if TYPE_CHECKING:
    # Takes the top value and the stack, pops a right side, and gives the children and the stack.
    _Gather = Callable[[Any, Any], tuple[Any, Any]]


class _Production:
    __slots__ = ("collapses", "gather", "is_idle", "leads_empty", "left", "length", "node")

    def __init__(
        self,
        left: int,
        length: int,
        gather: _Gather,
        node: str | None = None,
        collapses: bool = False,
        leads_empty: bool = False,
    ) -> None:
        self.left = left  # nonterminals are numbered after the terminals
        self.length = length  # of the right side
        self.gather = gather
        self.node = node  # the name of the node to make; with None, what is gathered is the value
        self.collapses = collapses  # an only child stands for the node
        self.leads_empty = leads_empty  # an empty node can come first among the children
        self.is_idle = length == 1 and gather is _gather_same and node is None


def _gather_same(value: Any, stack: Any) -> tuple[Any, Any]:
    """For one symbol, whose value is passed on."""
    return value, stack


def _gather_only(value: Any, stack: Any) -> tuple[Any, Any]:
    """For one symbol, which is the only child."""
    return [value], stack


def _gather_none(value: Any, stack: Any) -> tuple[Any, Any]:
    """For at most one symbol, and no child."""
    return [], stack


@cache
def _productions_of(symbol: int) -> list[int]:
    return [number for number, each in enumerate(_PRODUCTIONS) if each.left == symbol]
