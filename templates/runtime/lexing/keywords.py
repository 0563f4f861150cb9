"""Keywords, which are looked up in the text that a pattern matched."""

from __future__ import annotations

from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from .matchers import _Retype, _Rival


def _keyword_finder(keywords: list[_Rival]) -> _Retype | None:
    """Of equal keywords, the first wins."""
    if not any(keyword.ignore_case for keyword, _ in keywords):
        kinds = {keyword.literal: kind for keyword, kind in reversed(keywords)}
        return kinds.get if kinds else None
    by_lower_case: dict[str, list[_Rival]] = {}
    for keyword, kind in keywords:
        by_lower_case.setdefault(keyword.literal.lower(), []).append((keyword, kind))

    def find_in_any_case(text: str, usual: int) -> int:
        if text.isascii():
            for keyword, kind in by_lower_case.get(text.lower(), ()):
                if keyword.ignore_case or keyword.literal == text:
                    return kind
        else:  # beyond ASCII, `re` and `lower` have different ideas of case
            for keyword, kind in keywords:
                found = keyword.match(text, 0)
                if found and found[0] == text:
                    return kind
        return usual

    return find_in_any_case
