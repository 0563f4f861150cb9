"""Lark's post-lexers."""

from __future__ import annotations

from collections.abc import Iterator
from typing import Any

from .errors import LarkError
from .tokens import Token


class PostLex:
    """Changes the stream of tokens. The lexer looks for `always_accept` in every state."""

    always_accept: Any = ()

    def process(self, stream: Iterator[Token]) -> Iterator[Token]:
        return stream


class DedentError(LarkError):
    pass


class Indenter(PostLex):
    """Makes tokens of indentation, outside brackets. A subclass sets the six attributes."""

    NL_type: Any
    OPEN_PAREN_types: Any
    CLOSE_PAREN_types: Any
    INDENT_type: Any
    DEDENT_type: Any
    tab_len: Any

    def __init__(self) -> None:
        self.paren_level = 0
        self.indent_level = [0]

    @property
    def always_accept(self) -> Any:
        return (self.NL_type,)

    @always_accept.setter
    def always_accept(self, types: Any) -> None:
        raise AttributeError("always_accept follows NL_type; override it in a subclass")

    def handle_NL(self, token: Token) -> Iterator[Token]:
        if self.paren_level > 0:
            return
        yield token
        blanks = token.rpartition("\n")[2]
        width = blanks.count(" ") + blanks.count("\t") * self.tab_len
        if width > self.indent_level[-1]:
            self.indent_level.append(width)
            yield Token.new_borrow_pos(self.INDENT_type, blanks, token)
        while width < self.indent_level[-1]:
            self.indent_level.pop()
            yield Token.new_borrow_pos(self.DEDENT_type, blanks, token)
        if width != self.indent_level[-1]:
            raise DedentError(
                f"Unexpected dedent to column {width}. Expected dedent to {self.indent_level[-1]}"
            )

    def process(self, stream: Iterator[Token]) -> Iterator[Token]:
        self.paren_level, self.indent_level = 0, [0]
        return self._process(stream)

    def _process(self, stream: Iterator[Token]) -> Iterator[Token]:
        token = Token("", "")
        for token in stream:
            if token.type == self.NL_type:
                yield from self.handle_NL(token)
            else:
                yield token
            if token.type in self.OPEN_PAREN_types:
                self.paren_level += 1
            elif token.type in self.CLOSE_PAREN_types:
                self.paren_level -= 1
        while len(self.indent_level) > 1:
            self.indent_level.pop()
            yield Token.new_borrow_pos(self.DEDENT_type, "", token)


class PythonIndenter(Indenter):
    NL_type = "_NEWLINE"
    OPEN_PAREN_types = ["LPAR", "LSQB", "LBRACE"]  # noqa: RUF012
    CLOSE_PAREN_types = ["RPAR", "RSQB", "RBRACE"]  # noqa: RUF012
    INDENT_type = "_INDENT"
    DEDENT_type = "_DEDENT"
    tab_len = 8
