"""Chomsky normal form in four steps, in the order that keeps its size within |G|²."""

from itertools import product

from pgen.grammar.graphs import reachable
from pgen.rewrite.plain import PlainGrammar, Right

# A right side with more nullable symbols is split first, since each doubles its variants.
_MOST_NULLABLE = 6


def isolate_terminals(grammar: PlainGrammar) -> None:
    stand_ins: dict[int, int] = {}

    def stand_in(symbol: int) -> int:
        if grammar.origin.is_terminal(symbol) and symbol not in stand_ins:
            stand_ins[symbol] = grammar.add(symbol, "terminal", [(symbol,)])
        return stand_ins.get(symbol, symbol)

    for rights in list(grammar.rules.values()):
        rights[:] = [tuple(map(stand_in, right)) if len(right) > 1 else right for right in rights]


def _shortened(
    grammar: PlainGrammar, left: int, right: Right, pairs: dict[tuple[Right, bool], int]
) -> list[int]:
    """A nonterminal for each beginning of a right side, from two symbols up to all but the last."""
    symbols = list(right[:1])
    for symbol in right[1:-1]:
        key = ((symbols[-1], symbol), grammar.no_ignore(left))
        if key not in pairs:
            pairs[key] = grammar.add(left, "part", [key[0]])
        symbols.append(pairs[key])
    return symbols[1:]


def binarise(grammar: PlainGrammar) -> dict[tuple[int, int], list[int]]:
    """Gives, for each left side and index of a right side, the symbols for its beginnings."""
    pairs: dict[tuple[Right, bool], int] = {}
    prefixes = {}
    for left, rights in list(grammar.rules.items()):
        for index, right in enumerate(rights):
            if len(right) > 2:
                prefixes[left, index] = _shortened(grammar, left, right, pairs)
                rights[index] = (prefixes[left, index][-1], right[-1])
    return prefixes


def drop_empty_word(grammar: PlainGrammar) -> None:
    """Every nonterminal derives what it did, but for the empty word."""
    nullable = grammar.nullable()
    pairs: dict[tuple[Right, bool], int] = {}
    for left, rights in list(grammar.rules.items()):
        for index, right in enumerate(rights):
            if sum(symbol in nullable for symbol in right) > _MOST_NULLABLE:
                rights[index] = (_shortened(grammar, left, right, pairs)[-1], right[-1])
    nullable = grammar.nullable()
    for rights in grammar.rules.values():
        choices = ([[(s,), ()] if s in nullable else [(s,)] for s in right] for right in rights)
        variants = [sum(pieces, ()) for choice in choices for pieces in product(*choice)]
        rights[:] = [right for right in variants if right]
    grammar.check_size()
    grammar.drop_unproductive()


def remove_empty(grammar: PlainGrammar) -> None:
    """Only a start symbol that is on no right side keeps an empty production."""
    nullable = grammar.nullable()
    drop_empty_word(grammar)
    mentioned = {symbol for _, right in grammar.pairs() for symbol in right}
    for index, start in enumerate(grammar.starts):
        if start in nullable and start in mentioned:
            grammar.starts[index] = grammar.add(start, "start", [(start,), ()])
        elif start in nullable:
            grammar.rules.setdefault(start, []).append(())


def remove_unit(grammar: PlainGrammar) -> None:
    rules = grammar.rules

    def is_unit(right: Right) -> bool:
        return len(right) == 1 and right[0] in rules

    units = {
        left: [right[0] for right in rights if is_unit(right)] for left, rights in rules.items()
    }
    others = {
        left: [right for right in rights if not is_unit(right)] for left, rights in rules.items()
    }
    grammar.rules = {}
    for number, left in enumerate(rules):
        rights = (
            right for symbol in reachable([left], units.__getitem__) for right in others[symbol]
        )
        grammar.rules[left] = list(dict.fromkeys(rights))
        if number % 64 == 0:
            grammar.check_size()


def chomsky_normal_form(grammar: PlainGrammar) -> None:
    isolate_terminals(grammar)
    binarise(grammar)
    remove_empty(grammar)
    remove_unit(grammar)
