"""Lexer rules as one nondeterministic automaton, in which rules call each other."""

from collections.abc import Iterator, Mapping
from enum import IntEnum
from itertools import groupby
from typing import NamedTuple

from pgen.grammar.characters import CharacterSet
from pgen.grammar.lexer_rules import Call, Loop, Options, Piece, Read, Series


class Operation(IntEnum):
    """The runtime has the same numbers."""

    READ = 0  # a character of the set
    READ_END = 1
    FORK = 2  # to each target, the preferred one first
    LAZY_FORK = 3  # the same, in a non-greedy loop
    CALL = 4  # the first target, and come back to the second
    RETURN = 5


class Node(NamedTuple):
    operation: Operation
    targets: tuple[int, ...] = ()
    characters: CharacterSet | None = None


_RETURN = 0


class Network:
    """Holds the rules that have been asked for, and those that they call."""

    def __init__(self, bodies: Mapping[str, Piece]) -> None:
        self.nodes = [Node(Operation.RETURN)]
        self._bodies = bodies
        self._entries: dict[str, int] = {}
        self._unbuilt: list[str] = []
        self._sets: dict[str, CharacterSet | None] = {}

    def entry(self, rule: str) -> int:
        entry = self._reserve(rule)
        while self._unbuilt:
            name = self._unbuilt.pop()
            body = self._add(self._bodies[name], _RETURN)
            self.nodes[self._entries[name]] = Node(Operation.FORK, (body,))
        return entry

    def _reserve(self, rule: str) -> int:
        if rule not in self._entries:
            self._entries[rule] = self._node(Operation.FORK)
            self._unbuilt.append(rule)
        return self._entries[rule]

    def _node(self, operation: Operation, *targets: int, reads: CharacterSet | None = None) -> int:
        self.nodes.append(Node(operation, targets, reads))
        return len(self.nodes) - 1

    def _as_set(self, piece: Piece) -> CharacterSet | None:
        """Grammars spell out Unicode in thousands of options, which would each be a thread."""
        match piece:
            case Read(characters):
                return characters
            case Series((only,)):
                return self._as_set(only)
            case Options(pieces):
                only, *others = self._with_joined_sets(pieces)
                return only.characters if isinstance(only, Read) and not others else None
            case Call(rule):
                if rule not in self._sets:
                    self._sets[rule] = self._as_set(self._bodies[rule])
                return self._sets[rule]
        return None

    def _with_joined_sets(self, options: tuple[Piece, ...]) -> Iterator[Piece]:
        pairs = ((each, self._as_set(each)) for each in options)
        for are_sets, run in groupby(pairs, lambda pair: pair[1] is not None):
            if are_sets:
                yield Read(CharacterSet.of(r for _, each in run if each for r in each.ranges))
            else:
                yield from (each for each, _ in run)

    def _add(self, piece: Piece, target: int) -> int:
        if characters := self._as_set(piece):
            return self._node(Operation.READ, target, reads=characters)
        match piece:
            case Read():
                return self._node(Operation.READ_END, target)
            case Call(rule) if target == _RETURN:  # there is nothing to come back for
                return self._reserve(rule)
            case Call(rule):
                return self._node(Operation.CALL, self._reserve(rule), target)
            case Series(pieces) | Options((_,) as pieces):
                for each in reversed(pieces):
                    target = self._add(each, target)
                return target
            case Options(pieces):
                targets = (self._add(each, target) for each in self._with_joined_sets(pieces))
                return self._node(Operation.FORK, *targets)
        assert isinstance(piece, Loop)
        fork = self._node(Operation.FORK)
        body = self._add(piece.piece, target if piece.operator == "?" else fork)
        self.nodes[fork] = (
            Node(Operation.FORK, (body, target))
            if piece.greedy
            else Node(Operation.LAZY_FORK, (target, body))
        )
        return body if piece.operator == "+" else fork
