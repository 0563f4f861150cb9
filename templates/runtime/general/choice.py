"""The derivation that `parse` picks: at each node, the preferred family."""

from __future__ import annotations

from typing import Any

from ..tables import _TYPES
from ..text.positions import _Text
from .packed import _Packed


def _first_derivation(packed: _Packed, text: _Text | None) -> list[Any]:
    """Its steps, in the order in which an LR parser would take them."""
    steps: list[Any] = []
    pending, chart, terminals = [packed.root], packed.chart, len(_TYPES)
    while pending:
        label, start, end = node = pending.pop()
        only = None
        if label.__class__ is int and start < end:
            if label >= terminals:
                only = chart.only_derivation(label, start, end)
            elif len(chart.tokens[end]) == 1:
                steps.append((label, chart.tokens[end][0][2]))
                continue
        step, children = only or packed.open_families(node)[0]
        steps.append(step)
        pending += children
    return [step for step in reversed(steps) if step is not None]
