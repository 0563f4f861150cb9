"""What a terminal matches, and facts about regular expressions."""

import importlib
import re
import sys
import warnings
from collections.abc import Iterator
from dataclasses import dataclass, field
from functools import lru_cache
from typing import Any

from pgen.grammar.regular.ranges import MARK
from pgen.grammar.regular.spelling import spelled_out

# The only parser that agrees with `re` in every corner is its own.
_parser = importlib.import_module("re._parser" if sys.version_info >= (3, 11) else "sre_parse")
_compiler = importlib.import_module(
    "re._compiler" if sys.version_info >= (3, 11) else "sre_compile"
)

UNBOUNDED = 1 << 31
ONE_CHARACTER = ("LITERAL", "NOT_LITERAL", "ANY", "IN")
REPEATS = ("MAX_REPEAT", "MIN_REPEAT", "POSSESSIVE_REPEAT")
CHARACTER_SET = r"\[\^?\]?(?:[^\]\\]|\\.)*\]"
_LONG = 2_000
_WIDE_ESCAPE = re.compile(r"\\\\|\\(u(?!00)[0-9a-f]{4}|U000[1-9a-f][0-9a-f]{4})")
_MAY_WARN = re.compile(r"\[\[|--|&&|~~|\|\|")
_CAPTURE = re.compile(rf"{CHARACTER_SET}|\\.|(\((?!\?)|\(\?P<\w+>)", re.DOTALL)


@dataclass(frozen=True)
class Pattern:
    value: str
    flags: str = ""
    is_literal: bool = False
    # Lark orders terminals by the length of their text, and its library spells them otherwise.
    padding: int = field(default=0, compare=False)
    # The alternatives of a choice, which pgen's own lexing rule tries one by one.
    options: tuple["Pattern", ...] = field(default=(), compare=False)
    # Whether pgen put it together, and so is to blame if it backtracks too much.
    is_joined: bool = field(default=False, compare=False)
    # Its text as a piece of a larger pattern, where that differs: see `library.as_piece_in_lark`.
    as_piece: str = field(default="", compare=False)

    @property
    def regex(self) -> str:
        """The pattern as `re` takes it."""
        return spelled_out(self.text)

    @property
    def text(self) -> str:
        """With its flags, and with Unicode properties still by their names."""
        text = re.escape(self.value) if self.is_literal else self.value
        for flag in self.flags:
            text = f"(?{flag}:{text})"
        return text

    @property
    def length(self) -> int:
        return len(self.value) + self.padding

    @property
    def branches(self) -> tuple["Pattern", ...]:
        return self.options or (self,)


def _compact(regex: str) -> str:
    """`re` is slow to read an escape, and a Unicode property is a thousand of them."""
    if len(regex) < _LONG:
        return regex
    return _WIDE_ESCAPE.sub(
        lambda found: chr(int(found[1][1:], 16)) if found[1] else found[0], regex
    )


@lru_cache(maxsize=4096)
def compiled(regex: str) -> re.Pattern[str]:
    with warnings.catch_warnings():
        warnings.simplefilter("ignore")
        return re.compile(_compact(regex))


@lru_cache(maxsize=4096)
def syntax_tree(regex: str) -> Any:
    """A list of (operator, argument) pairs, as `re` parses the pattern."""
    with warnings.catch_warnings():
        warnings.simplefilter("ignore")
        return _parser.parse(_compact(regex))


def widths(regex: str) -> tuple[int, int]:
    least, most = syntax_tree(regex).getwidth()
    return min(least, UNBOUNDED), min(most, UNBOUNDED)


def group_count(regex: str) -> int:
    return int(syntax_tree(regex).state.groups) - 1


def tree_depth(regex: str) -> int:
    """How many groups, choices and repeats lie inside one another."""
    depth, level = 0, [syntax_tree(regex)]
    while level := [
        inner
        for sequence in level
        for operator, argument in sequence
        for inner, _ in subtrees(operator.name, argument, 0)
    ]:
        depth += 1
    return depth


