"""Finite automata over the symbols of one EBNF alternative.

An alternative is a regular expression, and must match each sequence of symbols in one way only. It
cannot simply be made deterministic, since the path decides the tree: in `[A] [A]`, which of the two
is absent? So `unambiguous` keeps, for each sequence, the path that a greedy matcher would take.
"""

from collections.abc import Callable, Iterable, Mapping
from dataclasses import dataclass
from typing import NamedTuple, TypeAlias

from pgen.grammar import limits
from pgen.grammar.graphs import components, on_cycles, reachable
from pgen.grammar.surface import Choice, Expression, Maybe, Occurrence, Repeat, Sequence

FINAL = 0
_LONGEST_PATH = 64
_FEW_STEPS = 8

Element: TypeAlias = Occurrence | int  # a symbol, or so many placeholders
Path: TypeAlias = tuple[Element, ...]


class TooLargeError(Exception):
    pass


class Step(NamedTuple):
    gap: int  # placeholders before the symbol
    occurrence: Occurrence
    target: int


@dataclass(slots=True)
class State:
    steps: list[Step]  # the preferred one first
    final: int | None  # placeholders at the end, if the alternative can end here
    redundant: bool = False  # two paths of empty edges lead to one node


Automaton: TypeAlias = list[State]  # it starts at state 0


class Nfa:
    """Thompson's automaton, built backwards from the node FINAL.

    `width` counts the placeholders of an absent `[...]`. `helper` gives the symbol that stands for
    one or more rounds of a loop, or None to spell the loop out.
    """

    def __init__(
        self,
        width: Callable[[Expression], int],
        helper: Callable[[Expression], Occurrence | None] = lambda _: None,
    ) -> None:
        self._width = width
        self._helper = helper
        self._edges: list[list[tuple[Element, int]]] = [[]]
        self._states: dict[int, State] = {}
        self._size = 0

    def _spend(self, amount: int) -> None:
        self._size += amount
        if self._size > limits.AUTOMATON_SIZE:
            raise TooLargeError

    def _node(self, *edges: tuple[Element, int]) -> int:
        self._spend(1)
        self._edges.append(list(edges))
        return len(self._edges) - 1

    def add(self, expression: Expression, target: int = FINAL) -> int:
        match expression:
            case Sequence(items):
                for item in reversed(items):
                    target = self.add(item, target)
                return target
            case Choice(options):
                return self._node(*((0, self.add(option, target)) for option in options))
            case Maybe(item):
                return self._node((0, self.add(item, target)), (self._width(item), target))
            case Repeat(item, least, None):
                return self._loop(item, least, target)
            case Repeat(item, least, int(most)):
                start = target
                for _ in range(most - least):
                    start = self._node((0, self.add(item, start)), (0, target))
                for _ in range(least):
                    start = self._node((0, self.add(item, start)))
                return start
        assert isinstance(expression, Occurrence)
        return self._node((expression, target))

    def _loop(self, item: Expression, least: int, target: int) -> int:
        helper = self._helper(item)
        if helper is None:
            again = self._node()
            body = self.add(item, again)
            self._edges[again] += [(0, body), (0, target)]
            return body if least else again
        gap = self._empty_gap(item) if least else 0
        return self._node((helper, target), *([] if gap is None else [(gap, target)]))

    def _empty_gap(self, expression: Expression) -> int | None:
        """The placeholders of the preferred way to match no symbol, if there is one."""
        plain = Nfa(self._width)
        return plain.state(plain.add(expression)).final

    def state(self, node: int) -> State:
        """A node with its empty edges followed. The first path to a node wins."""
        if node not in self._states:
            state = self._states[node] = State([], None)
            seen = set()
            pending: list[tuple[int, Element, int]] = [(0, 0, node)]
            while pending:
                gap, element, target = pending.pop()
                if isinstance(element, Occurrence):
                    state.steps.append(Step(gap, element, target))
                elif target in seen:
                    state.redundant = True
                else:
                    seen.add(target)
                    gap += element
                    state.final = gap if target == FINAL else state.final
                    pending += [(gap, *edge) for edge in reversed(self._edges[target])]
            self._spend(len(state.steps))
        return self._states[node]

    def _targets(self, nodes: Iterable[int]) -> dict[str, set[int]]:
        targets: dict[str, set[int]] = {}
        for node in nodes:
            for step in self.state(node).steps:
                targets.setdefault(step.occurrence.symbol, set()).add(step.target)
        return targets

    def _states_from(self, start: int) -> list[State]:
        nodes = reachable([start], lambda node: (step.target for step in self.state(node).steps))
        return [self.state(node) for node in nodes]

    def is_deterministic(self, start: int) -> bool:
        return not any(
            state.redundant or len({s.occurrence.symbol for s in state.steps}) < len(state.steps)
            for state in self._states_from(start)
        )

    def meet(self, pairs: Iterable[tuple[int, int]]) -> bool:
        """Whether both nodes of some pair accept one sequence of symbols."""

        def successors(pair: tuple[int, int]) -> list[tuple[int, int]]:
            others = self._targets(pair[1:])
            steps = self.state(pair[0]).steps
            found = [(s.target, t) for s in steps for t in others.get(s.occurrence.symbol, ())]
            self._spend(len(found))
            return found

        return any(
            self.state(one).final is not None and self.state(other).final is not None
            for one, other in reachable(pairs, successors)
        )

    def unambiguous(self, start: int, rivals: Iterable[int] = ()) -> Automaton:
        """One path for each sequence that `start` accepts and no rival does.

        A state is a node, with the nodes that preferred paths have reached on the same symbols.
        """
        keys = [(start, frozenset(rivals))]
        numbers = {keys[0]: 0}
        automaton = []
        for node, preferred in keys:
            own, ahead = self.state(node), self._targets(preferred)
            outdone = any(self.state(other).final is not None for other in preferred)
            automaton.append(State([], None if outdone else own.final))
            for step in own.steps:
                others = ahead.setdefault(step.occurrence.symbol, set())
                if step.target not in others:
                    key = (step.target, frozenset(others))
                    if numbers.setdefault(key, len(keys)) == len(keys):
                        keys.append(key)
                        self._spend(1 + len(others))
                    automaton[-1].steps.append(step._replace(target=numbers[key]))
                    others.add(step.target)
        return _without_dead_ends(automaton)

    def embed(self, automaton: Automaton, bodies: Mapping[str, Automaton], target: int) -> int:
        """Copy an automaton in, with the loop spelled out for each helper in `bodies`."""
        nodes = [self._node() for _ in automaton]
        loops: dict[tuple[str, int], int] = {}
        for node, state in zip(nodes, automaton, strict=True):
            for _, occurrence, following in state.steps:
                key = (occurrence.symbol, following)
                if occurrence.symbol not in bodies:
                    self._edges[node].append((occurrence, nodes[following]))
                    continue
                if key not in loops:
                    again = self._node()
                    loops[key] = self.embed(bodies[occurrence.symbol], bodies, again)
                    self._edges[again] += [(0, loops[key]), (0, nodes[following])]
                self._edges[node].append((0, loops[key]))
            if state.final is not None:
                self._edges[node].append((0, target))
        return nodes[0]

    def is_ambiguous(self, start: int) -> bool:
        states = self._states_from(start)
        forks = []
        for state in states:
            earlier: dict[str, list[int]] = {}
            for _, occurrence, target in state.steps:
                others = earlier.setdefault(occurrence.symbol, [])
                forks += [(other, target) for other in others]
                self._spend(len(others))
                others.append(target)
        return any(state.redundant for state in states) or self.meet(forks)


