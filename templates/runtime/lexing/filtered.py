"""The tokens of a lexer that never asks the parser, on their way through `postlex`."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Iterator
from typing import TYPE_CHECKING, Any

from ..text.tokens import _END, Token, _cut
from .supplied import _Supplied

if TYPE_CHECKING:
    from ..text.positions import _Text
    from .lexer import _Lexer

if TYPE_CHECKING:
    _Postlex = Callable[[Iterator["Token"]], Iterable[Any]]


class _Filtered(_Supplied):
    def __init__(self, lexer: _Lexer, postlex: _Postlex) -> None:
        super().__init__(iter(postlex(lexer.tokens())))
        self.text = lexer.text

    @property
    def input(self) -> _Text:
        return self.text

    def end(self) -> Token:
        return _cut(_END, self.text, len(self.text.string), len(self.text.string))
