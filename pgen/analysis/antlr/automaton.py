"""The subset construction, as ANTLR does it while it lexes.

A state is a list of *threads*, in order of preference. All of them run, which gives the longest
match, with one exception: once a thread of a rule has matched, the later threads of that rule that
have passed a non-greedy loop are dropped. That is all that makes `'/*' .*? '*/'` stop.
"""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from typing import NamedTuple

from pgen.analysis.antlr.network import Network, Operation
from pgen.grammar.characters import CharacterSet, classes_of
from pgen.grammar.graphs import bit_set, members, shared_bits
from pgen.grammar.lexer_rules import LexerRules

GIVE_UP = -1  # in place of a rule: this token is left to the runtime's simulation
_MOST_STATES = 2_000
_MOST_THREADS = 500_000  # in all moves together


class Thread(NamedTuple):
    rule: int
    node: int
    returns: tuple[int, ...]
    lazy: bool


@dataclass(frozen=True)
class State:
    """`rule` has matched here, and `rule_at_end` has if the input ends here."""

    rule: int | None
    rule_at_end: int | None
    moves: Mapping[int, CharacterSet]  # by target


class _Row(NamedTuple):
    """A state whose moves have bit sets of classes of characters."""

    rule: int | None
    rule_at_end: int | None
    moves: tuple[tuple[int, int], ...]


class Automaton:
    """For some rules, known by their index among the tokens. States are made when asked for."""

    def __init__(self, lexer: LexerRules, rules: Iterable[int]) -> None:
        network = Network(lexer.bodies)
        starts = [Thread(each, network.entry(lexer.tokens[each].name), (), False) for each in rules]
        self._nodes = network.nodes
        parts = classes_of(node.characters for node in self._nodes if node.characters)
        self._classes = sorted({each for found in parts.values() for each in found})
        numbers = {each: number for number, each in enumerate(self._classes)}
        bits = {whole: bit_set(numbers[each] for each in found) for whole, found in parts.items()}
        self._reads = [bits[node.characters] if node.characters else 0 for node in self._nodes]
        self._sets: dict[int, CharacterSet] = {}
        self._threads = [self._closure(starts, at_end=False)]
        self._numbers = {self._threads[0]: 0}
        self._states: dict[int, State] = {}

    def _closure(self, threads: list[Thread], at_end: bool) -> tuple[Thread, ...]:
        """Run each thread until it has to read, or has matched."""
        found, seen, matched = [], set(), set()
        pending = threads[::-1]
        while pending:
            if (thread := pending.pop()) in seen:
                continue
            seen.add(thread)
            rule, node, returns, lazy = thread
            operation, targets, _ = self._nodes[node]
            if operation is Operation.RETURN and returns:
                pending.append(Thread(rule, returns[-1], returns[:-1], lazy))
            elif operation is Operation.RETURN:
                found += [] if rule in matched else [Thread(rule, node, (), False)]
                matched.add(rule)
            elif operation is Operation.CALL:
                pending.append(Thread(rule, targets[0], (*returns, targets[1]), lazy))
            elif operation is Operation.READ or (operation is Operation.READ_END and not at_end):
                found += [] if lazy and rule in matched else [thread]
            else:
                lazy = lazy or operation is Operation.LAZY_FORK
                pending += [Thread(rule, each, returns, lazy) for each in reversed(targets)]
        return tuple(found)

    def _after(self, threads: Iterable[Thread], at_end: bool = False) -> tuple[Thread, ...]:
        moved = [each._replace(node=self._nodes[each.node].targets[0]) for each in threads]
        return self._closure(moved, at_end)

    def _at(self, operation: Operation, threads: Iterable[Thread]) -> list[Thread]:
        return [each for each in threads if self._nodes[each.node].operation is operation]

    def _matched(self, threads: Iterable[Thread]) -> int | None:
        return next((each.rule for each in self._at(Operation.RETURN, threads)), None)

    def _characters(self, classes: int) -> CharacterSet:
        if classes not in self._sets:
            ranges = (each for number in members(classes) for each in self._classes[number].ranges)
            self._sets[classes] = CharacterSet.of(ranges)
        return self._sets[classes]

    def _row(self, number: int) -> _Row:
        threads = self._threads[number]
        blocks = [(1 << len(self._classes)) - 1]  # of classes that the same threads read
        for read in dict.fromkeys(self._reads[each.node] for each in threads):
            blocks = [part for each in blocks for part in (each & read, each & ~read) if part]
        moves: dict[int, int] = {}
        for block in blocks:
            if reached := self._after(t for t in threads if self._reads[t.node] & block):
                target = self._numbers.setdefault(reached, len(self._threads))
                self._threads += [reached] * (target == len(self._threads))
                moves[target] = moves.get(target, 0) | block
        at_end = self._after(self._at(Operation.READ_END, threads), at_end=True)
        return _Row(self._matched(threads), self._matched(at_end), tuple(moves.items()))

    def _as_state(self, row: _Row) -> State:
        moves = {target: self._characters(classes) for target, classes in row.moves}
        return State(row.rule, row.rule_at_end, moves)

    def state(self, number: int) -> State:
        if number not in self._states:
            self._states[number] = self._as_state(self._row(number))
        return self._states[number]

    def needs_no_backtracking(self) -> bool:
        """Whether, in the states made so far, one thread at most reads on, and before any match.

        Then the first match of a backtracking matcher is the longest.
        """
        return not any(
            shared_bits(self._reads[each.node] for each in threads)
            or self._matched(threads[:-1]) is not None
            or any(each.lazy for each in threads)
            for threads in self._threads
        )

    def finite(self) -> list[State]:
        """All states. It gives up where a rule has recurred twice, or past a limit of size."""
        rows: list[_Row] = []
        size = 0
        for number, threads in enumerate(self._threads):  # which grows
            is_deep = any(len(set(each.returns)) < len(each.returns) for each in threads)
            if number and (is_deep or number > _MOST_STATES or size > _MOST_THREADS):
                rows.append(_Row(GIVE_UP, None, ()))
            else:
                rows.append(self._row(number))
                size += len(threads) * len(rows[-1].moves)
        return list(map(self._as_state, _minimal(rows)))


def _minimal(rows: list[_Row]) -> list[_Row]:
    """Moore's algorithm. The first state stays the first."""
    numbers, count = [0] * len(rows), 0
    while True:
        merged: dict[_Row, int] = {}
        refined = []
        for row in rows:
            moves: dict[int, int] = {}
            for target, classes in row.moves:
                moves[numbers[target]] = moves.get(numbers[target], 0) | classes
            key = _Row(row.rule, row.rule_at_end, tuple(sorted(moves.items())))
            refined.append(merged.setdefault(key, len(merged)))
        if len(merged) == count:
            return list(merged)
        numbers, count = refined, len(merged)
