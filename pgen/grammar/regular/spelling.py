"""The text of a pattern: what is spelled out or refused, so that every Python reads it alike."""

import re
import unicodedata
from collections.abc import Iterator
from functools import lru_cache
from itertools import pairwise

from pgen.grammar.regular.properties import property_ranges
from pgen.grammar.regular.ranges import MARK, Ranges, class_members, complement, difference, escaped

_ESCAPE = r"\\[pPN]\{[^}]*\}|\\[pP][A-Z]|\\."
_LEXEME = re.compile(
    rf"""(?P<escape>{_ESCAPE})
    |(?P<set>\[\^?\]?(?:[^\]\\]|\\.)*\])
    |(?P<comment>\(\?\#(?:[^)\\]|\\.)*\))
    |(?P<flags>\(\?[a-zA-Z]+\))
    |(?P<open>\(\?(?P<on>[a-zA-Z]*)(?:-(?P<off>[a-z]+))?:|\(\?\([^)]*\)|\()
    |(?P<close>\))
    |(?P<plain>[^\\\[()\#]+|.)""",
    re.VERBOSE | re.DOTALL,
)
_LINE_COMMENT = re.compile(r"(?P<comment>#(?:[^\n\\]|\\.)*)", re.DOTALL)
_MEMBER = re.compile(rf"{_ESCAPE}|.", re.DOTALL)
_PROPERTY = re.compile(r"\\[pP].+", re.DOTALL)
_MAY_BE_UNPORTABLE = re.compile(r"\(\?(?:[a-zA-Z]+\)|\()")
_NEEDS_SPELLING = re.compile(r"\\[pPN]")


def _lexemes(regex: str) -> Iterator[tuple[str, str, int]]:
    """The kind and text of each piece, and the number of groups that are open after it."""
    verbose, offset = [False], 0
    while found := (verbose[-1] and _LINE_COMMENT.match(regex, offset)) or _LEXEME.match(
        regex, offset
    ):
        kind, offset = str(found.lastgroup), found.end()
        if kind == "open":
            verbose.append(
                ("x" in (found["on"] or "") or verbose[-1]) and "x" not in (found["off"] or "")
            )
        elif kind == "close" and len(verbose) > 1:
            verbose.pop()
        elif kind == "flags":
            verbose[-1] |= "x" in found[0]
        yield kind, found[0], len(verbose) - 1


def group_depth(regex: str) -> int:
    return max((depth for _, _, depth in _lexemes(regex)), default=0)


def property_count(regex: str) -> int:
    return len(re.findall(r"\\[pP]", regex.replace("\\\\", "")))


def require_portable(regex: str) -> None:
    """Raises ValueError for what only an old Python takes: a new one would fail in a parse."""
    if not _MAY_BE_UNPORTABLE.search(regex):
        return
    is_start, is_verbose = True, False
    for kind, text, _ in _lexemes(regex):
        if kind == "flags" and (not is_start or "t" in text):
            raise ValueError(
                "the flag t is gone from Python 3.13"
                if "t" in text
                else f"global flags not at the start of the expression; write {text[:-1]}:...) "
                "around what they are for"
            )
        if text.startswith("(?(") and not re.fullmatch(r"[0-9]+|[^\W\d]\w*", text[3:-1]):
            raise ValueError(f"bad character in group name {text[3:-1]!r}")
        is_verbose |= kind == "flags" and "x" in text
        is_start &= kind in ("flags", "comment") or (is_verbose and text.isspace())


@lru_cache(maxsize=4096)
def spelled_out(regex: str) -> str:
    """With code points for each `\\p{...}` and `\\N{...}`. An unknown name is a ValueError."""
    if not _NEEDS_SPELLING.search(regex):
        return regex
    spell = {"escape": _escape, "set": _set}
    return "".join(spell.get(kind, str)(text) for kind, text, _ in _lexemes(regex))


def _escape(text: str) -> str:
    if _PROPERTY.fullmatch(text):
        return f"[{_members(_property(text))}]"
    if not text.startswith("\\N{"):
        return text
    try:
        return f"\\U{ord(unicodedata.lookup(text[3:-1])):08x}"
    except (KeyError, TypeError):  # the latter for the name of a sequence
        raise ValueError(f"undefined character name {text[3:-1]!r}") from None


def _property(text: str) -> Ranges:
    name = text[2:].removeprefix("{").removesuffix("}")
    ranges = property_ranges(name.removeprefix("^"))
    if ranges is None:
        raise ValueError(
            f"{text} is no Unicode property; those are such as \\p{{Lu}}, \\p{{Greek}} "
            "and \\p{XID_Start}"
        )
    if (text[1] == "P") != name.startswith("^"):
        ranges = complement(ranges)
    if not ranges:
        raise ValueError(f"{text} has no characters")
    return ranges


def _members(ranges: Ranges) -> str:
    # See `mentions_mark`: to have the mark among its characters is not to name it.
    if any(MARK in ends for ends in ranges):
        mark = escaped(MARK)
        return f"{class_members(difference(ranges, ((MARK, MARK),)))}{mark}-{mark}"
    return class_members(ranges)


def _set(text: str) -> str:
    opening = "[^" if text.startswith("[^") else "["
    members = _MEMBER.findall(text[len(opening) : -1])
    is_property = [bool(_PROPERTY.fullmatch(each)) for each in members]
    if any(is_property) and any(a == b and a in "-&|~" for a, b in pairwise(members)):
        raise ValueError(
            "a class has no operators such as && and --; write (?!...) or (?=...) before it"
        )
    for index, member in enumerate(members):
        if is_property[index]:
            members[index] = _members(_property(member))
        elif member == "-" and any(is_property[max(index - 1, 0) : index + 2]):
            members[index] = r"\-"  # no range begins or ends with a property
        else:
            members[index] = _escape(member)
    return f"{opening}{''.join(members)}]"
