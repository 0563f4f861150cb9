"""Sets of code points, as sorted ranges with both ends included."""

import re
import struct
import sys
from collections.abc import Iterable, Sequence
from functools import cache
from itertools import islice, pairwise
from typing import TypeAlias

from pgen.grammar.graphs import members

Ranges: TypeAlias = tuple[tuple[int, int], ...]

CODE_POINTS = sys.maxunicode + 1
ASCII: Ranges = ((0, 127),)
MARK = 0xFEFF  # the byte-order mark


def merged(ranges: Iterable[tuple[int, int]]) -> Ranges:
    result: list[tuple[int, int]] = []
    for low, high in sorted(ranges):
        if result and low <= result[-1][1] + 1:
            result[-1] = result[-1][0], max(high, result[-1][1])
        else:
            result.append((low, high))
    return tuple(result)


def complement(ranges: Ranges) -> Ranges:
    gaps = pairwise([(-1, -1), *ranges, (CODE_POINTS, CODE_POINTS)])
    return tuple((end + 1, start - 1) for (_, end), (start, _) in gaps if start - end > 1)


def difference(ranges: Ranges, unwanted: Ranges) -> Ranges:
    return complement(merged(complement(ranges) + unwanted))


def intersection(one: Ranges, other: Ranges) -> Ranges:
    return difference(one, complement(other))


def ranges_of(characters: Iterable[str]) -> Ranges:
    return merged((code, code) for code in map(ord, characters))


@cache
def every_character() -> str:
    """In order, so that a pattern's matches in it are at the code points that it matches."""
    plane = bytearray(struct.pack("<65536I", *range(65536)))
    planes = []
    for number in range(CODE_POINTS >> 16):
        plane[2::4] = bytes([number]) * 65536
        planes.append(plane.decode("utf-32-le", "surrogatepass"))
    return "".join(planes)


def escaped(code: int) -> str:
    """A character as a pattern has it, in a class or outside. Always ASCII."""
    if code < 128 and chr(code).isprintable():
        return re.escape(chr(code))
    return chr(code).encode("unicode_escape").decode()


def class_members(ranges: Ranges) -> str:
    """What stands between the brackets of a class."""
    return "".join(
        escaped(low) if low == high else f"{escaped(low)}-{escaped(high)}" for low, high in ranges
    )


def readability(character: str) -> tuple[bool, ...]:
    """A key that puts first the characters that do best in a message."""
    tests = (character.isprintable(), character.isascii(), character.isalnum(), character.islower())
    return tuple(not each for each in tests)


def example(ranges: Ranges) -> str:
    codes = (code for low, high in ranges[:50] for code in range(low, min(high, low + 128) + 1))
    return min(map(chr, islice(codes, 300)), key=readability)


class Alphabet:
    """Cuts some sets into *letters*: the largest groups of characters that none tells apart."""

    def __init__(self, sets: Sequence[Ranges]) -> None:
        changes: dict[int, int] = {}
        for index, ranges in enumerate(sets):
            for low, high in ranges:
                changes[low] = changes.get(low, 0) ^ 1 << index
                changes[high + 1] = changes.get(high + 1, 0) ^ 1 << index
        by_owners: dict[int, list[tuple[int, int]]] = {}
        owners = 0
        for low, end in pairwise(sorted(changes)):
            if owners := owners ^ changes[low]:
                by_owners.setdefault(owners, []).append((low, end - 1))
        self.letters: list[Ranges] = [tuple(each) for each in by_owners.values()]
        self.masks = [0] * len(sets)  # the letters of each set, as a bit set
        for letter, owners in enumerate(by_owners):
            for index in members(owners):
                self.masks[index] |= 1 << letter

    def letter_of(self, character: str) -> int:
        """One past the last letter, for a character of no set or for the empty string."""
        for letter, ranges in enumerate(self.letters if character else ()):
            if any(low <= ord(character) <= high for low, high in ranges):
                return letter
        return len(self.letters)
