"""The choice of ANTLR and ABNF: the first alternative that leads to a whole parse.

That is the derivation whose decisions, as a top-down parser takes them, come first in dictionary
order. It is enough to compare derivations of one symbol over one span, from the bottom up.
"""

from __future__ import annotations

from collections.abc import Generator
from typing import TYPE_CHECKING, Any

from ..tables import _DECISIONS, _TYPES
from ..text.positions import _Text
from .packed import _Packed, _solve

if TYPE_CHECKING:
    # How many nodes it has, its production, and its children. A child that took no decision, or
    # is shared by all that it will be compared with, may be None.
    _Decided = tuple[int, int, tuple[Any, ...]]


def _decided(production: int, children: tuple[_Decided | None, ...]) -> _Decided:
    return 1 + sum(each[0] for each in children if each), production, children


def _unfold(pending: list[Any]) -> None:
    """Put decisions and children in the place of the last derivation, the earliest last."""
    _, production, children = pending.pop()
    for each in reversed(_DECISIONS[production]):
        if each >= 0:
            pending.append(each)
        elif ~each < len(children) and children[~each]:
            pending.append(children[~each])


def _precedes(one: _Decided, other: _Decided) -> bool:
    """The larger side is unfolded first, so a part that both have is met whole, and skipped."""
    ours: list[Any] = [one]
    theirs: list[Any] = [other]
    while ours and theirs:
        our, their = ours[-1], theirs[-1]
        our_size = our[0] if our.__class__ is tuple else 0
        their_size = their[0] if their.__class__ is tuple else 0
        if our is their or (not our_size and our == their):
            del ours[-1], theirs[-1]
        elif our_size or their_size:
            _unfold(ours if our_size >= their_size else theirs)
        else:
            return bool(our < their)
    return bool(theirs)


def _earliest_derivation(packed: _Packed, text: _Text | None) -> list[Any]:
    """Its steps, in the order in which an LR parser would take them."""
    settled: dict[Any, Any] = {}  # for a node under an ambiguous one: its derivation and family

    def settle(node: Any) -> Generator[Any, Any, Any]:
        label = node[0]
        best = None
        for family in packed.open_families(node):
            production = label[0] if label.__class__ is tuple else family[0]
            if production is None:  # it was built before the parser forked
                return None, family
            children: tuple[Any, ...] = ()
            for child in family[1]:
                if child[0].__class__ is tuple:
                    children = (settled.get(child) or (yield child))[0][2]
                elif child[0] < len(_TYPES):
                    children += (None,)
                else:
                    children += ((settled.get(child) or (yield child))[0],)
            derivation = _decided(production, children)
            if best is None or _precedes(derivation, best[0]):
                best = derivation, family
        return best

    steps: list[Any] = []
    pending = [packed.root]
    while pending:
        node = pending.pop()
        if node not in settled:
            families = packed.open_families(node)
            if len(families) > 1:
                settled.update(_solve(node, settle))
        step, children = settled[node][1] if node in settled else families[0]
        steps.append(step)
        pending += children
    return [step for step in reversed(steps) if step is not None]
