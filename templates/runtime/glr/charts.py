"""What the graph has derived since a fork, as a chart. So GLR picks its tree as Earley does."""

from __future__ import annotations

from functools import cached_property
from typing import TYPE_CHECKING, Any

from ..general.charts import _Chart
from ..general.cycles import _CyclicPacked
from ..general.packed import _Packed
from ..lexing.sources import _Context, _narrow
from ..lr.steps import _first_edge
from ..tables import _EXPECTABLE, _NULLABLE, _RIGHT_SIDES, _preference
from ..text.tokens import _END
from .graph import _Closure, _Node, _Span
from .levels import _Level, _sentence

if TYPE_CHECKING:
    from ..general.packed import _Family
    from .levels import _Arrival


class _GraphChart(_Chart):
    """Column 0 is the place of the fork. Without a `first` level it has every derivation."""

    def __init__(self, entry: int, first: _Level | None = None) -> None:
        super().__init__(entry)
        self.level = first or _Level([_Node(_first_edge(entry).top, 0)], 0, True)
        self.levels, self.closures = [self.level], dict[int, _Closure]()
        self.first_context: _Context = self.level  # before any reduction at the fork's column
        self.tokens.append([])
        self.sentence: _Span | None = None
        self.starts_of: dict[tuple[int, int], set[int]] = {}  # by symbol and end
        self.ends_of: dict[tuple[int, int], set[int]] = {}  # by symbol and start
        self.reaches: dict[tuple[int, int], list[set[int]]] = {}

    def close(self, kinds: int) -> _Closure:
        """Reduce at the last column, before some terminals."""
        closure = self.closures[self.level.column] = self.level.close(kinds)
        self.level.closures = {}
        if kinds >> _END & 1 and (sentence := _sentence(closure)):
            self.sentence = sentence
            self.ends.append(closure.column)
        return closure

    def shift(self, arrivals: list[_Arrival]) -> None:
        self.level = self.level.shift(arrivals, len(self.levels))
        self.levels.append(self.level)
        self.tokens.append([(kind, closure.column, token) for kind, token, closure in arrivals])

    def expected_at(self, column: int) -> int:
        return _narrow(self.levels[column] if column else self.first_context, _EXPECTABLE)

    def true_column(self, column: int) -> int:
        """Before the fork each symbol has a column, even if it is empty. Here it has none."""
        return column if column >= 0 else self.before_fork[column + 1][1]

    @cached_property
    def before_fork(self) -> dict[int, tuple[_Span, int]]:
        """By the column at which it ends, each symbol there, and the true column of its start."""
        node, true, found = self.levels[0].heads[0], 0, {}
        while node.links:
            true -= node.stack[3:] != (None,)
            ((node, span),) = node.links.items()
            found[span.end] = span, true
        return found

    def index(self) -> None:
        """Make ready for questions, once the graph is complete."""
        found = [(each.symbol, each.start, end) for end, (each, _) in self.before_fork.items()]
        found += [(*key, end) for end, closure in self.closures.items() for key in closure.spans]
        found += [(k, i, end) for end, tokens in enumerate(self.tokens) for k, i, _ in tokens]
        for symbol, start, end in found:
            self.starts_of.setdefault((symbol, end), set()).add(start)
            self.ends_of.setdefault((symbol, start), set()).add(end)

    def span(self, symbol: int, start: int, end: int) -> _Span | None:
        return self.closures[end].spans.get((symbol, start)) if end in self.closures else None

    def derivations(self, symbol: int, start: int, end: int) -> list[tuple[int, int]]:
        span = self.span(symbol, start, end)
        ways = (span.ways or [(span.step, ())]) if span else []
        return [
            (production, middle)
            for production in {production for production, _ in ways}
            for middle in self.middles(production, len(_RIGHT_SIDES[production]), start, end)
        ]

    def middles(self, production: int, dot: int, start: int, end: int) -> list[int]:
        right = _RIGHT_SIDES[production]
        # For each dot, the columns up to which the symbols before it derive the tokens.
        reach = self.reaches.setdefault((production, start), [{start}])
        for symbol in right[len(reach) - 1 : dot - 1]:
            ends = [self.ends_of.get((symbol, column), ()) for column in reach[-1]]
            # Before the fork, even an empty symbol has a column, and no other can come between.
            stays = [column for column in reach[-1] if column >= 0] if symbol in _NULLABLE else ()
            reach.append(set().union(*ends, stays))
        middles = reach[dot - 1] & self.starts_of.get((right[dot - 1], end), set())
        if right[dot - 1] in _NULLABLE and end >= 0 and end in reach[dot - 1]:
            middles.add(end)
        return list(middles)

    def only_derivation(self, symbol: int, start: int, end: int) -> tuple[int, list[Any]] | None:
        span = self.span(symbol, start, end)
        if span is None or span.ways:
            return None
        return span.step, [(each.symbol, each.start, each.end) for each in span.children]


class _GraphPacked(_Packed):
    chart: _GraphChart

    def __init__(self, chart: _GraphChart, root: Any = None) -> None:
        if not chart.starts_of:
            chart.index()
        super().__init__(chart, root)

    def only_family(self, node: Any) -> _Family | None:
        return (None, ()) if self.is_before_fork(node) else super().only_family(node)

    def families(self, node: Any) -> list[_Family]:
        if self.is_before_fork(node):
            return [(None, ())]
        only = super().only_family(node)
        return [only] if only and len(only[1]) <= 2 else super().families(node)

    def is_before_fork(self, node: Any) -> bool:
        span, _ = self.chart.before_fork.get(node[2], (None, 0))
        return span is not None and node == (span.symbol, span.start, span.end)

    def preference(self, production: int, dot: int | None, middle: int, end: int) -> Any:
        true = self.chart.true_column
        return _preference(production, dot, true(middle), true(end))


class _CyclicGraphPacked(_GraphPacked, _CyclicPacked):
    """For a grammar in which a rule derives itself."""
