"""Sets of characters, as the leaves of a grammar that has no lexer."""

import re
from collections.abc import Iterable
from dataclasses import dataclass

from pgen.grammar.faults import Place
from pgen.grammar.graphs import members
from pgen.grammar.patterns import syntax_tree
from pgen.grammar.regular.ranges import Alphabet, Ranges, complement, merged, ranges_of
from pgen.grammar.surface import Regex, quoted


@dataclass(frozen=True, order=True, slots=True)
class CharacterSet:
    ranges: Ranges

    @classmethod
    def of(cls, ranges: Iterable[tuple[int, int]]) -> "CharacterSet":
        return cls(merged(ranges))

    @classmethod
    def of_text(cls, characters: str) -> "CharacterSet":
        return cls(ranges_of(characters))

    @classmethod
    def of_pattern(cls, regex: str) -> "CharacterSet":
        """The inverse of `regex`."""
        ((operator, argument),) = syntax_tree(regex)
        items = argument if operator.name == "IN" else [(operator, argument)]
        return cls.of(value if kind.name == "RANGE" else (value, value) for kind, value in items)

    def __or__(self, other: "CharacterSet") -> "CharacterSet":
        return self.of(self.ranges + other.ranges)

    def __invert__(self) -> "CharacterSet":
        return CharacterSet(complement(self.ranges))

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
    alphabet = Alphabet([each.ranges for each in distinct])
    return {
        each: [CharacterSet(alphabet.letters[letter]) for letter in members(mask)]
        for each, mask in zip(distinct, alphabet.masks, strict=True)
    }
