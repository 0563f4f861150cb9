"""The values of the tables that templates/runtime/tables.py declares.

Each function gives a family of tables, as functions to call, since a module uses only some.
"""

from collections import Counter
from collections.abc import Callable, Iterable, Mapping, Sequence
from functools import cache
from itertools import combinations
from typing import TypeAlias

from pgen.analysis.budget import Budget
from pgen.analysis.conflicts import Analysis
from pgen.analysis.earley_automaton import earley_automaton, right_recursive
from pgen.analysis.lexer import NOT_ASCII, Matcher
from pgen.analysis.symbols import SymbolFacts
from pgen.analysis.table import Table
from pgen.emit.python import Bits
from pgen.grammar import limits
from pgen.grammar.graphs import bit_set, reachable, union
from pgen.grammar.lowered import END, LoweredGrammar
from pgen.grammar.patterns import without_captures, without_warnings
from pgen.rewrite.normal_form import binarise, drop_empty_word, isolate_terminals, remove_unit
from pgen.rewrite.plain import PlainGrammar

Tables: TypeAlias = dict[str, Callable[[], object]]

_BRACKETS = {"(": 1, "[": 1, "{": 1, ")": -1, "]": -1, "}": -1}


def _flat(pairs: Iterable[tuple[int, int]]) -> tuple[int, ...]:
    return tuple(number for pair in pairs for number in pair)


def grammar_tables(facts: SymbolFacts, positions: bool) -> Tables:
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
    return {
        "_TYPES": lambda: [each.name for each in grammar.terminals],
        "_SPELLINGS": lambda: [each.spelling for each in grammar.terminals],
        "_ALIASES": lambda: {alias: n for n, each in terminals for alias in each.aliases},
        "_UNKNOWN": lambda: len(grammar.symbols),
        "_EXPECTABLE": lambda: Bits(bit_set([END, *in_rules])),
        "_KEPT": lambda: Bits(bit_set(range(len(terminals)) if positions else kept)),
        "_NAMED": lambda: Bits(bit_set(n for n, each in terminals if each.named)),
        "_TREE_TYPES": lambda: {t.name: t.named or as_lark for n, t in terminals if n in kept},
        "_IGNORED": lambda: Bits(bit_set(n for n, each in terminals if each.ignored)),
        "_STARTS": lambda: {None: 0} | {name: n for n, name in enumerate(grammar.settings.starts)},
        "_ACCEPTING": lambda: grammar.accepting[0],
        "_RIGHT_SIDES": lambda: [each.right for each in grammar.productions],
        "_NULLABLE": lambda: frozenset(facts.nullable),
        "_FIRST": lambda: [Bits(each) for each in facts.first],
        "_SHORTEST": lambda: dict(sorted(facts.shortest.items())),
    }


def colliding(matchers: Sequence[Matcher]) -> int:
    """The terminals that might tie with another."""
    groups: dict[tuple[int, str], list[Matcher]] = {}
    for matcher in matchers:
        groups.setdefault((matcher.priority, matcher.text.lower()), []).append(matcher)
    return union(
        1 << one.terminal | 1 << other.terminal
        for group in groups.values()
        for one, other in combinations(group, 2)
        if one.first & other.first and one.terminal != other.terminal
    )


def lexer_tables(facts: SymbolFacts, matchers: Sequence[Matcher], contests: bool) -> Tables:
    grammar = facts.grammar
    by_name = {each.name: number for number, each in enumerate(grammar.terminals) if each.named}
    indentation = [by_name[name] for name in grammar.settings.indent]

    def line_starters() -> int:
        bits = union(facts.first[grammar.rules.stop :]) | 1 << indentation[0]
        for item in (item for each in indentation for item in grammar.occurrences[each]):
            bits |= facts.rest_first[item + 1]
            bits |= facts.follow[grammar.production_of(item).left] * facts.rest_nullable[item + 1]
        return Bits(bits)

    def row(each: Matcher) -> tuple[object, ...]:
        first = each.first & ~NOT_ASCII | bool(each.first & NOT_ASCII) << 128
        regex = without_warnings(without_captures(each.regex))
        found = (each.terminal, regex, Bits(first), each.text)
        return (
            (*found, each.priority, each.ignore_case, each.hosts, each.simple, each.inside)
            if contests
            else found
        )

    return {
        "_MATCHERS": lambda: [row(each) for each in matchers],
        "_COLLIDING": lambda: Bits(colliding(matchers)),
        "_NEWLINE": lambda: indentation[0],
        "_INDENT": lambda: indentation[1],
        "_DEDENT": lambda: indentation[2],
        "_BRACKETS": lambda: {
            m.terminal: _BRACKETS[m.text] for m in matchers if m.text in _BRACKETS
        },
        "_LINE_STARTERS": line_starters,
    }


