"""The tokens of someone else's lexer."""

from __future__ import annotations

from collections.abc import Iterable
from functools import cache
from typing import Any

from ..tables import (
    _ALIASES,
    _ERROR_KIND,
    _HAS_LEXER,
    _IGNORED,
    _LEXES_IN_CONTEXT,
    _MATCHES_END,
    _NAMED,
    _TYPES,
    _UNKNOWN,
)
from ..text.tokens import _END, Token
from .ends import _at_end
from .sources import _Context, _TokenSource

_MOST_ENDS = 100  # rules that mention the end of the input could go on reading it for ever


@cache
def _kinds_by_type() -> dict[str, list[int]]:
    """A literal can have a named terminal's type, as "INT" and INT do. It comes last."""
    kinds: dict[str, list[int]] = {}
    for kind in sorted(range(1, len(_TYPES)), key=lambda kind: not _NAMED >> kind & 1):
        if not _HAS_LEXER:
            if kind == _ERROR_KIND:  # only the parser makes Yacc's `error`
                continue
        kinds.setdefault(_TYPES[kind], []).append(kind)
    for alias, kind in _ALIASES.items():
        kinds.setdefault(alias, []).append(kind)
    return kinds


@cache
def _plain_kinds() -> dict[str, int]:
    """The kind of each type that has just one, and is never ignored."""
    items = _kinds_by_type().items()
    return {type: kind for type, (kind, *others) in items if not (others or _IGNORED >> kind & 1)}


def _kind_of(type: str, value: Any, context: _Context) -> int:
    """The kind of a token: ~kind if it is to be ignored."""
    kinds = _kinds_by_type().get(type) or [_UNKNOWN]
    if len(kinds) > 1:
        kinds = kinds[::-1] if value == type else kinds
        kinds = [kind for kind in kinds if context.allows(kind)] or kinds
    return ~kinds[0] if _IGNORED >> kinds[0] & 1 and not context.allows(kinds[0]) else kinds[0]


def _adopt(item: Any, count: int) -> Token:
    """Positions go by Lark's names, PLY's or SLY's. With none, tokens are counted."""

    def known(*names: str) -> Any:
        values = (getattr(item, each, None) for each in names)
        return next((each for each in values if isinstance(each, int)), None)

    name, value = (item.type, item.value) if hasattr(item, "type") else item
    if type(item) is tuple:
        return Token(name, value, count)
    start = known("start_pos", "lexpos", "index")
    place = known("line", "lineno"), known("column"), known("end_line"), known("end_column")
    return Token(name, value, count if start is None else start, *place, known("end_pos", "end"))


class _Supplied(_TokenSource):
    def __init__(self, tokens: Iterable[Any]) -> None:
        if isinstance(tokens, (str, bytes)):
            raise TypeError("tokens are (type, text) pairs, or objects with .type and .value")
        self.items, self.kinds = iter(tokens), _plain_kinds()
        self.count = self.ends = 0
        self.last: Any = None

    def next_token(self, context: _Context) -> tuple[int, Any]:
        for item in self.items:
            token = self.last = item if isinstance(item, Token) else _adopt(item, self.count)
            self.count += 1
            kind = self.kinds.get(token.type) or _kind_of(token.type, token.value, context)
            if kind >= 0:
                return kind, token
        if _MATCHES_END:
            kind, token = _at_end(context, self.end(), self.ends)
            if kind != _END:
                self.ends += 1
            return kind, token
        else:
            if _LEXES_IN_CONTEXT:
                return _END, self.end()
            else:
                self.ends += 1
                return _END if self.ends <= _MOST_ENDS else _UNKNOWN, self.end()

    def end(self) -> Token:
        last = self.last
        if last is None or last.line is None:
            return Token("$END", "", self.count)
        offset = last.start_pos if last.end_pos is None else last.end_pos
        return Token("$END", "", offset, last.end_line or last.line, last.end_column)
