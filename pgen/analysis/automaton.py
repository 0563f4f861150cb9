"""The LR(0) automaton. Automata with split states share its type."""

import heapq
from dataclasses import dataclass, field
from functools import cached_property

from pgen.analysis.symbols import SymbolFacts
from pgen.grammar import limits
from pgen.grammar.faults import refusal
from pgen.grammar.graphs import bit_set, members, propagate
from pgen.grammar.lowered import COMPLETE, LoweredGrammar


@dataclass(eq=False)
class Closure:
    """The items that a set of nonterminals adds to a kernel. Many states share one."""

    nonterminals: list[int]
    items: dict[int, list[int]] = field(default_factory=dict)  # by the symbol after the dot
    terminals: int = 0


@dataclass(eq=False)
class Automaton:
    """State i is where the i-th start rule begins."""

    facts: SymbolFacts
    kernels: list[tuple[int, ...]]
    closures: list[Closure]
    transitions: list[dict[int, int]]
    cores: list[int]  # the LR(0) state that each is a copy of

    def __len__(self) -> int:
        return len(self.kernels)

    @property
    def grammar(self) -> LoweredGrammar:
        return self.facts.grammar

    def items_before(self, state: int, symbol: int) -> list[int]:
        """The items of a state that have the symbol after the dot."""
        following = self.grammar.item_symbol
        kernel = [item for item in self.kernels[state] if following[item] == symbol]
        return kernel + self.closures[state].items.get(symbol, [])

    def items(self, state: int) -> list[int]:
        added = (item for items in self.closures[state].items.values() for item in items)
        return [*self.kernels[state], *sorted(added)]

    def reductions(self, state: int) -> list[int]:
        production = self.grammar.item_production
        return sorted(production[item] for item in self.items_before(state, COMPLETE))

    def symbol(self, state: int) -> int:
        """The symbol on which a state, other than a start, is entered."""
        return self.grammar.item_symbol[self.kernels[state][0] - 1]

    @cached_property
    def shifts(self) -> list[int]:
        following, count = self.grammar.item_symbol, len(self.grammar.terminals)
        return [
            closure.terminals | bit_set(s for item in kernel if 0 <= (s := following[item]) < count)
            for kernel, closure in zip(self.kernels, self.closures, strict=True)
        ]

    @cached_property
    def predecessors(self) -> list[list[int]]:
        found: list[list[int]] = [[] for _ in self.kernels]
        for state, row in enumerate(self.transitions):
            for target in row.values():
                found[target].append(state)
        return found

    @cached_property
    def approaches(self) -> dict[int, tuple[int, int]]:
        """For each state, the length of the shortest text that reaches it, and the state before."""
        best: dict[int, tuple[int, int]] = {}
        offered = [float("inf")] * len(self)
        shortest = self.facts.shortest
        queue = [(0, start, -1) for start in range(len(self.grammar.accepting))]
        while queue:
            length, state, previous = heapq.heappop(queue)
            if state not in best:
                best[state] = length, previous
                for symbol, target in self.transitions[state].items():
                    if (total := length + shortest[symbol][0]) < offered[target]:
                        offered[target] = total
                        heapq.heappush(queue, (total, target, state))
        return best

    def shortest_path(self, state: int) -> list[int]:
        path = [state]
        while (state := self.approaches[state][1]) >= 0:
            path.append(state)
        return path[::-1]


def check_size(states: int) -> None:
    if states > limits.STATES:
        raise refusal(f"the grammar's automaton is past the limit of {limits.STATES:,} states")


def _closure(grammar: LoweredGrammar, nonterminals: int) -> Closure:
    closure = Closure(list(members(nonterminals)))
    for symbol in closure.nonterminals:
        for production in grammar.alternatives[symbol]:
            item = grammar.first_item[production]
            closure.items.setdefault(grammar.item_symbol[item], []).append(item)
    closure.terminals = bit_set(s for s in closure.items if 0 <= s < len(grammar.terminals))
    return closure


def lr0_automaton(facts: SymbolFacts) -> Automaton:
    """Where no kernel item takes part, a transition depends on the closure alone, and is cached."""
    grammar = facts.grammar
    following = grammar.item_symbol
    heads: list[set[int]] = [set() for _ in grammar.symbols]
    for production in grammar.productions:
        heads[production.left].update(production.right[:1])
    predicts = propagate(
        [0 if grammar.is_terminal(s) else 1 << s for s in range(len(heads))], heads
    )

    kernels: list[tuple[int, ...]] = [(grammar.first_item[each],) for each in grammar.accepting]
    numbers: dict[tuple[int, ...], int] = {}
    closures, transitions = [], []
    cache: dict[int, tuple[Closure, dict[int, int], list[int]]] = {}

    def goto(items: list[int]) -> int:
        kernel = tuple([item + 1 for item in sorted(items)])
        state = numbers.setdefault(kernel, len(kernels))
        if state == len(kernels):
            kernels.append(kernel)
        return state

    for kernel in kernels:
        check_size(len(kernels))
        own: dict[int, list[int]] = {}
        predicted = 0
        for item in kernel:
            if (symbol := following[item]) != COMPLETE:
                own.setdefault(symbol, []).append(item)
                predicted |= predicts[symbol]
        if predicted not in cache:
            closure = _closure(grammar, predicted)
            cache[predicted] = closure, {}, [s for s in closure.items if s != COMPLETE]
        closure, known, unknown = cache[predicted]
        row = {s: goto(items + closure.items.get(s, [])) for s, items in own.items()}
        known.update((s, goto(closure.items[s])) for s in unknown if s not in own)
        unknown[:] = [symbol for symbol in unknown if symbol in own]
        closures.append(closure)
        transitions.append(known | row)
    return Automaton(facts, kernels, closures, transitions, list(range(len(kernels))))
