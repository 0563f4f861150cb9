"""Which of two readings is preferred, where each node of a tree takes its preferred way."""

from __future__ import annotations

from collections.abc import Sequence
from typing import TYPE_CHECKING, Any

from ..general.packed import _ANY_END
from ..tables import _RIGHT_SIDES, _preference
from ..text.tokens import _END
from .readings import _meetings

if TYPE_CHECKING:
    from .readings import _Part


def _is_preferred(ours: list[_Part], theirs: list[_Part]) -> bool | None:
    """A tree is chosen from the root down, so the lowest symbol that starts elsewhere decides.

    But the children of one node are weighed from the last, so its siblings must agree with it.
    """
    moved = [index for index, part in enumerate(ours) if part.start != theirs[index].start]
    if not moved:
        return _is_preferred_within(ours, theirs)
    last = moved[0]
    while last < moved[-1] and _may_be_child(ours[last - 1].symbol, ours[last].symbol):
        last += 1
    siblings = [index for index in moved if index <= last]
    verdicts = {each for index in siblings for each in _verdicts_at(index, ours, theirs)}
    return verdicts.pop() if len(verdicts) == 1 else None


def _may_be_child(lower: int, upper: int) -> bool:
    """Whether a symbol can be the next child after its neighbour, with more to come."""
    rests = (_RIGHT_SIDES[production][dot:] for production, dot in _meetings(lower, upper))
    return any(len(rest) > 1 and rest[0] == upper for rest in rests)


def _verdicts_at(index: int, ours: list[_Part], theirs: list[_Part]) -> list[bool]:
    """Whether our start of a symbol is preferred, in each production that may come to weigh it."""
    our, their = ours[index].start, theirs[index].start
    if ours[index].symbol == _END:  # of two sentences, the one that leaves more to be ignored
        return [our < their]
    later = (ours if our > their else theirs)[index : index + 2]
    is_empty = len(later) == 2 and later[0].start == later[1].start
    return [
        _preference(production, dot + 1, our, end) < _preference(production, dot + 1, their, end)
        for production, dot in _meetings(ours[index - 1].symbol, ours[index].symbol)
        for end in ([later[0].start, _ANY_END] if is_empty else [_ANY_END])
    ]


def _is_preferred_within(one: Sequence[_Part], other: Sequence[_Part]) -> bool | None:
    """Any one span tells: a reading with the worse way to derive it cannot be the best of all."""
    pending = [(one, other, _ANY_END)]
    for ours, theirs, end in pending:
        for our, their in zip(ours[::-1], theirs[::-1]):
            if our is not their and our.serial and their.serial:
                our_keys, their_keys = _keys(our, end), _keys(their, end)
                if our_keys != their_keys:
                    return our_keys < their_keys
                pending.append((our.children, their.children, end))
            end = our.start
    return None


def _keys(part: _Part, end: int) -> list[Any]:
    """The preference for its way, symbol by symbol from the last."""
    keys = []
    for dot in range(len(part.children), 0, -1):
        middle = part.children[dot - 1].start
        keys.append(_preference(part.production, dot, middle, end))
        end = middle
    return keys or [_preference(part.production, None, end, end)]
