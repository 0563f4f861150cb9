"""How to lex a token. No two terminals begin with the same character, so the first one tells."""

from __future__ import annotations

from typing import Any

from ..tables import _IGNORED, _MATCHERS, _UNKNOWN
from ..text.tokens import _END
from .matchers import _MOST_CHARACTERS, _code


class _Scan:
    __slots__ = ("is_character", "kind", "match")

    def __init__(self, kind: int, match: Any = None) -> None:
        self.kind = kind  # ~kind if the token is ignored
        self.match, self.is_character = match, match is None


_AT_END = _Scan(_END)
_SCANS = {"": _AT_END}  # by first character


def _learn(character: str) -> _Scan:
    scan = _Scan(_UNKNOWN)
    for each in _MATCHERS:
        if each.first >> _code(character) & 1:
            kind = ~each.kind if _IGNORED >> each.kind & 1 else each.kind
            scan = _Scan(kind, None if each.literal == character else each.match)
    if len(_SCANS) < _MOST_CHARACTERS or character.isascii():
        _SCANS[character] = scan
    return scan
