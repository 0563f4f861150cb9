"""What ANTLR makes of a left-recursive rule, worked out ahead of parsing.

ANTLR climbs precedence. It reads `e[p]` as a primary or a prefix operation, and then in a greedy
loop any binary or suffix operators of precedence p or more. An earlier alternative has the higher
precedence. In

    e: e '*' e | '-' e | e '+' e | N ;

the operators have 4, 3 and 2, and their last operands are e[5], e[3] and e[3].

The loop may also end early, and leave an operator that it could take to a loop further out. That
never wins, since taking it comes first and leads to a whole parse just as well. So an *operand* is
known by two numbers: p, and the precedence f of the operator that follows it, which no loop that is
open at its right edge may be able to take. That leaves one derivation for a chain of operators.
"""

from dataclasses import dataclass
from typing import NamedTuple, TypeAlias

from pgen.grammar.graphs import reachable
from pgen.grammar.surface import Alternative, Expression, Occurrence, Rule, Sequence

_Bounds: TypeAlias = tuple[int, int]  # p and f


@dataclass(frozen=True, eq=False)
class Operator:
    alternative: Alternative
    precedence: int
    decision: int
    first: Occurrence | None  # the operands, where it has them
    middle: Expression
    last: Occurrence | None

    @property
    def least_in_last(self) -> int:
        is_left_associative = self.first and not self.alternative.groups_right
        return self.precedence + bool(is_left_associative)


class Operation(NamedTuple):
    """An operator, with the number of each of its operands."""

    operator: Operator
    first: int | None
    last: int | None


def _items(alternative: Alternative) -> tuple[Expression, ...]:
    expression = alternative.expression
    return expression.items if isinstance(expression, Sequence) else (expression,)


def _recursion(rule: Rule, item: Expression) -> Occurrence | None:
    is_own = isinstance(item, Occurrence) and not item.terminal and item.symbol == rule.name
    return item if is_own and isinstance(item, Occurrence) else None


def operators_of(rule: Rule) -> list[Operator]:
    """Nothing, unless an alternative begins with the rule itself."""
    found, count = [], len(rule.alternatives)
    for index, alternative in enumerate(rule.alternatives):
        if len(items := _items(alternative)) < 2:
            continue
        first, last = _recursion(rule, items[0]), _recursion(rule, items[-1])
        if first or last:
            middle = Sequence(items[bool(first) : len(items) - bool(last)])
            decision = index if last else count + index  # binary operators come before suffixes
            found.append(Operator(alternative, count - index, decision, first, middle, last))
    return found if any(each.first for each in found) and not rule.spliced else []


def _operations(
    operators: list[Operator], bounds: _Bounds
) -> list[tuple[Operator, _Bounds | None, _Bounds | None]]:
    least, following = bounds
    return [
        (
            each,
            (least, each.precedence) if each.first else None,
            (each.least_in_last, following) if each.last else None,
        )
        for each in operators
        if not (each.first and each.precedence < least)
        and not (each.last and each.least_in_last <= following)
    ]


def operands_of(operators: list[Operator]) -> list[tuple[Operation, ...]]:
    """For each operand, the operations that it can be, besides a primary. The first is the rule.

    Most pairs of bounds mean the same, so they are merged as the states of an automaton are.
    """
    table = {}

    def inner(bounds: _Bounds) -> list[_Bounds]:
        table[bounds] = _operations(operators, bounds)
        return [each for _, *both in table[bounds] for each in both if each]

    numbers = dict.fromkeys(reachable([(0, 0)], inner), 0)
    count = 1
    while True:
        operands: dict[tuple[Operation, ...], int] = {}
        refined = {}
        for bounds, operations in table.items():
            operand = tuple(
                Operation(each, numbers[first] if first else None, numbers[last] if last else None)
                for each, first, last in operations
            )
            refined[bounds] = operands.setdefault(operand, len(operands))
        if len(operands) == count:
            return list(operands)
        numbers, count = refined, len(operands)
