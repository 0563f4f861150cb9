"""Why a token was refused, where it looks like one that is expected."""

from __future__ import annotations

from ..lexing.reserved import _is_reserved
from ..tables import _END_MATCHES, _HAS_GAPS, _IGNORED, _MATCHERS, _RESERVES, _TOUCHING, _UNKNOWN
from .errors import _quoted


def _reason(kind: int, token: str, allowed: list[int]) -> str:
    if _RESERVES:
        if any(_is_reserved(str(token), each) for each in allowed):
            return f" ({_quoted(token)} is a reserved word)"
    if _HAS_GAPS:
        touching = sum(1 << each for each in allowed) & _TOUCHING
        if kind == _UNKNOWN and touching:
            kinds = (m.kind for m in _MATCHERS if (f := m.match(token, 0)) and f[0] == str(token))
            fitting = sum({1 << each for each in kinds}) if token else _END_MATCHES
            if fitting & touching:
                return " (nothing may stand between it and the token before)"
            if fitting & _IGNORED:
                return " (nothing is ignored here)"
    for each in _MATCHERS if kind else ():
        is_keyword = each.hosts and each.kind in allowed and len(each.literal) < len(token)
        if is_keyword and each.match(token, 0):
            return f" ({_quoted(each.literal)} does not match the front of a longer word)"
    return ""
