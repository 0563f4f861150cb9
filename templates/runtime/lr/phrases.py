"""Phrases: tokens that are shifted one after another, and that one pattern matches together."""

from __future__ import annotations

import re
from typing import TYPE_CHECKING, Any

from ..tables import _PHRASES, _PHRASES_REDUCE

if TYPE_CHECKING:
    from .steps import _Edge


class _Phrase:
    """Its pattern has a group for each token of a chain, and then for each that may follow."""

    __slots__ = ("chain", "endings", "match", "paths")

    def __init__(self, number: int) -> None:
        self.chain, self.endings, regex = _PHRASES[number]
        self.match: Any = re.compile(regex).match
        self.paths: dict[int, list[Any]] = {}  # by the last group that has matched

    def path(self, edge: _Edge, last_group: int) -> list[Any]:
        """The group of each token, and what to do for it."""
        path: list[Any] = []
        for group, kind in enumerate(self.chain + self.endings, 1):
            if group <= len(self.chain) or group == last_group:
                step: Any = edge.step(kind)
                if _PHRASES_REDUCE:
                    reductions = []
                    while step.production:  # of one symbol, so it uncovers the state below
                        reductions.append(step.production)
                        step = step.learn(edge.below, step.production.left, kind)
                    path.append((group, reductions, step))
                else:
                    path.append((group, step))
                edge = step.target
        return self.paths.setdefault(last_group, path)
