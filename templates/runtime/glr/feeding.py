"""Filling a graph with the whole input, for its forest."""

from __future__ import annotations

from typing import Any

from ..general.twins import _twins
from ..lexing.sources import _TokenSource
from ..tables import _COLLIDES
from ..text.errors import _error
from ..text.tokens import _END


def _feed_graph(chart: Any, source: _TokenSource) -> None:
    while True:
        level = chart.level
        kind, token = source.next_token(level)
        tokens = [(kind, token)]
        if _COLLIDES:
            tokens += _twins(kind, token, level, source)
        closure = chart.close(sum(1 << each for each, _ in tokens))
        if kind == _END and chart.sentence:
            return
        chart.shift([(*each, closure) for each in tokens])
        if not chart.level.heads:
            raise _error(source.input, kind, token, level)
