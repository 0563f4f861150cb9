"""Parsing a text."""

from __future__ import annotations

from collections.abc import Callable
from typing import TYPE_CHECKING

from ..tables import _Start
from ..text.errors import _RejectionError
from ..text.tokens import Token
from .running import _parse, _tokens_of

if TYPE_CHECKING:
    from ..lexing.filtered import _Postlex


def parse(
    text: str,
    *,
    start: str | None = None,
    transformer: object = None,
    postlex: _Postlex | None = None,
    on_ignored: Callable[[Token], object] | None = None,
) -> _Start:
    """The tree of a text or, with a transformer, its value. Raises ParseError.

    `postlex` takes the iterator of tokens and yields those to parse. `on_ignored` is called with
    each ignored token.
    """
    tree: _Start = _parse(_tokens_of(text, postlex, on_ignored), start, transformer)
    return tree


def recognize(text: str, *, start: str | None = None, postlex: _Postlex | None = None) -> bool:
    """Whether a text is in the language."""
    try:
        _parse(_tokens_of(text, postlex, None), start, None)
    except _RejectionError:
        return False
    return True
