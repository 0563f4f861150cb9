"""Composes the terminals that are built from themselves, and those that are built from such."""

from collections.abc import Iterator, Mapping
from itertools import groupby

from pgen.grammar.dialect import Dialect
from pgen.grammar.faults import Faults, Place, refusal
from pgen.grammar.graphs import on_cycles, reachable
from pgen.grammar.networks import Junction, RecursivePattern
from pgen.grammar.patterns import Pattern, widths
from pgen.grammar.regular.linear import to_run
from pgen.grammar.surface import (
    Choice,
    Expression,
    Labelled,
    Leaf,
    Maybe,
    Occurrence,
    Reference,
    Repeat,
    Sequence,
    TerminalDefinition,
    map_parts,
    parts,
    walk,
)
from pgen.rewrite.automata import Nfa, TooLargeError
from pgen.rewrite.imports import mentions
from pgen.rewrite.patterns import PatternComposer

_FAULTY = Pattern(".")


def _recursive_names(definitions: Mapping[str, TerminalDefinition]) -> list[str]:
    names = list(definitions)
    index = {name: number for number, name in enumerate(names)}
    users: list[list[int]] = [[] for _ in names]
    for number, definition in enumerate(definitions.values()):
        for mention in mentions(definition):
            if mention.name in index:
                users[index[mention.name]].append(number)
    return [names[each] for each in sorted(reachable(on_cycles(users), users.__getitem__))]


def _ungrouped(expression: Expression) -> Expression:
    while isinstance(expression, Choice | Sequence) and len(parts(expression)) == 1:
        (expression,) = parts(expression)
    return expression


