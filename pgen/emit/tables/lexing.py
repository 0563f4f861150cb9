"""The tables of a lexer that follows the parser."""

from collections.abc import Sequence
from itertools import combinations

from pgen.analysis.lexer import NOT_ASCII, Matcher
from pgen.analysis.phrases import blank_run
from pgen.analysis.second_characters import second_characters
from pgen.analysis.symbols import SymbolFacts
from pgen.emit.python import Bits, Call, Commented
from pgen.emit.tables import Tables
from pgen.emit.tables.networks import junction_rows
from pgen.grammar.graphs import bit_set, shared_bits, union
from pgen.grammar.lowered import END, LoweredGrammar
from pgen.grammar.patterns import mentions_mark
from pgen.grammar.regular.automaton import BeyondAnalysisError
from pgen.lint.overlaps import common_texts

_BRACKETS = {"(": 1, "[": 1, "{": 1, ")": -1, "]": -1, "}": -1}


def _may_tie(one: Matcher, other: Matcher) -> bool:
    try:
        return next(common_texts(one.regex, other.regex), None) is not None
    except BeyondAnalysisError:
        return True


def colliding(matchers: Sequence[Matcher]) -> int:
    """The terminals that might tie with another."""
    groups: dict[tuple[int, str], list[Matcher]] = {}
    for matcher in matchers:
        groups.setdefault((matcher.priority, matcher.text.lower()), []).append(matcher)
    return union(
        1 << one.terminal | 1 << other.terminal
        for group in groups.values()
        for one, other in combinations(group, 2)
        if one.first & other.first and one.terminal != other.terminal and _may_tie(one, other)
    )


def _row(grammar: LoweredGrammar, matcher: Matcher, shared: int) -> Commented:
    """What is as usual is left out. `shared` has the characters that begin several patterns."""
    first = matcher.first & ~NOT_ASCII | bool(matcher.first & NOT_ASCII) << 128
    columns = {
        "kind": matcher.terminal,
        "regex": matcher.emitted,
        "first": Bits(first),
    }
    unusual = {
        "literal": matcher.text,
        "priority": matcher.priority,
        "ignore_case": matcher.ignore_case,
        "hosts": matcher.hosts,
        "is_simple": matcher.simple,
    }
    columns |= {name: value for name, value in unusual.items() if value}
    if matcher.inside >= 0:
        columns["interrupters"] = Bits(matcher.inside)
    if not matcher.text and not matcher.network and matcher.first & shared:
        seconds = second_characters(matcher.regex, shared).items()
        columns |= {"seconds": [(Bits(one), Bits(two)) for one, two in seconds]} if seconds else {}
    terminal = grammar.terminals[matcher.terminal]
    call = Call("_Matcher", (), columns)
    if matcher.network:
        del columns["regex"]
        call = Call("_Network", (), {**columns, "junctions": junction_rows(matcher.network)})
    return Commented(call, terminal.name if terminal.named else "")


def _indentation_tables(facts: SymbolFacts, matchers: Sequence[Matcher]) -> Tables:
    grammar = facts.grammar
    by_name = {each.name: number for number, each in enumerate(grammar.terminals) if each.named}
    newline, indent, dedent = (by_name[name] for name in grammar.settings.indent)
    starters = union(facts.first[grammar.rules.stop :]) | 1 << newline
    for item in (item for each in (newline, indent, dedent) for item in grammar.occurrences[each]):
        starters |= facts.rest_first[item + 1]
        starters |= facts.follow[grammar.production_of(item).left] * facts.rest_nullable[item + 1]
    brackets = {each.terminal: _BRACKETS[each.text] for each in matchers if each.text in _BRACKETS}
    return {
        "_NEWLINE": lambda: newline,
        "_INDENT": lambda: indent,
        "_DEDENT": lambda: dedent,
        "_BRACKETS": lambda: brackets,
        "_LINE_STARTERS": lambda: Bits(starters),
        "_ALWAYS_LEXED": lambda: Bits(1 << newline),
        "_LAYOUT": lambda: Bits(bit_set([END, newline, dedent])),
    }


def lexer_tables(facts: SymbolFacts, matchers: Sequence[Matcher]) -> Tables:
    grammar = facts.grammar
    has_use_for_mark = any(mentions_mark(each.regex) for each in matchers)
    shared = shared_bits(each.first for each in matchers)
    tables: Tables = {
        "_LITERALS": lambda: {each.terminal: each.text for each in reversed(matchers)},
        "_MATCHERS": lambda: [_row(grammar, each, shared) for each in matchers],
        "_COLLIDING": lambda: Bits(colliding(matchers)),
        "_BYTE_ORDER_MARK": lambda: "" if has_use_for_mark else "\ufeff",
        "_BLANK": lambda: blank.terminal if (blank := blank_run(matchers)) else END,
        "_ALWAYS_LEXED": int,
        "_LAYOUT": int,
    }
    return tables | _indentation_tables(facts, matchers) if grammar.settings.indent else tables
