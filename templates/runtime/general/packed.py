"""A chart seen as a shared packed forest, whose nodes are worked out when they are visited.

A node is (label, start column, end column). The label is a symbol or, for the first symbols of a
production, (production, how many). A *family* is one way to derive a node: (step, children), with
at most two children. The step is a production, a token as (kind, token), or None.
"""

from __future__ import annotations

from collections.abc import Callable, Generator, Iterator, Sequence
from typing import TYPE_CHECKING, Any

from ..tables import _NULLABLE, _RIGHT_SIDES, _TYPES, _preference
from ..trees.productions import _productions_of
from .charts import _Chart

if TYPE_CHECKING:
    _Family = tuple[Any, Sequence[Any]]


_ANY_END = 1 << 62  # the end of the root, which is any column where the input can end


class _Packed:
    def __init__(self, chart: _Chart, root: Any = None) -> None:
        self.chart = chart
        self.root = root or (chart.root, 0, _ANY_END)

    def families(self, node: Any) -> list[_Family]:
        """The preferred one first."""
        label, start, end = node
        chart = self.chart
        if label.__class__ is tuple:
            production, dot = label
            middles = [end] if start == end else chart.middles(production, dot, start, end)
            ways = [(production, middle) for middle in middles]
        elif label < len(_TYPES):
            return [
                ((k, t), ()) for k, before, t in chart.tokens[end] if k == label and before == start
            ]
        elif end == _ANY_END:
            return [(None, ((label, start, column),)) for column in chart.ends]
        elif start == end:
            productions = _productions_of(label)
            ways = [(each, end) for each in productions if _NULLABLE.issuperset(_RIGHT_SIDES[each])]
        else:
            ways = chart.derivations(label, start, end)
        if len(ways) > 1:
            dot = label[1] if label.__class__ is tuple else None
            ways.sort(key=lambda way: self.preference(way[0], dot, way[1], end))
        families: list[_Family] = []
        for production, middle in ways:
            right = _RIGHT_SIDES[production]
            step, dot = (None, label[1]) if label.__class__ is tuple else (production, len(right))
            if dot < 2:
                families.append((step, ((right[0], start, end),) if dot else ()))
            else:
                before = right[0] if dot == 2 else (production, dot - 1)
                families.append((step, ((before, start, middle), (right[dot - 1], middle, end))))
        return families

    def preference(self, production: int, dot: int | None, middle: int, end: int) -> Any:
        return _preference(production, dot, middle, end)

    def only_family(self, node: Any) -> _Family | None:
        """A quick way to a node's one family, with all its children, where plainly it has one."""
        label, start, end = node
        if label.__class__ is not int or not start < end < _ANY_END:
            return None
        if label >= len(_TYPES):
            return self.chart.only_derivation(label, start, end)
        tokens = self.chart.tokens[end]
        return ((label, tokens[0][2]), ()) if len(tokens) == 1 else None

    def walk(self) -> Iterator[tuple[Any, Any, list[_Family]]]:
        """Each node, the nearest node of a symbol that it is or is part of, and its families."""
        seen = {self.root}
        pending = [(self.root, self.root)]
        while pending:
            node, owner = pending.pop()
            owner = owner if isinstance(node[0], tuple) else node
            families = self.families(node)
            yield node, owner, families
            for _, children in families:
                for child in children:
                    if child not in seen:
                        seen.add(child)
                        pending.append((child, owner))

    def goes_round(self, node: Any, family: _Family) -> bool:
        """Whether a family leads back. Every cycle has one that does."""
        return False

    def open_families(self, node: Any) -> list[_Family]:
        """Those that go round no cycle."""
        return self.families(node)


def _solve(goal: Any, solver: Callable[[Any], Generator[Any, Any, Any]]) -> dict[Any, Any]:
    """Memoised recursion on a stack of our own. A solver yields each goal that it needs.

    It is sent the result, or None if that goal is one that is still being solved.
    """
    results: dict[Any, Any] = {goal: None}
    stack = [(goal, solver(goal))]
    result = None
    while stack:
        try:
            needed = stack[-1][1].send(result)
        except StopIteration as stop:
            result = results[stack.pop()[0]] = stop.value
        else:
            result = results.get(needed)
            if needed not in results:
                results[needed] = None
                stack.append((needed, solver(needed)))
    return results
