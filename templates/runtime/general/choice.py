"""The derivation that `parse` picks: at each node, the preferred family."""

from __future__ import annotations

from typing import Any

from ..text.positions import _Text
from .packed import _Packed


def _first_derivation(packed: _Packed, text: _Text | None) -> list[Any]:
    """Its steps, in the order in which an LR parser would take them."""
    steps: list[Any] = []
    pending = [packed.root]
    while pending:
        node = pending.pop()
        step, children = packed.only_family(node) or packed.open_families(node)[0]
        steps.append(step)
        pending += children
    return [step for step in reversed(steps) if step is not None]