class _Packer:
    """Most transitions on a symbol go to one state, so a row lists its symbols and exceptions."""

    def __init__(self, grammar: LoweredGrammar, rows: Sequence[Mapping[int, int]]) -> None:
        self.sets: dict[int, int] = {}
        self.usual = [0] * len(grammar.symbols)
        for (symbol, target), _ in reversed(
            Counter(pair for row in rows for pair in row.items()).most_common()
        ):
            self.usual[symbol] = target

    def set_number(self, bits: int) -> int:
        return self.sets.setdefault(bits, len(self.sets))

    def exceptions(self, row: Mapping[int, int]) -> tuple[int, ...]:
        return _flat(sorted(pair for pair in row.items() if pair[1] != self.usual[pair[0]]))

    def tables(self) -> Tables:
        return {
            "_SETS": lambda: [Bits(each) for each in self.sets],
            "_USUAL_TARGETS": lambda: self.usual,
        }


def lr_tables(table: Table) -> Tables:
    automaton, grammar = table.automaton, table.automaton.grammar
    packer = _Packer(grammar, automaton.transitions)
    states = [
        (
            packer.set_number(row.shifts),
            packer.exceptions(transitions),
            _flat((p, packer.set_number(bits)) for p, bits in row.reductions.items()),
        )
        for row, transitions in zip(table.rows, automaton.transitions, strict=True)
    ]
    error = len(grammar.symbols) if grammar.error_terminal is None else grammar.error_terminal

    def default_reductions() -> dict[int, tuple[int, int]]:
        """As in Bison: the commonest reduction of each state that does not shift `error`."""
        found: dict[int, tuple[int, int]] = {}
        for state, row in enumerate(table.rows):
            counts = {p: bits.bit_count() for p, bits in row.reductions.items()}
            if counts and not row.shifts >> error & 1 and min(counts) not in grammar.accepting:
                usual = max(counts, key=counts.__getitem__)
                found |= {} if usual in grammar.accepting else {state: (usual, Bits(row.errors))}
        return found

    def kernel(items: Iterable[int]) -> tuple[int, ...]:
        return _flat((grammar.item_production[item], grammar.dot(item)) for item in items)

    return packer.tables() | {
        "_STATES": lambda: states,
        "_NONASSOCIATIVE": lambda: Bits(union(row.errors for row in table.rows)),
        "_ERROR_KIND": lambda: error,
        "_DEFAULT_REDUCTIONS": default_reductions,
        "_KERNELS": lambda: [kernel(each) for each in automaton.kernels],
    }


def earley_tables(facts: SymbolFacts) -> Tables:
    automaton = earley_automaton(facts)
    packer = _Packer(facts.grammar, [state.transitions for state in automaton])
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


def _outcomes(analysis: Analysis) -> dict[int, list[int]]:
    """For each production, the terminals on which precedence says shift, reduce, or error."""
    if not any(each.precedence for each in analysis.grammar.productions):
        return {}
    table = analysis.table("lalr", Budget())
    outcomes: dict[int, list[int]] = {}
    for _, production, terminal, outcome in table.resolutions:
        sets = outcomes.setdefault(production, [0, 0, 0])
        sets[("shift", "reduce", "error").index(outcome)] |= 1 << terminal
    for row in table.rows:  # an error must be one wherever the production ends
        for production in row.reductions.keys() & outcomes.keys():
            outcomes[production][2] &= ~row.reductions[production]
    return outcomes


def forest_tables(analysis: Analysis) -> Tables:
    grammar, facts = analysis.grammar, analysis.facts
    outcomes = cache(lambda: _outcomes(analysis))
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

    def operands() -> dict[int, frozenset[int]]:
        lasts = {p: grammar.productions[p].right[-1:] for p in outcomes()}
        return {
            production: frozenset(reachable(last, facts.units.__getitem__))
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
        "_PRIORITIES": priorities,
        "_OUTCOMES": lambda: {p: [Bits(each) for each in sets] for p, sets in outcomes().items()},
        "_OPERANDS": operands,
    }
