"""Lark's interactive parser."""

from __future__ import annotations

import itertools
from collections.abc import Iterable, Iterator
from copy import copy
from typing import Any

from .errors import UnexpectedInput
from .threads import LexerThread
from .tokens import Token


def _end_after(last: Token | None) -> Token:
    """The end of the input has the place of the last token."""
    return Token("$END", "", 0, 1, 1) if last is None else Token.new_borrow_pos("$END", "", last)


class InteractiveParser:
    """An LALR parse that goes on a token at a time, and can be copied and resumed."""

    result: Any = None

    def __init__(self, parser_state: Any, lexer_thread: LexerThread) -> None:
        self.parser_state, self.lexer_thread = parser_state, lexer_thread

    @property
    def lexer_state(self) -> LexerThread:
        return self.lexer_thread

    def _take(self, tokens: Iterable[Token]) -> Any:
        try:
            return self.parser_state.take(tokens)
        except UnexpectedInput as error:
            self._own(error)
            raise

    def _own(self, error: UnexpectedInput) -> None:
        if error.state is self.parser_state:  # and not that of a parse in some callback
            error.interactive_parser = self

    def feed_token(self, token: Token) -> Any:
        """Take a token. That of the type $END gives the tree."""
        return self._take((token,))

    def feed_eof(self, last_token: Token | None = None) -> Any:
        return self.feed_token(_end_after(last_token))

    def iter_parse(self) -> Iterator[Token]:
        """Yield each of the lexer's tokens, and then take it. The end is not taken."""
        try:
            yield from self.parser_state.take_slowly(self.lexer_thread.lex(self.parser_state))
        except UnexpectedInput as error:
            self._own(error)
            raise

    def exhaust_lexer(self) -> Any:
        return list(self.iter_parse())

    def resume_parse(self) -> Any:
        """Parse the rest of the text, and give the tree."""

        def end() -> Iterator[Token]:
            last = self.parser_state.last
            yield _end_after(self.lexer_thread.state.last_token if last is before else last)

        before = self.parser_state.last
        return self._take(itertools.chain(self.lexer_thread.lex(self.parser_state), end()))

    def choices(self) -> dict[str, tuple[str, Any]]:
        """The action on each terminal and rule in the table's row."""
        return dict(self.parser_state.row())

    def accepts(self) -> set[str]:
        """The types of the tokens that can really come next."""
        return set(self.parser_state.accepts())

    def pretty(self) -> str:
        lines = [f"\t- {name} -> {action!r}" for name, action in self.choices().items()]
        size = len(self.parser_state.state_stack)
        return "\n".join(["Parser choices:", *lines, f"stack size: {size}"])

    def copy(self, deepcopy_values: bool = True) -> Any:
        return type(self)(self.parser_state.copy(deepcopy_values), copy(self.lexer_thread))

    def __copy__(self) -> Any:
        return self.copy()

    def __eq__(self, other: object) -> bool:
        return (
            isinstance(other, InteractiveParser)
            and self.parser_state == other.parser_state
            and self.lexer_thread.state == other.lexer_thread.state
        )

    def as_immutable(self) -> ImmutableInteractiveParser:
        return ImmutableInteractiveParser(self.parser_state.copy(), copy(self.lexer_thread))


class ImmutableInteractiveParser(InteractiveParser):
    """Each step gives a new parser, and leaves this one as it is."""

    def __hash__(self) -> int:
        return hash((self.parser_state.position, self.lexer_thread.state.line_ctr.char_pos))

    def feed_token(self, token: Token) -> Any:
        parser = self.copy()
        parser.result = parser._take((token,))
        return parser

    def exhaust_lexer(self) -> Any:
        parser = self.as_mutable()
        parser.exhaust_lexer()
        return parser.as_immutable()

    def resume_parse(self) -> Any:
        return self.as_mutable().resume_parse()

    def as_mutable(self) -> InteractiveParser:
        return InteractiveParser(self.parser_state.copy(), copy(self.lexer_thread))
