"""The derivation that `parse` picks, where precedence or priorities have a say."""

from __future__ import annotations

from collections.abc import Generator
from functools import cached_property
from typing import TYPE_CHECKING, Any

from ..lexing.sources import _Context
from ..tables import _OPERANDS, _OUTCOMES, _PRIORITIES
from ..text.errors import _error
from ..text.positions import _Text
from .packed import _Packed, _solve

if TYPE_CHECKING:
    from .packed import _Family

# Going against precedence costs most, then a chain of %nonassoc operators; priorities cost less.
_AGAINST, _CHAINED = 1 << 256, 1 << 128


class _Ranking:
    """Finds the derivation that goes against precedence least, and has the highest priority.

    An LR parser weighs a complete production against the next token. So there are two ways to go
    against it: a node ends before a token that would have been shifted, or the last child of a
    production (the *floor* of a goal) goes on over a token before which it would have been reduced.
    """

    def __init__(self, packed: _Packed) -> None:
        self.packed = packed

    @cached_property
    def following(self) -> dict[int, tuple[int, Any]]:
        return {i: (k, t) for column in self.packed.chart.tokens for k, i, t in column}

    def clash(self, production: int, column: int, against: int) -> int:
        outcomes = _OUTCOMES.get(production)
        if outcomes is None or column not in self.following:
            return 0
        kind = self.following[column][0]
        return _CHAINED if outcomes[2] >> kind & 1 else _AGAINST * (outcomes[against] >> kind & 1)

    def weigh(self, goal: Any, family: _Family) -> tuple[int, Any, list[Any], list[Any]]:
        """A family's own cost, its step, its children as goals, and where operators chain."""
        (_, _, end), floor = goal
        step, children = family
        floors = [floor, -1]
        checks = []
        if len(children) == 2 and floor >= 0 and children[0][0] in _OPERANDS[floor]:
            checks += [(floor, children[0][2], 1)] if children[0][2] < end else []
        if isinstance(step, int):
            checks.append((step, end, 0))
            floors[1] = step if step in _OPERANDS else -1
        costs = [self.clash(*check) for check in checks]
        priority = _PRIORITIES.get(~step[0] if isinstance(step, tuple) else step, 0)
        chains = [check for check, cost in zip(checks, costs) if cost == _CHAINED]
        return sum(costs) - priority, step, list(zip(children, floors)), chains

    def best(self, goal: Any) -> Generator[Any, Any, Any]:
        if not _OUTCOMES and (only := self.packed.only_family(goal[0])):
            step, goals = only[0], [(child, -1) for child in only[1]]
            cost = -_PRIORITIES.get(~step[0] if isinstance(step, tuple) else step, 0)
            for child in goals:
                cost += (yield child)[0]
            return cost, step, goals, []
        options = [self.weigh(goal, each) for each in self.packed.open_families(goal[0])]
        if not _PRIORITIES:
            options.sort(key=lambda option: option[0])
        best = None
        for cost, step, goals, chains in options:
            if best is not None and not _PRIORITIES and cost >= best[0]:
                break
            for child in goals:
                cost += (yield child)[0]
            if best is None or cost < best[0]:
                best = cost, step, goals, chains
        return best


def _best_derivation(packed: _Packed, text: _Text | None) -> list[Any]:
    """Its steps, in the order in which an LR parser would take them."""
    ranking, steps, chains = _Ranking(packed), [], []
    pending: list[Any] = [(packed.root, -1)]
    best = _solve(pending[0], ranking.best)
    while pending:
        _, step, goals, chained = best[pending.pop()]
        steps.append(step)
        pending += goals
        chains += chained
    if chains:
        production, column, _ = min(chains, key=lambda chain: chain[1])
        expected = packed.chart.expected_at(column) & ~_OUTCOMES[production][2]
        raise _error(text, *ranking.following[column], _Context(expected))
    return [step for step in reversed(steps) if step is not None]
