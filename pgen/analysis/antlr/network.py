"""Lexer rules as one nondeterministic automaton, in which rules call each other."""

from collections.abc import Mapping
from enum import IntEnum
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

    def _add(self, piece: Piece, target: int) -> int:
        match piece:
            case Read(characters):
                operation = Operation.READ if characters else Operation.READ_END
                return self._node(operation, target, reads=characters)
            case Call(rule):
                return self._node(Operation.CALL, self._reserve(rule), target)
            case Series(pieces) | Options((_,) as pieces):
                for each in reversed(pieces):
                    target = self._add(each, target)
                return target
            case Options(pieces):
                return self._node(Operation.FORK, *(self._add(each, target) for each in pieces))
        assert isinstance(piece, Loop)
        fork = self._node(Operation.FORK)
        body = self._add(piece.piece, target if piece.operator == "?" else fork)
        self.nodes[fork] = (
            Node(Operation.FORK, (body, target))
            if piece.greedy
            else Node(Operation.LAZY_FORK, (target, body))
        )
        return body if piece.operator == "+" else fork
