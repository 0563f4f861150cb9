"""Errors. All of their details are worked out after the failure."""

from __future__ import annotations

from typing import TYPE_CHECKING, Any

from ..lexing.sources import _Context, _kinds, _narrow
from ..tables import (
    _BUILDS,
    _DEDENT,
    _DESCRIBES,
    _DESCRIPTIONS,
    _EXPECTABLE,
    _GIVES_REASONS,
    _INDENT,
    _INDENTS,
    _RECOVERS,
    _SPELLINGS,
    _UNKNOWN,
)
from .reasons import _reason
from .tokens import _END, Token

if TYPE_CHECKING:
    from .positions import _Text

_BAD_INDENTATION = "$INDENTATION"  # the type of the token for a line that matches no open block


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


def _quoted(text: str) -> str:
    text = text if len(text) <= 40 else text[:37] + "..."
    text = text.replace("\\", "\\\\").replace('"', '\\"')
    return '"' + "".join(c if c.isprintable() else repr(c)[1:-1] for c in text) + '"'


def _describe(kind: int, token: Token) -> str:
    if kind == _END:
        return "end of input"
    if _INDENTS:
        if kind in (_INDENT, _DEDENT):
            return "indentation" if kind == _INDENT else "end of a block"
    if _DESCRIBES:
        if words := _DESCRIPTIONS.get(kind):
            is_literal = words.startswith('"')
            return (
                (_quoted(token) if token else words)
                if is_literal
                else f"{_quoted(token)} ({words})"
            )
    name = str(token.type) if kind == _UNKNOWN else _SPELLINGS[kind]
    return _quoted(token) if name.startswith(('"', "$")) else f"{name} {_quoted(token)}"


def _excerpt(text: str, index: int) -> str:
    """The line of an index, or the part of it nearby, with a caret under the index."""
    start = max(text.rfind("\n", 0, index) + 1, index - 80)
    line = text[start : start + 120].partition("\n")[0].rstrip("\r")
    line = "".join(c if c.isprintable() or c == "\t" else " " for c in line)
    margin = "".join(c if c == "\t" else " " for c in text[start:index])
    return f"\n    {line}\n    {margin}^"


def _complaint(kind: int, token: Token, expected: tuple[str, ...]) -> str:
    message = f"unexpected {_describe(kind, token)}"
    if _INDENTS:
        if token.type == _BAD_INDENTATION:
            message = "this indentation matches no outer level"
    if expected:
        message += f"; expected {'one of ' * (len(expected) > 1)}{', '.join(expected)}"
    return message


def _error(text: _Text | None, kind: int, token: Any, context: _Context) -> _RejectionError:
    """The error for a token that cannot come in a context."""
    if _BUILDS:
        allowed = _kinds(_narrow(context, _EXPECTABLE))
        expected = tuple(sorted({_SPELLINGS[each] for each in allowed}))
        offset, line, column = token.start_pos, token.line, token.column
        if _INDENTS:
            if kind in (_INDENT, _DEDENT) and token.end_pos is not None:
                offset, line, column = token.end_pos, token.end_line, token.end_column
        if _DESCRIBES:
            described = {_DESCRIPTIONS.get(each, _SPELLINGS[each]) for each in allowed}
            message = _complaint(kind, token, tuple(sorted(described)))
        else:
            message = _complaint(kind, token, expected)
        if _GIVES_REASONS:
            message += _reason(kind, token, allowed)
        if line is not None:
            message = f"line {line}{'' if column is None else f', column {column}'}: {message}"
        elif offset is not None:
            message = f"at offset {offset}: {message}"
        if text and text.string and offset is not None:
            message += _excerpt(text.string, max(offset - text.skipped, 0))
        error = ParseError(message)
        error.line, error.column, error.offset, error.expected = line, column, offset, expected
        error.found = None if kind == _END else token
        return error
    else:
        return _RejectionError()
