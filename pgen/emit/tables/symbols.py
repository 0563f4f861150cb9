"""The tables that tell of a grammar's symbols."""

from pgen.analysis.symbols import SymbolFacts
from pgen.emit.python import Bits
from pgen.emit.tables import Tables
from pgen.grammar.graphs import bit_set
from pgen.grammar.lowered import END


def symbol_tables(facts: SymbolFacts, positions: bool) -> Tables:
    grammar = facts.grammar
    terminals = list(enumerate(grammar.terminals))
    kept = {
        production.right[part.index]
        for production in grammar.productions
        for part in production.shape.parts
        if part.action == "keep" and grammar.is_terminal(production.right[part.index])
    }
    in_rules = [n for n, _ in terminals if grammar.occurrences[n] and n != grammar.error_terminal]
    as_lark = grammar.settings.dialect.trees == "lark"
    named = {each.name for each in grammar.terminals if each.named}
    unnamed = {each.name for n, each in terminals if n in kept and not each.named}
    return {
        "_TYPES": lambda: [each.name for each in grammar.terminals],
        "_SPELLINGS": lambda: [each.spelling for each in grammar.terminals],
        "_ALIASES": lambda: {alias: n for n, each in terminals for alias in each.aliases},
        "_UNKNOWN": lambda: len(grammar.symbols),
        "_EXPECTABLE": lambda: Bits(bit_set([END, *in_rules])),
        "_KEPT": lambda: Bits(bit_set(range(len(terminals)) if positions else kept)),
        "_NAMED": lambda: Bits(bit_set(n for n, each in terminals if each.named)),
        "_UNNAMED_TYPES": lambda: frozenset(() if as_lark else unnamed - named),
        "_ERROR_KIND": lambda: -1 if grammar.error_terminal is None else grammar.error_terminal,
        "_IGNORED": lambda: Bits(bit_set(n for n, each in terminals if each.ignored)),
        "_STARTS": lambda: {None: 0} | {name: n for n, name in enumerate(grammar.settings.starts)},
        "_ACCEPTING": lambda: grammar.accepting[0],
        "_RIGHT_SIDES": lambda: [each.right for each in grammar.productions],
        "_NULLABLE": lambda: frozenset(facts.nullable),
        "_FIRST": lambda: [Bits(each) for each in facts.first],
        "_SHORTEST": lambda: dict(sorted(facts.shortest.items())),
    }
