"""Lark's lexer="dynamic_complete", which also tries a terminal on each prefix of its match."""

from __future__ import annotations

from typing import Any

from ..general.dynamic import _feed_dynamically, _matches
from ..glr.dynamic import _feed_graph_dynamically
from ..glr.lexing import _tokens_at


def _all_ends(kind: int, string: str, start: int, end: int) -> list[int]:
    prefixes = (string[start:stop] for stop in range(end - 1, start, -1))
    shorter = (start + size for each in prefixes for _, size in _matches(1 << kind, each, 0))
    return list(dict.fromkeys([end, *shorter]))


def _feed_chart_completely(chart: Any, lexer: Any) -> None:
    def matches(kinds: int, string: str, start: int) -> list[tuple[int, int]]:
        found = _matches(kinds, string, start)
        return [(kind, each) for kind, end in found for each in _all_ends(kind, string, start, end)]

    _feed_dynamically(chart, lexer, matches)


def _feed_graph_completely(chart: Any, lexer: Any) -> None:
    def tokens_at(expected: int, string: str, pos: int) -> list[tuple[int, int, int]]:
        return [
            (kind, start, each)
            for kind, start, end in _tokens_at(expected, string, pos)
            for each in _all_ends(kind, string, start, end)
        ]

    _feed_graph_dynamically(chart, lexer, tokens_at)
