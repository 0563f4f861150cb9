"""Tokens, which work out their lines and columns only when asked."""

from __future__ import annotations

import re
from typing import Any

from .tables import _BUILDS, _RECOVERS, _TYPES

_END = 0
_new_string = str.__new__


def _position(index: int) -> Any:
    return property(lambda token: token._details()[index])


class _Source:
    """The text that tokens were cut from.

    A token's offset counts from `base`. Python shares the ints up to 256, so a parser that moves on
    to a new base that often saves each token an int of its own.
    """

    __slots__ = ("base", "line_starts", "text")

    def __init__(self, text: str, base: int, line_starts: list[int]) -> None:
        self.text = text
        self.base = base
        self.line_starts = line_starts

    if _BUILDS:

        def at(self, base: int) -> _Source:
            return _Source(self.text, base, self.line_starts)

        def locate(self, offset: int) -> tuple[int, int]:
            from bisect import bisect_right  # most parses never ask

            starts = self.line_starts
            if not starts:
                ends = [found.end() for found in re.finditer("\n", self.text)]
                starts[:] = [int(self.text.startswith("\ufeff")), *ends]
            line = bisect_right(starts, offset, 1)
            return line, offset - starts[line - 1] + 1

        def __reduce__(self) -> tuple[Any, ...]:
            return _Source, (self.text, self.base, self.line_starts)


class Token(str):
    """A piece of the input. Offsets count from 0, lines and columns from 1."""

    __slots__ = ("_offset", "_origin", "type")
    __match_args__ = ("type", "value")

    type: str
    _offset: int
    _origin: Any  # a _Source, or the value and the positions as they were given

    def __new__(
        cls,
        type: str,
        value: Any,
        start_pos: Any = None,
        line: Any = None,
        column: Any = None,
        end_line: Any = None,
        end_column: Any = None,
        end_pos: Any = None,
    ) -> Token:
        token = _new_string(cls, value)
        token.type, token._offset = type, start_pos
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
        self._offset, self._origin = self.start_pos, (value, *self._details()[1:])

    @property
    def start_pos(self) -> int:
        return self._offset if isinstance(self._origin, tuple) else self._origin.base + self._offset

    @property
    def end_pos(self) -> int:
        return self._origin[5] if isinstance(self._origin, tuple) else self.start_pos + len(self)

    line, column, end_line, end_column = map(_position, range(1, 5))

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
        return _token, (self.type, str(self), self._offset, self._origin)


def _token(type: str, text: str, offset: int, origin: Any) -> Token:
    token = _new_string(Token, text)
    token.type, token._offset, token._origin = type, offset, origin
    return token


def _cut(kind: int, source: _Source, start: int, end: int) -> Any:
    if _BUILDS:
        name = _TYPES[kind] if kind < len(_TYPES) else "$UNKNOWN"
        return _token(name, source.text[start:end], start, source)
    else:
        return source.text[start:end]
