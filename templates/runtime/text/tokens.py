"""Tokens."""

from __future__ import annotations

from typing import Any

from ..tables import _RECOVERS, _TYPES, _UNKNOWN
from .positions import _Text

_END = 0  # the kind of the end of the input
_new_string = str.__new__


class _Given:
    """The value and the place of a token that was not cut from a text. Any may be None."""

    __slots__ = ("column", "end_column", "end_line", "end_pos", "inserted", "line", "value")

    line: int
    column: int
    end_line: int
    end_column: int
    end_pos: int

    def __init__(self, value: Any, *place: Any) -> None:
        self.value = value
        self.line, self.column, self.end_line, self.end_column, self.end_pos = place[:5]
        self.inserted = any(place[5:])


class Token(str):
    """A piece of the input. Offsets count from 0, lines and columns from 1."""

    __slots__ = ("_origin", "_start", "type")
    __match_args__ = ("type", "value")

    type: str
    _start: int
    _origin: _Text | _Given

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
        token = _new_string(cls, value)
        token.type, token._start = type, start_pos
        token._origin = _Given(value, line, column, end_line, end_column, end_pos)
        return token

    @property
    def value(self) -> Any:
        return str(self) if isinstance(self._origin, _Text) else self._origin.value

    @value.setter
    def value(self, value: Any) -> None:
        self._start, self._origin = self.start_pos, _Given(value, *self._place())

    @property
    def start_pos(self) -> int:
        origin = self._origin
        return self._start + origin.skipped if isinstance(origin, _Text) else self._start

    @property
    def end_pos(self) -> int:
        origin = self._origin
        return self.start_pos + len(self) if isinstance(origin, _Text) else origin.end_pos

    @property
    def line(self) -> int:
        origin = self._origin
        return origin.line(self._start) if isinstance(origin, _Text) else origin.line

    @property
    def column(self) -> int:
        origin = self._origin
        return origin.column(self._start) if isinstance(origin, _Text) else origin.column

    @property
    def end_line(self) -> int:
        origin, end = self._origin, (self._start or 0) + len(self)
        return origin.line(end) if isinstance(origin, _Text) else origin.end_line

    @property
    def end_column(self) -> int:
        origin, end = self._origin, (self._start or 0) + len(self)
        return origin.column(end) if isinstance(origin, _Text) else origin.end_column

    if _RECOVERS:

        @property
        def inserted(self) -> bool:
            """Whether error recovery made this token up."""
            return isinstance(self._origin, _Given) and self._origin.inserted

    def _place(self) -> tuple[int, ...]:
        return self.line, self.column, self.end_line, self.end_column, self.end_pos

    def update(self, type: str | None = None, value: Any = None) -> Token:
        """A token at the same place, with another type or value."""
        value = self.value if value is None else value
        return Token(type or self.type, value, self.start_pos, *self._place())

    def __eq__(self, other: object) -> bool:
        return (not isinstance(other, Token) or self.type == other.type) and str.__eq__(self, other)

    def __ne__(self, other: object) -> bool:
        return not self == other

    __hash__ = str.__hash__

    def __repr__(self) -> str:
        return f"Token({self.type!r}, {self.value!r})"

    def __reduce__(self) -> tuple[Any, ...]:
        """A copy has its positions as numbers, and not the whole text."""
        text = str(self)
        if isinstance(self._origin, _Text):
            given: tuple[Any, ...] = (text, *self._place())
        else:
            given = (self.value, *self._place(), self._origin.inserted)
        return _token, (self.type, text, self.start_pos, given)


def _token(type: str, text: str, start: int, origin: Any) -> Token:
    """Pickles call this. `origin` is the arguments of a _Given, or what _Source gave."""
    token = _new_string(Token, text)
    token.type = type
    if isinstance(origin[0], _Text):
        token._origin, token._start = origin[0], origin[1] + start
    else:
        token._origin, token._start = _Given(*origin), start
    return token


def _cut(kind: int, text: _Text, start: int, end: int) -> Token:
    """The token for a piece of the text."""
    token = _new_string(Token, text.string[start:end])
    token.type = "$UNKNOWN" if kind == _UNKNOWN else _TYPES[kind]
    token._origin, token._start = text, start
    return token
