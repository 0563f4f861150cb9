"""Tokens whose type is known only once a rule takes them, such as soft keywords."""

from __future__ import annotations

from typing import TYPE_CHECKING, Any

from ..text.tokens import Token, _new_string

if TYPE_CHECKING:
    from .builders import _Builder


class _Unconverted:
    __slots__ = ("builder", "token")

    def __init__(self, token: Token, builder: _Builder) -> None:
        self.token, self.builder = token, builder


def _with_type(value: Any, type: str) -> Any:
    """The value for a token. A transformer has had to wait with it until now."""
    token, builder = value, None
    if isinstance(value, _Unconverted):
        token, builder = value.token, value.builder
    if isinstance(token, Token) and token.type != type:
        old, token = token, _new_string(Token, token)  # another derivation may share it
        token.type, token._origin, token._start = type, old._origin, old._start
    return token if builder is None else builder.convert(token)
