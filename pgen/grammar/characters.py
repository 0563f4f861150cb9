"""Sets of characters, as the leaves of a grammar that has no lexer."""

import re
import sys
from collections.abc import Iterable
from dataclasses import dataclass
from itertools import pairwise

from pgen.grammar.faults import Place
from pgen.grammar.patterns import syntax_tree
from pgen.grammar.surface import Regex, quoted


@dataclass(frozen=True, order=True, slots=True)
class CharacterSet:
    """`ranges` holds first and last code points, in order, with a gap between any two."""

    ranges: tuple[tuple[int, int], ...]

    @classmethod
    def of(cls, ranges: Iterable[tuple[int, int]]) -> "CharacterSet":
        joined: list[tuple[int, int]] = []
        for first, last in sorted(ranges):
            if joined and first <= joined[-1][1] + 1:
                joined[-1] = joined[-1][0], max(last, joined[-1][1])
            else:
                joined.append((first, last))
        return cls(tuple(joined))

    @classmethod
    def of_text(cls, characters: str) -> "CharacterSet":
        return cls.of((ord(each), ord(each)) for each in characters)

    @classmethod
    def of_pattern(cls, regex: str) -> "CharacterSet":
        """The inverse of `regex`."""
        ((operator, argument),) = syntax_tree(regex)
        items = argument if operator.name == "IN" else [(operator, argument)]
        return cls.of(value if kind.name == "RANGE" else (value, value) for kind, value in items)

    def __or__(self, other: "CharacterSet") -> "CharacterSet":
        return self.of(self.ranges + other.ranges)

    def __invert__(self) -> "CharacterSet":
        edges = [-1, *(edge for each in self.ranges for edge in each), sys.maxunicode + 1]
        gaps = zip(edges[::2], edges[1::2], strict=True)
        return CharacterSet(tuple((low + 1, high - 1) for low, high in gaps if high - low > 1))

    def __and__(self, other: "CharacterSet") -> "CharacterSet":
        return ~(~self | ~other)

    @property
    def regex(self) -> str:
        pieces = (
            _escaped(first) + "-" * (last > first + 1) + _escaped(last) * (last > first)
            for first, last in self.ranges
        )
        return f"[{''.join(pieces)}]"

    @property
    def string(self) -> str | None:
        """The string of one character that stands for the set: a letter has both of its cases."""
        last = chr(self.ranges[-1][1])
        return last if " " <= last <= "~" and self == self.of_text(last + last.swapcase()) else None

    def leaf(self, place: Place, name: str | None = None) -> Regex:
        spelling = quoted(self.string) if self.string else name or self.regex
        return Regex(self.regex, "", spelling, place)


def _escaped(code: int) -> str:
    if ord(" ") <= code <= ord("~"):
        return re.sub(r"[-\[\]\\^]", r"\\\g<0>", chr(code))
    if code <= 0xFF:
        return f"\\x{code:02x}"
    return f"\\u{code:04x}" if code <= 0xFFFF else f"\\U{code:08x}"


def classes_of(sets: Iterable[CharacterSet]) -> dict[CharacterSet, list[CharacterSet]]:
    """Each set as a union of classes, where two characters of a class are in the same sets."""
    distinct = list(dict.fromkeys(sets))
    toggles: dict[int, int] = {sys.maxunicode + 1: 0}  # the sets that begin or end at a code point
    for index, each in enumerate(distinct):
        for edge in (edge for first, last in each.ranges for edge in (first, last + 1)):
            toggles[edge] = toggles.get(edge, 0) ^ 1 << index
    by_owners: dict[int, list[tuple[int, int]]] = {}
    owners = 0
    for first, following in pairwise(sorted(toggles)):
        owners ^= toggles[first]
        by_owners.setdefault(owners, []).append((first, following - 1))
    classes = {owners: CharacterSet.of(ranges) for owners, ranges in by_owners.items()}
    return {
        each: [found for owners, found in classes.items() if owners >> index & 1]
        for index, each in enumerate(distinct)
    }