class RecursiveComposer:
    """A `PatternComposer` that knows recursion too, where the dialect has it."""

    def __init__(
        self, definitions: Mapping[str, TerminalDefinition], dialect: Dialect, faults: Faults
    ) -> None:
        self.faults = faults
        names = _recursive_names(definitions) if dialect.lexing == "longest" else []
        self.bodies = {name: definitions[name].expression or Sequence(()) for name in names}
        plain = {name: each for name, each in definitions.items() if name not in self.bodies}
        self.plain = PatternComposer(plain, dialect, faults)
        self.places = {name: definitions[name].place for name in names}
        self.empty = self._nullable()
        self.shallowest = self._shallowest()
        self.is_sound = self._check()
        self.named = dict(self.plain.named)
        self.named |= {
            name: self._network(name, self.bodies[name], self.places[name]) for name in names
        }

    def compose(self, expression: Expression, place: Place) -> Pattern:
        if not any(map(self._is_call, walk(expression))):
            return self.plain.compose(expression, place)
        if isinstance(alone := _ungrouped(expression), Reference):
            return self.named[alone.name] or _FAULTY
        return self._network("", expression, place)

    def _is_call(self, expression: Expression) -> bool:
        return isinstance(expression, Reference) and expression.name in self.bodies

    def _leading(self, expression: Expression, empty: set[str]) -> tuple[list[Leaf], bool]:
        """The leaves that can come first in an expression, and whether it can match nothing."""
        if isinstance(expression, Reference) and self._is_call(expression):
            return [expression], expression.name in empty
        if isinstance(expression, Leaf):
            place = getattr(expression, "place", None) or next(iter(self.places.values()))
            return [expression], not widths(self.plain.compose(expression, place).regex)[0]
        leaves: list[Leaf] = []
        can_be_empty = not isinstance(expression, Choice)
        for part in parts(expression):
            found, is_empty = self._leading(part, empty)
            leaves += found
            if isinstance(expression, Choice):
                can_be_empty |= is_empty
            elif not is_empty:
                is_optional = isinstance(expression, Repeat) and not expression.least
                return leaves, is_optional or isinstance(expression, Maybe)
        return leaves, can_be_empty

    def _nullable(self) -> set[str]:
        empty: set[str] = set()
        while found := {n for n, e in self.bodies.items() if self._leading(e, empty)[1]} - empty:
            empty |= found
        return empty

    def _shallowest(self) -> dict[str, Expression]:
        """For each terminal that matches any text, an expression with no calls for some of it."""
        known: dict[str, Expression] = dict.fromkeys(self.empty, Sequence(()))
        while found := {
            name: plain
            for name, body in self.bodies.items()
            if name not in known and (plain := self._unrolled(body, known))
        }:
            known |= found
        return known

    def _unrolled(self, old: Expression, known: Mapping[str, Expression]) -> Expression | None:
        """With what is known in place of calls, and without the parts that need any other."""
        if isinstance(old, Leaf):
            return known.get(old.name) if isinstance(old, Reference) and self._is_call(old) else old
        new = [found for part in parts(old) if (found := self._unrolled(part, known))]
        if isinstance(old, Choice):
            return Choice(tuple(new)) if new else None
        if len(new) == len(parts(old)):
            remaining = iter(new)
            return map_parts(old, lambda _: next(remaining))
        is_optional = isinstance(old, Maybe) or (isinstance(old, Repeat) and not old.least)
        return Sequence(()) if is_optional else None

    def _first_calls(self, expression: Expression) -> list[str]:
        leaves = self._leading(expression, self.empty)[0]
        return [each.name for each in leaves if isinstance(each, Reference) and self._is_call(each)]

    def _check(self) -> bool:
        names = list(self.bodies)
        corners = [list(map(names.index, self._first_calls(body))) for body in self.bodies.values()]
        left_recursive = [names[each] for each in sorted(on_cycles(corners))]
        for name in left_recursive:
            message = f"{name} can begin with itself; a terminal can be recursive only further in"
            self.faults.error(f"{message}, so use a loop, or a rule", self.places[name])
        for name in () if left_recursive else names:
            if name not in self.shallowest:
                message = f"{name} matches no text: each way through it needs a terminal that"
                self.faults.error(f"{message} never ends", self.places[name])
        return not left_recursive and len(self.shallowest) == len(names)

    def _in_pieces(self, old: Expression, pieces: list[Pattern], place: Place) -> Expression:
        """With occurrences for leaves. Plain leaves in a row are one piece, as in any terminal."""

        def is_plain(each: Expression) -> bool:
            return isinstance(each, Leaf | Labelled) and not self._is_call(each)

        def piece(row: tuple[Expression, ...]) -> Expression:
            start = len(pieces)
            pieces.extend(map(to_run, self.plain.compose(Sequence(row), place).branches))
            numbers = map(str, range(start, len(pieces)))
            return _ungrouped(Choice(tuple(Occurrence(n, True, False, n) for n in numbers)))

        if is_plain(old):
            return piece((old,))
        if isinstance(old, Reference):
            return Occurrence(old.name, False, False, old.name)
        if not isinstance(old, Sequence):
            return map_parts(old, lambda part: self._in_pieces(part, pieces, place))
        items: list[Expression] = []
        for plain, group in groupby(old.items, is_plain):
            row = tuple(group)
            items += [piece(row)] if plain else [self._in_pieces(e, pieces, place) for e in row]
        return Sequence(tuple(items))

    def _called(self, expression: Expression) -> Iterator[str]:
        leaves = (each for each in walk(expression) if isinstance(each, Reference))
        return (each.name for each in leaves if each.name in self.bodies)

    def _network(self, name: str, expression: Expression, place: Place) -> Pattern:
        shallow = self._unrolled(expression, self.shallowest)
        if not self.is_sound or shallow is None:
            return _FAULTY
        written = {**self.bodies, name: expression}
        pieces: list[Pattern] = []
        bodies = {
            each: self._in_pieces(written[each], pieces, place)
            for each in reachable([name], lambda caller: self._called(written[caller]))
        }
        leading = (
            self.plain.compose(leaf, place)
            for each in reachable([name], lambda caller: self._first_calls(written[caller]))
            for leaf in self._leading(written[each], self.empty)[0]
            if not self._is_call(leaf)
        )
        try:
            junctions = _junctions(bodies, pieces)
        except TooLargeError:
            raise refusal("this terminal expands past the limit of size", place) from None
        return RecursivePattern(
            to_run(self.plain.compose(shallow, place)).regex,
            junctions=junctions,
            leading=tuple(leading),
            pieces=tuple(pieces),
            bodies=tuple(bodies.items()),
        )


def _junctions(bodies: Mapping[str, Expression], pieces: list[Pattern]) -> tuple[Junction, ...]:
    nfa = Nfa(lambda _: 0)
    entries = {name: nfa.add(body) for name, body in bodies.items()}
    nodes = reachable(entries.values(), lambda node: (s.target for s in nfa.state(node).steps))
    numbers = {node: number for number, node in enumerate(nodes)}
    junctions = []
    for state in map(nfa.state, nodes):
        edges = [(step.occurrence, numbers[step.target]) for step in state.steps]
        own = [(pieces[int(leaf.symbol)], target) for leaf, target in edges if leaf.terminal]
        calls = [(numbers[entries[leaf.symbol]], to) for leaf, to in edges if not leaf.terminal]
        own.sort(key=lambda edge: not edge[0].is_literal)
        junctions.append(Junction(tuple(own), tuple(calls), state.final is not None))
    return tuple(junctions)
