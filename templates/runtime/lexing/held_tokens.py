"""A `postlex` function that looks ahead: it asks for a token while it holds earlier ones back."""

from __future__ import annotations

from collections import deque
from typing import TYPE_CHECKING

from ..tables import _EXPECTABLE, _LAYOUT, _TYPES
from ..text.tokens import _END, Token
from .hooks import _Postlexed
from .lexer import _Lexer
from .sources import _Context

if TYPE_CHECKING:
    from .filtered import _Postlex


class _PostlexedInContext(_Postlexed):
    def __init__(self, lexer: _Lexer, postlex: _Postlex) -> None:
        self.held: deque[tuple[int, Token]] = deque()  # lexed before `latest`, and not come back
        self.ahead: _Context | None = None  # the parser's context after those, if worked out
        self.unsure: dict[tuple[int, int], str] = {}  # the types lexed while tokens were held
        super().__init__(lexer, postlex)

    def hold_latest(self) -> None:
        """A token that the parser could not take anyway is taken to be dropped."""
        if self.latest is not None and (self.held or self.context.allows(self.latest_kind)):
            self.held.append((self.latest_kind, self.latest))
            self.ahead = self.ahead and _beyond(self.ahead, self.latest_kind)
        self.latest = None

    def lex_ahead(self) -> tuple[int, Token]:
        """The function may yet pass the held tokens on, or drop them: expect what either allows."""
        self.hold_latest()
        if not self.held:
            return self.lexer.next_token(self.context)
        if self.ahead is None:
            self.ahead = self.context
            for kind, _ in self.held:
                self.ahead = _beyond(self.ahead, kind)
        kind, token = self.lexer.next_token(_Either(self.context, self.ahead))
        self.unsure[id(token), token._start] = token.type
        return kind, token

    def take_back(self, token: Token) -> None:
        """The tokens up to this one are no longer held. With no place, it stands for them all."""
        self.ahead = None
        if token and self.unsure.pop((id(token), token._start), None) is token.type:
            kind, lexeme = self.lexer.look_closely(self.context, token._start)
            if lexeme == token and kind > _END and self.context.allows(kind):
                token.type = _TYPES[kind]  # now that its context is known
        self.hold_latest()
        span = (token.start_pos or 0, token.end_pos or 0)
        while self.held:
            first = self.held[0][1]
            if token.line is not None and (first.start_pos, first.end_pos) > span:
                break
            self.held.popleft()
            if (first.start_pos, first.end_pos) == span:
                break


def _beyond(context: _Context, kind: int) -> _Context:
    """After a token that does not fit, there is no telling what may come."""
    return context.after(kind) if context.allows(kind) else _Context(_EXPECTABLE)


class _Either(_Context):
    __slots__ = ("one", "other")

    def __init__(self, one: _Context, other: _Context) -> None:
        self.one, self.other = one, other
        self.expected = one.expected | other.expected | _LAYOUT

    def allows(self, kind: int) -> bool:
        return _LAYOUT >> kind & 1 == 1 or self.one.allows(kind) or self.other.allows(kind)
