"""Indentation where the newline terminal is just a newline: lines with no token give nothing."""

from __future__ import annotations

from collections.abc import Callable
from typing import Any

from ..tables import _IGNORED, _LINE_STARTERS, _NEWLINE
from .indentation import _IndentingLexer
from .lexer import _Lexer, _winner
from .matchers import _candidate_kinds, _code
from .sources import _Context


class _LineLexer(_IndentingLexer):
    __slots__ = ("first_token",)
    skips_top = True

    def __init__(self, string: str, on_ignored: Callable[[Any], object] | None = None) -> None:
        super().__init__(string, on_ignored)
        self.first_token = self.next_on_line(0)[0]

    def next_token(self, context: _Context) -> tuple[int, Any]:
        is_first = self.pos <= self.first_token
        kind, token = _IndentingLexer.next_token(self, context)
        if is_first and kind == _NEWLINE and not context.allows(kind):  # blank lines at the top
            return _IndentingLexer.next_token(self, context)
        return kind, token

    def end_line(self, newline: int) -> None:
        start, end = self.next_on_line(self.pos)
        while end > start:  # a line with no token
            if self.on_ignored is not None:
                _Lexer.next_token(self, _Context(_LINE_STARTERS))
            start, end = self.next_on_line(end)
        if self.on_ignored is None:
            self.pos = start
        string = self.text.string
        if start < len(string):  # a comment before the first token is no indentation
            start -= len(string[string.rfind("\n", 0, start) + 1 : start].lstrip(" \t"))
        self.measure(newline, start)

    def next_on_line(self, pos: int) -> tuple[int, int]:
        """Where the next token that is not ignored begins and, if it is a newline, ends."""
        string = self.text.string
        while pos < len(string) and _candidate_kinds(_code(string[pos])) & (
            _IGNORED | 1 << _NEWLINE
        ):
            kind, lexeme = _winner(_LINE_STARTERS, string, pos)
            if kind >= 0:
                return pos, pos + len(lexeme) * (kind == _NEWLINE)
            pos += len(lexeme)
        return pos, pos
