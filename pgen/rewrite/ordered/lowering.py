"""Lowers EBNF to plain productions that remember the order of their decisions.

As in `ebnf`, optionals and groups are multiplied out, so that an LR parser need not decide on them
early; a helper stands for a loop, or for the rest of an alternative that would grow too large.
"""

from collections.abc import Iterable
from dataclasses import replace
from typing import TypeAlias

from pgen.grammar import limits
from pgen.grammar.faults import refusal
from pgen.grammar.surface import (
    Alternative,
    Choice,
    Expression,
    Occurrence,
    Repeat,
    Rule,
    Sequence,
    walk,
    written,
)
from pgen.rewrite.ebnf import Draft, Drafts
from pgen.rewrite.ordered.operators import Operation, Operator, operands_of, operators_of
from pgen.rewrite.resolve import ResolvedGrammar

_Way: TypeAlias = tuple[Occurrence | int, ...]  # symbols and decisions, from left to right

# Ending the loop of a left-recursive rule comes after any of its operators.
_NO_OPERATOR = 1 << 20
# How many symbols may be copied at one fork. Copies cost states, and helpers cost reductions.
_MOST_COPIED = 64
_MOST_COPIED_IF_LARGE = 8
_LARGE = 5_000  # symbols in the grammar


def lower_in_order(grammar: ResolvedGrammar) -> Drafts:
    lowering = _Lowering(grammar)
    for rule in grammar.rules.values():
        lowering.add(rule)
    return lowering.drafts


def _symbols(way: _Way) -> tuple[Occurrence, ...]:
    return tuple(each for each in way if isinstance(each, Occurrence))


def _after(front: _Way, ways: Iterable[_Way]) -> list[_Way]:
    return [front + way for way in ways]


def _distinct(ways: Iterable[_Way]) -> list[_Way]:
    """Of several ways to the same symbols, the first always wins."""
    firsts: dict[object, _Way] = {}
    for way in ways:
        firsts.setdefault(tuple((s.terminal, s.symbol) for s in _symbols(way)), way)
    return list(firsts.values())


def _decisions(way: _Way) -> tuple[int, ...]:
    children = iter(range(len(way)))
    return tuple(each if isinstance(each, int) else ~next(children) for each in way)


def _going_on(repeat: Repeat) -> tuple[int, int]:
    """The decisions to go on, and to stop."""
    return (0, 1) if repeat.greedy else (1, 0)


