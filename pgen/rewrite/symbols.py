"""What the rewrites that split, join and add symbols have in common."""

from collections.abc import Hashable, Iterable, Mapping, Sequence
from dataclasses import replace
from typing import NamedTuple

from pgen.grammar.graphs import bit_set, derivable, propagate, union
from pgen.grammar.lowered import LoweredGrammar, Nonterminal, Part, Production, Shape, Terminal


class Sketch(NamedTuple):
    """A production whose symbols are any keys, until they are numbered again."""

    left: Hashable
    right: Sequence[Hashable]
    production: Production


def sketches(grammar: LoweredGrammar) -> list[Sketch]:
    return [Sketch(each.left, each.right, each) for each in grammar.productions]


def renumbered(
    grammar: LoweredGrammar,
    symbols: Iterable[tuple[Hashable, Terminal | Nonterminal]],
    productions: Iterable[Sketch],
) -> LoweredGrammar:
    """The terminals must come first, and the added start rules last."""
    by_key = dict(symbols)
    numbers = {key: number for number, key in enumerate(by_key)}
    return replace(
        grammar,
        terminals=tuple(each for each in by_key.values() if isinstance(each, Terminal)),
        nonterminals=tuple(each for each in by_key.values() if isinstance(each, Nonterminal)),
        productions=tuple(
            replace(production, left=numbers[left], right=tuple(numbers[each] for each in right))
            for left, right, production in productions
        ),
    )


def nullable_symbols(grammar: LoweredGrammar) -> set[int]:
    return derivable([(each.left, each.right) for each in grammar.productions], ())


def followers(grammar: LoweredGrammar) -> tuple[list[int], list[int]]:
    """The terminals that can come after each terminal, and first in each start rule."""
    nullable = nullable_symbols(grammar)
    corners: list[list[int]] = [[] for _ in grammar.symbols]
    for production in grammar.productions:
        for symbol in production.right:
            corners[production.left].append(symbol)
            if symbol not in nullable:
                break
    first = propagate([grammar.is_terminal(s) << s for s in range(len(corners))], corners)
    follow = [0] * len(first)
    parents: list[list[int]] = [[] for _ in first]
    for production in grammar.productions:
        rest, is_last = 0, True
        for symbol in reversed(production.right):
            follow[symbol] |= rest
            parents[symbol] += [production.left] * is_last
            rest = first[symbol] | rest * (symbol in nullable)
            is_last &= symbol in nullable
    return propagate(follow, parents)[: len(grammar.terminals)], first[grammar.rules.stop :]


def meeting(grammar: LoweredGrammar, groups: list[list[int]]) -> list[list[int]]:
    """Of some groups of terminals that look alike, those with two that may come at one place."""
    follow, places = followers(grammar)
    places += follow
    met: list[list[int]] = []
    while found := [
        group
        for group, bits in zip(groups, map(bit_set, groups), strict=True)
        if group not in met and any((place & bits).bit_count() > 1 for place in places)
    ]:
        met += found
        places += [union(follow[each] for each in group) for group in found]
    return met


def typed_by_rules(grammar: LoweredGrammar, terminals: set[int]) -> LoweredGrammar:
    """Let each place that keeps one of these terminals say which type its token has there."""

    def part(production: Production, old: Part) -> Part:
        if old.action != "keep" or old.type or production.right[old.index] not in terminals:
            return old
        return replace(old, type=grammar.name(production.right[old.index]))

    return replace(
        grammar,
        terminals=tuple(
            replace(each, retyped=True) if number in terminals else each
            for number, each in enumerate(grammar.terminals)
        ),
        productions=tuple(
            replace(p, shape=replace(p.shape, parts=tuple(part(p, old) for old in p.shape.parts)))
            for p in grammar.productions
        ),
    )


def with_stand_ins(
    grammar: LoweredGrammar, stand_ins: Mapping[int, Sequence[int]], prefix: str
) -> LoweredGrammar:
    """In place of each of some terminals, put a rule that passes on it or one of its stand-ins.

    A stand-in of another type must be retyped, and gets the terminal's.
    """
    kept = {
        production.right[part.index]
        for production in grammar.productions
        for part in production.shape.parts
        if part.action == "keep"
    }
    taken = {each.name for each in grammar.nonterminals}
    rules: list[tuple[Hashable, Nonterminal]] = []
    added: list[Sketch] = []
    for number, others in stand_ins.items():
        terminal = grammar.terminals[number]
        name = prefix + terminal.name
        while name in taken:
            name += "'"
        taken.add(name)
        rules.append(
            (
                ~number,
                Nonterminal(name, terminal.place, name, terminal.spelling, number not in kept),
            )
        )
        for each in (number, *others):
            part = Part("keep", type=None if grammar.name(each) == terminal.name else terminal.name)
            shape = Shape((part,), name, collapses=True) if number in kept else Shape(())
            text = f"{terminal.spelling}: {grammar.spelling(each)}"
            added.append(Sketch(~number, [each], Production(0, (), shape, terminal.place, 0, text)))
    own = [
        Sketch(each.left, [~s if s in stand_ins else s for s in each.right], each)
        for each in grammar.productions
    ]
    symbols, last, end = list(enumerate(grammar.symbols)), grammar.rules.stop, grammar.accepting[0]
    return renumbered(
        grammar, [*symbols[:last], *rules, *symbols[last:]], [*own[:end], *added, *own[end:]]
    )
