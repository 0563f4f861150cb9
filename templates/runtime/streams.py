"""Streams of tokens. They hand over whatever is there; it is for the parser to object."""

from __future__ import annotations

import sys
from collections import deque
from collections.abc import Callable, Iterable, Iterator
from functools import cache
from typing import TYPE_CHECKING, Any

from .matching import _best_match, _candidates
from .tables import (
    _ALIASES,
    _AS_LARK,
    _BUILDS,
    _DEDENT,
    _EXPECTABLE,
    _FORKS,
    _IGNORED,
    _INDENTS,
    _NAMED,
    _NEWLINE,
    _RECOVERS,
    _SHARES_TYPES,
    _SHIFTS_END,
    _SKIPS_MARK,
    _SKIPS_SPACES,
    _TYPES,
    _UNKNOWN,
    _YACC_ERRORS,
)
from .tokens import _END, Token, _cut, _Source

if TYPE_CHECKING:
    from .errors import _Narrow

# A parser lexes easy tokens itself, from where the stream says. From here, it has to ask again.
_PARKED = sys.maxsize


class _Stream:
    source = _Source("", 0, [])
    pos = 0
    if _FORKS:
        ahead: tuple[tuple[int, Any], ...] = ()
    if _YACC_ERRORS:
        on_error: Callable[[Any], object] | None = None

    def fetch(self, narrow: _Narrow) -> tuple[int, Any]:
        """The kind of the next token, and the token."""
        raise NotImplementedError

    def resume(self) -> int:
        return _PARKED

    if _FORKS:

        def read(self, narrow: _Narrow) -> tuple[int, Any]:
            """As `fetch`, but the tokens that were peeked at come first."""
            if not self.ahead:
                return self.fetch(narrow)
            first, self.ahead = self.ahead[0], self.ahead[1:]
            return first

        def peek(self, index: int, narrow: _Narrow) -> tuple[int, Any]:
            if index == len(self.ahead):
                self.ahead += (self.fetch(narrow),)
            return self.ahead[index]


class _Lexer(_Stream):
    on_ignored: Callable[[Any], object] | None = None

    def __init__(self, text: str) -> None:
        if not isinstance(text, str):
            advice = "; decode it first, as in data.decode('utf-8')" * hasattr(text, "decode")
            raise TypeError(f"the text must be a str, not {type(text).__name__}{advice}")
        self.source = _Source(text, 0, [])
        if _SKIPS_MARK:
            if text and text[0] == "\ufeff":
                self.pos = 1

    def resume(self) -> int:
        if _FORKS:
            if self.ahead:
                return _PARKED
        return self.pos if self.on_ignored is None else _PARKED

    def fetch(self, narrow: _Narrow) -> tuple[int, Any]:
        text = self.source.text
        while self.pos < len(text):
            start = self.pos
            if _SKIPS_SPACES:
                if text[start] == " " and self.on_ignored is None:
                    self.pos += 1
                    continue
            code = ord(text[start]) if text[start] < "\x80" else 128
            kinds = _candidates(code)[0]
            kind, end = _best_match(code, narrow(kinds & _EXPECTABLE), text, start)
            if kind == _UNKNOWN:
                kind, end = _best_match(code, kinds, text, start)
            self.pos = end if end > start else start + 1
            if kind >= 0:
                return kind, _cut(kind, self.source, start, self.pos)
            if self.on_ignored is not None:
                self.on_ignored(_cut(~kind, self.source, start, end))
        return _END, _cut(_END, self.source, len(text), len(text))

    if _RECOVERS:

        def save(self) -> tuple[Any, ...]:
            return (self.pos,)

        def restore(self, state: tuple[Any, ...]) -> None:
            self.pos = state[0]

        def account(self, kind: int, count: int) -> None:
            """Take note of a token that was inserted (1) or deleted (-1)."""


@cache
def _kinds_of(name: str) -> list[int]:
    kinds = [kind for kind, each in enumerate(_TYPES) if each == name and kind]
    if _SHARES_TYPES:
        # A literal can have a named terminal's type, as "INT" and INT do. It comes last.
        kinds.sort(key=lambda kind: not _NAMED >> kind & 1)
        kinds += [_ALIASES[name]] if name in _ALIASES else []
    return kinds or [_UNKNOWN]


