"""Lark's lexing rule: the first terminal that matches, in a fixed order."""

from __future__ import annotations

from typing import TYPE_CHECKING

from ..tables import _IGNORED, _MATCHERS
from .keywords import _keyword_finder
from .matchers import _candidates, _Matcher

if TYPE_CHECKING:
    from .matchers import _Rival, _Trial


def _rivals(code: int, expected: int) -> list[_Rival]:
    """The candidates that are expected or ignored."""
    offered = [each for each in _candidates(code) if (expected | _IGNORED) >> each.kind & 1]
    return [(each, ~each.kind if _is_ignored(each, expected) else each.kind) for each in offered]


def _is_ignored(matcher: _Matcher, expected: int) -> bool:
    """Lark ignores by the pattern that matched: an expected keyword is kept if its host is."""
    kept, hosts = expected & ~_IGNORED, map(_MATCHERS.__getitem__, matcher.hosts)
    is_hosted = any(kept >> h.kind & 1 and h.ignore_case >= matcher.ignore_case for h in hosts)
    return _IGNORED >> matcher.kind & 1 == 1 and not (is_hosted and expected >> matcher.kind & 1)


def _trials(rivals: list[_Rival]) -> list[_Trial]:
    """A keyword is found through a pattern that matches it, if that is among the rivals."""
    keywords: dict[_Matcher, list[_Rival]] = {each: [] for each, _ in rivals}
    absorbed = set()
    for keyword, kind in rivals:
        for host in map(_MATCHERS.__getitem__, keyword.hosts):
            if host in keywords:
                keywords[host].append((keyword, kind))
                if host.ignore_case or not keyword.ignore_case:
                    absorbed.add(keyword)
    return [
        (each.match, kind, _keyword_finder(keywords[each]) if kind >= 0 else None)
        for each, kind in rivals
        if each not in absorbed
    ]
