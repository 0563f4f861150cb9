"""Which terminals could still be in the making where a text ends."""

from __future__ import annotations

import re
from collections.abc import Callable
from functools import cache
from typing import TYPE_CHECKING, Any

from ..tables import _BEGINNINGS

if TYPE_CHECKING:
    from ..lexing.sources import _Context


class _Beginning:
    """A terminal's pattern, in a form that takes the end of the text for any character."""

    def __init__(
        self,
        kind: int,
        first: int,
        regex: str,
        looking_on: str = "",
        triggers: int = 0,
        is_ignored: bool = False,
        network: Any = None,
    ) -> None:
        self.kind = kind
        self.first = first  # a bit for each ASCII character that can come first, and for the rest
        self.regex = regex
        self.looking_on = looking_on or regex  # it also goes to the end if a lookahead does
        self.triggers = triggers | 1 << kind  # the lexer tries it if one of these is expected
        self.is_ignored = is_ignored
        self.network = network  # of a recursive terminal, in place of the patterns

    def matcher(self, looks_on: bool = False) -> Callable[[str, int], Any]:
        return (self.network or re.compile(self.looking_on if looks_on else self.regex)).match


@cache
def _beginnings(code: int) -> list[_Beginning]:
    return [each for each in _BEGINNINGS if each.first >> code & 1]


def _begun_by(string: str, pos: int) -> list[_Beginning]:
    """The patterns that can begin with all of the text from a place on."""
    candidates = _beginnings(min(ord(string[pos]), 128))
    matches = ((each, each.matcher()(string, pos)) for each in candidates)
    return [each for each, found in matches if found and pos + len(found[0]) == len(string)]


def _is_ignored_so_far(string: str, pos: int) -> bool:
    return any(each.is_ignored for each in _begun_by(string, pos))


@cache
def _tried(code: int, expected: int) -> list[tuple[Callable[[str, int], Any], bool]]:
    tried = (each for each in _beginnings(code) if each.triggers & expected)
    return [(each.matcher(looks_on=True), each.is_ignored) for each in tried]


def _is_settled(context: _Context, string: str, gap: int, start: int) -> bool:
    """Whether no more text could change the token at `start`, or what is ignored from `gap` on."""
    places = [gap, start] if gap < start else [start]
    seen = set(places)
    for pos in places:
        if pos == len(string):
            return False
        for match, is_ignored in _tried(min(ord(string[pos]), 128), context.expected):
            if found := match(string, pos):
                end = pos + len(found[0])
                if end == len(string):
                    return False
                if is_ignored and end < start and end not in seen:
                    seen.add(end)
                    places.append(end)
    return True
