"""Where Lark's lexers are in a text, and the lexers that users bring."""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from copy import copy
from functools import cache
from typing import Any

from ..tables import _TYPES
from ..text.positions import _Text
from .tokens import TextSlice, Token


@cache
def _kind_by_type() -> dict[str, int]:
    return {name: kind for kind, name in enumerate(_TYPES)}


class LineCounter:
    """A place in a text."""

    __slots__ = ("_text", "char_pos")

    def __init__(self, text: _Text, char_pos: int) -> None:
        self._text, self.char_pos = text, char_pos

    @property
    def line(self) -> int:
        return self._text.line(self.char_pos)

    @property
    def column(self) -> int:
        return self._text.column(self.char_pos)

    def feed(self, token: str, test_newline: bool = True) -> None:
        """Move past some of the text."""
        self.char_pos += len(token)

    def __eq__(self, other: object) -> bool:
        return isinstance(other, LineCounter) and self.char_pos == other.char_pos


class LexerState:
    """The input, and how far it has been read. A user's lexer may take any object as its input."""

    __slots__ = ("last_token", "line_ctr", "text")

    def __init__(self, text: Any) -> None:
        self.text = text = TextSlice(text, 0, None) if isinstance(text, str) else text
        string, start = (text.text[: text.end], text.start) if type(text) is TextSlice else ("", 0)
        self.line_ctr = LineCounter(_Text(string), start)
        self.last_token: Any = None

    def __eq__(self, other: object) -> bool:
        return (
            isinstance(other, LexerState)
            and self.text is other.text
            and (self.line_ctr, self.last_token) == (other.line_ctr, other.last_token)
        )

    def __copy__(self) -> LexerState:
        state = LexerState(None)
        state.text, state.last_token = self.text, self.last_token
        state.line_ctr = copy(self.line_ctr)
        return state


class Lexer:
    """The base of a class to pass as `lexer=`. Its `lex(data)` yields tokens.

    With a true `__future_interface__`, that takes a LexerState and the parser's state instead.
    """

    lex: Any


class _UsersLexer:
    def __init__(self, lexer: Any) -> None:
        self.lexer = lexer

    def lex(self, state: LexerState, parser_state: Any) -> Any:
        if getattr(self.lexer, "__future_interface__", False):
            return self.lexer.lex(state, parser_state)
        data = state.text
        if isinstance(data, TextSlice):
            if len(data) != len(data.text):
                raise TypeError("this lexer takes a whole text, not a TextSlice")
            data = data.text
        return self.lexer.lex(data)


def _after_postlex(postlex: Any, tokens: Iterable[Token]) -> Iterator[Token]:
    if postlex is not None:
        tokens = postlex.process(iter(tokens))
    return iter(tokens)


class LexerThread:
    """A lexer at work on one input."""

    def __init__(self, lexer: Any, postlex: Any, state: LexerState) -> None:
        self.lexer, self._postlex, self.state = lexer, postlex, state

    def lex(self, parser_state: Any) -> Iterator[Token]:
        """The tokens from where the last call left off."""
        if self.state.text is None:
            raise TypeError("there is no text to lex")
        tokens = self.lexer.lex(self.state, parser_state)
        return _after_postlex(self._postlex, tokens)

    def __copy__(self) -> LexerThread:
        return LexerThread(self.lexer, self._postlex, copy(self.state))
