"""Tokens, which work out their lines and columns only when asked."""

from __future__ import annotations

import re
from bisect import bisect_right
from typing import Any

from .tables import _BUILDS, _RECOVERS, _TYPES

_END = 0
_new_string = str.__new__


class _Source:
    """The text that tokens were cut from."""

    __slots__ = ("_line_starts", "text")

    def __init__(self, text: str) -> None:
        self.text = text
        self._line_starts: list[int] = []

    if _BUILDS:

        def locate(self, offset: int) -> tuple[int, int]:
            if not self._line_starts:
                first = int(self.text.startswith("\ufeff"))
                self._line_starts = [first, *(m.end() for m in re.finditer("\n", self.text))]
            line = bisect_right(self._line_starts, offset, 1)
            return line, offset - self._line_starts[line - 1] + 1

        def __reduce__(self) -> tuple[Any, ...]:
            return _Source, (self.text,)


class Token(str):
    """A piece of the input. Offsets count from 0, lines and columns from 1."""

    __slots__ = ("_origin", "start_pos", "type")
    __match_args__ = ("type", "value")

    type: str
    start_pos: int
    _origin: Any  # a _Source, or the value and the positions as they were given

    def __new__(
        cls,
        type: str,
        value: Any,
        start_pos: Any = None,
        line: int | None = None,
        column: int | None = None,
        end_line: int | None = None,
        end_column: int | None = None,
        end_pos: int | None = None,
    ) -> Token:
        token = _new_string(cls, value)
        token.type, token.start_pos = type, start_pos
        token._origin = (value, line, column, end_line, end_column, end_pos)
        return token

    def _details(self) -> tuple[Any, ...]:
        origin = self._origin
        if isinstance(origin, tuple):
            return origin
        return str(self), *origin.locate(self.start_pos), *origin.locate(self.end_pos), self.end_pos

    @property
    def value(self) -> Any:
        return self._origin[0] if isinstance(self._origin, tuple) else str(self)

    @value.setter
    def value(self, value: Any) -> None:
        self._origin = (value, *self._details()[1:])

    @property
    def end_pos(self) -> int:
        given = isinstance(self._origin, tuple)
        return self._origin[5] if given else self.start_pos + len(self)

    @property
    def line(self) -> int:
        return self._position(1)

    @property
    def column(self) -> int:
        return self._position(2)

    @property
    def end_line(self) -> int:
        return self._position(3)

    @property
    def end_column(self) -> int:
        return self._position(4)

    def _position(self, index: int) -> int:
        position: int = self._details()[index]
        return position

    if _RECOVERS:

        @property
        def inserted(self) -> bool:
            """Whether error recovery made this token up."""
            return isinstance(self._origin, tuple) and len(self._origin) > 6

    def update(self, type: str | None = None, value: Any = None) -> Token:
        """A token at the same place, with another type or value."""
        old_value, *positions = self._details()[:6]
        value = old_value if value is None else value
        return Token(type or self.type, value, self.start_pos, *positions)

    def __eq__(self, other: object) -> bool:
        if isinstance(other, Token) and self.type != other.type:
            return False
        return str.__eq__(self, other)

    def __ne__(self, other: object) -> bool:
        return not self == other

    __hash__ = str.__hash__

    def __repr__(self) -> str:
        return f"Token({self.type!r}, {self.value!r})"

    def __reduce__(self) -> tuple[Any, ...]:
        return _token, (self.type, str(self), self.start_pos, self._origin)


def _token(type: str, text: str, start_pos: int, origin: Any) -> Token:
    token = _new_string(Token, text)
    token.type, token.start_pos, token._origin = type, start_pos, origin
    return token


def _cut(kind: int, source: _Source, start: int, end: int) -> Any:
    if _BUILDS:
        name = _TYPES[kind] if kind < len(_TYPES) else "$UNKNOWN"
        return _token(name, source.text[start:end], start, source)
    else:
        return source.text[start:end]