def subtrees(operator: str, argument: Any, flags: int) -> Iterator[tuple[Any, int]]:
    """The sequences directly inside one node of a syntax tree, each with the flags in force."""
    if operator == "SUBPATTERN":
        _, added, removed, body = argument
        yield body, (flags | added) & ~removed & ~(re.ASCII.value if added & re.UNICODE else 0)
    elif operator == "BRANCH":
        yield from ((branch, flags) for branch in argument[1])
    elif operator in REPEATS or operator in ("ASSERT", "ASSERT_NOT"):
        yield argument[-1], flags
    elif operator == "ATOMIC_GROUP":
        yield argument, flags
    elif operator == "GROUPREF_EXISTS":
        yield from ((branch or [], flags) for branch in argument[1:])


def nodes(sequence: Any, flags: int) -> Iterator[tuple[Any, int]]:
    """Every node of a syntax tree, with the flags in force there."""
    pending = [(sequence, flags)]
    while pending:
        sequence, flags = pending.pop()
        for node in sequence:
            yield node, flags
            pending += subtrees(node[0].name, node[1], flags)


def all_nodes(regex: str) -> Iterator[tuple[Any, int]]:
    tree = syntax_tree(regex)
    return nodes(tree, tree.state.flags)


def mentions_mark(regex: str) -> bool:
    """Whether a pattern names the byte-order mark, in any spelling. `.` and `[^a]` do not."""
    for (operator, argument), _ in all_nodes(regex):
        for kind, value in argument if operator.name == "IN" else [(operator, argument)]:
            if kind.name in ("LITERAL", "NOT_LITERAL") and value == MARK:
                return True
            # A Unicode property that holds the mark has it as a range of one, and does not name it.
            if kind.name == "RANGE" and value.count(MARK) == 1:
                return True
    return False


def character_matcher(node: Any, flags: int) -> re.Pattern[str]:
    """A compiled pattern for one node that matches one character, or tests a place."""
    if node[0].name in ONE_CHARACTER:
        return _kept_matcher(hashable(node), flags)
    return _matcher(node, flags)


def hashable(node: Any) -> Any:
    """A node that matches one character, as a key."""
    return (node[0], tuple(node[1])) if node[0].name == "IN" else node


def _matcher(node: Any, flags: int) -> re.Pattern[str]:
    state = _parser.State()
    state.flags = flags & ~re.UNICODE if flags & re.ASCII else flags
    pattern: re.Pattern[str] = _compiler.compile(_parser.SubPattern(state, [node]))
    return pattern


# `re` takes milliseconds to compile a wide class.
_kept_matcher = lru_cache(maxsize=4096)(_matcher)


def without_warnings(regex: str) -> str:
    """The same pattern, with a backslash wherever `re` warns of `[[` or `--`."""
    while _MAY_WARN.search(regex):
        with warnings.catch_warnings(record=True) as caught:
            warnings.simplefilter("always")
            _parser.parse(regex)
        found = re.search(r"at position (\d+)", str(caught[0].message)) if caught else None
        places = (int(found[1]), int(found[1]) + 1) if found else ()
        escaped = (
            f"{regex[:place]}\\{regex[place:]}" for place in places if regex[place] in "[-&~|"
        )
        better = next((each for each in escaped if _meaning(each) == _meaning(regex)), None)
        if better is None:
            break
        regex = better
    return regex


def without_captures(regex: str) -> str:
    """The same pattern, with no groups that capture in vain: `(.)*` is far slower than `(?:.)*`."""
    groups = group_count(regex)
    # A parenthesis in a comment only looks like a group.
    if not groups or groups != sum(map(bool, _CAPTURE.findall(regex))):
        return regex
    plain = _CAPTURE.sub(lambda found: "(?:" if found[1] else found[0], regex)
    is_sound = _meaning(plain) is not None and not group_count(plain)
    return plain if is_sound else regex  # a reference to a group that is gone does not parse


def _meaning(regex: str) -> list[object] | None:
    """The nodes in a flat list, since a deep tree cannot be compared."""
    try:
        return [node if node[0].name in ONE_CHARACTER else node[0] for node, _ in all_nodes(regex)]
    except re.error:
        return None
