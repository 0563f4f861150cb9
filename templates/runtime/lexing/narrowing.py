"""The second character of a token, which may spare the lexer some calls of `re`."""

from __future__ import annotations

from functools import cache
from typing import TYPE_CHECKING

from .matchers import _MOST_CHARACTERS, _candidates, _code, _Matcher
from .scans import _chain, _is_blank, _Scan

if TYPE_CHECKING:
    from .matchers import _Rival


def _narrowed(scan: _Scan, pair: str) -> _Scan:
    """The scan without those of its rivals that cannot begin with a pair of characters."""
    if len(pair) < 2 or scan.by_second is None:
        return scan
    first, second = map(_code, pair)
    rivals = tuple(each for each in scan.rivals if each[0].may_begin(first, second))
    candidates = tuple(each for each in _candidates(first) if each.may_begin(first, second))
    is_one_blank = _is_blank(rivals) and pair.isascii() and not rivals[0][0].first >> second & 1
    narrower = _narrow_chain(first, rivals, candidates, is_one_blank)
    if len(scan.by_second) < _MOST_CHARACTERS:
        scan.by_second[pair[1]] = narrower
    return narrower


@cache
def _narrow_chain(
    code: int, rivals: tuple[_Rival, ...], candidates: tuple[_Matcher, ...], is_one_blank: bool
) -> _Scan:
    """Many second characters leave the same rivals, and so share this."""
    scan = _chain(code, rivals, candidates)
    if is_one_blank:
        scan.is_character = True
    return scan
