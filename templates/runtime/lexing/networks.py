"""Recursive terminals, each a network of plain patterns."""

from __future__ import annotations

import re
from collections.abc import Generator
from functools import cached_property
from operator import itemgetter
from typing import TYPE_CHECKING, Any

from .matchers import _Matcher

if TYPE_CHECKING:
    from .matchers import _Match

    _Place = tuple[int, int]  # a junction, and a position in the text

_NOWHERE = -1


class _Junction:
    """A state of a network. Each edge ends in the number of the junction that it leads to."""

    def __init__(
        self,
        pieces: tuple[tuple[str, int], ...] = (),
        calls: tuple[tuple[int, int], ...] = (),
        is_final: bool = False,
        run: str = "",
    ) -> None:
        self.pieces = pieces  # patterns
        self.calls = calls  # the junctions at which terminals begin
        self.is_final = is_final
        self.run = run  # a pattern for the rounds of a loop that leave no choice

    @cached_property
    def matches(self) -> tuple[_Match, list[tuple[_Match, int]]]:
        return re.compile(self.run).match, [(re.compile(p).match, to) for p, to in self.pieces]

    def explore(self, text: str, pos: int) -> Generator[_Place, int, int]:
        """Where the terminal ends, from here. It yields each place of which it needs the same."""
        run, pieces = self.matches
        pos = run(text, pos).end()
        ways = [(found.end(), target) for match, target in pieces if (found := match(text, pos))]
        for entry, target in self.calls:
            if (end := (yield entry, pos)) != _NOWHERE:
                ways.append((end, target))
        ways.sort(key=itemgetter(0), reverse=True)
        for middle, target in ways:
            if (end := (yield target, middle)) != _NOWHERE:
                return end
        return pos if self.is_final else _NOWHERE


class _Network(_Matcher):
    def __init__(self, junctions: tuple[_Junction, ...], **columns: Any) -> None:
        super().__init__(regex="", **columns)
        self.junctions = junctions
        self.match = self.search

    def search(self, text: str, pos: int) -> tuple[str] | None:
        """No place is explored twice, so the time is linear; and any depth fits in `pending`."""
        ends: dict[_Place, int] = {}
        pending = [((0, pos), self.junctions[0].explore(text, pos))]
        end: Any = None
        while pending:
            try:
                place = pending[-1][1].send(end)
            except StopIteration as stop:
                end = ends[pending.pop()[0]] = stop.value
                continue
            end = ends.get(place)
            if end is None:
                ends[place] = _NOWHERE  # for a loop that comes back here with nothing read
                pending.append((place, self.junctions[place[0]].explore(text, place[1])))
        return None if end == _NOWHERE else (text[pos:end],)