class _Supplied(_Stream):
    """The tokens of someone else's lexer."""

    def __init__(self, tokens: Iterable[Any]) -> None:
        if isinstance(tokens, (str, bytes)):
            raise TypeError("tokens are (type, text) pairs, or objects with .type and .value")
        self.items = iter(tokens)
        self.count = 0
        self.last: Any = None
        if _SHIFTS_END:
            self.ends = 0

    def fetch(self, narrow: _Narrow) -> tuple[int, Any]:
        for item in self.items:
            if _BUILDS or _SHARES_TYPES:
                name, value = (item.type, item.value) if hasattr(item, "type") else item
            else:
                name = item.type if hasattr(item, "type") else item[0]
            kinds = _kinds_of(name)
            if _SHARES_TYPES:
                if len(kinds) > 1:
                    kinds = kinds[::-1] if value == name else kinds
                    kinds = [kind for kind in kinds if narrow(1 << kind)] or kinds
            if _BUILDS:
                self.last = item if isinstance(item, Token) else self.adopt(name, value, item)
                self.count += 1
            if not _IGNORED >> kinds[0] & 1 or narrow(1 << kinds[0]):
                return kinds[0], self.last
        if _SHIFTS_END:
            self.ends += 1
            if self.ends > 100:  # the rules would go on reading the end for ever
                return _UNKNOWN, self.end()
        return _END, self.end()

    def end(self) -> Any:
        if _BUILDS:
            last = self.last
            if last is None or last.line is None:
                return Token("$END", "", self.count)
            offset = last.start_pos if last.end_pos is None else last.end_pos
            return Token("$END", "", offset, last.end_line or last.line, last.end_column)
        else:
            return None

    if _BUILDS:

        def adopt(self, name: str, value: Any, item: Any) -> Token:
            """Positions go by Lark's names, PLY's or SLY's. With none, tokens are counted."""

            def known(*names: str) -> Any:
                values = (getattr(item, each, None) for each in names)
                return next((each for each in values if isinstance(each, int)), None)

            if type(item) is tuple:
                return Token(name, value, self.count)
            start = known("start_pos", "lexpos", "index")
            start = self.count if start is None else start
            ends = known("end_line"), known("end_column"), known("end_pos", "end")
            return Token(name, value, start, known("line", "lineno"), known("column"), *ends)


class _Postlexed(_Supplied):
    """Our own tokens, after the user's function has had them."""

    def __init__(self, lexer: _Lexer, postlex: Callable[[Iterator[Token]], Iterable[Any]]) -> None:
        self.source = lexer.source
        self.narrow: _Narrow | None = None
        self.spans: deque[tuple[int, int]] = deque()  # of the tokens that are held back
        super().__init__(postlex(self.tokens(lexer)))

    def end(self) -> Any:
        return _cut(_END, self.source, len(self.source.text), len(self.source.text))

    def tokens(self, lexer: Any) -> Iterator[Token]:
        if _INDENTS:
            kind = _NEWLINE
        while True:
            context = None if self.spans else self.narrow  # which would be out of date
            narrow = context or _EXPECTABLE.__and__
            if _INDENTS:
                is_open = not context and kind not in (_NEWLINE, _DEDENT) and not lexer.depth
            kind, token = lexer.fetch(narrow)
            if _INDENTS:
                if is_open and kind in (_END, _DEDENT):  # the last line may need its newline
                    self.spans.append((lexer.pos, lexer.pos))
                    yield _cut(_NEWLINE, self.source, lexer.pos, lexer.pos)
            if kind == _END:
                return
            if narrow(1 << kind):
                self.spans.append((token.start_pos, token.end_pos))
            yield token

    def fetch(self, narrow: _Narrow) -> tuple[int, Any]:
        self.narrow = narrow
        kind, token = super().fetch(narrow)
        span = (token.start_pos or 0, token.end_pos or 0)
        while self.spans and (token.line is None or self.spans[0] <= span):
            if self.spans.popleft() == span:
                break
        if _INDENTS:
            # What the lexer would have spared the parser, had it known the context.
            at_end, fits = span[0] == len(self.source.text), narrow(1 << kind)
            if kind == _NEWLINE and at_end and (narrow(1 << _END | 1 << _DEDENT) or not fits):
                return self.fetch(narrow)
            if kind == _DEDENT and at_end and not fits:
                return _END, self.end()
            if not _AS_LARK:
                if kind == _NEWLINE and self.count == 1 and not fits:
                    return self.fetch(narrow)
        return kind, token
