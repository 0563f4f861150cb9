"""From a syntax tree back to the text of a pattern, which then needs no flags."""

import re
from collections.abc import Callable
from typing import Any, TypeAlias

from pgen.grammar.patterns import ONE_CHARACTER, REPEATS, UNBOUNDED, subtrees
from pgen.grammar.regular.automaton import BeyondAnalysisError
from pgen.grammar.regular.characters import as_class, characters, on_any_python

# Given a node and its flags, a text to stand in its place, or None.
Substitute: TypeAlias = Callable[[Any, int], str | None]

_ANCHORS = {
    "AT_BEGINNING": "^",
    "AT_BEGINNING_STRING": r"\A",
    "AT_BOUNDARY": r"\b",
    "AT_NON_BOUNDARY": r"\B",
    "AT_END": "$",
    "AT_END_STRING": r"\Z",
}
_SUFFIXES = {"MAX_REPEAT": "", "MIN_REPEAT": "?", "POSSESSIVE_REPEAT": "+"}


def written(sequence: Any, flags: int, substitute: Substitute = lambda node, flags: None) -> str:
    """No group captures, and no reference can be written, unless `substitute` does that."""
    return "".join(substitute(node, flags) or _node(node, flags, substitute) for node in sequence)


def count(least: int, most: int) -> str:
    if most >= UNBOUNDED:
        return {0: "*", 1: "+"}.get(least, f"{{{least},}}")
    return "?" if (least, most) == (0, 1) else f"{{{least},{most}}}"


def _node(node: Any, flags: int, substitute: Substitute) -> str:
    operator, argument = node[0].name, node[1]
    inner = "|".join(written(*each, substitute) for each in subtrees(operator, argument, flags))
    if operator in ONE_CHARACTER:
        return as_class(on_any_python(characters(node, flags)))
    if operator == "AT":
        scope = "a" * bool(flags & re.ASCII) + "m" * bool(flags & re.MULTILINE)
        return f"(?{scope}:{_ANCHORS[argument.name]})"
    if operator in ("ASSERT", "ASSERT_NOT"):
        return f"(?{'<' * (argument[0] < 0)}{'=' if operator == 'ASSERT' else '!'}{inner})"
    if operator in REPEATS:
        body = inner if is_one_character(argument[2]) else f"(?:{inner})"
        return body + count(*argument[:2]) + _SUFFIXES[operator]
    opening = {"SUBPATTERN": "?:", "BRANCH": "?:", "ATOMIC_GROUP": "?>", "FAILURE": "?!"}
    if operator not in opening:
        raise BeyondAnalysisError
    return f"({opening[operator]}{inner})"


def is_one_character(sequence: Any) -> bool:
    return len(sequence) == 1 and sequence[0][0].name in ONE_CHARACTER
