"""The patterns of the terminals, which are compiled on first use."""

from __future__ import annotations

import re
from collections.abc import Callable
from functools import cache, cached_property
from typing import TYPE_CHECKING, Any

from ..tables import _MATCHERS

if TYPE_CHECKING:
    _Match = Callable[[str, int], Any]  # gives None, or something whose item 0 is the matched text
    _Retype = Callable[[str, int], int]  # from a token's text and its usual kind, to its kind
    # A matcher that competes at some place, and its kind there: ~kind if it is to be ignored.
    _Rival = tuple["_Matcher", int]
    _Trial = tuple[_Match, int, "_Retype | None"]

_NOT_ASCII = 128  # the code that stands for every character beyond ASCII


class _Matcher:
    """A terminal's pattern, or one of its alternatives."""

    literal = ""
    hosts: tuple[int, ...] = ()  # of a keyword: the numbers of the matchers that match it too
    interrupters = -1  # of a run of blanks: what else can begin within it
    priority = 0
    ignore_case = False
    is_simple = False  # wherever this keyword matches, so does its one host

    def __init__(self, kind: int, regex: str, first: int, **unusual: object) -> None:
        self.kind, self.regex = kind, regex
        self.first = first  # a bit for the code of each character that a match can begin with
        vars(self).update(unusual)

    @cached_property
    def match(self) -> _Match:
        return re.compile(self.regex).match


def _code(character: str) -> int:
    return min(ord(character), _NOT_ASCII)


@cache
def _candidates(code: int) -> list[_Matcher]:
    """The matchers that can begin with a character."""
    return [each for each in _MATCHERS if each.first >> code & 1]


@cache
def _candidate_kinds(code: int) -> int:
    return sum({1 << each.kind for each in _candidates(code)})
