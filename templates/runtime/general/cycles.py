"""The forest of a grammar in which a rule derives itself."""

from __future__ import annotations

from collections.abc import Generator, Sequence
from typing import TYPE_CHECKING, Any

from ..tables import _ON_CYCLES, _PRODUCTIONS
from .charts import _Chart
from .packed import _Packed, _solve

if TYPE_CHECKING:
    from .packed import _Family


class _CyclicPacked(_Packed):
    def __init__(self, chart: _Chart, root: Any = None) -> None:
        super().__init__(chart, root)
        self.ranks = self.rank_nodes()

    def open_families(self, node: Any) -> list[_Family]:
        return [each for each in self.families(node) if not self.goes_round(node, each)]

    def rank_nodes(self) -> dict[Any, int]:
        """Number the nodes so that each has a family whose children all come before it.

        The order is depth first, so a cycle is cut where it comes back, and not before.
        """
        ranks: dict[Any, int] = {}
        waiting: dict[Any, list[tuple[Any, Sequence[Any]]]] = {}

        def visit(node: Any) -> Generator[Any, Any, None]:
            families = [children for _, children in self.families(node)]
            for children in families:
                yield from children
            pending = [(node, children) for children in families]
            for user, children in pending:
                missing = [child for child in children if child not in ranks]
                if missing:
                    waiting.setdefault(missing[0], []).append((user, children))
                elif user not in ranks:
                    ranks[user] = len(ranks)
                    pending += waiting.pop(user, ())

        _solve(self.root, visit)
        return ranks

    def goes_round(self, node: Any, family: _Family) -> bool:
        def on_cycle(label: Any) -> bool:
            return (
                _PRODUCTIONS[label[0]].left if isinstance(label, tuple) else label
            ) in _ON_CYCLES

        return on_cycle(node[0]) and any(
            child[1:] == node[1:] and on_cycle(child[0]) and self.ranks[child] >= self.ranks[node]
            for child in family[1]
        )
