"""The lexer for a text."""

from __future__ import annotations

import re
from typing import TYPE_CHECKING, Any

from .matching import _best_match, _candidates
from .streams import _PARKED, _Lexer
from .tables import (
    _AS_LARK,
    _BRACKETS,
    _BUILDS,
    _DEDENT,
    _FORKS,
    _IGNORED,
    _INDENT,
    _INDENTS,
    _KEPT,
    _LINE_STARTERS,
    _NEWLINE,
    _RECOVERS,
    _SKIPS_SPACES,
    _TYPES,
    _UNKNOWN,
)
from .tokens import _END, _cut

if TYPE_CHECKING:
    from .errors import _Narrow

_TAB_WIDTH = 8
_SPACES: Any = re.compile(" *").match


class _IndentingLexer(_Lexer):
    """Turns changes of indentation into tokens."""

    depth = 0  # of brackets, inside which lines are joined
    levels: Any = (0, None)  # the width of each open block, as a linked list
    held: Any = None  # the tokens to hand out first, likewise
    ended = False
    if _AS_LARK:
        newline = (0, 0)  # the span of the last one
    else:
        opening = False

        def __init__(self, text: str) -> None:
            super().__init__(text)
            start, end = self.past_ignored(self.pos)
            self.opening = end > start

    def resume(self) -> int:
        if not _AS_LARK:
            if self.opening:
                return _PARKED
        if _FORKS:
            if self.ahead:
                return _PARKED
        return _PARKED if self.held or self.on_ignored else self.pos

    def fetch(self, narrow: _Narrow) -> tuple[int, Any]:
        while not self.held:
            kind, token = super().fetch(lambda kinds: narrow(kinds) | kinds & 1 << _NEWLINE)
            if not _AS_LARK:
                opening, self.opening = self.opening, False
            if kind == _END:
                return self.close(narrow) or (kind, token)
            self.depth += _BRACKETS.get(kind, 0)
            if kind != _NEWLINE or self.end_line(self.pos - len(token), self.pos):
                if not _AS_LARK:
                    if opening and kind == _NEWLINE and not narrow(1 << kind):
                        continue  # blank lines at the top
                return kind, token
        kind, token, self.held = self.held
        return kind, token

    def end_line(self, start: int, end: int) -> bool:
        """Go past a newline token, and measure the next line. False if it is to be dropped."""
        self.pos, text = end, self.source.text
        if self.depth > 0:
            return False
        if _AS_LARK:
            self.newline = (start, end)
        else:
            end, after = self.past_ignored(end)
            while after > end:  # a line with no token
                if self.on_ignored:
                    _Lexer.fetch(self, _LINE_STARTERS.__and__)
                end, after = self.past_ignored(after)
            self.pos = self.pos if self.on_ignored else end
        line = text.rfind("\n", start, end) + 1
        if line and end < len(text):
            width = text.count(" ", line, end)
            if width < end - line:
                if not _AS_LARK:
                    end -= len(text[line:end].lstrip(" \t"))
                width = text.count(" ", line, end) + text.count("\t", line, end) * _TAB_WIDTH
            if width != self.levels[0]:
                self.measure(width, line, end)
        return True

    if not _AS_LARK:

        def past_ignored(self, pos: int) -> tuple[int, int]:
            """Where the next token begins and, if it is a newline, where it ends."""
            text = self.source.text
            while True:
                if _SKIPS_SPACES:
                    pos = _SPACES(text, pos).end()
                if pos == len(text):
                    break
                code = ord(text[pos]) if text[pos] < "\x80" else 128
                kinds = _candidates(code)[0]
                if not kinds & (_IGNORED | 1 << _NEWLINE):
                    break
                kind, end = _best_match(code, _LINE_STARTERS & kinds, text, pos)
                if kind >= 0:
                    return pos, end if kind == _NEWLINE else pos
                pos = end
            return pos, pos

    def measure(self, width: int, start: int, end: int) -> None:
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
            if _KEPT >> kind & 1 and self.newline[1] == end:  # as in Lark, at the newline's place
                newline = _cut(_NEWLINE, self.source, *self.newline)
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
            state = self.pos, self.depth, self.levels, self.held, self.ended
            if _AS_LARK:
                return state
            else:
                return *state, self.opening

        def restore(self, state: tuple[Any, ...]) -> None:
            self.pos, self.depth, self.levels, self.held, self.ended = state[:5]
            if not _AS_LARK:
                self.opening = state[5]

        def account(self, kind: int, count: int) -> None:
            self.depth += count * _BRACKETS.get(kind, 0)


if _INDENTS:
    _lexer: type[_Lexer] = _IndentingLexer
else:
    _lexer = _Lexer
