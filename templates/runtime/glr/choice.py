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

    def rate(self, span: _Span, ways: list[_Way]) -> None:
        """Ties are kept, to be broken only in the spans that the tree turns out to have."""
        for way in ways:
            step, children = way
            total = _PRIORITIES.get(~step[0] if isinstance(step, tuple) else step, 0)
            for child in children:
                total += child.rating
            if span.rating is None or total > span.rating:
                span.rating, span.best = total, [way]
            elif total == span.rating:
                span.best.append(way)

    def pick(self, span: _Span) -> _Way:
        ways = span.best
        return min(ways, key=lambda way: self.order(span, *way)) if ways[1:] else ways[0]

    def order(self, span: _Span, production: int, children: tuple[_Span, ...]) -> list[Any]:
        true = self.chart.true_column
        keys = [
            _preference(production, dot, true(child.start), true(child.end))
            for dot, child in enumerate(children, 1)
        ]
        return keys[::-1] or [_preference(production, None, span.end, span.end)]


class _ByDecisions(_ByPriority):
    def rate(self, span: _Span, ways: list[_Way]) -> None:
        for way in ways:
            step, children = way
            rating: Any = ()
            if step.__class__ is int:
                rating = _decided(step, tuple([child.rating or None for child in children]))
            if span.rating is None or _precedes(rating, span.rating):
                span.rating, span.best = rating, [way]


def _rate_all(root: _Span, judge: _ByPriority) -> bool:
    """Rate all that is under a span, children first. False if something is too tangled."""
    pending: list[tuple[_Span, Any]] = [(root, None)]  # with its ways, once its children are rated
    while pending:
        span, ways = pending.pop()
        if span.rating is not None:
            continue
        if ways is None:
            ways = span.ways or [(span.step, span.children)]
            if span.symbol in _ON_CYCLES and span.step is not None:
                ways = _open_ways(span, ways, judge.chart)
            if span.is_tangled or ways is None:
                return False
            size = len(pending)
            for _, children in ways:
                for child in children:
                    if child.rating is None:
                        pending.append((child, None))
            if len(pending) > size:
                pending.insert(size, (span, ways))
                continue
        judge.rate(span, ways)
    return True


def _open_ways(span: _Span, ways: list[_Way], chart: _GraphChart) -> list[_Way] | None:
    """Those that go round no cycle. None if that depends on where the cycle is entered."""
    if (span.start, span.end, span.symbol) == (-1, 0, chart.levels[0].heads[0].state.symbol):
        return [(None, ())]  # it has only come round to the symbol on top at the fork
    if len({step for step, _ in ways}) == 1:
        return ways
    for _, children in ways:
        while _may_go_round(children) and (inner := children[0]) is not span:
            children = inner.children
            if not _may_go_round(children) or any(
                step != inner.step for step, _ in inner.ways or ()
            ):
                return None
    return [way for way in ways if not _may_go_round(way[1])]


def _may_go_round(children: tuple[_Span, ...]) -> bool:
    return len(children) == 1 and children[0].symbol in _ON_CYCLES


def _steps(path: list[_Span], chart: _GraphChart, source: _TokenSource) -> list[Any]:
    """The steps of an LR parser that lead from the fork to a stack."""
    steps: list[Any] = []
    pending = list(path)
    if _CHOOSES:
        judge = _Judge(chart)
    while pending:
        span = pending.pop()
        step, children = span.step, span.children
        if _CHOOSES:
            if span.ways and span.rating is None:
                if _OUTCOMES:  # precedence weighs a node together with those above it
                    return [step for each in path for step in _chosen(each, chart, source)]
                if not _rate_all(span, judge):
                    steps += reversed(_chosen(span, chart, source))
                    continue
            if span.rating is not None:
                step, children = judge.pick(span)
        if step is not None:
            steps.append(step)
        pending += children
    return steps[::-1]


def _chosen(span: _Span, chart: _GraphChart, source: _TokenSource) -> list[Any]:
    return _choose(_NewPacked(chart, (span.symbol, span.start, span.end)), source.input)
