"""The steps of the chosen derivation, read off the graph.

Where the few ways to derive a span are all at hand, they are compared here. That gives what the
choice over a whole forest gives, only sooner. Anything more tangled is left to that choice.
"""

from __future__ import annotations

from typing import TYPE_CHECKING, Any

from ..general.decisions import _decided, _precedes
from ..lexing.sources import _TokenSource
from ..tables import (
    _CHOOSES,
    _ON_CYCLES,
    _OUTCOMES,
    _PRIORITIES,
    _choose,
    _Judge,
    _NewPacked,
    _preference,
)

if TYPE_CHECKING:
    from .charts import _GraphChart
    from .graph import _Span, _Way


class _ByPriority:
    """The highest sum of priorities; then the preferred way, symbol by symbol from the last."""

    def __init__(self, chart: _GraphChart) -> None:
        self.chart = chart

    def rate(self, step: Any, children: tuple[_Span, ...]) -> Any:
        total = _PRIORITIES.get(~step[0] if step.__class__ is tuple else step, 0)
        for child in children:
            total += child.rating
        return total

    def best(self, span: _Span, ways: list[_Way]) -> _Way:
        totals = [self.rate(*way) for way in ways]
        highest = max(totals)
        ways = [way for way, total in zip(ways, totals) if total == highest]
        return min(ways, key=lambda way: self.order(span, *way)) if ways[1:] else ways[0]

    def order(self, span: _Span, production: int, children: tuple[_Span, ...]) -> list[Any]:
        true = self.chart.true_column
        keys = [
            _preference(production, dot, true(child.start), true(child.end))
            for dot, child in enumerate(children, 1)
        ]
        return keys[::-1] or [_preference(production, None, span.end, span.end)]


class _ByDecisions(_ByPriority):
    def rate(self, step: Any, children: tuple[_Span, ...]) -> Any:
        if step.__class__ is not int:
            return ()
        return _decided(step, tuple([child.rating or None for child in children]))

    def best(self, span: _Span, ways: list[_Way]) -> _Way:
        best, rating = ways[0], self.rate(*ways[0])
        for way in ways[1:]:
            if _precedes(other := self.rate(*way), rating):
                best, rating = way, other
        return best


def _put_best_first(root: _Span, chart: _GraphChart) -> bool:
    """Rate all that is under a span, children first. False if something is too tangled."""
    judge, pending = _Judge(chart), [root]
    while pending:
        span = pending[-1]
        size = len(pending)
        if span.rating is None:
            if span.is_tangled or (span.symbol in _ON_CYCLES and span.step is not None):
                return False
            for _, children in span.ways or [(span.step, span.children)]:
                for child in children:
                    if child.rating is None:
                        pending.append(child)
            if len(pending) > size:
                continue
            if span.ways:
                span.step, span.children = judge.best(span, span.ways)
            span.rating = judge.rate(span.step, span.children)
        pending.pop()
    return True


def _steps(path: list[_Span], chart: _GraphChart, source: _TokenSource) -> list[Any]:
    """The steps of an LR parser that lead from the fork to a stack."""
    steps: list[Any] = []
    pending = list(path)
    while pending:
        span = pending.pop()
        if _CHOOSES:
            if span.ways and span.rating is None:
                if _OUTCOMES:  # precedence weighs a node together with those above it
                    return [step for each in path for step in _chosen(each, chart, source)]
                if not _put_best_first(span, chart):
                    steps += reversed(_chosen(span, chart, source))
                    continue
        if span.step is not None:
            steps.append(span.step)
        pending += span.children
    return steps[::-1]


def _chosen(span: _Span, chart: _GraphChart, source: _TokenSource) -> list[Any]:
    return _choose(_NewPacked(chart, (span.symbol, span.start, span.end)), source.input)
