"""The same grammar, building something else."""

from dataclasses import replace

from pgen.grammar.graphs import derivable
from pgen.grammar.lowered import LoweredGrammar, Part, Production, Shape


def without_trees(grammar: LoweredGrammar) -> LoweredGrammar:
    productions = tuple(replace(each, shape=Shape(())) for each in grammar.productions)
    return replace(grammar, productions=productions)


def as_derivations(grammar: LoweredGrammar, with_helpers: bool) -> LoweredGrammar:
    """Each production builds a node of all its symbols, named by the production's index.

    Without `with_helpers`, what a helper has goes to its parent.
    """
    spliced = {s for s in grammar.rules if grammar.nonterminal(s).helper and not with_helpers}

    def shape(index: int, production: Production) -> Shape:
        actions = ("splice" if symbol in spliced else "keep" for symbol in production.right)
        parts = tuple(Part(action, position) for position, action in enumerate(actions))
        return Shape(parts, None if production.left in spliced else str(index))

    productions = tuple(replace(p, shape=shape(i, p)) for i, p in enumerate(grammar.productions))
    nonterminals = tuple(
        replace(each, spliced=symbol in spliced)
        for symbol, each in enumerate(grammar.nonterminals, grammar.rules.start)
    )
    return replace(grammar, productions=productions, nonterminals=nonterminals)


def _without_lists_of_one(grammar: LoweredGrammar) -> LoweredGrammar:
    """A spliced rule that always has one child passes it on, which costs an LR parser nothing."""
    single = {
        s
        for s in grammar.rules
        if grammar.nonterminal(s).spliced and not grammar.nonterminal(s).helper
    }
    single -= {grammar.productions[each].right[0] for each in grammar.accepting}

    def has_one_child(production: Production) -> bool:
        actions = [
            (part.action, production.right[part.index : part.index + 1])
            for part in production.shape.parts
        ]
        return len(actions) == 1 and (
            actions[0][0] == "keep" or (actions[0][0] == "splice" and actions[0][1][0] in single)
        )

    while others := {
        p.left for p in grammar.productions if p.left in single and not has_one_child(p)
    }:
        single -= others

    def changed(production: Production) -> Production:
        parts = tuple(
            replace(part, action="keep")
            if part.action == "splice" and production.right[part.index] in single
            else part
            for part in production.shape.parts
        )
        shape = replace(production.shape, parts=parts)
        return replace(
            production,
            shape=Shape(parts, grammar.name(production.left), True)
            if production.left in single
            else shape,
        )

    if not single:
        return grammar
    nonterminals = (
        replace(grammar.nonterminal(s), spliced=False) if s in single else grammar.nonterminal(s)
        for s in range(grammar.rules.start, len(grammar.symbols))
    )
    return replace(
        grammar,
        productions=tuple(map(changed, grammar.productions)),
        nonterminals=tuple(nonterminals),
    )


def _without_empty_lists(grammar: LoweredGrammar) -> LoweredGrammar:
    """A spliced nonterminal that never has a child, such as `";"?`, is left out of its parents."""
    fills: list[tuple[int, list[int]]] = []
    for production in grammar.productions:
        for part in production.shape.parts:
            fills.append(
                (production.left, [production.right[part.index]] if part.action == "splice" else [])
            )
    filled = derivable(fills, ())

    def changed(production: Production) -> Production:
        parts = tuple(
            p
            for p in production.shape.parts
            if p.action != "splice" or production.right[p.index] in filled
        )
        return (
            production
            if parts == production.shape.parts
            else replace(production, shape=replace(production.shape, parts=parts))
        )

    return replace(grammar, productions=tuple(map(changed, grammar.productions)))


def leaner(grammar: LoweredGrammar) -> LoweredGrammar:
    """The same plain trees, built with fewer lists. A grammar for typed trees stays as it is."""
    if any(part.label for each in grammar.productions for part in each.shape.parts):
        return grammar
    return _without_lists_of_one(_without_empty_lists(grammar))
