"""Lark's dynamic lexing: every expected terminal is tried, and every match is followed."""

from __future__ import annotations

from functools import lru_cache
from heapq import heappop, heappush
from typing import Any

from ..lexing.lexer import _Lexer
from ..lexing.matchers import _candidates, _code
from ..lexing.sources import _Context, _TokenSource
from ..tables import _IGNORED
from ..text.errors import _error
from ..text.tokens import _END, _cut
from .charts import _Chart
from .feeding import _feed


@lru_cache(maxsize=100_000)
def _offered(kinds: int, character: str) -> list[tuple[Any, int]]:
    candidates = _candidates(_code(character)) if character else []
    return [(each.match, each.kind) for each in candidates if kinds >> each.kind & 1]


def _matches(kinds: int, string: str, start: int) -> list[tuple[int, int]]:
    """The kind and the end of each of some terminals that matches at a place."""
    matches = []
    for match, kind in _offered(kinds, string[start : start + 1]):
        if (found := match(string, start)) and found[0]:
            matches.append((kind, start + len(found[0])))
    return matches


def _past_ignored(string: str, pos: int) -> dict[int, tuple[int, int]]:
    """Each place that ignored terminals lead to, with the start and the kind of the last one."""
    reached = {pos: (pos, _END)}
    pending = [pos]
    for start in pending:
        for kind, end in _matches(_IGNORED, string, start):
            if end not in reached:
                reached[end] = (start, kind)
                pending.append(end)
    return reached


def _stuck(lexer: _Lexer, pos: int, expected: int) -> Exception:
    lexer.pos, lexer.on_ignored, context = pos, None, _Context(expected)
    return _error(lexer.text, *lexer.next_token(context), context)


def _feed_dynamically(chart: _Chart, lexer: _TokenSource, matches: Any = _matches) -> None:
    if not isinstance(lexer, _Lexer):
        _feed(chart, lexer)
        return
    text, string = lexer.text, lexer.text.string
    arrivals: dict[int, list[tuple[int, int, Any]]] = {0: []}
    places = [0]
    furthest = wanted = 0
    while places:
        pos, column = heappop(places), len(chart.tokens)
        expected = chart.extend(arrivals.pop(pos))
        for start in _past_ignored(string, pos):
            if start >= furthest:
                furthest, wanted = start, expected | (wanted if start == furthest else 0)
            if start == len(string) and chart.complete:
                chart.ends.append(column)
            for kind, end in matches(expected, string, start):
                if end not in arrivals:
                    arrivals[end] = []
                    heappush(places, end)
                arrivals[end].append((kind, column, _cut(kind, text, start, end)))
    if not chart.ends:
        raise _stuck(lexer, furthest, wanted)


def _report_ignored(lexer: _Lexer, start: int, end: int) -> None:
    """What was ignored depends on the tree, so it is told once the tokens around it are chosen."""
    reached, skipped = _past_ignored(lexer.text.string, start), []
    while end > start:
        before, kind = reached[end]
        skipped.append(_cut(kind, lexer.text, before, end))
        end = before
    for token in reversed(skipped):
        if lexer.on_ignored is not None:
            lexer.on_ignored(token)
