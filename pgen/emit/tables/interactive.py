"""The tables that completion needs."""

from dataclasses import replace

from pgen.analysis.antlr.terminals import with_patterns
from pgen.analysis.lexer import NOT_ASCII, Matcher, plan_lexer
from pgen.emit.python import Bits, Call, Commented
from pgen.emit.tables import Tables
from pgen.emit.tables.networks import junction_rows
from pgen.grammar.lowered import LoweredGrammar
from pgen.grammar.networks import RecursivePattern
from pgen.grammar.patterns import Pattern
from pgen.grammar.regular.unfinished import unfinished


def _unfinished_network(network: RecursivePattern) -> Call:
    def opened(piece: Pattern) -> Pattern:
        return Pattern(unfinished(piece.regex, looks_on=True))

    junctions = tuple(
        replace(each, pieces=tuple((opened(piece), target) for piece, target in each.pieces))
        for each in network.junctions
    )
    rows = junction_rows(replace(network, junctions=junctions))
    return Call("_Network", (), {"kind": 0, "first": 0, "junctions": rows})


def _beginning(grammar: LoweredGrammar, matcher: Matcher, triggers: int) -> Commented:
    """What is as usual is left out."""
    terminal = grammar.terminals[matcher.terminal]
    first = matcher.first & ~NOT_ASCII | bool(matcher.first & NOT_ASCII) << 128
    whole = "" if matcher.network else matcher.regex
    regex, looking_on = unfinished(whole), unfinished(whole, looks_on=True)
    settings = grammar.settings
    is_always_tried = terminal.ignored or settings.lexer or terminal.name in settings.indent[:1]
    unusual = {
        "looking_on": looking_on != regex and looking_on,
        "triggers": -1 if is_always_tried else Bits(triggers),
        "is_ignored": terminal.ignored,
        "network": matcher.network and _unfinished_network(matcher.network),
    }
    columns = {name: value for name, value in unusual.items() if value}
    row = Call("_Beginning", (matcher.terminal, Bits(first), regex), columns)
    return Commented(row, terminal.name if terminal.named else "")


def _beginnings(grammar: LoweredGrammar) -> list[Commented]:
    matchers = plan_lexer(grammar)
    triggers = [0] * len(matchers)
    for keyword in matchers:  # it yields to a longer word, even to one that is not expected
        for host in keyword.hosts:
            triggers[host] |= 1 << keyword.terminal
    return [_beginning(grammar, *each) for each in zip(matchers, triggers, strict=True)]


def interactive_tables(grammar: LoweredGrammar) -> Tables:
    rules = {symbol: grammar.nonterminal(symbol) for symbol in grammar.rules}
    names = {n: each.owner.partition("{")[0] for n, each in rules.items() if grammar.is_written(n)}
    return {
        "_BEGINNINGS": lambda: _beginnings(with_patterns(grammar)),
        "_RULE_NAMES": lambda: names,
    }
