"""Lines and columns, which are worked out only when they are asked for."""

from __future__ import annotations

import re
from bisect import bisect_right
from typing import TYPE_CHECKING

from ..tables import _BYTE_ORDER_MARK, _POSITIONS

if TYPE_CHECKING:
    from .tokens import Token


class _Text:
    """The input. Patterns see it without its byte-order mark, whose length is `skipped`."""

    __slots__ = ("line_starts", "skipped", "string")

    def __init__(self, string: str) -> None:
        if not isinstance(string, str):
            advice = "; decode it first, as in data.decode('utf-8')" * hasattr(string, "decode")
            raise TypeError(f"the text must be a str, not {type(string).__name__}{advice}")
        self.string = string.removeprefix(_BYTE_ORDER_MARK)
        self.skipped = len(string) - len(self.string)
        self.line_starts: list[int] = []

    def line(self, index: int) -> int:
        if not self.line_starts:
            self.line_starts = [0, *(each.end() for each in re.finditer("\n", self.string))]
        return bisect_right(self.line_starts, index)

    def column(self, index: int) -> int:
        line = self.line(index)
        return index - self.line_starts[line - 1] + 1

    if _POSITIONS:

        def start_pos(self, index: int) -> int:
            return index + self.skipped

        def mark(self, token: Token) -> tuple[int, int]:
            return token.start_pos - self.skipped, token.end_pos - self.skipped

        end_pos, end_line, end_column = start_pos, line, column
