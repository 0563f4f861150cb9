"""The grammar has no lexer, so these take tokens too."""

from __future__ import annotations

from collections.abc import Iterable
from typing import Any

from ..general.forest import Forest
from ..lexing.supplied import _Supplied
from ..text.errors import _RejectionError
from .running import _entry, _parse


def recognize(tokens: Iterable[Any], *, start: str | None = None) -> bool:
    """Whether some tokens are a sentence of the language."""
    try:
        _parse(_Supplied(tokens), start, None)
    except _RejectionError:
        return False
    return True


def parse_forest(tokens: Iterable[Any], *, start: str | None = None) -> Forest:
    """Every derivation of some tokens. Raises ParseError."""
    return Forest(_Supplied(tokens), _entry(start))
