"""The tables of a grammar over characters."""

from pgen.analysis.network import Network, Point
from pgen.emit.python import Bits, Call, Commented
from pgen.emit.tables import Tables
from pgen.grammar.characters import CharacterSet
from pgen.grammar.lowered import LoweredGrammar


def _row(network: Network, point: Point, rule: str) -> Commented:
    """What is as usual is left out."""
    columns: dict[str, object] = {}
    if point.classes:
        columns["classes"] = Bits(point.classes)
    if point.rule:
        columns["callee"] = network.entries[point.rule]
    if point.rule in network.nodes:
        columns["node"] = point.rule
    if point.is_loop:
        columns["is_loop"] = True
    return Commented(Call("_Point", (point.ways,), columns), rule and f"{rule} begins")


def automaton_tables(grammar: LoweredGrammar, network: Network) -> Tables:
    kinds = {0: len(grammar.symbols)}  # from each code point on; at first, that of what is unknown
    ranges = [
        (first, last, kind)
        for kind, terminal in enumerate(grammar.terminals)
        if terminal.pattern
        for first, last in CharacterSet.of_pattern(terminal.pattern.regex).ranges
    ]
    for first, last, kind in sorted(ranges):
        kinds |= {first: kind, last + 1: len(grammar.symbols)}
    rules = {point: name for name, point in network.entries.items()}
    return {
        "_CLASS_STARTS": lambda: list(kinds),
        "_CLASS_KINDS": lambda: list(kinds.values()),
        "_POINTS": lambda: [
            _row(network, point, rules.get(number, ""))
            for number, point in enumerate(network.points)
        ],
        "_START_POINTS": lambda: [network.entries[name] for name in grammar.settings.starts],
        "_START_NODES": lambda: list(grammar.settings.starts),
    }


def start_tables(grammar: LoweredGrammar) -> Tables:
    """A module looks a start rule up in lower case, which a core rule's name is not."""
    numbers = {name.lower(): number for number, name in enumerate(grammar.settings.starts)}
    return {"_STARTS": lambda: {None: 0} | numbers}
