"""What a parser and its source of tokens know of each other.

A terminal's number is its *kind*, and a set of terminals is an int with one bit for each.
"""

from __future__ import annotations

from typing import TYPE_CHECKING, Any

from ..tables import _CONTESTS, _SPECULATES

if TYPE_CHECKING:
    from ..text.positions import _Text


class _Context:
    """Which terminals a parser can take next. This base class is a fixed set of them."""

    __slots__ = ("expected",)

    def __init__(self, expected: int) -> None:
        self.expected = expected  # all that `allows` accepts, and perhaps more

    def allows(self, kind: int) -> bool:
        return self.expected >> kind & 1 == 1

    if _CONTESTS or _SPECULATES:

        def after(self, kind: int) -> _Context:
            """The context once a terminal is taken. This one stays as it is."""
            return self


class _TokenSource:
    """A lexer, or tokens from elsewhere. It hands over whatever is there: the parser objects."""

    __slots__ = ()

    @property
    def input(self) -> _Text | None:
        """The text that the tokens are from, if it is known."""
        return None

    def next_token(self, context: _Context) -> tuple[int, Any]:
        """The kind of the next token, and the token. After the last one comes _END."""
        raise NotImplementedError


def _kinds(bits: int) -> list[int]:
    kinds = []
    while bits:
        kinds.append((bits & -bits).bit_length() - 1)
        bits &= bits - 1
    return kinds


def _narrow(context: _Context, kinds: int) -> int:
    """Those of some terminals that can really come next."""
    return sum(1 << kind for kind in _kinds(kinds & context.expected) if context.allows(kind))
