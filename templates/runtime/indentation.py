"""A lexer that turns changes of indentation into tokens."""

from __future__ import annotations

from typing import TYPE_CHECKING, Any

from .matching import _best_match, _candidates
from .streams import _PARKED, _Lexer
from .tables import (
    _AS_LARK,
    _BRACKETS,
    _BUILDS,
    _DEDENT,
    _INDENT,
    _KEPT,
    _LINE_STARTERS,
    _NEWLINE,
    _RECOVERS,
    _TYPES,
    _UNKNOWN,
)
from .tokens import _END, _cut

if TYPE_CHECKING:
    from .errors import _Narrow

_TAB_WIDTH = 8


class _IndentingLexer(_Lexer):
    depth = 0  # of brackets, inside which lines are joined
    levels: Any = (0, None)  # the width of each open block, as a linked list
    held: Any = None  # the tokens to hand out first, likewise
    ended = False
    newline: Any = None

    def resume(self) -> int:
        return _PARKED if self.held else super().resume()

    def fetch(self, narrow: _Narrow) -> tuple[int, Any]:
        def or_newline(kinds: int) -> int:
            return narrow(kinds & ~(1 << _NEWLINE)) | kinds & 1 << _NEWLINE

        while not self.held:
            kind, token = super().fetch(or_newline)
            if kind == _END:
                return self.close(narrow) or (kind, token)
            if kind != _NEWLINE:
                self.depth += _BRACKETS.get(kind, 0)
                return kind, token
            if self.depth > 0:
                continue
            if _AS_LARK:
                self.newline = token
                if "\n" in token and self.pos < len(self.source.text):
                    self.measure(self.pos - len(token.rpartition("\n")[2]), self.pos)
            else:
                start, text = self.pos - len(token), self.source.text
                opens_text = self.newline is None and self.past_ignored(0)[0] >= start
                self.newline = token
                end = self.skip_blank_lines()
                line = text.rfind("\n", start, end) + 1
                if line and end < len(text):
                    self.measure(line, end - len(text[line:end].lstrip(" \t")))
                if opens_text and not narrow(1 << kind):
                    continue
            return kind, token
        kind, token, self.held = self.held
        return kind, token

    if not _AS_LARK:

        def past_ignored(self, pos: int) -> tuple[int, int]:
            """Where the next token begins, and its kind if it can begin a line."""
            text = self.source.text
            pos += pos == 0 and text.startswith("\ufeff")
            while pos < len(text):
                code = min(ord(text[pos]), 128)
                kind, end = _best_match(code, _LINE_STARTERS & _candidates(code)[0], text, pos)
                if kind >= 0:
                    return pos, kind
                pos = end
            return pos, _END

        def skip_blank_lines(self) -> int:
            """Drop the lines that hold no token, and give the place of the next token."""
            while True:
                pos, kind = self.past_ignored(self.pos)
                if kind != _NEWLINE:
                    return pos
                super().fetch(_LINE_STARTERS.__and__)

    def measure(self, start: int, end: int) -> None:
        text = self.source.text
        width = text.count(" ", start, end) + text.count("\t", start, end) * _TAB_WIDTH
        if width > self.levels[0]:
            self.levels = (width, self.levels)
            self.held = (_INDENT, self.marker(_INDENT, start, end), None)
        while width < self.levels[0]:
            outer = self.levels[1]
            if width > outer[0]:
                token = _cut(_UNKNOWN, self.source, end, end)
                if _BUILDS:
                    token.type = "$INDENTATION"
                self.levels, self.held = (width, outer), (_UNKNOWN, token, self.held)
            else:
                self.levels, self.held = (
                    outer,
                    (_DEDENT, self.marker(_DEDENT, start, end), self.held),
                )

    def marker(self, kind: int, start: int, end: int) -> Any:
        if _AS_LARK and _BUILDS:
            newline = self.newline  # as in Lark, a marker that is seen has its position
            if _KEPT >> kind & 1 and newline is not None and newline.end_pos == end:
                return newline.update(_TYPES[kind], self.source.text[start:end])
        return _cut(kind, self.source, start, end)

    def close(self, narrow: _Narrow) -> tuple[int, Any] | None:
        """At the end of the text: a newline if the last line needs one, then the open blocks."""
        kind = _DEDENT if self.levels[1] else _END
        ended, self.ended = self.ended, True
        if not narrow(1 << kind):
            if ended or self.depth > 0 or not narrow(1 << _NEWLINE):
                return None
            return _NEWLINE, _cut(_NEWLINE, self.source, self.pos, self.pos)
        if kind == _END:
            return None
        self.levels = self.levels[1]
        return kind, self.marker(kind, self.pos, self.pos)

    if _RECOVERS:

        def save(self) -> tuple[Any, ...]:
            return self.pos, self.depth, self.levels, self.held, self.ended

        def restore(self, state: tuple[Any, ...]) -> None:
            self.pos, self.depth, self.levels, self.held, self.ended = state

        def account(self, kind: int, count: int) -> None:
            self.depth += count * _BRACKETS.get(kind, 0)
