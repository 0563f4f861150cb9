"""The parser reads one character at a time, but a node has one token for each run of them."""

from __future__ import annotations

from typing import Any

from ..text.positions import _Text
from ..text.tokens import Token, _new_string

_RUN = "TEXT"  # the type of such a token


def _joined(children: list[Any]) -> list[Any]:
    """A token that is not from the text, such as one that recovery made up, stays as it is."""
    joined: list[Any] = []
    first: Any = None  # of the run at hand
    end = 0
    ended: list[Any] = [*children, None]
    for child in ended:
        is_character = isinstance(child, Token) and isinstance(child._origin, _Text)
        if first is not None and not (is_character and child._start == end):
            token = _new_string(Token, first._origin.string[first._start : end])
            token.type, token._origin, token._start = _RUN, first._origin, first._start
            joined.append(token)
            first = None
        if is_character:
            first, end = child if first is None else first, child._start + 1
        else:
            joined.append(child)
    return joined[:-1]