class _Lowering:
    """`rule` and `alternative` are the ones being lowered."""

    rule: Rule
    alternative: Alternative

    def __init__(self, grammar: ResolvedGrammar) -> None:
        self.grammar = grammar
        self.drafts = Drafts([], {})
        climbs = grammar.settings.dialect.climbs_precedence
        self.operators = {
            name: operators_of(rule) if climbs else [] for name, rule in grammar.rules.items()
        }
        self.loops: dict[Repeat, Occurrence] = {}
        self.rests: dict[tuple[str, tuple[_Way, ...]], Occurrence] = {}
        self.counts: dict[str, int] = {}
        self.defined: set[object] = set()
        size = sum(
            isinstance(each, Occurrence)
            for rule in grammar.rules.values()
            for alternative in rule.alternatives
            for each in walk(alternative.expression)
        )
        self.most_copied = _MOST_COPIED if size < _LARGE else _MOST_COPIED_IF_LARGE

    def add(self, rule: Rule) -> None:
        self.rule, self.alternative = rule, rule.alternatives[0]
        if self.operators[rule.name]:
            self.add_operators(self.operators[rule.name])
        else:
            self.add_alternatives(rule.name, ())

    def add_alternatives(self, left: str, left_out: Iterable[int]) -> None:
        numbers = set(left_out)
        for index, alternative in enumerate(self.rule.alternatives):
            if alternative.number not in numbers:
                self.alternative = alternative
                decision = (index,) if len(self.rule.alternatives) > 1 else ()
                self.define(left, _after(decision, self.ways(alternative.expression, [()])))

    def add_operators(self, operators: list[Operator]) -> None:
        """An operand passes on the node of a primary or of an operation."""
        operands = operands_of(operators)
        names = [self.rule.name, *(self.new_node("operand") for _ in operands[1:])]
        nodes: dict[Operation | None, tuple[str, Alternative]] = {}
        if len(operators) < len(self.rule.alternatives):
            primary = self.new_node("primary")
            self.add_alternatives(primary, (each.alternative.number for each in operators))
            nodes[None] = primary, self.alternative
        for name, operations in zip(names, operands, strict=True):
            for operation in operations:
                if operation not in nodes:
                    nodes[operation] = self.add_operation(operation, names), self.alternative
            for node, alternative in (nodes[each] for each in (None, *operations) if each in nodes):
                only = Occurrence(node, False, True, node)
                self.keep(
                    Draft(name, (only,), self.rule, alternative, decisions=(~0,), passes=True)
                )

    def add_operation(self, operation: Operation, operands: list[str]) -> str:
        operator, first, last = operation
        self.alternative, name = operator.alternative, self.new_node("operation")
        front: _Way = (operator.decision,)
        back: _Way = ()
        if operator.first and first is not None:
            front = (replace(operator.first, symbol=operands[first]), *front)
        if operator.last and last is not None:
            back = (replace(operator.last, symbol=operands[last]), _NO_OPERATOR)
        self.define(name, _after(front, self.ways(operator.middle, [back])))
        return name

    def define(self, left: str, ways: Iterable[_Way]) -> None:
        for way in ways:
            symbols = _symbols(way)
            key = left, *((each.terminal, each.symbol) for each in symbols)
            if key not in self.defined:
                self.defined.add(key)
                self.keep(
                    Draft(left, symbols, self.rule, self.alternative, decisions=_decisions(way))
                )

    def keep(self, draft: Draft) -> None:
        self.drafts.productions.append(draft)
        if len(self.drafts.productions) > limits.PRODUCTIONS:
            message = f"{self.rule.name} expands past the limit of size; split it, or use + or *"
            raise refusal(message, self.alternative.place)

    def new_name(self, stem: str) -> str:
        while True:
            self.counts[stem] = self.counts.get(stem, 0) + 1
            name = f"{stem}_{self.counts[stem]}"
            if name not in self.grammar.rules and name not in self.grammar.terminals:
                return name

    def new_node(self, role: str) -> str:
        name = self.new_name(f"{self.rule.name}_{role}")
        self.drafts.helpers[name] = name
        self.drafts.nodes.add(name)
        return name

    def new_helper(self, spelling: str) -> Occurrence:
        name = self.new_name(f"_{self.rule.name.strip('_')[:40]}")
        self.drafts.helpers[name] = spelling
        return Occurrence(name, False, True, name)

    def ways(self, expression: Expression, rests: list[_Way]) -> list[_Way]:
        """Each way through the expression and then through one of `rests`, the preferred first."""
        match expression:
            case Occurrence(symbol, terminal):
                has_loop = not terminal and self.operators.get(symbol)
                return _after((expression, _NO_OPERATOR) if has_loop else (expression,), rests)
            case Sequence(items) | Choice((_,) as items):
                for item in reversed(items):
                    rests = self.ways(item, rests)
                return rests
            case Choice(options):
                rests = self.fit_to_copy(rests, len(options) - 1)
                return _distinct(
                    (index, *way)
                    for index, option in enumerate(options)
                    for way in self.ways(option, rests)
                )
        assert isinstance(expression, Repeat)
        return self.ways_to_repeat(expression, rests)

    def ways_to_repeat(self, repeat: Repeat, rests: list[_Way]) -> list[_Way]:
        if repeat.most != repeat.least and (repeat.most or not repeat.least):
            rests = self.fit_to_copy(rests, 1)
        if repeat.most is None:
            ways = _after((self.loop(repeat), _going_on(repeat)[1]), rests)
            ways = ways if repeat.least else self.optional(repeat, ways, rests)
        else:
            ways = rests
            for _ in range(repeat.most - repeat.least):
                inner = ways if ways is rests else self.fit_to_copy(ways, 1)
                ways = self.optional(repeat, self.ways(repeat.item, inner), rests)
        for _ in range(repeat.least - (repeat.most is None)):
            ways = self.ways(repeat.item, ways)
        return ways

    def optional(self, repeat: Repeat, present: list[_Way], absent: list[_Way]) -> list[_Way]:
        first, second = (present, absent) if repeat.greedy else (absent, present)
        return _distinct(_after((0,), first) + _after((1,), second))

    def loop(self, repeat: Repeat) -> Occurrence:
        """The helper for one or more rounds, which equal loops share."""
        repeat = replace(repeat, least=1)
        if repeat not in self.loops:
            helper = self.loops[repeat] = self.new_helper(written(repeat))
            rounds = self.ways(repeat.item, [()])
            later = (way for way in rounds if _symbols(way))  # or the helper would derive itself
            self.define(helper.symbol, rounds + _after((helper, _going_on(repeat)[0]), later))
        return self.loops[repeat]

    def fit_to_copy(self, rests: list[_Way], copies: int) -> list[_Way]:
        """The same rests, behind a helper if they are too large. An empty one stays outside."""
        sizes = [len(_symbols(way)) for way in rests]
        if sum(sizes) <= 2 or sum(sizes) * copies <= self.most_copied:
            return rests
        inside = tuple(way for way, size in zip(rests, sizes, strict=True) if size)
        key = self.rule.name, inside
        if key not in self.rests:
            self.rests[key] = self.new_helper(f"the rest of {self.rule.name}")
            self.define(self.rests[key].symbol, inside)
        return [(self.rests[key],), *(w for w, size in zip(rests, sizes, strict=True) if not size)]
