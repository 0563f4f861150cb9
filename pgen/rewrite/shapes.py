"""The same grammar, building something else."""

from dataclasses import replace

from pgen.grammar.lowered import LoweredGrammar, Part, Production, Shape


def without_trees(grammar: LoweredGrammar) -> LoweredGrammar:
    productions = tuple(replace(each, shape=Shape(())) for each in grammar.productions)
    return replace(grammar, productions=productions)


def as_derivations(grammar: LoweredGrammar) -> LoweredGrammar:
    """Every production builds a node of all its symbols, named by the production's index."""

    def shape(index: int, production: Production) -> Shape:
        return Shape(tuple(Part("keep", i) for i in range(len(production.right))), str(index))

    productions = tuple(replace(p, shape=shape(i, p)) for i, p in enumerate(grammar.productions))
    nonterminals = tuple(replace(each, spliced=False) for each in grammar.nonterminals)
    return replace(grammar, productions=productions, nonterminals=nonterminals)
