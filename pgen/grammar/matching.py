"""Matches a pattern against a text of the grammar, without `re`'s exponential backtracking."""

import re
from collections.abc import Iterable
from contextlib import suppress
from functools import cache, lru_cache
from typing import Any

from pgen.grammar.patterns import (
    REPEATS,
    all_nodes,
    character_matcher,
    compiled,
    nodes,
    subtrees,
    syntax_tree,
)

# No pattern takes long on a shorter text, and the memo of a longer one is too large.
_RISKY_LENGTHS = range(11, 200)
_FEW_CHOICES = 3
_CHOICES = ("BRANCH", *REPEATS)


def matches_whole(regex: str, text: str) -> bool:
    return bool(text) and match_end(regex, text) == len(text)


def match_end(regex: str, text: str) -> int | None:
    """Where `re.match` would end."""
    if len(text) in _RISKY_LENGTHS and _is_risky(regex):
        with suppress(RecursionError):
            return memoised_end(regex, text)
    found = compiled(regex).match(text)
    return found.end() if found else None


@lru_cache(maxsize=4096)
def _is_risky(regex: str) -> bool:
    """Whether a pattern has many or nested choices, and no reference that defeats a memo."""
    operators = [node[0].name for node, _ in all_nodes(regex)]
    is_nested = any(
        inner[0].name in _CHOICES
        for node, flags in all_nodes(regex)
        if node[0].name in REPEATS and node[1][1] > 1
        for inner, _ in nodes(node[1][2], flags)
    )
    has_many = sum(each in _CHOICES for each in operators) > _FEW_CHOICES
    return (is_nested or has_many) and not any(each.startswith("GROUPREF") for each in operators)


def _distinct(groups: Iterable[Iterable[int]]) -> list[int]:
    return list(dict.fromkeys(end for group in groups for end in group))


def memoised_end(regex: str, text: str) -> int | None:
    """Each part gives its ends once, in the order in which backtracking would reach them."""
    memo: dict[tuple[int, int, int], list[int]] = {}
    leaves: dict[tuple[int, int], re.Pattern[str]] = {}

    def of_sequence(sequence: Any, flags: int, start: int) -> list[int]:
        ends = [start]
        for node in sequence:
            for end in ends:
                if (id(node), flags, end) not in memo:
                    memo[id(node), flags, end] = of_node(node, flags, end)
            ends = _distinct(memo[id(node), flags, end] for end in ends)
        return ends

    def of_node(node: Any, flags: int, start: int) -> list[int]:
        operator, argument = node[0].name, node[1]
        inner = list(subtrees(operator, argument, flags))
        if operator in REPEATS:
            ends = of_repeat(argument, flags, operator == "MIN_REPEAT", start)
        elif inner and not (operator.startswith("ASSERT") and argument[0] < 0):
            ends = _distinct(of_sequence(*each, start) for each in inner)
        else:  # a character, an anchor, or a look behind, which has a fixed width
            if (id(node), flags) not in leaves:
                leaves[id(node), flags] = character_matcher(node, flags)
            found = leaves[id(node), flags].match(text, start)
            return [found.end()] if found else []
        if operator.startswith("ASSERT"):
            return [start] * (bool(ends) == (operator == "ASSERT"))
        return ends[:1] if operator in ("POSSESSIVE_REPEAT", "ATOMIC_GROUP") else ends

    def of_repeat(argument: Any, flags: int, is_lazy: bool, start: int) -> list[int]:
        least, most, body = argument

        @cache
        def after(rounds: int, place: int) -> list[int]:
            stop = [[place]] * (rounds >= least)
            counted = rounds + 1 if most <= least + len(text) else min(rounds + 1, least)
            further = [
                [end] if end == place and stop else after(counted, end)  # an empty round is last
                for end in (of_sequence(body, flags, place) if rounds < most else ())
            ]
            return _distinct(stop + further if is_lazy else further + stop)

        return after(0, start)

    tree = syntax_tree(regex)
    return next(iter(of_sequence(tree, tree.state.flags, 0)), None)
