"""Which terminal wins at a place in the text. Patterns are compiled on first use.

`code` is that of the first character, or 128 beyond ASCII. An ignored terminal is given as ~kind.
"""

from __future__ import annotations

import re
from collections.abc import Callable
from functools import cache, cached_property
from itertools import groupby
from typing import Any

from .tables import _AS_LARK, _CONTESTS, _DYNAMIC, _FOLDS_CASE, _IGNORED, _MATCHERS, _UNKNOWN

_CHARACTER, _PATTERN, _FIRST_MATCH, _BEST_MATCH = range(4)


class _Matcher:
    def __init__(self, row: tuple[Any, ...]) -> None:
        self.kind, self.regex, self.first, self.text = row[:4]
        if _CONTESTS:
            self.priority, self.ignore_case, self.hosts, self.simple, self.inside = row[4:]

    @cached_property
    def match(self) -> Callable[[str, int], re.Match[str] | None]:
        return re.compile(self.regex).match

    if _CONTESTS or _DYNAMIC:

        def end(self, text: str, pos: int) -> int:
            found = self.match(text, pos)
            return found.end() if found else pos


_Rivals = list[tuple[_Matcher, int]]
_ALL_MATCHERS = [_Matcher(row) for row in _MATCHERS]


@cache
def _candidates(code: int) -> tuple[int, list[_Matcher]]:
    """The kinds that can begin with a character, and their matchers."""
    matchers = [each for each in _ALL_MATCHERS if each.first >> code & 1]
    return sum({1 << each.kind for each in matchers}), matchers


@cache
def _rivals(code: int, expected: int) -> _Rivals:
    """The candidates that are expected or ignored, the preferred ones first."""
    if _AS_LARK:
        expected &= ~_IGNORED
    offered = (each for each in _candidates(code)[1] if (expected | _IGNORED) >> each.kind & 1)
    pairs = [(each, each.kind if expected >> each.kind & 1 else ~each.kind) for each in offered]
    if _CONTESTS and not _AS_LARK:
        return sorted(pairs, key=lambda pair: (-pair[0].priority, -len(pair[0].text), pair[1] < 0))
    else:
        return pairs


def _retyper(keywords: _Rivals) -> Callable[[str, int], int] | None:
    """A function from the text that a pattern matched, and its kind, to the token's kind."""
    if _FOLDS_CASE:
        if any(keyword.ignore_case for keyword, _ in keywords):
            by_text: dict[str, _Rivals] = {}
            for pair in keywords:
                by_text.setdefault(pair[0].text.lower(), []).append(pair)

            def retype(text: str, default: int) -> int:
                if not text.isascii():
                    return next((k for m, k in keywords if m.end(text, 0) == len(text)), default)
                for keyword, kind in by_text.get(text.lower(), ()):
                    if keyword.ignore_case or keyword.text == text:
                        return kind
                return default

            if all(keyword.ignore_case and keyword.text.isascii() for keyword, _ in keywords):
                # For ASCII text, a parser can look the kind up here and save the call.
                vars(retype)["folded"] = {text: pairs[0][1] for text, pairs in by_text.items()}.get
            return retype
    return {keyword.text: kind for keyword, kind in reversed(keywords)}.get if keywords else None


@cache
def _trials(code: int, expected: int) -> list[tuple[Any, int, Any]] | None:
    """Patterns, with kind and retyper, of which the first to match wins. None if lengths matter."""
    rivals = _rivals(code, expected)
    trials: list[tuple[Any, int, Any]] = []
    if _AS_LARK:
        hosted: dict[_Matcher, _Rivals] = {each: [] for each, _ in rivals}
        absorbed = set()
        for keyword, kind in rivals:
            for host in map(_ALL_MATCHERS.__getitem__, keyword.hosts):
                if host in hosted:
                    hosted[host].append((keyword, kind))
                    if host.ignore_case or not keyword.ignore_case:
                        absorbed.add(keyword)
        for each, kind in rivals:
            if each not in absorbed:
                trials.append((each.match, kind, _retyper(hosted[each]) if kind >= 0 else None))
    else:
        for _, tier in groupby(rivals, lambda pair: pair[0].priority):
            pairs = list(tier)
            literals = [pair for pair in pairs if pair[0].text]
            patterns = dict(pairs[len(literals) :])
            hosts = {_ALL_MATCHERS[host] for each, _ in literals for host in each.hosts}
            if not hosts and (not patterns or len(pairs) == 1):
                trials += [(each.match, kind, None) for each, kind in pairs]
            elif len(patterns) == 1 and not hosts and len(literals[0][0].text) == 1:
                ((host, kind),) = patterns.items()
                trials.append((host.match, kind, _retyper(literals)))
                trials += [(each.match, kind, None) for each, kind in literals]
            elif len(hosts.union(patterns)) == 1 and all(each.simple for each, _ in literals):
                host = hosts.pop()
                trials.append((host.match, patterns.get(host, _UNKNOWN), _retyper(literals)))
            else:
                return None
    return trials


def _best_match(code: int, expected: int, text: str, pos: int) -> tuple[int, int]:
    """The kind of the winning terminal, and where it ends."""
    if not _CONTESTS:
        for each, kind in _rivals(code, expected):
            if found := each.match(text, pos):
                return kind, found.end()
        return _UNKNOWN, pos
    elif _AS_LARK:
        for match, kind, retype in _trials(code, expected) or ():
            found = match(text, pos)
            if found:
                return retype(found[0], kind) if retype else kind, found.end()
        return _UNKNOWN, pos
    else:
        best, best_end, priority = _UNKNOWN, pos, 0
        for each, kind in _rivals(code, expected):
            if best_end > pos and each.priority < priority:
                break
            found = each.match(text, pos)
            if found and found.end() > best_end:
                # A keyword does not match the front of a longer word.
                hosts = each.hosts and [_ALL_MATCHERS[host].end(text, pos) for host in each.hosts]
                if not hosts or max(hosts) <= found.end():
                    best, best_end, priority = kind, found.end(), each.priority
        return best, best_end


def _shortcut(code: int, expected: int) -> tuple[int, int, Any]:
    """The quickest way to the winner, its kind if known, and what that way needs."""
    if _CONTESTS:
        others, expected = expected | _IGNORED, expected & _candidates(code)[0]
    rivals = _rivals(code, expected)
    if _CONTESTS:
        if len(rivals) > 1 or (rivals and rivals[0][0].hosts):
            trials = _trials(code, expected)
            if trials is None:
                return _BEST_MATCH, _UNKNOWN, (code, expected)
            return _FIRST_MATCH, _UNKNOWN, trials
        if code == ord(" ") and rivals and rivals[0][1] < 0 and not rivals[0][0].inside & others:
            return (
                _CHARACTER,
                rivals[0][1],
                rivals[0][0].match,
            )  # a run of blanks can be skipped space by space
    if not rivals:
        return _FIRST_MATCH, _UNKNOWN, ()
    only, kind = rivals[0]
    if kind >= 0 and only.text == chr(code) < "\x80":
        return _CHARACTER, kind, None
    return _PATTERN, kind, only.match
