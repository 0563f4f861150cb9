"""Reading a text with no values. Nothing is changed in place, so a reading can branch anywhere."""

from __future__ import annotations

from collections import deque
from copy import copy
from typing import Any

from ..lexing.sources import _Context, _TokenSource
from ..tables import _DEDENT, _INDENT, _INDENTS, _MATCHES_END, _NEWLINE, _TextLexer
from ..text.errors import _BAD_INDENTATION, _error
from ..text.positions import _Text
from ..text.tokens import _END, Token, _cut
from .beginnings import _is_ignored_so_far, _is_settled
from .completions import Completion, _offer, _word_start

_Spot = tuple[int, list[_Context], bool]  # and whether something was ignored just before it

_MOST_PIECES = 32  # tokens, as which an unfinished one may have been read: `1e+` is three


class _Replay(_TokenSource):
    """The tokens that a cursor has taken, and then those of a lexer, or the end."""

    def __init__(self, text: _Text, taken: Any, lexer: _TokenSource | None) -> None:
        self.text, self.lexer = text, lexer
        self.rest = []
        while taken is not None:
            kind, token, taken = taken
            self.rest.append((kind, _cut(kind, text, *token) if type(token) is tuple else token))

    @property
    def input(self) -> _Text:
        return self.text

    def next_token(self, context: _Context) -> tuple[int, Any]:
        if self.rest:
            return self.rest.pop()
        if self.lexer is not None:
            return self.lexer.next_token(context)
        return _END, _cut(_END, self.text, len(self.text.string), len(self.text.string))


def _fresh_lexer(text: _Text, more: str = "") -> _TokenSource:
    return _TextLexer("\ufeff" * text.skipped + text.string + more, None)


def _begin_at(lexer: Any, pos: int) -> None:
    lexer.pos = pos
    if _INDENTS:
        if lexer.skips_top:
            lexer.first_token = lexer.next_on_line(pos)[0]


def _is_indentation(kind: int, token: Token) -> bool:
    if _INDENTS:
        return kind in (_INDENT, _DEDENT) or token.type == _BAD_INDENTATION
    else:
        return False


class _Cursor:
    """A lexer, the context that it has come to, and the tokens that led there."""

    def __init__(self, lexer: Any, context: _Context, taken: Any = None) -> None:
        self.lexer, self.context = lexer, context
        self.taken = taken  # a chain of (kind, token or its span, the one before)

    def branch(self, more: str = "") -> _Cursor:
        """A cursor of its own, on a text that may be longer."""
        lexer, text = copy(self.lexer), self.lexer.text
        if more:
            longer: Any = _fresh_lexer(text, more)
            lexer.text = longer.text
            lexer = lexer if lexer.pos else longer
        return type(self)(lexer, self.context, self.taken)

    def take(self, kind: int, token: Token) -> None:
        """A span is kept in place of a token, which would keep each shorter text alive."""
        is_cut = token._origin is self.lexer.text and not _is_indentation(kind, token)
        span = (token._start, token._start + len(token)) if is_cut else token
        self.context, self.taken = self.context.after(kind), (kind, span, self.taken)

    def settle(self) -> None:
        """Take the tokens that no further text can change."""
        lexer, string = self.lexer, self.lexer.text.string
        last, gap = (lexer.save(), self.context, self.taken), lexer.pos
        while True:
            kind, token = lexer.next_token(self.context)
            start = lexer.pos if _is_indentation(kind, token) else token._start
            if lexer.pos == len(string) or not _is_settled(self.context, string, gap, start):
                break
            gap = max(start + len(token), gap) if start < lexer.pos else gap
            if not self.context.allows(kind):
                raise _error(lexer.text, kind, token, self.context)
            self.take(kind, token)
            if _INDENTS:
                if kind in (_NEWLINE, _INDENT, _DEDENT):  # they wait for the line's first token
                    continue
            last = lexer.save(), self.context, self.taken
        state, self.context, self.taken = last
        lexer.restore(state)

    def read_all(self) -> None:
        """Take the rest of the text's tokens, but not those that its end would add."""
        lexer = self.lexer
        while True:
            state = lexer.save()
            kind, token = lexer.next_token(self.context)
            if token._start == len(lexer.text.string):
                lexer.restore(state)
                return
            if not self.context.allows(kind):
                raise _error(lexer.text, kind, token, self.context)
            self.take(kind, token)

    def complete(self) -> Completion:
        lexer, text = self.lexer, self.lexer.text
        size, word = len(text.string), _word_start(text.string)
        opens_line = False
        if _INDENTS:
            opens_line = text.string.rstrip(" \t").endswith("\n")
            if opens_line:  # a line is measured only if something stands on it
                lexer = self.lexer = self.branch("\0").lexer
        inside: list[_Spot] = []  # where the tokens that reach into the word begin
        before: deque[_Spot] = deque(maxlen=_MOST_PIECES)
        while True:
            gap = lexer.pos
            kind, token = lexer.next_token(self.context)
            start, is_indentation = token._start, _is_indentation(kind, token)
            if is_indentation:
                start = lexer.pos - opens_line
            if start >= size:
                if word == size:
                    return _offer(text, size, [self.context], gap < size)
                break
            if not is_indentation:
                places = inside if start + len(token) > word else before
                places.append((start, [self.context], gap < start))
            if not self.context.allows(kind):
                break
            self.take(kind, token)
        if is_indentation and opens_line and lexer.pos == size:  # more blanks may yet mend it
            return Completion(size + text.skipped, (), ())
        for place in [*inside, *reversed(before)]:
            if (completion := _offer(text, *place)).expected:
                return completion
        in_comment = any(_is_ignored_so_far(text.string, pos) for pos, _, _ in before)
        if start >= size or inside or in_comment:
            return Completion(word + text.skipped, (), ())
        raise _error(text, kind, token, self.context)

    def longest(self) -> tuple[_TokenSource, int]:
        """The tokens of the longest sentence from here on, and where its last one ends."""
        lexer, stops = self.lexer, []
        start = end = lexer.pos
        while True:
            stops.append((lexer.save(), self.context, self.taken, end))
            kind, token = lexer.next_token(self.context)
            if kind == _END or not self.context.allows(kind):
                break
            self.take(kind, token)
            if token and not _is_indentation(kind, token):
                end = token._start + len(token)
        for state, context, taken, end in reversed(stops):
            last = type(self)(lexer, context, taken)
            if context.allows(_END) or last.close(state, end):
                return self.sentence(last.taken, start, end), end
        raise _error(lexer.text, kind, token, self.context)

    def close(self, state: tuple[Any, ...], pos: int) -> bool:
        """Whether it is a sentence with what the end would bring, such as a last newline."""
        if _INDENTS or _MATCHES_END:
            lexer = self.lexer
            lexer.restore((len(lexer.text.string), *state[1:]))
            while self.context.allows(kind := lexer.next_token(self.context)[0]):
                if kind == _END:
                    return True
                self.take(kind, _cut(kind, lexer.text, pos, pos))
        return False

    def sentence(self, taken: Any, start: int, end: int) -> _TokenSource:
        return _Replay(self.lexer.text, taken, None)
