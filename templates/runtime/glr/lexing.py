"""Lark's dynamic lexing for GLR: a token where there is just one, or else all of them."""

from __future__ import annotations

import re
from functools import cache
from typing import TYPE_CHECKING, Any

from ..lexing.matchers import _NOT_ASCII, _candidate_kinds, _candidates
from ..lexing.scans import _NO_MATCH, _Lexicon, _may_overlap, _Scan
from ..tables import _IGNORED, _UNKNOWN
from ..text.tokens import _END
from .bundles import _NO_TOKEN

if TYPE_CHECKING:
    from ..lexing.matchers import _Match, _Matcher, _Rival
    from .bundles import _Offer


def _alone(match: _Match, others: list[_Match]) -> _Match:
    """A match that gives no text where one of the others matches too."""

    def alone(text: str, pos: int) -> Any:
        found = match(text, pos)
        if found:
            for other in others:
                if other(text, pos):
                    return ("",)
        return found

    return alone if others else match


def _all_rivals(code: int, expected: int) -> list[_Rival]:
    """A terminal that is both expected and ignored is there twice."""
    rivals = [(each, each.kind) for each in _candidates(code) if expected >> each.kind & 1]
    return rivals + [(each, ~each.kind) for each in _candidates(code) if _IGNORED >> each.kind & 1]


@cache
def _sole_scan(code: int, expected: int) -> _Scan:
    """It finds a token only where there is no other."""
    rivals = _all_rivals(code, expected)
    first = _NO_MATCH
    for index, (each, kind) in reversed(list(enumerate(rivals))):
        others = [other.match for other, _ in rivals[index + 1 :] if _may_overlap(each, other)]
        scan = _Scan(_alone(each.match, others), kind, {"": _UNKNOWN}.get if others else None)
        scan.otherwise, first = first, scan
    if len(rivals) == 1 and code != _NOT_ASCII:
        first.is_character = _is_just(rivals[0][0], chr(code))
    return first


def _is_just(matcher: _Matcher, character: str) -> bool:
    """Whether it takes just this character whatever is around, as a literal or a class does."""
    if re.fullmatch(r"\[[^][]+\]", matcher.regex):
        return bool(matcher.match(character, 0))
    return matcher.literal == character


class _DynamicLexicon(_Lexicon):
    __slots__ = ("trials",)

    def __init__(self, expected: int) -> None:
        super().__init__(expected)
        self.skips_space &= not expected & _candidate_kinds(ord(" "))
        self.trials: dict[str, list[tuple[_Match, int]]] = {}  # ~kind for what is ignored

    def learn_trials(self, character: str) -> list[tuple[_Match, int]]:
        key = character if character.isascii() else chr(_NOT_ASCII)
        if key not in self.trials:
            self.trials[key] = [
                (each.match, kind) for each, kind in _all_rivals(ord(key), self.expected)
            ]
        return self.trials[key]

    def scan_for(self, code: int) -> _Scan:
        return _sole_scan(code, self.expected & _candidate_kinds(code))


_dynamic_lexicon = cache(_DynamicLexicon)


def _tokens_at(expected: int, string: str, pos: int) -> list[tuple[int, int, int]]:
    """The kind, start and end of each token that could come next, _END among them."""
    lexicon, tokens = _dynamic_lexicon(expected), []
    if lexicon.skips_space and string[pos : pos + 1] == " ":
        pos += 1
    starts = [pos]  # and each place that ignored terminals lead to, of which `pos` is the furthest
    for start in starts:
        if start == len(string):
            tokens.append((_END, start, start))
            continue
        for match, kind in lexicon.trials.get(string[start]) or lexicon.learn_trials(string[start]):
            found = match(string, start)
            if found is None or (end := start + len(found[0])) == start:
                continue
            if kind >= 0:
                tokens.append((kind, start, end))
            elif end > pos:
                starts.append(pos := end)
            elif end not in starts:
                starts.append(end)
    return tokens


def _contest(tokens: list[tuple[int, int, int]], ahead: list[int]) -> tuple[_Offer, list[int]]:
    """Several tokens as an offer, and the places that it has numbered: their ends, and `ahead`."""
    ends = set(ahead)
    for kind, _, end in tokens:
        ends.add(end + (kind == _END))  # the end of the input comes after a token that ends there
    places, offer = sorted(ends), []
    for kind, _, end in tokens:
        offer.append((kind, places.index(end + (kind == _END))))
    for end in ahead:
        offer.append((_NO_TOKEN, places.index(end)))
    return tuple(offer), places
