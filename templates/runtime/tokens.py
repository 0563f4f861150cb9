"""Tokens, which work out their lines and columns only when asked."""

from __future__ import annotations

import re
from bisect import bisect_right
from typing import Any

from .tables import _BUILDS, _RECOVERS, _SKIPS_MARK, _TYPES, _UNKNOWN

_END = 0
_new_string = str.__new__


def _position(index: int, offset: str) -> Any:
    """The property for a line or a column, by its index among the positions that a Token takes."""

    def get(token: Any) -> Any:
        if isinstance(token._origin, tuple):
            return token._origin[index]
        return token._origin.locate(getattr(token, offset))[1 - index % 2]

    return property(get)


class _Source:
    """The text. Tokens count from `base`, which moves on to keep offsets small, shared ints."""

    __slots__ = ("base", "line_starts", "text")

    def __init__(self, text: str, base: int, line_starts: list[int]) -> None:
        self.text = text
        self.base = base
        self.line_starts = line_starts

    if _BUILDS:

        def locate(self, offset: int) -> tuple[int, int]:
            starts = self.line_starts
            if not starts:
                ends = [found.end() for found in re.finditer("\n", self.text)]
                if _SKIPS_MARK:
                    starts[:] = [int(self.text[:1] == "\ufeff"), *ends]
                else:
                    starts[:] = [0, *ends]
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

    def __new__(  # noqa: PYI034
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
        origin = (value, line, column, end_line, end_column, end_pos)
        return _token(type, value, start_pos, origin, cls)

    def _positions(self) -> tuple[Any, ...]:
        return self.line, self.column, self.end_line, self.end_column, self.end_pos

    @property
    def value(self) -> Any:
        return self._origin[0] if isinstance(self._origin, tuple) else str(self)

    @value.setter
    def value(self, value: Any) -> None:
        self._offset, self._origin = self.start_pos, (value, *self._positions())

    @property
    def start_pos(self) -> int:
        return self._offset if isinstance(self._origin, tuple) else self._origin.base + self._offset

    @property
    def end_pos(self) -> int:
        return self._origin[5] if isinstance(self._origin, tuple) else self.start_pos + len(self)

    line, column = _position(1, "start_pos"), _position(2, "start_pos")
    end_line, end_column = _position(3, "end_pos"), _position(4, "end_pos")

    if _RECOVERS:

        @property
        def inserted(self) -> bool:
            """Whether error recovery made this token up."""
            return isinstance(self._origin, tuple) and len(self._origin) > 6

    def update(self, type: str | None = None, value: Any = None) -> Token:
        """A token at the same place, with another type or value."""
        value = self.value if value is None else value
        return Token(type or self.type, value, self.start_pos, *self._positions())

    def __eq__(self, other: object) -> bool:
        return (not isinstance(other, Token) or self.type == other.type) and str.__eq__(self, other)

    def __ne__(self, other: object) -> bool:
        return not self == other

    __hash__ = str.__hash__

    def __repr__(self) -> str:
        return f"Token({self.type!r}, {self.value!r})"

    def __reduce__(self) -> tuple[Any, ...]:
        return _token, (self.type, str(self), self._offset, self._origin)


def _token(type: str, text: str, offset: int, origin: Any, cls: Any = Token) -> Token:
    token: Token = _new_string(cls, text)
    token.type, token._offset, token._origin = type, offset, origin
    return token


def _cut(kind: int, source: _Source, start: int, end: int) -> Any:
    if _BUILDS:
        token = _new_string(Token, source.text[start:end])
        token.type = "$UNKNOWN" if kind == _UNKNOWN else _TYPES[kind]
        token._offset, token._origin = start, source
        return token
    else:
        return source.text[start:end]
