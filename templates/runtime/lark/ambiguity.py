"""Lark's ambiguity="explicit": one tree, with an `_ambig` node wherever derivations part."""

from __future__ import annotations

import itertools
from collections.abc import Generator
from typing import Any

from ..general.packed import _Packed, _solve
from ..tables import _MARKS, _PRODUCTIONS, _SPLICED
from .trees import Tree, _place_tree


class _Built:
    """A finished child, and its first and last tokens."""

    def __init__(self, value: Any, first: Any, last: Any) -> None:
        self.value, self.first, self.last = value, first, last


def _frame_over(value: Any, stack: Any) -> Any:
    if _MARKS:
        return None, value, stack, None
    else:
        return None, value, stack


class _Ambiguities:
    """Each node of the forest gets its *ways*, and each way is a tuple of children.

    A rule that makes a node has one way, since `_ambig` holds its choices. A spliced rule and a
    part of a production pass theirs up to the parent. A child is a _Built or, if it is spliced,
    (production, way).
    """

    def __init__(self, packed: _Packed, tree_class: Any, spans: bool) -> None:
        self.packed, self.tree_class, self.spans = packed, tree_class, spans

    def tree(self) -> Any:
        root = self.packed.root
        return self.joined([way[0] for way in _solve(root, self.ways)[root]]).value

    def ways(self, node: Any) -> Generator[Any, Any, list[tuple[Any, ...]]]:
        ways: list[tuple[Any, ...]] = []
        choices = []
        for step, children in self.packed.open_families(node):
            if isinstance(step, tuple):
                return [(_Built(step[1], step[1], step[1]),)]
            parts = []
            for child in children:
                parts.append((yield child))
            for chosen in itertools.product(*parts):
                way = tuple(itertools.chain(*chosen))
                if step is None:
                    ways.append(way)
                elif _PRODUCTIONS[step].left in _SPLICED:
                    ways.append(((step, way),))
                else:
                    choices.append(self.built(step, way))
        return [(self.joined(choices),)] if choices else ways

    def joined(self, choices: list[_Built]) -> _Built:
        if len(choices) == 1:
            return choices[0]
        trees: list[Any] = []
        for each in choices:
            is_nested = getattr(each.value, "data", None) == "_ambig"
            trees += each.value.children if is_nested else [each.value]
        return _Built(self.tree_class("_ambig", trees), choices[0].first, choices[0].last)

    def built(self, step: int, way: tuple[Any, ...]) -> _Built:
        """Spliced children are gathered afresh for each parent, which adds to their lists."""
        items: list[Any] = []
        pending: list[Any] = [(step, way)]
        while pending:
            items.append(item := pending.pop())
            pending += () if isinstance(item, _Built) else item[1]
        value: Any = None
        first: Any = None
        stack, last = None, first
        for item in reversed(items):
            if isinstance(item, _Built):
                value, stack = item.value, _frame_over(value, stack)
                if item.first is not None:
                    first, last = item.first if first is None else first, item.last
            else:
                production = _PRODUCTIONS[item[0]]
                if not production.length:
                    stack = _frame_over(value, stack)
                value, stack = production.gather(value, stack)
        production = _PRODUCTIONS[step]
        if production.collapses and len(value) == 1:
            value = value[0]
        elif production.node is not None:
            value = self.tree_class(production.node, value)
        if self.spans and first is not None and isinstance(value, Tree):
            _place_tree(value, first, last)
        return _Built(value, first, last)
