"""Parsing with error recovery."""

from __future__ import annotations

from collections.abc import Callable
from contextlib import suppress
from typing import TYPE_CHECKING

from ..recovery.repairs import _Repaired
from ..recovery.trails import _Rewindable
from ..tables import _HookedLexer, _Start, _TextLexer
from ..text.errors import ParseError
from ..text.tokens import Token
from .running import _entry, _parse

if TYPE_CHECKING:
    from ..lexing.filtered import _Postlex


def parse_recovering(
    text: str,
    *,
    start: str | None = None,
    postlex: _Postlex | None = None,
    on_ignored: Callable[[Token], object] | None = None,
) -> tuple[_Start, list[ParseError]]:
    """A tree for any text, with the errors that were repaired to get it."""
    if postlex is not None:
        lexer = _TextLexer(text, on_ignored)
        repaired = _Repaired(_Rewindable(_HookedLexer(lexer, postlex)), lexer.text, _entry(start))
    else:
        with suppress(ParseError):
            tree = _parse(_TextLexer(text), start, None)
            return _parse(_TextLexer(text, on_ignored), start, None) if on_ignored else tree, []
        lexer = _TextLexer(text, on_ignored and bool)  # the search reads much of the text twice
        repaired = _Repaired(lexer, lexer.text, _entry(start))
        if on_ignored is not None:
            lexer.on_ignored = on_ignored
            repaired.read_again()
    return _parse(repaired, start, None), list(repaired.errors.values())
