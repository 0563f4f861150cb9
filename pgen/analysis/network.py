"""The rules of a grammar over characters as a recursive transition network, for a module to run.

Each rule is Thompson's automaton of its EBNF. The ways out of a fork are in the order of choice:
the earlier alternative first, and one more round of a repeat before what follows it.
"""

from typing import NamedTuple

from pgen.grammar.graphs import bit_set
from pgen.grammar.lowered import LoweredGrammar
from pgen.grammar.surface import Choice, Expression, Occurrence, Repeat, Rule, Sequence, parts
from pgen.rewrite.resolve import ResolvedGrammar


class Point(NamedTuple):
    """A place in a rule. With no `ways` the rule ends here, and otherwise it goes on by one."""

    ways: tuple[int, ...] = ()
    classes: int = 0  # if any: the terminals of which one is read first
    rule: str = ""  # if any: the rule that is read first
    is_loop: bool = False  # the first way is one more round, which must not be empty


_END_OF_RULE = 0


class Network:
    """`entries` has the first point of each rule, and `nodes` the rules that have a node."""

    def __init__(self, grammar: ResolvedGrammar, lowered: LoweredGrammar) -> None:
        numbers = {each.name: number for number, each in enumerate(lowered.terminals)}
        self._kinds = {key: numbers[each.name] for key, each in grammar.terminals.items()}
        self.nodes = {name for name, rule in grammar.rules.items() if not rule.spliced}
        self.points = [Point()]
        self._sets = {
            name: bits
            for name, rule in grammar.rules.items()
            if name not in grammar.settings.starts and (bits := self._as_set(rule))
        }
        self.entries = {
            name: self._add(Choice(tuple(each.expression for each in rule.alternatives)))
            for name, rule in grammar.rules.items()
            if name not in self._sets
        }

    def _as_set(self, rule: Rule) -> int:
        """The classes of a rule that has no node and is one character, or else none."""
        bodies = [parts(each.expression) for each in rule.alternatives]
        keys = [b[0].symbol for b in bodies if len(b) == 1 and isinstance(b[0], Occurrence)]
        is_set = rule.spliced and len(keys) == len(bodies) and self._kinds.keys() >= {*keys}
        return bit_set(self._kinds[key] for key in keys) if is_set else 0

    def _point(self, point: Point) -> int:
        self.points.append(point)
        return len(self.points) - 1

    def _add(self, expression: Expression, following: int = _END_OF_RULE) -> int:
        match expression:
            case Occurrence(symbol, terminal):
                classes = 1 << self._kinds[symbol] if terminal else self._sets.get(symbol, 0)
                return self._point(Point((following,), classes, "" if classes else symbol))
            case Sequence(items) | Choice((_,) as items):
                for item in reversed(items):
                    following = self._add(item, following)
                return following
            case Choice(options):
                return self._point(Point(tuple(self._add(each, following) for each in options)))
            case Repeat(item, least, int(most)):
                start = following
                for _ in range(most - least):
                    start = self._point(Point((self._add(item, start), following)))
                return self._add(Sequence((item,) * least), start)
        assert isinstance(expression, Repeat)
        again = self._point(Point())
        body = self._add(expression.item, again)
        self.points[again] = Point((body, following), is_loop=True)
        return body if expression.least else self._point(Point((body, following)))
