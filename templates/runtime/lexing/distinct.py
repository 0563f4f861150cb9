"""How to lex a token. No two terminals begin with the same character, so the first one tells."""

from __future__ import annotations

from typing import TYPE_CHECKING

from ..tables import _IGNORED, _UNKNOWN
from ..text.tokens import _END
from .matchers import _MOST_CHARACTERS, _NOT_ASCII, _candidates, _code, _match_nothing

if TYPE_CHECKING:
    from .matchers import _Match


class _Scan:
    __slots__ = ("is_character", "kind", "match")

    def __init__(self, match: _Match, kind: int, is_character: bool = False) -> None:
        self.match = match
        self.kind = kind  # ~kind if the token is ignored
        self.is_character = is_character  # then there is no need to match


_AT_END = _Scan(_match_nothing, _END, True)
_SCANS = {"": _AT_END}  # by first character


def _learn(character: str) -> _Scan:
    scan, code = _Scan(_match_nothing, _UNKNOWN), _code(character)
    for each in _candidates(code):
        kind = ~each.kind if _IGNORED >> each.kind & 1 else each.kind
        scan = _Scan(each.match, kind, code != _NOT_ASCII and each.literal == character)
    if len(_SCANS) < _MOST_CHARACTERS or code != _NOT_ASCII:
        _SCANS[character] = scan
    return scan
