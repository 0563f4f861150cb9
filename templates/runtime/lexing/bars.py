"""What the lexers share that keep some terminals from matching where the parser expects them."""

from __future__ import annotations

from .lexer import _Lexer
from .sources import _Context


class _Without(_Context):
    """Another context, less some terminals."""

    __slots__ = ("whole",)

    def __init__(self, whole: _Context, barred: int) -> None:
        self.whole, self.expected = whole, whole.expected & ~barred

    def allows(self, kind: int) -> bool:
        return self.expected >> kind & 1 == 1 and self.whole.allows(kind)


class _BarringLexer(_Lexer):
    __slots__ = ()

    def barred(self, context: _Context, start: int) -> int:
        """The terminals that could not have been the last token, even if they match it."""
        return 0
