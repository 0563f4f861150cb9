"""Parsing a text."""

from __future__ import annotations

from collections.abc import Callable, Iterable
from typing import TYPE_CHECKING, Any

from ..general.forest import Forest
from ..lexing.sources import _TokenSource
from ..lexing.supplied import _Supplied
from ..tables import _HookedLexer, _Start, _TextLexer
from ..text.errors import _RejectionError
from ..text.tokens import Token
from .running import _entry, _parse

if TYPE_CHECKING:
    from ..lexing.hooks import _Postlex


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


def parse_forest(
    text: str | Iterable[Any], *, start: str | None = None, postlex: _Postlex | None = None
) -> Forest:
    """Every derivation of a text, or of tokens as `parse_tokens` takes them. Raises ParseError."""
    if not isinstance(text, (str, bytes)):
        return Forest(_Supplied(text if postlex is None else postlex(iter(text))), _entry(start))
    return Forest(_tokens_of(text, postlex, None), _entry(start))


def _tokens_of(text: Any, postlex: _Postlex | None, on_ignored: Any) -> _TokenSource:
    lexer = _TextLexer(text, on_ignored)
    return lexer if postlex is None else _HookedLexer(lexer, postlex)
