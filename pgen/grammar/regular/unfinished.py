r"""A pattern for the unfinished matches of another.

Wherever the original reads a character, this one takes the end of the text as well: `ab` becomes
`(?:a|\Z)(?:b|\Z)`. It makes the original's choices in the same order, at the same cost, and so its
match stops at the end of the text just if the original would get that far.
"""

import re
from typing import Any

from pgen.grammar.patterns import ONE_CHARACTER, REPEATS, UNBOUNDED, nodes, syntax_tree
from pgen.grammar.regular.ranges import escaped

_FLAGS = {"a": re.ASCII, "i": re.IGNORECASE, "m": re.MULTILINE, "s": re.DOTALL}
_ANCHORS = {
    "AT_BEGINNING": "^",
    "AT_BEGINNING_STRING": r"\A",
    "AT_BOUNDARY": r"\b",
    "AT_NON_BOUNDARY": r"\B",
    "AT_END": "$",
    "AT_END_STRING": r"\Z",
}
_TESTS = ("AT", "ASSERT", "ASSERT_NOT")
_MOODS = {"MAX_REPEAT": "", "MIN_REPEAT": "?", "POSSESSIVE_REPEAT": "+"}


def _letters(flags: int) -> str:
    return "".join(letter for letter, flag in _FLAGS.items() if flags & flag)


def _member(kind: str, value: Any) -> str:
    if kind == "CATEGORY":
        letter: str = value.name.rpartition("_")[2][0]
        return "\\" + (letter if "_NOT_" in value.name else letter.lower())
    if kind == "RANGE":
        return "-".join(map(escaped, value))
    return "^" if kind == "NEGATE" else escaped(value)


def _character(operator: str, argument: Any) -> str:
    if operator == "IN":
        return f"[{''.join(_member(kind.name, value) for kind, value in argument)}]"
    if operator == "ANY":
        return "."
    return escaped(argument) if operator == "LITERAL" else f"[^{escaped(argument)}]"


class _Writer:
    """With `looks_on`, a lookahead that gets to the end of the text takes the match there."""

    def __init__(self, tree: Any, looks_on: bool) -> None:
        self.looks_on = looks_on
        everything = [(node[0].name, node[1]) for node, _ in nodes(tree, 0)]
        self.groups = {each[0]: each[3] for name, each in everything if name == "SUBPATTERN"}
        self.referred = {each for name, each in everything if name == "GROUPREF"}
        self.referred |= {each[0] for name, each in everything if name == "GROUPREF_EXISTS"}
        self.written: set[int] = set()

    def sequence(self, sequence: Any, is_open: bool, captures: bool = True) -> str:
        """Unless it `is_open` to the end of the text, this is the original again."""
        return "".join(self._node(node[0].name, node[1], is_open, captures) for node in sequence)

    def _node(self, operator: str, argument: Any, is_open: bool, captures: bool) -> str:
        def inner(sequence: Any) -> str:
            return self.sequence(sequence, is_open, captures)

        def or_end(regex: str) -> str:
            return rf"(?:{regex}|\Z)" if is_open else regex

        if operator in ONE_CHARACTER:
            return or_end(_character(operator, argument))
        if operator in REPEATS:
            least, most, body = argument
            count = f"{{{least},{most if most < UNBOUNDED else ''}}}"
            count = {"{0,}": "*", "{1,}": "+", "{0,1}": "?"}.get(count, count) + _MOODS[operator]
            if len(body) == 1 and body[0][0].name in ONE_CHARACTER and least <= 1:
                return or_end(_character(body[0][0].name, body[0][1]) + count)
            return f"(?:{inner(body)}){count}"
        if operator == "BRANCH":
            return f"(?:{'|'.join(map(inner, argument[1]))})"
        if operator == "SUBPATTERN":
            group, added, removed, body = argument
            text = inner(body)
            if added or removed:
                text = f"(?{_letters(added)}{'-' * bool(removed)}{_letters(removed)}:{text})"
            if captures and group in self.referred and group not in self.written:
                self.written.add(group)
                return f"(?P<g{group}>{text})"
            return text
        if operator == "ATOMIC_GROUP":
            return f"(?>{inner(argument)})"
        if operator == "GROUPREF":
            whole = f"(?P=g{argument})" if argument in self.written else "(?!)"
            part = self.sequence(self.groups[argument], True, captures=False)
            return rf"(?:{whole}|{part}\Z)" if is_open else whole
        if operator == "GROUPREF_EXISTS":
            group, yes, no = argument
            condition = f"(g{group})" if group in self.written else ":"
            return f"(?{condition}{inner(yes)}|{inner(no or ())})"
        if operator == "AT":
            anchor = _ANCHORS[argument.name]
            is_last_line = is_open and self.looks_on and anchor == "$"
            return or_end(r"\n\Z|$" if is_last_line else anchor)
        if operator == "FAILURE":
            return "(?!)"
        way, body = argument
        return or_end(self._lookaround(operator == "ASSERT", way, body, is_open, captures))

    def _lookaround(self, holds: bool, way: int, body: Any, is_open: bool, captures: bool) -> str:
        part = self.sequence(body, True, captures=False) if is_open and way > 0 else None
        test = f"(?{'<' * (way < 0)}{'=' if holds else '!'}{self.sequence(body, False, captures)})"
        if part is None:
            return test
        if self.looks_on:
            return rf"{part}\Z|{test}"
        if holds or any(node[0].name in _TESTS for node, _ in nodes(body, 0)):
            return rf"{test}|(?={part}\Z)"  # more text may yet make it so
        return test


def unfinished(regex: str, looks_on: bool = False) -> str:
    """Its match ends with the text if the original's can begin with all of that text.

    With `looks_on`, it also does so if more text could change the original's match.
    """
    tree = syntax_tree(regex)
    letters = _letters(tree.state.flags)
    return f"(?{letters})" * bool(letters) + _Writer(tree, looks_on).sequence(tree, True)
