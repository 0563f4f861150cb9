"""Tokens for indentation. The newline terminal takes in the blank lines and the blanks after it."""

from __future__ import annotations

from collections.abc import Callable
from typing import Any

from ..tables import _BRACKETS, _DEDENT, _INDENT, _NEWLINE, _REWINDS, _UNKNOWN
from ..text.errors import _BAD_INDENTATION
from ..text.tokens import _END, _cut
from .lexer import _Lexer
from .sources import _Context

_TAB_WIDTH = 8


class _IndentingLexer(_Lexer):
    __slots__ = ("depth", "has_ended", "held", "levels")
    skips_top = False  # whether a newline before the first token is dropped where it does not fit

    def __init__(self, string: str, on_ignored: Callable[[Any], object] | None = None) -> None:
        super().__init__(string, on_ignored)
        self.depth = 0  # of brackets, inside which lines are joined
        self.levels: Any = (0, None)  # the width of each open block, as a linked list
        self.held: Any = None  # the kinds and tokens to hand out first, likewise
        self.has_ended = False

    def next_token(self, context: _Context) -> tuple[int, Any]:
        while self.held is None:
            kind, token = super().next_token(context)
            if kind == _END:
                return self.close(context) or (kind, token)
            if kind != _NEWLINE:
                self.depth += _BRACKETS.get(kind, 0)
                return kind, token
            if self.depth <= 0:
                self.end_line(self.pos - len(token))
                return kind, token
        kind, token, self.held = self.held
        return kind, token

    def end_line(self, newline: int) -> None:
        """Measure the line after the newline token that lies from `newline` to `pos`."""
        self.measure(newline, self.pos)

    def measure(self, newline: int, end: int) -> None:
        string = self.text.string
        start = string.rfind("\n", newline, end) + 1
        if not start or end == len(string):
            return
        width = string.count(" ", start, end)
        if width < end - start:
            width += string.count("\t", start, end) * _TAB_WIDTH
        if width > self.levels[0]:
            self.levels = (width, self.levels)
            self.held = (_INDENT, self.marker(_INDENT, start, end), None)
        while width < self.levels[0]:
            self.levels = self.levels[1]
            if width > self.levels[0]:
                self.levels = (width, self.levels)
                token = _cut(_UNKNOWN, self.text, end, end)
                token.type = _BAD_INDENTATION
                self.held = (_UNKNOWN, token, self.held)
            else:
                self.held = (_DEDENT, self.marker(_DEDENT, start, end), self.held)

    def marker(self, kind: int, start: int, end: int) -> Any:
        """The token for some indentation."""
        return _cut(kind, self.text, start, end)

    def close(self, context: _Context) -> tuple[int, Any] | None:
        """At the end of the text: a newline if the last line needs one, then the open blocks."""
        kind = _DEDENT if self.levels[1] else _END
        has_ended, self.has_ended = self.has_ended, True
        if not context.allows(kind):
            if has_ended or self.depth > 0 or not context.allows(_NEWLINE):
                return None
            return _NEWLINE, _cut(_NEWLINE, self.text, self.pos, self.pos)
        if kind == _END:
            return None
        self.levels = self.levels[1]
        return kind, self.marker(kind, self.pos, self.pos)

    if _REWINDS:

        def save(self) -> tuple[Any, ...]:
            return self.pos, self.depth, self.levels, self.held, self.has_ended

        def restore(self, state: tuple[Any, ...]) -> None:
            self.pos, self.depth, self.levels, self.held, self.has_ended = state

        def account(self, kind: int, count: int) -> None:
            self.depth += count * _BRACKETS.get(kind, 0)
