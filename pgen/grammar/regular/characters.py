r"""The characters that one node of a pattern matches.

Beyond ASCII, what `\d`, `\w` and `\s` match depends on the Python that runs a module. So a set has
ranges for each *kind* of character: those that it holds if they turn out to be of that kind.
"""

import re
from functools import cache, lru_cache
from typing import Any, TypeAlias

from pgen.grammar.patterns import hashable
from pgen.grammar.regular.ranges import (
    ASCII,
    CODE_POINTS,
    Ranges,
    class_members,
    complement,
    difference,
    escaped,
    every_character,
    intersection,
    merged,
    ranges_of,
)

Characters: TypeAlias = tuple[Ranges, ...]  # by kind

_DIGIT, _LETTER, _SPACE, _OTHER = _KINDS = range(4)
_KIND_PATTERNS = (r"\d", r"[^\W\d]", r"\s", r"[^\w\s]")
_CATEGORIES = {"DIGIT": (_DIGIT,), "WORD": (_DIGIT, _LETTER), "SPACE": (_SPACE,)}
# What a negated class has to hold, so as to leave just these kinds.
_ALL_BUT = {
    (_DIGIT,): r"\D",
    (_LETTER,): r"\W\d",
    (_SPACE,): r"\S",
    (_OTHER,): r"\w\s",
    (_DIGIT, _LETTER): r"\W",
    (_LETTER, _OTHER): r"\d\s",
    (_SPACE, _OTHER): r"\w",
    (_DIGIT, _LETTER, _OTHER): r"\s",
    (_LETTER, _SPACE, _OTHER): r"\d",
}
_ASCII_TEXT = "".join(map(chr, range(128)))
_EVERYTHING = complement(())
_ASCII_BY_KIND = [ranges_of(re.findall(each, _ASCII_TEXT)) for each in _KIND_PATTERNS]
_LAST_CASED_PLANE = 0x20000


def characters(node: Any, flags: int) -> Characters:
    return _characters(hashable(node), flags & (re.ASCII | re.IGNORECASE | re.DOTALL))


@lru_cache(maxsize=4096)
def _characters(node: Any, flags: int) -> Characters:
    operator, argument = node[0].name, node[1]
    if operator == "ANY":
        return (_EVERYTHING if flags & re.DOTALL else complement(ranges_of("\n")),) * len(_KINDS)
    members = [(kind.name, value) for kind, value in (argument if operator == "IN" else [node])]
    is_negated = members[0][0] in ("NEGATE", "NOT_LITERAL")
    listed = merged(
        value if kind == "RANGE" else (value, value)
        for kind, value in members
        if kind in ("RANGE", "LITERAL", "NOT_LITERAL")
    )
    categories = [_category(value.name, flags) for kind, value in members if kind == "CATEGORY"]
    if flags & re.IGNORECASE and listed:
        listed = merged(listed + _other_cases(listed, flags))
    by_kind = (merged(sum((each[kind] for each in categories), listed)) for kind in _KINDS)
    return tuple(map(complement, by_kind) if is_negated else by_kind)


def _category(name: str, flags: int) -> Characters:
    category = name.rpartition("_")[2]
    if flags & re.ASCII:
        matched = re.findall(rf"(?a)\{category[0].lower()}", _ASCII_TEXT)
        by_kind = [ranges_of(matched)] * len(_KINDS)
    else:
        by_kind = [_EVERYTHING if kind in _CATEGORIES[category] else () for kind in _KINDS]
    return tuple(map(complement, by_kind) if "_NOT_" in name else by_kind)


@cache
def _cased() -> str:
    blocks = (every_character()[low : low + 128] for low in range(0, _LAST_CASED_PLANE, 128))
    mixed = "".join(block for block in blocks if block.lower() != block.upper())
    return "".join(each for each in mixed if each.lower() != each.upper())


def _other_cases(listed: Ranges, flags: int) -> Ranges:
    folding = re.compile(f"[{class_members(listed)}]", flags)
    return ranges_of(folding.findall(_cased()))


@cache
def _of_kind(kind: int) -> Ranges:
    if kind == _OTHER:
        return complement(merged(_of_kind(_DIGIT) + _of_kind(_LETTER) + _of_kind(_SPACE)))
    runs = re.finditer(f"{_KIND_PATTERNS[kind]}+", every_character())
    return tuple((run.start(), run.end() - 1) for run in runs)


@lru_cache(maxsize=4096)
def on_this_python(by_kind: Characters) -> Ranges:
    if len(set(by_kind)) == 1:
        return by_kind[0]
    return merged(each for kind in _KINDS for each in intersection(by_kind[kind], _of_kind(kind)))


@lru_cache(maxsize=4096)
def on_any_python(by_kind: Characters) -> Ranges:
    """As one set, in which each kind has a copy of the code points, one after the other."""
    return tuple(
        (kind * CODE_POINTS + low, kind * CODE_POINTS + high)
        for kind in _KINDS
        for low, high in intersection(by_kind[kind], _ASCII_BY_KIND[kind] + complement(ASCII))
    )


def as_class(ranges: Ranges) -> str:
    """A pattern for a set of `on_any_python`. No character matches it in two ways."""
    by_kind: list[list[tuple[int, int]]] = [[] for _ in _KINDS]
    for low, high in ranges:
        kind = low // CODE_POINTS
        by_kind[kind].append((low - kind * CODE_POINTS, high - kind * CODE_POINTS))
    wide = [difference(merged(each), ASCII) for each in by_kind]
    plain = intersection(merged(each for ranges in by_kind for each in ranges), ASCII)
    if len(set(wide)) == 1:
        return _class(merged(plain + wide[0]))
    classes = []
    for members in dict.fromkeys(filter(None, wide)):
        alike = tuple(kind for kind in _KINDS if wide[kind] == members)
        for kinds in [alike] if alike in _ALL_BUT else [(kind,) for kind in alike]:
            in_ascii = merged(each for kind in kinds for each in _ASCII_BY_KIND[kind])
            unwanted = difference(in_ascii, plain) + complement(merged(members + ASCII))
            classes.append(f"[^{_ALL_BUT[kinds]}{class_members(merged(unwanted))}]")
            plain = difference(plain, in_ascii)
    if len(classes) == 1 and re.fullmatch(r"\[\^\\\w\]", classes[0]):
        return f"[{classes[0][2:-1].swapcase()}{class_members(plain)}]"
    classes = [_class(plain), *classes] if plain else classes
    return classes[0] if len(classes) == 1 else f"(?:{'|'.join(classes)})"


def _class(ranges: Ranges) -> str:
    if ranges in ((), _EVERYTHING):
        return r"[\s\S]" if ranges else r"[^\s\S]"
    if len(ranges) == 1 and ranges[0][0] == ranges[0][1]:
        return escaped(ranges[0][0])
    if ranges[-1][1] == CODE_POINTS - 1:
        return f"[^{class_members(complement(ranges))}]"
    return f"[{class_members(ranges)}]"
