"""Lookahead of any length, one word at a time, for the decisions that are in conflict.

No set of k-tuples is built. Each class only answers "which terminals can come after this word, if
the parser takes this action?", by climbing from the action's items through their contexts:

- strong LL and SLR climb through every occurrence of a nonterminal in the grammar;
- LALR climbs through the predecessors in the automaton.

Full LL and canonical LR ask, in addition, for one context that suits both actions at once: the
*witness*. Take `S -> a A a a | b A b a`, `A -> b | ε`. Both productions of A can see `b a`, so the
grammar is not strong LL(2). But one sees it only after `a` and the other only after `b`, so there
is no witness, and it is LL(2).
"""

from collections.abc import Callable, Hashable, Iterable, Iterator
from itertools import product
from typing import TypeAlias, TypeVar

from pgen.analysis.automaton import Automaton
from pgen.analysis.first_follow import Word
from pgen.analysis.prefixes import Prefixes
from pgen.analysis.table import SHIFT
from pgen.grammar.graphs import cheapest_path, members, propagate
from pgen.grammar.lowered import END

Node = TypeVar("Node", bound=Hashable)
# An item, and the end of the word that the context of its rule still has to supply. None once the
# whole word is accounted for.
Demand: TypeAlias = tuple[int, Word] | None


def _gather(
    start: Node, expand: Callable[[Node], tuple[int, list[Node]]], known: dict[Node, int]
) -> int:
    """The union of the bit sets of all the nodes that one leads to. Learns theirs on the way."""
    if start not in known:
        nodes, numbers = [start], {start: 0}
        sets, edges = [], []
        for node in nodes:
            own, successors = (known[node], []) if node in known else expand(node)
            for successor in successors:
                if successor not in numbers:
                    numbers[successor] = len(nodes)
                    nodes.append(successor)
            sets.append(own)
            edges.append([numbers[successor] for successor in successors])
        known.update(zip(nodes, propagate(sets, edges), strict=True))
    return known[start]


class GrammarContexts:
    def __init__(self, prefixes: Prefixes) -> None:
        self.prefixes = prefixes
        self.grammar = prefixes.grammar
        follow = prefixes.facts.follow
        self._known: dict[tuple[int, Word], int] = {(s, ()): bits for s, bits in enumerate(follow)}

    def after(self, items: Iterable[int], word: Word) -> int:
        """The terminals t for which word + t begins FIRST(rest FOLLOW(A)), for one of the items."""
        bits = 0
        for item in items:
            own, nodes = self._climb(item, word)
            for node in nodes:
                own |= _gather(node, self._expand, self._known)
            bits |= own
        return bits

    def _climb(self, item: int, word: Word) -> tuple[int, list[tuple[int, Word]]]:
        bits, leftovers = self.prefixes.scan(item, word)
        return bits, [(self.grammar.production_of(item).left, rest) for rest in leftovers]

    def _expand(self, node: tuple[int, Word]) -> tuple[int, list[tuple[int, Word]]]:
        symbol, word = node
        bits, parents = 0, []
        self.prefixes.budget.spend(len(self.grammar.occurrences[symbol]))
        for item in self.grammar.occurrences[symbol]:
            own, nodes = self._climb(item + 1, word)
            bits |= own
            parents += nodes
        return bits, parents

    def witness(self, productions: tuple[int, ...], word: Word) -> list[int] | None:
        """A leftmost context in which all of the productions of one rule can see the word.

        It is a chain of items from an added start rule down, each with the dot before the next.
        """
        grammar, facts, needs = self.grammar, self.prefixes.facts, self.prefixes.still_needed
        Climb = tuple[int, tuple[Word, ...]]  # the item reached, and what each side still needs

        def expand(node: Climb) -> Iterator[tuple[int, Climb]]:
            items = grammar.occurrences[grammar.production_of(node[0]).left]
            self.prefixes.budget.spend(len(items))
            for item in items:
                around = facts.rest_length[item - grammar.dot(item)]
                around -= facts.shortest[grammar.item_symbol[item]][0]
                for rests in product(*(needs(item + 1, rest) for rest in node[1])):
                    yield around, (item, rests)

        def is_goal(node: Climb) -> bool:
            return grammar.item_production[node[0]] in grammar.accepting and not any(node[1])

        firsts = [grammar.first_item[production] for production in productions]
        sides = product(*(needs(item, word) for item in firsts))
        path = cheapest_path([(0, (firsts[0], rests)) for rests in sides], expand, is_goal)
        return [item for item, _ in reversed(path[1:])] if path else None


