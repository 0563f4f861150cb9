"""A pattern as a Thompson automaton whose choices are in the order in which `re` tries them."""

from collections import Counter
from collections.abc import Callable, Collection, Iterator, Sequence
from dataclasses import dataclass
from functools import lru_cache
from typing import Any

from pgen.grammar.patterns import ONE_CHARACTER, UNBOUNDED, subtrees, syntax_tree
from pgen.grammar.regular.characters import Characters, characters

ACCEPT = 0
_MOST_STATES = 20_000
DEEPEST = 100
_TESTS = ("AT", "ASSERT", "ASSERT_NOT")


class BeyondAnalysisError(Exception):
    """A pattern is too large for its automaton, or needs more than an automaton can do."""


class Work:
    """Counts steps, not time, so that every machine gives up at the same point."""

    def __init__(self, steps: int) -> None:
        self.left = steps

    def spend(self, steps: int) -> None:
        self.left -= steps
        if self.left < 0:
            raise BeyondAnalysisError


@dataclass(slots=True)
class State:
    """What `number` and `targets` are depends on the action.

    read    the index of a set; the next state
    choose  nothing; the states to try, in order
    test    the index of an anchor or a lookaround; the next state
    opaque  nothing; the state after a back reference or an atomic group
    enter   the loop whose round begins; the next state
    leave   the loop whose round ends; the state to go on with, and the one after an empty round
    """

    action: str
    targets: list[int]
    number: int = 0


class Automaton:
    """`endless` has the ids of counted repeats that are to be taken as having no upper bound."""

    def __init__(self, sequence: Any, flags: int, endless: Collection[int] = ()) -> None:
        self.states = [State("accept", [])]
        self.tests: list[tuple[Any, int]] = []  # nodes, with their flags
        self._sets: dict[Characters, int] = {}
        self._numbers: dict[tuple[int, int], int] = {}  # of the set or test of each node
        self._endless = endless
        self.start = self._sequence(sequence, flags, ACCEPT, 0)
        self.sets = list(self._sets)
        self.is_regular = all(state.action != "opaque" for state in self.states)

    def _add(self, action: str, targets: list[int], number: int = 0) -> int:
        if len(self.states) >= _MOST_STATES:
            raise BeyondAnalysisError
        self.states.append(State(action, targets, number))
        return len(self.states) - 1

    def _sequence(self, sequence: Any, flags: int, following: int, depth: int) -> int:
        """States are made from the end backwards. This gives the first."""
        if depth > DEEPEST:
            raise BeyondAnalysisError
        for node in reversed(list(sequence)):
            operator = node[0].name
            if operator in ONE_CHARACTER or operator in _TESTS:
                action = "test" if operator in _TESTS else "read"
                following = self._add(action, [following], self._number(node, flags))
            elif operator in ("MAX_REPEAT", "MIN_REPEAT"):
                following = self._repeat(node, flags, following, depth + 1)
            elif operator in ("SUBPATTERN", "BRANCH", "FAILURE"):
                inner = subtrees(operator, node[1], flags)
                firsts = [self._sequence(*each, following, depth + 1) for each in inner]
                following = self._add("choose", firsts)
            else:
                following = self._add("opaque", [following])
        return following

    def _number(self, node: Any, flags: int) -> int:
        key = id(node), flags  # `re` has one node for every \w, whatever the flags
        if key not in self._numbers:
            if node[0].name in _TESTS:
                self._numbers[key] = len(self.tests)
                self.tests.append((node, flags))
            else:
                found = characters(node, flags)
                self._numbers[key] = self._sets.setdefault(found, len(self._sets))
        return self._numbers[key]

    def _repeat(self, node: Any, flags: int, following: int, depth: int) -> int:
        least, most, body = node[1]
        can_be_empty = not body.getwidth()[0]

        def choices(again: int) -> list[int]:
            """One more round, after which comes `again`, or none."""
            if can_be_empty:
                loop = len(self.states)
                leave = self._add("leave", [again, following], loop)
                more = self._add("enter", [self._sequence(body, flags, leave, depth)], loop)
            else:
                more = self._sequence(body, flags, again, depth)
            return [more, following] if node[0].name == "MAX_REPEAT" else [following, more]

        first = following
        if most >= UNBOUNDED or id(node) in self._endless:
            first = self._add("choose", [])
            targets = self.states[first].targets = choices(first)
            if least and not can_be_empty:  # so that nested `+` do not double the states
                first, least = targets[node[0].name == "MIN_REPEAT"], least - 1
        else:
            for _ in range(most - least):
                first = self._add("choose", choices(first))
        for _ in range(least):
            first = self._add("choose", [self._sequence(body, flags, first, depth)])
        return first

    def after(self, reader: int) -> int:
        return self.states[reader].targets[0]

    def closure(
        self, starts: Sequence[int], holds: Callable[[int], bool], work: Work
    ) -> Iterator[int]:
        """The states that read or accept, as backtracking reaches them without reading.

        One that it reaches in several ways comes at least twice. `holds` decides each test.
        """
        visits: Counter[tuple[int, tuple[int, ...]]] = Counter()
        # With each state go the loops whose round began here: `re` ends a loop at an empty round.
        pending: list[tuple[int, tuple[int, ...]]] = [(each, ()) for each in reversed(starts)]
        while pending:
            work.spend(1)
            number, entered = visit = pending.pop()
            visits[visit] += 1
            if visits[visit] > 2:
                continue
            state = self.states[number]
            if state.action in ("read", "accept"):
                yield number
            elif state.action == "choose":
                pending += [(each, entered) for each in reversed(state.targets)]
            elif state.action == "enter":
                pending.append((state.targets[0], (*entered, state.number)))
            elif state.action == "leave":
                pending.append((state.targets[bool(entered)], entered[:-1]))
            elif state.action == "test" and holds(state.number):
                pending.append((state.targets[0], entered))


@lru_cache(maxsize=256)
def automaton_of(regex: str) -> Automaton:
    tree = syntax_tree(regex)
    return Automaton(tree, tree.state.flags)
