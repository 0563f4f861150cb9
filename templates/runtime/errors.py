"""Errors. All of their details are worked out after the failure."""

from __future__ import annotations

from typing import TYPE_CHECKING, Any, Callable

from .tables import (
    _BUILDS,
    _DEDENT,
    _EXPECTABLE,
    _INDENT,
    _INDENTS,
    _RECOVERS,
    _SPELLINGS,
    _UNKNOWN,
)
from .tokens import _END, Token, _Source

if TYPE_CHECKING:
    # Takes a set of terminals, and gives those of them that the parser can read next.
    _Narrow = Callable[[int], int]


class _RejectionError(ValueError):
    pass


class ParseError(_RejectionError):
    """The input is not in the language. `found` is None at the end of the input."""

    line: int
    column: int
    offset: int
    expected: tuple[str, ...]
    found: Token | None
    if _RECOVERS:
        inserted: tuple[Token, ...] = ()
        deleted: tuple[Token, ...] = ()


def _kinds(bits: int) -> list[int]:
    kinds = []
    while bits:
        kinds.append((bits & -bits).bit_length() - 1)
        bits &= bits - 1
    return kinds


def _shown(text: str) -> str:
    text = text if len(text) <= 40 else text[:37] + "..."
    return '"' + "".join(c if c.isprintable() else repr(c)[1:-1] for c in text) + '"'


def _excerpt(text: str, offset: int) -> str:
    """The line of an offset, or the part of it nearby, with a caret under the offset."""
    start = max(text.rfind("\n", 0, offset) + 1, offset - 80)
    line = text[start : start + 120].partition("\n")[0].rstrip("\r").lstrip("\ufeff")
    before = text[start:offset].lstrip("\ufeff")
    line = "".join(c if c.isprintable() or c == "\t" else " " for c in line)
    return f"\n    {line}\n    " + "".join(c if c == "\t" else " " for c in before) + "^"


def _describe(kind: int, token: Token) -> str:
    if kind == _END:
        return "end of input"
    if _INDENTS:
        if kind in (_INDENT, _DEDENT):
            return "indentation" if kind == _INDENT else "end of a block"
    name = str(token.type) if kind == _UNKNOWN else _SPELLINGS[kind]
    return _shown(token) if name.startswith(('"', "$")) else f"{name} {_shown(token)}"


def _error(source: _Source, kind: int, token: Any, narrow: _Narrow) -> _RejectionError:
    if _BUILDS:
        expected = tuple(sorted({_SPELLINGS[each] for each in _kinds(narrow(_EXPECTABLE))}))
        offset, line, column = token.start_pos, token.line, token.column
        message = f"unexpected {_describe(kind, token)}"
        if _INDENTS:
            if kind in (_INDENT, _DEDENT) and token.end_pos is not None:
                offset, line, column = token.end_pos, token.end_line, token.end_column
            if token.type == "$INDENTATION":
                message = "this indentation matches no outer level"
        if expected:
            message += f"; expected {'one of ' * (len(expected) > 1)}{', '.join(expected)}"
        if line is None:
            message = message if offset is None else f"at offset {offset}: {message}"
        else:
            message = f"line {line}{'' if column is None else f', column {column}'}: {message}"
        if source.text and offset is not None:
            message += _excerpt(source.text, offset)
        error = ParseError(message)
        error.line, error.column, error.offset, error.expected = line, column, offset, expected
        error.found = None if kind == _END else token
        return error
    else:
        return _RejectionError()
