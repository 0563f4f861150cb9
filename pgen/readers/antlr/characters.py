"""The strings and sets of a .g4 file, and what `caseInsensitive` makes of them."""

import re
import sys
from collections.abc import Iterator
from typing import TypeAlias

from pgen.grammar.characters import CharacterSet
from pgen.grammar.faults import Faults, Place
from pgen.readers.antlr.properties import property_set

Range: TypeAlias = tuple[int, int]

ANY = CharacterSet(((0, sys.maxunicode),))
_ESCAPES = {"n": "\n", "r": "\r", "t": "\t", "b": "\b", "f": "\f", "\\": "\\"}
_UNIT = re.compile(r"\\u\{([0-9a-fA-F]+)\}|\\u([0-9a-fA-F]{4})|\\[pP]\{([^}]*)\}|\\?.", re.DOTALL)


def _cases(code: int) -> tuple[int, int]:
    """The lower and the upper case of a character, where they are single characters."""
    lower, upper = chr(code).lower(), chr(code).upper()
    return ord(lower[0]), ord(upper) if len(upper) == 1 else code


def in_both_cases(first: int, last: int) -> list[Range]:
    """As ANTLR does it: by the ends of the range, and only if they are of one case."""
    (lower_first, upper_first), (lower_last, upper_last) = _cases(first), _cases(last)
    is_mixed = (lower_first == first) != (lower_last == last)
    if is_mixed or lower_last - lower_first != upper_last - upper_first:
        return [(first, last)]
    return [(lower_first, lower_last), (upper_first, upper_last)]


def _units(text: str, place: Place) -> Iterator[tuple[re.Match[str], Place]]:
    """Each character or escape between the delimiters."""
    for unit in _UNIT.finditer(text, 1, len(text) - 1):
        yield unit, Place(place.source, place.offset + unit.start())


def _code(unit: re.Match[str], also: str, place: Place, faults: Faults) -> int:
    """`also` has the characters that stand for themselves after a backslash."""
    text = unit[0]
    if digits := unit[1] or unit[2]:
        if int(digits, 16) <= sys.maxunicode:
            return int(digits, 16)
        faults.error(f"{text} is past the last character of Unicode", place)
    elif "\udc80" <= text[-1] <= "\udcff":
        faults.error("this is not utf-8 text; name the encoding, as in --encoding cp1252", place)
    elif len(text) == 1 or text[1] in also:
        return ord(text[-1])
    elif text[1] in _ESCAPES:
        return ord(_ESCAPES[text[1]])
    else:
        hint = r"\uXXXX or \u{X...}" if text[1] in "uUx" else rf"\{text} for a backslash"
        faults.error(f"{text} is not an escape here; write {hint}", place)
    return ord("?")


def decode_string(text: str, place: Place, faults: Faults) -> str:
    if text == "''":
        faults.error("a string cannot be empty; make it optional instead", place)
        return "?"
    decoded = "".join(chr(_code(unit, "'\"", at, faults)) for unit, at in _units(text, place))
    # The two halves of a surrogate pair are one character.
    return decoded.encode("utf-16", "surrogatepass").decode("utf-16", "surrogatepass")


def _property(unit: re.Match[str], place: Place, faults: Faults) -> list[Range]:
    found = property_set(unit[3])
    if found is None:
        faults.error(f"{unit[3]} is not a property of Unicode", place)
        return [(0, 0)]
    return list((~found if unit[0][1] == "P" else found).ranges)


def decode_set(text: str, place: Place, ignores_case: bool, faults: Faults) -> CharacterSet:
    if text == "[]":
        faults.error("a set cannot be empty", place)
    units = list(_units(text, place))[::-1]
    ranges: list[Range] = []
    while units:
        unit, at = units.pop()
        is_range = len(units) > 1 and units[-1][0][0] == "-"
        if unit[3] is not None and not is_range:
            ranges += _property(unit, at, faults)
            continue
        first = last = _code(unit, "]-", at, faults)
        if is_range:
            units.pop()
            end, end_place = units.pop()
            last = _code(end, "]-", end_place, faults)
        if last < first:
            faults.error("this range is empty: it ends before it begins", at)
        else:
            ranges += in_both_cases(first, last) if ignores_case else [(first, last)]
    return CharacterSet.of(ranges)
