"""Lark's tokens, whose every attribute can be set."""

from __future__ import annotations

from collections.abc import Callable
from functools import cache
from typing import Any

from ..text.tokens import _Given, _new_string


def _placed(name: str, compute: Callable[[Token], int]) -> Any:
    """A token holds just an offset into the text, until its value or a position is set."""

    def read(token: Token) -> Any:
        return getattr(token._origin, name) if token._origin.__class__ is _Given else compute(token)

    return property(read, lambda token, position: setattr(token._detached(), name, position))


class Token(str):
    """A piece of the input. Offsets count from 0, lines and columns from 1."""

    __slots__ = ("_origin", "_start", "type")
    __match_args__ = ("type", "value")

    type: str
    _start: int
    _origin: Any  # a _Text or a _Given

    def __new__(  # noqa: PYI034
        cls,
        type: Any = None,
        value: Any = "",
        start_pos: Any = None,
        line: int | None = None,
        column: int | None = None,
        end_line: int | None = None,
        end_column: int | None = None,
        end_pos: int | None = None,
        type_: str | None = None,  # the former name of `type`
    ) -> Token:
        token = _new_string(cls, value)
        token.type, token._start = type if type_ is None else type_, start_pos
        token._origin = _Given(value, line, column, end_line, end_column, end_pos)
        return token

    @classmethod
    def new_borrow_pos(cls, type_: str, value: Any, borrow_t: Token) -> Token:
        """A token at the place of another."""
        return cls(type_, value, borrow_t.start_pos, *borrow_t._place())

    @property
    def value(self) -> Any:
        return self._origin.value if self._origin.__class__ is _Given else self[:]

    @value.setter
    def value(self, value: Any) -> None:
        self._detached().value = value

    @property
    def start_pos(self) -> int:
        return self._start

    @start_pos.setter
    def start_pos(self, offset: int) -> None:
        self._detached()
        self._start = offset

    line: int = _placed("line", lambda self: self._origin.line(self._start))
    column: int = _placed("column", lambda self: self._origin.column(self._start))
    end_pos: int = _placed("end_pos", lambda self: self._start + len(self))
    end_line: int = _placed("end_line", lambda self: self._origin.line(self.end_pos))
    end_column: int = _placed("end_column", lambda self: self._origin.column(self.end_pos))

    def _detached(self) -> Any:
        if self._origin.__class__ is not _Given:
            self._origin = _Given(self.value, *self._place())
        return self._origin

    def _place(self) -> tuple[Any, ...]:
        return self.line, self.column, self.end_line, self.end_column, self.end_pos

    def update(self, type: str | None = None, value: Any = None, type_: Any = None) -> Token:
        """A token at the same place, with another type or value."""
        value = self.value if value is None else value
        return Token.new_borrow_pos(type or type_ or self.type, value, self)

    def __eq__(self, other: object) -> bool:
        return (not isinstance(other, Token) or self.type == other.type) and str.__eq__(self, other)

    __hash__ = str.__hash__

    def __repr__(self) -> str:
        return f"Token({self.type!r}, {self.value!r})"

    def __reduce__(self) -> tuple[Any, ...]:
        return self.__class__, (self.type, self.value, self.start_pos, *self._place())


@cache
def _rule_name(name: str) -> Token:
    """A node is labelled by a token if that is its rule's name, and by a str if an alias."""
    return Token("RULE", name)


class TextSlice:
    """A part of a text, to be parsed where it lies. Negative offsets count from the end."""

    def __init__(self, text: str, start: int, end: int | None) -> None:
        self.text = text
        self.start, self.end, _ = slice(start, end).indices(len(text))

    def __len__(self) -> int:
        return self.end - self.start
