"""What Earley and CYK share: the chart's interface, and the feeding of tokens into it."""

from __future__ import annotations

from heapq import heappop, heappush
from itertools import count
from typing import Any

from .errors import _error
from .matching import _candidates, _rivals
from .streams import _Lexer
from .tables import (
    _ACCEPTING,
    _COLLIDES,
    _COLLIDING,
    _DYNAMIC,
    _IGNORED,
    _PRODUCTIONS,
)
from .tokens import _END, _cut


class _Chart:
    """Column j is the place after some token. Tokens are given as (kind, column before, token)."""

    def __init__(self, entry: int) -> None:
        self.root = _PRODUCTIONS[_ACCEPTING + entry][0]
        self.tokens: list[list[tuple[int, int, Any]]] = []  # that end at each column
        self.expected: list[int] = []
        self.complete = False  # whether a sentence ends at the last column
        self.ends: list[int] = []  # the columns at which the whole input is a sentence

    def extend(self, tokens: list[tuple[int, int, Any]]) -> int:
        """Add a column, and give the terminals that can follow it."""
        raise NotImplementedError

    def derivations(self, symbol: int, start: int, end: int) -> list[tuple[int, int]]:
        """Each production that derives some tokens, and where its last symbol starts."""
        raise NotImplementedError

    def middles(self, production: int, dot: int, start: int, end: int) -> list[int]:
        """Where the symbol before the dot starts, when those up to the dot derive some tokens."""
        raise NotImplementedError

    def only_derivation(self, symbol: int, start: int, end: int) -> tuple[int, list[Any]] | None:
        """A production and the spans of its symbols, where plainly no other fits."""
        return None


def _fill(chart: _Chart, stream: Any) -> None:
    if _DYNAMIC:
        if isinstance(stream, _Lexer):
            _fill_dynamically(chart, stream)
            return
    expected = chart.extend([])
    for column in count():
        kind, token = stream.fetch(expected.__and__)
        if not expected >> kind & 1:
            raise _error(stream.source, kind, token, expected.__and__)
        if kind == _END and chart.complete:
            chart.ends.append(column)
            return
        tokens = [(kind, column, token)]
        if _COLLIDES:
            if _COLLIDING >> kind & 1 and token and isinstance(stream, _Lexer):
                tokens += [(k, column, t) for k, t in _twins(kind, token, expected, stream)]
        expected = chart.extend(tokens)


def _twins(kind: int, text: str, expected: int, lexer: _Lexer) -> list[tuple[int, Any]]:
    """The other terminals that tie with the one that was just read."""
    start, code = lexer.pos - len(text), min(ord(text[0]), 128)
    rivals = _rivals(code, expected & _candidates(code)[0])
    tied = {k: each for each, k in rivals if each.end(lexer.source.text, start) == lexer.pos}
    winner = tied.pop(kind)
    return [
        (other, _cut(other, lexer.source, start, lexer.pos))
        for other, each in tied.items()
        if other >= 0 and (each.priority, bool(each.text)) == (winner.priority, bool(winner.text))
    ]


def _past_ignored(text: str, pos: int) -> dict[int, tuple[int, int]]:
    """Each place that ignored terminals lead to, with the start and the kind of the last one."""
    reached = {pos: (pos, _END)}
    pending = [pos]
    for start in pending:
        if start < len(text):
            for each in _candidates(min(ord(text[start]), 128))[1]:
                end = each.end(text, start) if _IGNORED >> each.kind & 1 else start
                if end not in reached:
                    reached[end] = (start, each.kind)
                    pending.append(end)
    return reached


def _fill_dynamically(chart: _Chart, lexer: _Lexer) -> None:
    """Try every expected terminal, and follow every match."""
    source, text = lexer.source, lexer.source.text
    arrivals: dict[int, list[tuple[int, int, Any]]] = {lexer.pos: []}
    places = [lexer.pos]
    furthest = wanted = 0
    while places:
        pos, column = heappop(places), len(chart.tokens)
        expected = chart.extend(arrivals.pop(pos))
        for start in _past_ignored(text, pos):
            if start >= furthest:
                furthest, wanted = start, expected | (wanted if start == furthest else 0)
            if start == len(text):
                chart.ends += [column] * chart.complete
                continue
            for each in _candidates(min(ord(text[start]), 128))[1]:
                end = each.end(text, start) if expected >> each.kind & 1 else start
                if end > start:
                    if end not in arrivals:
                        arrivals[end] = []
                        heappush(places, end)
                    arrivals[end].append((each.kind, column, _cut(each.kind, source, start, end)))
    if not chart.ends:
        lexer.pos, lexer.on_ignored = furthest, None
        raise _error(source, *lexer.fetch(wanted.__and__), wanted.__and__)


def _report_ignored(lexer: _Lexer, tokens: list[Any]) -> None:
    """What was ignored depends on the tree, so it is told once the tree is chosen."""
    text = lexer.source.text
    starts = [lexer.pos, *(token.end_pos for token in tokens)]
    for start, end in zip(starts, [*(token.start_pos for token in tokens), len(text)]):
        reached, skipped = _past_ignored(text, start), []
        while end > start:
            before, kind = reached[end]
            skipped.append(_cut(kind, lexer.source, before, end))
            end = before
        for token in reversed(skipped):
            if lexer.on_ignored is not None:
                lexer.on_ignored(token)
