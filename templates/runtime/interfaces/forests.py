"""Every derivation of an input."""

from __future__ import annotations

from collections.abc import Iterable
from typing import TYPE_CHECKING, Any

from ..general.forest import Forest
from ..lexing.supplied import _Supplied
from .running import _entry, _tokens_of

if TYPE_CHECKING:
    from ..lexing.filtered import _Postlex


def parse_forest(
    text: str | Iterable[Any], *, start: str | None = None, postlex: _Postlex | None = None
) -> Forest:
    """Every derivation of a text, or of tokens as `parse_tokens` takes them. Raises ParseError."""
    if not isinstance(text, (str, bytes)):
        return Forest(_Supplied(text if postlex is None else postlex(iter(text))), _entry(start))
    return Forest(_tokens_of(text, postlex, None), _entry(start))