def _without_dead_ends(automaton: Automaton) -> Automaton:
    sources: list[list[int]] = [[] for _ in automaton]
    for number, state in enumerate(automaton):
        for step in state.steps:
            sources[step.target].append(number)
    finals = (number for number, state in enumerate(automaton) if state.final is not None)
    kept = sorted({0, *reachable(finals, sources.__getitem__)})
    new = {old: number for number, old in enumerate(kept)}
    return [
        State(
            [s._replace(target=new[s.target]) for s in state.steps if s.target in new], state.final
        )
        for state in map(automaton.__getitem__, kept)
    ]


def left_factored(automaton: Automaton) -> Automaton:
    """The subset construction, over steps that also build the same tree."""
    keys: list[tuple[int, ...]] = [(0,)]
    numbers = {keys[0]: 0}
    result = []
    for subset in keys:
        targets: dict[tuple[int, Occurrence], set[int]] = {}
        for number in subset:
            for gap, occurrence, target in automaton[number].steps:
                targets.setdefault((gap, occurrence), set()).add(target)
        finals = (automaton[number].final for number in subset)
        result.append(State([], next((gap for gap in finals if gap is not None), None)))
        for label, reached in targets.items():
            key = tuple(sorted(reached))
            if numbers.setdefault(key, len(keys)) == len(keys):
                keys.append(key)
            result[-1].steps.append(Step(*label, numbers[key]))
        if len(keys) > limits.AUTOMATON_SIZE // 10:
            raise TooLargeError
    return result


def _signature(state: State) -> object:
    """What a state does, but for the placeholders that come first on every way."""
    base = state.steps[0].gap if state.steps else 0
    final = None if state.final is None else state.final - base
    return final, *(step._replace(gap=step.gap - base) for step in state.steps)


def spell_out(
    automaton: Automaton,
    most_paths: int,
    new_helper: Callable[[], Occurrence],
    define: Callable[[Occurrence, list[Path]], None],
) -> list[Path]:
    """The paths of an automaton, where a helper stands for the rest from certain states on.

    Those are the states that close a cycle, and those with more than `most_paths` paths. Such a
    helper always comes last, so an LR parser decides nothing about it before the rule ends.
    """
    edges = [[step.target for step in state.steps] for state in automaton]
    entries = [1] + [0] * (len(automaton) - 1)
    for target in (target for targets in edges for target in targets):
        entries[target] += 1
    helpers = {n: new_helper() for n in sorted(on_cycles(edges)) if entries[n] > 1}
    rests: dict[int, list[Path]] = {number: [(helper,)] for number, helper in helpers.items()}
    acyclic = [[target for target in targets if target not in helpers] for targets in edges]
    done: dict[object, int] = {}
    for (number,) in components(acyclic):
        steps, final = automaton[number].steps, automaton[number].final
        ending: list[Path] = [] if final is None else [(final,)]
        # In a row of optionals a state ends as the next one does, so it can just go on there.
        for cut in range(1, 9 if len(steps) > _FEW_STEPS else 0):
            if (other := done.get(_signature(State(steps[cut:], final)))) is not None:
                gap = steps[cut].gap - automaton[other].steps[0].gap
                if gap >= 0:
                    steps, ending = steps[:cut], [(gap, *rest) for rest in rests[other]]
                    break
        done[_signature(automaton[number])] = number
        paths = [(gap, symbol, *rest) for gap, symbol, target in steps for rest in rests[target]]
        paths = [tuple(each for each in path if each) for path in paths + ending]
        is_large = len(paths) > most_paths or any(len(path) > _LONGEST_PATH for path in paths)
        if is_large and number not in helpers and (number or most_paths == 1):
            helpers[number] = new_helper()
        if number in helpers:
            define(helpers[number], paths)
            paths = [(helpers[number],)]
        rests[number] = paths
    return rests[0]
