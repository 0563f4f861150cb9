"""Which characters can come second in a match, so that a lexer need not try a pattern in vain.

This is FIRST_2 of a pattern. Assertions count as true, so it may hold too much, never too little.
"""

from dataclasses import dataclass, field
from functools import reduce
from typing import Any

from pgen.analysis.lexer import ANY_CHARACTER, characters_of
from pgen.grammar.graphs import members, union
from pgen.grammar.patterns import ONE_CHARACTER, REPEATS, subtrees, syntax_tree
from pgen.grammar.regular.spelling import group_depth

_ASCII = (1 << 128) - 1
_DEEPEST = 50  # of the groups in a pattern that is looked into, since that recurses


@dataclass(frozen=True)
class _Beginnings:
    """The matches, cut after two characters. Sets of characters are as in a `Matcher`."""

    has_empty: bool = False
    singles: int = 0
    pairs: dict[int, int] = field(default_factory=dict)  # from first characters to second ones

    @property
    def first(self) -> int:
        return self.singles | union(self.pairs)

    def either(self, other: "_Beginnings") -> "_Beginnings":
        pairs = self.pairs | {k: v | self.pairs.get(k, 0) for k, v in other.pairs.items()}
        return _Beginnings(self.has_empty or other.has_empty, self.singles | other.singles, pairs)

    def then(self, other: "_Beginnings") -> "_Beginnings":
        begun = _Beginnings(False, self.singles * other.has_empty, self.pairs)
        begun = begun.either(_Beginnings(pairs={self.singles: other.first}))
        return begun.either(other) if self.has_empty else begun


_EMPTY = _Beginnings(has_empty=True)


def _of_node(node: Any, flags: int) -> _Beginnings:
    operator, argument = node[0].name, node[1]
    if operator in ONE_CHARACTER:
        return _Beginnings(singles=characters_of(node, flags))
    if operator == "GROUPREF":
        return _Beginnings(True, ANY_CHARACTER, {ANY_CHARACTER: ANY_CHARACTER})
    if operator in ("AT", "ASSERT", "ASSERT_NOT", "FAILURE"):
        return _EMPTY
    inner = (_of_sequence(*each) for each in subtrees(operator, argument, flags))
    once = reduce(_Beginnings.either, inner)
    if operator not in REPEATS:
        return once
    least, most = argument[:2]
    repeated = once.then(once.either(_EMPTY)) if most > 1 else once
    return repeated if least else repeated.either(_EMPTY)


def _of_sequence(sequence: Any, flags: int) -> _Beginnings:
    beginnings = _EMPTY
    for node in sequence:
        if beginnings.has_empty or beginnings.singles:
            beginnings = beginnings.then(_of_node(node, flags))
    return beginnings


def second_characters(regex: str, firsts: int) -> dict[int, int]:
    """For those of some first characters that need a certain second one: the set of those.

    Keys and values are sets of ASCII characters. Any other character may always come second.
    """
    if group_depth(regex) > _DEEPEST:
        return {}
    tree = syntax_tree(regex)
    beginnings = _of_sequence(tree, tree.state.flags)
    by_seconds: dict[int, int] = {}
    for code in members(firsts & beginnings.first & ~beginnings.singles & _ASCII):
        seconds = union(each for first, each in beginnings.pairs.items() if first >> code & 1)
        by_seconds[seconds & _ASCII] = by_seconds.get(seconds & _ASCII, 0) | 1 << code
    return {first: seconds for seconds, first in by_seconds.items() if seconds != _ASCII}
