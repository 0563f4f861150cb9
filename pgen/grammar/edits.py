"""Changes to the text of a grammar, which leave the rest of it as it is."""

from collections.abc import Iterable, Sequence
from difflib import unified_diff
from typing import NamedTuple


class Edit(NamedTuple):
    start: int
    end: int
    text: str


def edited(text: str, edits: Iterable[Edit]) -> str:
    """The edits must not overlap. Insertions at one place keep their order."""
    pieces, done = [], 0
    for edit in sorted(edits, key=lambda each: each[:2]):
        assert done <= edit.start <= edit.end, "edits overlap"
        pieces += [text[done : edit.start], edit.text]
        done = edit.end
    return "".join([*pieces, text[done:]])


def overlap(edits: Iterable[Edit], others: Sequence[Edit]) -> bool:
    return any(
        one == other or (one.start < other.end and other.start < one.end)
        for one in edits
        for other in others
    )


def diff(old: str, new: str) -> tuple[str, ...]:
    """The hunks of a unified diff, with no context."""
    before, after = (text.removesuffix("\n").split("\n") for text in (old, new))
    return tuple(unified_diff(before, after, n=0, lineterm=""))[2:]
