"""Feeding tokens into a chart, one at a time."""

from __future__ import annotations

from ..lexing.sources import _TokenSource
from ..tables import _COLLIDES
from ..text.errors import _error
from ..text.tokens import _END
from .charts import _Chart, _Column
from .twins import _twins


def _feed(chart: _Chart, source: _TokenSource) -> None:
    column = _Column(chart, [])
    while True:
        kind, token = source.next_token(column)
        if not column.expected >> kind & 1:
            raise _error(source.input, kind, token, column)
        if kind == _END and column.is_complete:
            chart.ends.append(column.number)
            return
        tokens = [(kind, column.number, token)]
        if _COLLIDES:
            tokens += [(k, column.number, t) for k, t in _twins(kind, token, column, source)]
        column = _Column(chart, tokens)
