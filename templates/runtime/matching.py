"""Which terminal wins at one place in the text, and shortcuts to that answer.

All is worked out on first use, for one first character and one set of expected terminals. So an
import compiles no pattern, and a parse only those that it needs. An ignored terminal is given as
the complement of its kind, which is negative.
"""

from __future__ import annotations

import re
from collections.abc import Callable, Sequence
from functools import cache, cached_property
from itertools import groupby
from typing import TYPE_CHECKING, Any

from .tables import _AS_LARK, _FOLDS_CASE, _IGNORED, _MATCHERS, _UNKNOWN

# The shortcuts. Any but the first two may find no terminal.
_CHARACTER = 0  # the character is the token
_BLANKS = 1  # the character is ignored, or begins a run of such
_FIRST_MATCH = 2  # the first of some patterns that matches wins
_BEST_MATCH = 3  # the whole rule is needed


class _Matcher:
    def __init__(self, row: tuple[int, str, int, int, str, bool, tuple[int, ...], bool]) -> None:
        self.kind, self.regex, self.first, self.priority = row[:4]
        self.text, self.ignore_case, self.hosts, self.simple = row[4:]

    @cached_property
    def match(self) -> Callable[[str, int], re.Match[str] | None]:
        return re.compile(self.regex).match

    def end(self, text: str, pos: int) -> int:
        found = self.match(text, pos)
        return found.end() if found else pos


if TYPE_CHECKING:
    _Rivals = Sequence[tuple[_Matcher, int]]
    _Trial = tuple[Any, int, Any]  # a match function, its kind, and what retypes its keywords

_ALL_MATCHERS = [_Matcher(row) for row in _MATCHERS]


@cache
def _candidates(code: int) -> tuple[int, list[_Matcher]]:
    """The matchers that can begin with a character, and their kinds. 128 is any not in ASCII."""
    matchers = [each for each in _ALL_MATCHERS if each.first >> code & 1]
    return sum({1 << each.kind for each in matchers}), matchers


@cache
def _rivals(code: int, expected: int) -> _Rivals:
    """The candidates that are expected or ignored, the preferred ones first."""
    if _AS_LARK:
        expected &= ~_IGNORED
    rivals = [
        (each, each.kind if expected >> each.kind & 1 else ~each.kind)
        for each in _candidates(code)[1]
        if (expected | _IGNORED) >> each.kind & 1
    ]
    if not _AS_LARK:
        rivals.sort(key=lambda pair: (-pair[0].priority, -len(pair[0].text), pair[1] < 0))
    return rivals


def _retyper(keywords: _Rivals) -> Callable[[str, int], int] | None:
    """A function from the text that a pattern matched, and its kind, to the token's kind."""
    if _FOLDS_CASE:
        if any(keyword.ignore_case for keyword, _ in keywords):
            by_text: dict[str, list[tuple[_Matcher, int]]] = {}
            for pair in keywords:
                by_text.setdefault(pair[0].text.lower(), []).append(pair)

            def retype(text: str, default: int) -> int:
                if not text.isascii():
                    return next((k for m, k in keywords if m.end(text, 0) == len(text)), default)
                for keyword, kind in by_text.get(text.lower(), ()):
                    if keyword.ignore_case or keyword.text == text:
                        return kind
                return default

            return retype
    return {keyword.text: kind for keyword, kind in reversed(keywords)}.get if keywords else None


@cache
def _trials(code: int, expected: int) -> list[_Trial] | None:
    """Patterns of which the first that matches wins, unless lengths have to be compared."""
    rivals = _rivals(code, expected)
    trials: list[_Trial] = []
    if _AS_LARK:
        hosted: dict[_Matcher, list[tuple[_Matcher, int]]] = {each: [] for each, _ in rivals}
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
            elif len(hosts.union(patterns)) == 1 and all(each.simple for each, _ in literals):
                host = hosts.pop()
                trials.append((host.match, patterns.get(host, _UNKNOWN), _retyper(literals)))
            else:
                return None
    return trials


def _best_match(code: int, expected: int, text: str, pos: int) -> tuple[int, int]:
    """The kind of the winning terminal, and where it ends."""
    if _AS_LARK:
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


@cache
def _shortcut(code: int, expected: int) -> tuple[int, int, Any, Any]:
    """The quickest way to the result of _best_match: the way, a kind, and two arguments."""
    rivals = _rivals(code, expected)
    if len(rivals) == 1 and code < 128:
        only, kind = rivals[0]
        if only.text == chr(code) and not only.hosts:
            return (_CHARACTER, kind, only.text, None) if kind >= 0 else (_BLANKS, kind, None, None)
        if only.simple and not only.text and kind < 0:
            stops = {"", *(chr(each) for each in range(128) if not only.first >> each & 1)}
            return _BLANKS, kind, stops, only.match
    trials = _trials(code, expected)
    if trials is None:
        return _BEST_MATCH, _UNKNOWN, (code, expected), None
    return _FIRST_MATCH, _UNKNOWN, trials, None
