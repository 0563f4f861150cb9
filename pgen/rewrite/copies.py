"""Joins the copies of a terminal that arrive by different imports.

No lexer can tell them apart, so where two can come at one place, the parser has to. Each token
still gets the type of the copy that its rule was written with.
"""

from dataclasses import replace

from pgen.grammar.lowered import LoweredGrammar, Terminal
from pgen.rewrite.symbols import Sketch, meeting, renumbered, typed_by_rules


def _groups_of_copies(grammar: LoweredGrammar) -> list[list[int]]:
    """Equal terminals of one file are no copies: their author meant them to differ."""
    alike: dict[object, list[int]] = {}
    for number, each in enumerate(grammar.terminals):
        if each.pattern and grammar.occurrences[number] and not each.ignored:
            alike.setdefault((each.pattern, each.priority), []).append(number)

    def are_copies(terminals: list[Terminal]) -> bool:
        readings = {each.place.source for each in terminals}
        levels = {each.precedence for each in terminals} - {None}
        return len(readings) == len(terminals) > 1 and len(levels) <= 1

    return [group for group in alike.values() if are_copies([grammar.terminals[n] for n in group])]


def _joined(copies: list[Terminal]) -> Terminal:
    return replace(
        copies[0],
        aliases=tuple(name for each in copies for name in (each.name, *each.aliases))[1:],
        precedence=next((each.precedence for each in copies if each.precedence), None),
        description=next((each.description for each in copies if each.description), None),
        reserved=tuple(word for each in copies for word in each.reserved),
        reserves_keywords=any(each.reserves_keywords for each in copies),
        soft=tuple(word for each in copies for word in each.soft),
    )


def with_copies_joined(grammar: LoweredGrammar) -> LoweredGrammar:
    if grammar.settings.dialect.lexing != "longest":
        return grammar
    groups = _groups_of_copies(grammar)
    groups = groups and meeting(grammar, groups)
    if not groups:
        return grammar
    original: dict[int, int] = {}
    for group in groups:
        # The grammar's own name for it has no module in front, and %indent may know it by that.
        group.sort(key=lambda number: "__" in grammar.name(number))
        original |= dict.fromkeys(group, group[0])
    grammar = typed_by_rules(grammar, set(original))
    symbols = {n: each for n, each in enumerate(grammar.symbols) if original.get(n, n) == n}
    for group in groups:
        symbols[group[0]] = _joined([grammar.terminals[each] for each in group])
    productions = (
        Sketch(each.left, [original.get(symbol, symbol) for symbol in each.right], each)
        for each in grammar.productions
    )
    return renumbered(grammar, symbols.items(), productions)
