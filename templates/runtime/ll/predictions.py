"""What an LL parser has still to read."""

from __future__ import annotations

from typing import Any

from ..lexing.sources import _Context
from ..tables import _FIRST, _NULLABLE, _RIGHT_SIDES, _TYPES
from ..trees.productions import _productions_of


class _Follow(int):
    """A set of terminals that also knows the symbols that are still to be read."""

    symbols: tuple[int, ...]
    rest: Any


def _then(symbols: tuple[int, ...], follow: int) -> int:
    """What can come first in some symbols, which `follow` comes after."""
    if not symbols:
        return follow
    first = 0
    for symbol in symbols:
        first |= _FIRST[symbol]
        if symbol not in _NULLABLE:
            break
    else:
        first |= follow
    both = _Follow(first)
    both.symbols, both.rest = symbols, follow
    return both


class _Predictions(_Context):
    """The context of a parser that has any one of some follow sets."""

    __slots__ = ("follows",)

    def __init__(self, follows: list[Any]) -> None:
        self.follows = follows
        self.expected = 0
        for follow in follows:
            self.expected |= follow

    def after(self, kind: int) -> _Predictions:
        pending, left = list(self.follows), []
        while pending:
            follow = pending.pop()
            if follow >> kind & 1:
                symbol, rest = follow.symbols[0], _then(follow.symbols[1:], follow.rest)
                if symbol < len(_TYPES):
                    left.append(rest)
                pending += [_then(_RIGHT_SIDES[each], rest) for each in _productions_of(symbol)]
        return _Predictions(left)
