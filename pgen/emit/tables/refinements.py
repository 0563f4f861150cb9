"""The tables for what a grammar adds to the lexing rule, and to the names in its messages."""

from collections.abc import Sequence

from pgen.analysis.lexer import Matcher
from pgen.emit.python import Bits
from pgen.emit.tables import Tables
from pgen.grammar import limits
from pgen.grammar.graphs import bit_set, derivable, on_cycles
from pgen.grammar.lowered import LoweredGrammar
from pgen.grammar.surface import quoted


def descriptions(grammar: LoweredGrammar) -> dict[int, str]:
    """What messages call the terminals that they do not call by their names."""
    found = {}
    for number, each in enumerate(grammar.terminals):
        if each.description:
            found[number] = each.description
        elif each.named and each.pattern and each.pattern.is_literal:
            found[number] = quoted(each.pattern.value)
        elif number and each.aliases and grammar.settings.dialect.has_error_token:
            found[number] = quoted(each.aliases[0])
    in_rules = {n: text for n, text in found.items() if grammar.occurrences[n]}
    return {n: text for n, text in in_rules.items() if text != grammar.spelling(n)}


def _can_repeat(grammar: LoweredGrammar, ends: list[int]) -> bool:
    """Whether a rule derives itself with nothing but $END around."""
    idle = derivable([(each.left, each.right) for each in grammar.productions], ends)
    edges: list[list[int]] = [[] for _ in grammar.symbols]
    for production in grammar.productions:
        solid = [symbol for symbol in production.right if symbol not in idle]
        if len(solid) <= 1:
            edges[production.left] += solid or production.right
    return bool(on_cycles(edges))


def symbol_tables(grammar: LoweredGrammar) -> Tables:
    terminals = list(enumerate(grammar.terminals))
    ends = [number for number, each in terminals if each.at_end]
    retyped = [name for _, each in terminals if each.retyped for name in (each.name, *each.aliases)]
    return {
        "_DESCRIPTIONS": lambda: descriptions(grammar),
        "_TOUCHING": lambda: Bits(bit_set(n for n, each in terminals if each.touches)),
        "_TWINS": lambda: Bits(bit_set(n for n, each in terminals if each.is_twin)),
        "_END_MATCHES": lambda: Bits(bit_set(ends)),
        "_MOST_END_MATCHES": lambda: limits.END_MATCHES if _can_repeat(grammar, ends) else -1,
        "_RETYPED": lambda: frozenset(retyped),
    }


def reserved_tables(matchers: Sequence[Matcher]) -> Tables:
    def words(flags: str) -> dict[int, list[str]]:
        return {
            each.terminal: [word.value.lower() if flags else word.value for word in chosen]
            for each in matchers
            if (chosen := [word for word in each.reserved if word.flags == flags])
        }

    return {"_RESERVED": lambda: words(""), "_RESERVED_IN_ANY_CASE": lambda: words("i")}
