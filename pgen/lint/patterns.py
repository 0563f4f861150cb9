"""Warnings about one pattern at a time."""

from collections.abc import Iterator
from typing import Any

from pgen.analysis.lexer import Matcher, is_in_use
from pgen.grammar.faults import Faults
from pgen.grammar.lowered import LoweredGrammar
from pgen.grammar.patterns import (
    REPEATS,
    UNBOUNDED,
    all_nodes,
    nodes,
    syntax_tree,
)
from pgen.grammar.regular.ambiguity import exponential_text
from pgen.grammar.regular.characters import characters
from pgen.grammar.surface import quoted
from pgen.grammar.waivers import WarningName

_NEWER_SYNTAX = {"POSSESSIVE_REPEAT": "a possessive repeat", "ATOMIC_GROUP": "an atomic group"}


def _is_loop(node: Any) -> bool:
    return node[0].name in REPEATS and node[1][1] >= UNBOUNDED


def _has_nested_loops(regex: str) -> bool:
    return any(
        _is_loop(inner)
        for node, flags in all_nodes(regex)
        if _is_loop(node)
        for inner, _ in nodes(node[1][2], flags)
    )


def _matches_nothing(regex: str) -> bool:
    """Finds the plain cases: a part that always fails, or an empty set of characters."""
    tree = syntax_tree(regex)
    return any(
        node[0].name == "FAILURE"
        or (node[0].name == "ASSERT_NOT" and not node[1][1])
        or (node[0].name == "IN" and not any(characters(node, tree.state.flags)))
        for node in tree
    )


def _flaws(regex: str) -> Iterator[tuple[str, WarningName]]:
    operators = {node[0].name for node, _ in all_nodes(regex)}
    for operator in sorted(operators & _NEWER_SYNTAX.keys()):
        yield f"has {_NEWER_SYNTAX[operator]}, so the module needs Python 3.11", "newer-python"
    if "\\z" in regex.replace("\\\\", ""):
        yield "has \\z, so the module needs Python 3.14; \\Z means the same", "newer-python"
    if text := exponential_text(regex):
        cause = "nested unbounded repeats" if _has_nested_loops(regex) else "an ambiguous repeat"
        sample = f"it can match a run of {quoted(text)} in many ways"
        yield f"has {cause}, which can take exponential time to fail: {sample}", "exponential"
    if _matches_nothing(regex):
        yield "matches no text, so it can never win", "matches-nothing"


def warn_of_patterns(grammar: LoweredGrammar, matchers: list[Matcher], faults: Faults) -> None:
    for matcher in matchers:
        if not matcher.text and is_in_use(grammar, matcher.terminal):
            terminal = grammar.terminals[matcher.terminal]
            regexes = (
                [e.regex for e in matcher.network.pieces] if matcher.network else [matcher.regex]
            )
            for message, name in (flaw for regex in regexes for flaw in _flaws(regex)):
                faults.warn(f"{terminal.spelling} {message}", terminal.place, name)
