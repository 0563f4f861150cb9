"""The tokens of a lexer that asks the parser, on their way through `postlex`."""

from __future__ import annotations

from collections.abc import Iterator
from typing import TYPE_CHECKING, Any

from ..tables import _EXPECTABLE
from ..text.tokens import _END, Token, _cut
from .lexer import _Lexer
from .sources import _Context, _TokenSource
from .supplied import _adopt, _kind_of

if TYPE_CHECKING:
    from ..text.positions import _Text
    from .filtered import _Postlex


class _Postlexed(_TokenSource):
    held: Any = ()

    def __init__(self, lexer: _Lexer, postlex: _Postlex) -> None:
        self.lexer, self.count = lexer, 0
        self.context = _Context(_EXPECTABLE)  # the parser's, when it last asked
        self.latest: Any = None  # the last token lexed, until it comes back
        self.latest_kind, self.latest_type = _END, ""
        self.items = iter(postlex(self.tokens()))

    @property
    def input(self) -> _Text:
        return self.lexer.text

    def tokens(self) -> Iterator[Token]:
        next_token = self.lexer.next_token
        while True:
            is_sure = self.latest is None and not self.held
            kind, token = next_token(self.context) if is_sure else self.lex_ahead()
            if kind == _END:
                return
            self.latest, self.latest_kind, self.latest_type = token, kind, token.type
            yield token

    def lex_ahead(self) -> tuple[int, Token]:
        """The next token, while earlier ones have not come back."""
        raise NotImplementedError

    def next_token(self, context: _Context) -> tuple[int, Any]:
        self.context = context
        for item in self.items:
            if self.latest is item and item.type is self.latest_type and not self.held:
                self.latest = None
                self.count += 1
                return self.latest_kind, item
            kind, token = self.adopt(item)
            if kind >= 0:
                return kind, token
        text, self.context = self.lexer.text, _Context(_EXPECTABLE)  # lest a cycle keep the tree
        return _END, _cut(_END, text, len(text.string), len(text.string))

    def adopt(self, item: Any) -> tuple[int, Token]:
        """For an item that is not simply the latest token."""
        token = item if isinstance(item, Token) else _adopt(item, self.count)
        self.count += 1
        self.take_back(token)
        return _kind_of(token.type, token.value, self.context), token

    def take_back(self, token: Token) -> None:
        self.latest = None
