"""The patterns of the terminals, which are compiled on first use."""

from __future__ import annotations

import re
from collections.abc import Callable
from functools import cache, cached_property
from typing import TYPE_CHECKING, Any

from ..tables import _CONTESTS, _MATCHERS

if TYPE_CHECKING:
    _Match = Callable[[str, int], Any]  # gives None, or something whose item 0 is the matched text

if TYPE_CHECKING:
    _Retype = Callable[[str, int], int]  # from a token's text and its usual kind, to its kind
    # A matcher that competes at some place, and its kind there: ~kind if it is to be ignored.
    _Rival = tuple["_Matcher", int]
    _Trial = tuple[_Match, int, "_Retype | None"]

_NOT_ASCII = 128  # the code that stands for every character beyond ASCII
_MOST_CHARACTERS = 1_000  # whose scans are kept, since an input may hold all of Unicode


class _Matcher:
    """A terminal's pattern, or one of its alternatives."""

    literal = ""
    priority = 0
    ignore_case = False
    if _CONTESTS:
        hosts: tuple[int, ...] = ()  # of a keyword: the numbers of the matchers that match it too
        is_simple = False  # wherever this keyword matches, so does its one host
        interrupters = -1  # of a run of blanks: what else can begin within it
        seconds: tuple[tuple[int, int], ...] = ()  # first characters, and what must follow those

    def __init__(self, kind: int, regex: str, first: int, **unusual: object) -> None:
        self.kind, self.regex = kind, regex
        self.first = first  # a bit for the code of each character that a match can begin with
        vars(self).update(unusual)

    @cached_property
    def match(self) -> _Match:
        return re.compile(self.regex).match

    if _CONTESTS:

        def may_begin(self, first: int, second: int) -> bool:
            """Whether it might match at the codes of two characters, of which the first fits."""
            wanted = self.literal[1:2]
            if second == _NOT_ASCII or not wanted.isascii():
                return True
            if wanted:
                return wanted.lower() == chr(second).lower()
            return all(then >> second & 1 for after, then in self.seconds if after >> first & 1)


def _code(character: str) -> int:
    return min(ord(character), _NOT_ASCII)


@cache
def _candidates(code: int) -> list[_Matcher]:
    """The matchers that can begin with a character."""
    return [each for each in _MATCHERS if each.first >> code & 1]


@cache
def _candidate_kinds(code: int) -> int:
    return sum({1 << each.kind for each in _candidates(code)})