class AutomatonContexts:
    def __init__(self, prefixes: Prefixes, automaton: Automaton) -> None:
        self.prefixes = prefixes
        self.grammar = prefixes.grammar
        self.automaton = automaton
        self._known: dict[tuple[int, int, Word], int] = {}
        self._steps_up: dict[tuple[tuple[int, ...], Word], tuple[int, list[tuple[int, Word]]]] = {}
        self._climbs: dict[tuple[int, int, Word], list[Demand]] = {}

    def items(self, state: int, action: int, word: Word) -> list[int]:
        if action == SHIFT:
            terminals = word[:1] or members(self.automaton.shifts[state])
            return [item for each in terminals for item in self.automaton.items_before(state, each)]
        return [self.grammar.last_item(action)]

    def after(self, state: int, items: Iterable[int], word: Word) -> int:
        """The terminals t for which word + t is in the LALR lookahead of one of the items."""
        bits = 0
        for item in items:
            own, leftovers = self.prefixes.scan(item, word)
            for rest in leftovers:
                own |= _gather((state, item, rest), self._expand, self._known)
            bits |= own
        return bits

    def _expand(self, node: tuple[int, int, Word]) -> tuple[int, list[tuple[int, int, Word]]]:
        state, item, word = node
        grammar = self.grammar
        if grammar.item_production[item] in grammar.accepting:
            return (0 if word else 1 << END), []
        if grammar.dot(item):
            bits = 0
            nodes = [(previous, item - 1, word) for previous in self.automaton.predecessors[state]]
        else:
            parents = self.automaton.items_before(state, grammar.production_of(item).left)
            bits, above = self._step_up(tuple(parents), word)
            nodes = [(state, parent, rest) for parent, rest in above]
        self.prefixes.budget.spend(len(nodes) + 1)
        return bits, nodes

    def _step_up(self, parents: tuple[int, ...], word: Word) -> tuple[int, list[tuple[int, Word]]]:
        """Scans the rests of the items that predict one rule, which many states have in common."""
        if (parents, word) not in self._steps_up:
            bits, above = 0, []
            for parent in parents:
                own, leftovers = self.prefixes.scan(parent + 1, word)
                bits |= own
                above += [(self._representative(parent), rest) for rest in leftovers]
            self._steps_up[parents, word] = bits, list(dict.fromkeys(above))
        return self._steps_up[parents, word]

    def _representative(self, item: int) -> int:
        """All the items of one rule with the dot at the front have the same contexts."""
        grammar = self.grammar
        if grammar.dot(item):
            return item
        return grammar.first_item[grammar.alternatives[grammar.production_of(item).left][0]]

    def witness(self, state: int, actions: tuple[int, ...], word: Word) -> list[int] | None:
        """The states of a short viable prefix after which all of the actions can see the word."""
        return self.witness_of_each(state, [(action, word) for action in actions])

    def _demands(self, state: int, items: list[int], skip: int, word: Word) -> list[Demand]:
        """What is left of a word for the kernel of a state, after the rests of some items."""
        grammar, needs = self.grammar, self.prefixes.still_needed
        pending = [(item, rest) for item in items for rest in needs(item + skip, word)]
        demands: dict[Demand, None] = {}
        seen = set()
        for item, rest in pending:
            left = grammar.production_of(item).left
            if not rest:
                return [None]
            if grammar.dot(item):
                demands[item, rest] = None
            elif (left, rest) not in seen:
                seen.add((left, rest))
                parents = self.automaton.items_before(state, left)
                self.prefixes.budget.spend(len(parents))
                pending += [
                    (each, shorter) for each in parents for shorter in needs(each + 1, rest)
                ]
        return list(demands)

    def _demands_before(self, state: int, demand: Demand) -> list[Demand]:
        """What a demand on a kernel item comes to in a predecessor."""
        if demand is None or self.grammar.dot(demand[0]) > 1:
            return [demand and (demand[0] - 1, demand[1])]
        key = (state, self.grammar.production_of(demand[0]).left, demand[1])
        if key not in self._climbs:
            parents = self.automaton.items_before(state, key[1])
            self._climbs[key] = self._demands(state, parents, 1, demand[1])
        return self._climbs[key]

    def witness_of_each(self, state: int, choices: list[tuple[int, Word]]) -> list[int] | None:
        automaton = self.automaton
        Climb = tuple[int, tuple[Demand, ...]]

        def expand(node: Climb) -> Iterator[tuple[int, Climb]]:
            here, sides = node
            # The cost of a step is its detour from the shortest way to the start, as in A*.
            step = (
                automaton.facts.shortest[automaton.symbol(here)][0] - automaton.approaches[here][0]
            )
            for previous in automaton.predecessors[here]:
                moved = list(product(*(self._demands_before(previous, side) for side in sides)))
                self.prefixes.budget.spend(1 + len(moved))
                cost = step + automaton.approaches[previous][0]
                # Of equally short ways, those that are nearer their end go first.
                yield from ((4 * cost + any(each), (previous, each)) for each in moved)

        starts = (self._demands(state, self.items(state, *each), 0, each[1]) for each in choices)
        nodes = [(0, (state, sides)) for sides in product(*starts)]
        path = cheapest_path(nodes, expand, lambda node: not any(node[1]))
        if path is None:
            return None
        return automaton.shortest_path(path[-1][0]) + [here for here, _ in reversed(path[:-1])]
