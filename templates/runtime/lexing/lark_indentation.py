"""Indentation as in Lark, where its tokens stand at the place of the newline before them."""

from __future__ import annotations

from typing import Any

from ..tables import _KEPT, _NEWLINE, _TYPES
from ..text.tokens import _cut
from .indentation import _IndentingLexer


class _LarkIndentingLexer(_IndentingLexer):
    __slots__ = ("newline",)

    def end_line(self, newline: int) -> None:
        self.newline = (newline, self.pos)
        self.measure(newline, self.pos)

    def marker(self, kind: int, start: int, end: int) -> Any:
        if _KEPT >> kind & 1 and self.newline[1] == end:
            newline = _cut(_NEWLINE, self.text, *self.newline)
            return newline.update(_TYPES[kind], self.text.string[start:end])
        return _cut(kind, self.text, start, end)
