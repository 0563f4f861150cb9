"""Takes ANTLR's EOF out of the productions.

EOF reads nothing, any number of times, but only at the end of the input. So it is the empty string,
in a place after which all else is empty too. A rule that can hold an EOF gets up to three versions:
one with none, one with some, and one that is empty. The first EOF of a derivation is found by going
down through the second kind, with only the first kind to the left and the third to the right.
"""

from collections.abc import Iterator
from dataclasses import replace
from enum import Enum
from typing import TypeAlias

from pgen.grammar.graphs import derivable, reachable
from pgen.grammar.lowered import LoweredGrammar, Nonterminal, Part, Production, Shape


class _Kind(Enum):
    """The values are what the names end in."""

    PLAIN = ""
    AT_END = "_at_end"
    EMPTY = "_after_end"
    EITHER = "_whole"  # a start rule, plain or at the end


_Version: TypeAlias = tuple[int, _Kind]
_Variant: TypeAlias = tuple[_Version, list[_Version], Production]


def _variants(grammar: LoweredGrammar, end: int, holders: set[int]) -> Iterator[_Variant]:
    place = grammar.terminals[end].place
    yield (end, _Kind.AT_END), [], Production(end, (), Shape(()), place, 0, "EOF")

    def empty(symbols: tuple[int, ...]) -> list[_Version]:
        return [(each, _Kind.AT_END if each == end else _Kind.EMPTY) for each in symbols]

    for production in grammar.productions[: grammar.accepting.start]:
        left, right = production.left, production.right
        plain = [(each, _Kind.PLAIN) for each in right]
        yield (left, _Kind.PLAIN), plain, production
        yield (left, _Kind.EMPTY), empty(right), production
        for index in (index for index, each in enumerate(right) if each in holders):
            variant = [*plain[:index], (right[index], _Kind.AT_END), *empty(right[index + 1 :])]
            yield (left, _Kind.AT_END), variant, production
    for production in grammar.productions[grammar.accepting.start :]:
        (start,) = production.right
        whole = replace(production, shape=Shape((Part("keep"),), grammar.name(start), True))
        for kind in (_Kind.PLAIN, _Kind.AT_END):
            yield (start, _Kind.EITHER), [(start, kind)], replace(whole, decisions=(~0,))


def _nonterminal(grammar: LoweredGrammar, version: _Version) -> Nonterminal:
    symbol, kind = version
    if grammar.is_terminal(symbol):
        return Nonterminal("_EOF", grammar.terminals[symbol].place, "EOF", "EOF", True, True)
    plain = grammar.nonterminal(symbol)
    return replace(plain, name=plain.name + kind.value)


def without_ends(grammar: LoweredGrammar) -> LoweredGrammar:
    end = next((n for n, each in enumerate(grammar.terminals) if each.at_end), None)
    if end is None or grammar.settings.dialect.choice != "antlr":
        return grammar

    def users(symbol: int) -> Iterator[int]:
        return (grammar.production_of(item).left for item in grammar.occurrences[symbol])

    variants = list(_variants(grammar, end, set(reachable([end], users))))
    tokens = [(each, _Kind.PLAIN) for each in range(len(grammar.terminals)) if each != end]
    productive = derivable([(left, right) for left, right, _ in variants], tokens)
    variants = [each for each in variants if productive.issuperset(each[1])]
    used: dict[_Version, list[_Version]] = {}
    for left, right, _ in variants:
        used.setdefault(left, []).extend(right)
    accepting = grammar.productions[grammar.accepting.start :]
    starts = [(each.right[0], _Kind.EITHER) for each in accepting]
    reached = set(reachable(starts, lambda version: used.get(version, ())))
    versions = [each for each in used if each in reached]
    numbers = {each: each[0] for each in tokens}
    numbers |= {each: number for number, each in enumerate(versions, len(grammar.terminals))}
    productions = [
        replace(production, left=numbers[left], right=tuple(numbers[each] for each in right))
        for left, right, production in variants
        if left in reached
    ]
    nonterminals = [_nonterminal(grammar, each) for each in versions]
    for start, production in zip(starts, accepting, strict=True):
        added = len(grammar.terminals) + len(nonterminals)
        productions.append(replace(production, left=added, right=(numbers[start],)))
        nonterminals.append(grammar.nonterminal(production.left))
    return replace(grammar, nonterminals=tuple(nonterminals), productions=tuple(productions))
