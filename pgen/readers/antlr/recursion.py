"""Refuses what would make ANTLR go round without reading, as it does.

No alternative of such a rule comes first: there is always an earlier one, that goes round again.
"""

from collections.abc import Callable, Iterator, Mapping

from pgen.grammar.faults import Faults, Place
from pgen.grammar.graphs import on_cycles, shortest_cycle
from pgen.grammar.lexer_rules import Call, LexerRules, Loop, Options, Piece, Read, Series
from pgen.grammar.surface import (
    AT_END,
    Choice,
    Expression,
    Labelled,
    Occurrence,
    Reference,
    Repeat,
    Rule,
    Sequence,
    parts,
    walk,
    written,
)


def _can_be_empty(expression: Expression, empty: set[str]) -> bool:
    match expression:
        case Reference(name) | Occurrence(name):
            return name in empty
        case Choice(options):
            return any(_can_be_empty(each, empty) for each in options)
        case Repeat(_, 0):
            return True
        case Sequence() | Repeat() | Labelled():
            return all(_can_be_empty(each, empty) for each in parts(expression))
    return False


def _empty_rules(bodies: Mapping[str, Expression], given: set[str]) -> set[str]:
    empty = set(given)
    while True:
        size = len(empty)
        for name in reversed(list(bodies)):  # rules mostly use later ones
            if name not in empty and _can_be_empty(bodies[name], empty):
                empty.add(name)
        if len(empty) == size:
            return empty


def _leading(expression: Expression, empty: set[str]) -> Iterator[str]:
    """The rules that can be entered before anything is read."""
    if isinstance(expression, Reference):
        yield expression.name
    for part in parts(expression):
        yield from _leading(part, empty)
        if isinstance(expression, Sequence) and not _can_be_empty(part, empty):
            break


def _cycles(bodies: Mapping[str, Expression], empty: set[str]) -> Iterator[list[str]]:
    names = list(bodies)
    numbers = {name: number for number, name in enumerate(names)}
    edges = [
        [numbers[each] for each in _leading(body, empty) if each in numbers]
        for body in bodies.values()
    ]
    left = on_cycles(edges)
    while left:
        cycle = shortest_cycle(min(left), edges)
        left -= {*cycle}
        yield [names[each] for each in cycle]


def _tail(rule: Rule, expression: Expression) -> Expression | None:
    """What follows the rule itself, in an alternative that begins with it."""
    first, *rest = parts(expression) or [expression]
    first = first.item if isinstance(first, Labelled) else first
    is_own = isinstance(first, Reference) and first.name == rule.name
    return Sequence(tuple(rest)) if is_own else None


def _as_loop(rule: Rule) -> Expression:
    """The rule as ANTLR runs it, with its left-recursive alternatives in a loop."""
    bodies = [(each.expression, _tail(rule, each.expression)) for each in rule.alternatives]
    primaries = Choice(tuple(body for body, tail in bodies if tail is None))
    tails = Choice(tuple(tail for _, tail in bodies if tail is not None))
    return Sequence((primaries, Repeat(tails, 0, 1)))


def check_parser(rules: list[Rule], faults: Faults) -> None:
    bodies = {rule.name: _as_loop(rule) for rule in rules}
    empty = _empty_rules(bodies, {AT_END.symbol})  # the end can be matched any number of times
    places = {rule.name: rule.place for rule in rules}
    for cycle in _cycles(bodies, empty):
        faults.error(
            f"{cycle[0]} is left-recursive in a way that ANTLR does not take "
            f"({' -> '.join(cycle)}): an alternative may only begin with the name of its own rule",
            places[cycle[0]],
        )
    for rule in rules:
        for alternative in rule.alternatives:
            expression, place = alternative.expression, alternative.place
            if (tail := _tail(rule, expression)) and _can_be_empty(tail, empty):
                faults.error(f"this alternative can be {rule.name} and nothing more", place)
            for each in walk(expression):
                if isinstance(each, Repeat) and not each.most and _can_be_empty(each.item, empty):
                    faults.error(f"{written(each)} can go round without reading a token", place)


def _outline(piece: Piece, place: Place) -> Expression:
    """A lexer rule in the terms of parser rules, as far as it matters here."""
    match piece:
        case Read(characters):
            return Reference("", True, place) if characters else AT_END
        case Call(name):
            return Reference(name, False, place)
        case Series(pieces):
            return Sequence(tuple(_outline(each, place) for each in pieces))
        case Options(pieces):
            return Choice(tuple(_outline(each, place) for each in pieces))
    assert isinstance(piece, Loop)
    return Repeat(_outline(piece.piece, place), int(piece.operator == "+"), None)


def check_lexer(lexer: LexerRules, place_of: Callable[[str], Place], faults: Faults) -> None:
    bodies = {name: _outline(body, place_of(name)) for name, body in lexer.bodies.items()}
    for cycle in _cycles(bodies, _empty_rules(bodies, {AT_END.symbol})):
        message = f"a lexer rule cannot be left-recursive ({' -> '.join(cycle)}); use + or *"
        faults.error(message, place_of(cycle[0]))
    empty = _empty_rules(bodies, set())
    for rule in lexer.tokens:
        if rule.name in empty and not rule.effect.moves:
            faults.warn(
                f"{rule.name} can match the empty string, which is no token",
                rule.place,
                "empty-token",
            )
