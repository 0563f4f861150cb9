"""The tables of the parsers for any grammar, and of their forests."""

from functools import lru_cache

from pgen.analysis.budget import Budget
from pgen.analysis.conflicts import Analysis
from pgen.analysis.earley_automaton import earley_automaton, right_recursive
from pgen.analysis.symbols import SymbolFacts
from pgen.emit.python import Bits
from pgen.emit.tables import Tables
from pgen.emit.tables.packing import Packer
from pgen.grammar import limits
from pgen.grammar.graphs import bit_set, reachable
from pgen.grammar.lowered import LoweredGrammar
from pgen.rewrite.normal_form import binarise, drop_empty_word, isolate_terminals, remove_unit
from pgen.rewrite.plain import PlainGrammar


def earley_tables(facts: SymbolFacts) -> Tables:
    automaton = earley_automaton(facts)
    packer = Packer(facts.grammar, [state.transitions for state in automaton])
    states = [
        (
            packer.set_number(bit_set(state.transitions)),
            packer.exceptions(state.transitions),
            -1 if state.predicted is None else state.predicted,
            state.core,
            state.completes,
            state.is_leo,
        )
        for state in automaton
    ]
    return packer.tables() | {
        "_EARLEY_STATES": lambda: states,
        "_FIRST_ITEMS": lambda: facts.grammar.first_item,
        "_ITEM_SYMBOLS": lambda: facts.grammar.item_symbol,
        "_RIGHT_RECURSIVE": lambda: frozenset(right_recursive(facts)),
    }


def cyk_tables(grammar: LoweredGrammar) -> Tables:
    """The normal form keeps even what it cannot reach: a forest asks about every nonterminal."""
    plain = PlainGrammar.of(grammar, augmented=True)
    isolate_terminals(plain)
    prefixes = binarise(plain)
    drop_empty_word(plain)
    remove_unit(plain)
    lefts: dict[tuple[int, ...], list[int]] = {}
    for left, right in plain.pairs():
        lefts.setdefault(right, []).append(left)
    return {
        "_MOST_TOKENS": lambda: limits.CYK_TOKENS,
        "_TERMINAL_RULES": lambda: {
            right[0]: each for right, each in lefts.items() if len(right) == 1
        },
        "_BINARY_RULES": lambda: [
            (*right, each) for right, each in lefts.items() if len(right) == 2
        ],
        "_PREFIXES": lambda: {
            (grammar.alternatives[left][index], dot): symbol
            for (left, index), symbols in prefixes.items()
            for dot, symbol in enumerate(symbols, 2)
        },
    }


def decisions(grammar: LoweredGrammar) -> list[tuple[int, ...]]:
    """A production that was added for a start rule has just those of its child."""
    numbered = enumerate(grammar.productions)
    return [(~0,) if number in grammar.accepting else each.decisions for number, each in numbered]


@lru_cache(maxsize=1)
def outcomes(analysis: Analysis) -> dict[int, list[int]]:
    """For each production, the terminals on which precedence says shift, reduce, or error."""
    if not any(each.precedence for each in analysis.grammar.productions):
        return {}
    table = analysis.table("lalr", Budget())
    found: dict[int, list[int]] = {}
    for _, production, terminal, outcome in table.resolutions:
        sets = found.setdefault(production, [0, 0, 0])
        sets[("shift", "reduce", "error").index(outcome)] |= 1 << terminal
    for row in table.rows:  # an error must be one wherever the production ends
        for production in row.reductions.keys() & found.keys():
            found[production][2] &= ~row.reductions[production]
    return found


def forest_tables(analysis: Analysis) -> Tables:
    grammar, facts = analysis.grammar, analysis.facts
    texts = {text: n for n, text in enumerate(dict.fromkeys(p.text for p in grammar.productions))}

    def priorities() -> dict[int, int]:
        own = enumerate(grammar.productions)
        found = {
            n: p.priority for n, p in own if p.priority and not grammar.nonterminal(p.left).helper
        }
        if grammar.settings.dialect.choice == "lark":
            found |= {
                ~n: each.priority for n, each in enumerate(grammar.terminals) if each.priority
            }
        return found

    def units(symbol: int) -> list[int]:
        """The "-" of `e: "-" e` is no operand, even where `e` can be empty."""
        rights = [grammar.productions[each].right for each in grammar.alternatives[symbol]]
        return [s for s in facts.units[symbol] if not grammar.is_terminal(s) or (s,) in rights]

    def operands() -> dict[int, frozenset[int]]:
        lasts = {p: grammar.productions[p].right[-1:] for p in outcomes(analysis)}
        return {
            production: frozenset(reachable(last, units))
            for production, last in lasts.items()
            if last and not grammar.is_terminal(last[0])
        }

    return {
        "_OWNERS": lambda: dict(
            enumerate((n.owner for n in grammar.nonterminals), grammar.rules.start)
        ),
        "_ALTERNATIVES": lambda: list(texts),
        "_ALTERNATIVE_OF": lambda: [texts[each.text] for each in grammar.productions],
        "_ON_CYCLES": lambda: frozenset(facts.cyclic),
        "_DYNAMIC_PRECEDENCE": lambda: {
            number: each.dynamic_precedence
            for number, each in enumerate(grammar.productions)
            if each.dynamic_precedence
        },
        "_PRIORITIES": priorities,
        "_OUTCOMES": lambda: {
            p: [Bits(each) for each in sets] for p, sets in outcomes(analysis).items()
        },
        "_OPERANDS": operands,
    }
