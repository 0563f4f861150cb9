"""What Earley and CYK share: the interface of a chart."""

from __future__ import annotations

from typing import Any

from ..lexing.sources import _Context
from ..tables import _ACCEPTING, _PRODUCTIONS


class _Chart:
    """Column j is the place after some token. Tokens are given as (kind, column before, token)."""

    def __init__(self, entry: int) -> None:
        self.root = _PRODUCTIONS[_ACCEPTING + entry].left
        self.tokens: list[list[tuple[int, int, Any]]] = []  # that end at each column
        self.expected: list[int] = []
        self.complete = False  # whether a sentence ends at the last column
        self.ends: list[int] = []  # the columns at which the whole input is a sentence

    def extend(self, tokens: list[tuple[int, int, Any]]) -> int:
        """Add a column, and give the terminals that can follow it."""
        raise NotImplementedError

    def expected_at(self, column: int) -> int:
        return self.expected[column]

    def derivations(self, symbol: int, start: int, end: int) -> list[tuple[int, int]]:
        """Each production that derives some tokens, and where its last symbol starts."""
        raise NotImplementedError

    def middles(self, production: int, dot: int, start: int, end: int) -> list[int]:
        """Where the symbol before the dot starts, when those up to the dot derive some tokens."""
        raise NotImplementedError

    def only_derivation(self, symbol: int, start: int, end: int) -> tuple[int, list[Any]] | None:
        """A production and the spans of its symbols, where plainly no other fits."""
        return None


class _Column(_Context):
    """A column of a chart, as the context of the next token."""

    __slots__ = ("chart", "is_complete", "number")

    def __init__(self, chart: _Chart, tokens: list[tuple[int, int, Any]]) -> None:
        self.chart, self.number = chart, len(chart.tokens)
        self.expected = chart.extend(tokens)
        self.is_complete = chart.complete

    def after(self, kind: int) -> _Column:
        column = _Column(self.chart, [(kind, self.number, None)])
        self.chart.tokens[-1] = []  # it is a dead end, which no real token leads to
        return column
