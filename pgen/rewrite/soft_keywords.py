"""Lowers `%soft`: wherever a name stands in a rule, its soft keywords may stand too."""

from pgen.grammar.lowered import LoweredGrammar
from pgen.rewrite.symbols import typed_by_rules, with_stand_ins


def with_soft_keywords(grammar: LoweredGrammar) -> LoweredGrammar:
    terminals = list(enumerate(grammar.terminals))
    keywords = {
        number: [other for other, each in terminals if each.pattern in name.soft]
        for number, name in terminals
        if name.soft and grammar.occurrences[number]
    }
    if not keywords:
        return grammar
    words = {each for others in keywords.values() for each in others}
    return with_stand_ins(typed_by_rules(grammar, words), keywords, "_soft_")
