"""Aycock and Horspool's split ε-DFA ("Practical Earley Parsing", 2002).

A *kernel* state holds items that began in an earlier Earley set, and a *predicted* state those that
begin in this one. Both also hold each item with the dot moved over nullable symbols, so a parser
never has to complete an empty rule. Unlike in the paper, kernel states are told apart by their
core, the items before such moves: that is what tells a forest which symbol was really read.
"""

from collections.abc import Iterable
from dataclasses import dataclass, field

from pgen.analysis.automaton import check_size
from pgen.analysis.symbols import SymbolFacts
from pgen.grammar.graphs import members, on_cycles, propagate
from pgen.grammar.lowered import COMPLETE


@dataclass
class EarleyState:
    core: tuple[int, ...]  # empty in a predicted state
    items: list[int]
    transitions: dict[int, int] = field(default_factory=dict)
    predicted: int | None = None
    completes: tuple[int, ...] = ()  # productions
    is_leo: bool = False  # it does nothing but complete one right-recursive nonterminal


def right_recursive(facts: SymbolFacts) -> set[int]:
    endings: list[list[int]] = [[] for _ in facts.grammar.symbols]
    for production in facts.grammar.productions:
        solid = [symbol for symbol in production.right if facts.first[symbol]]
        endings[production.left] += solid[-1:]
    return on_cycles(endings)


def earley_automaton(facts: SymbolFacts) -> list[EarleyState]:
    """State i is where the i-th start rule begins."""
    grammar = facts.grammar
    own = [0 if grammar.is_terminal(s) else 1 << s for s in range(len(grammar.symbols))]
    predicts = propagate(own, facts.left_corners)
    recursive = right_recursive(facts)
    states: list[EarleyState] = []
    numbers: dict[tuple[int, ...] | int, int] = {}

    def add(core: tuple[int, ...], seeds: Iterable[int]) -> int:
        items = dict.fromkeys(item for seed in seeds for item in facts.leading_items(seed))
        states.append(EarleyState(core, list(items)))
        check_size(len(states))
        return len(states) - 1

    for production in grammar.accepting:
        add((grammar.first_item[production],), [grammar.first_item[production]])
    for state in states:
        moved: dict[int, list[int]] = {}
        for item in state.items:
            moved.setdefault(grammar.item_symbol[item], []).append(item + 1)
        complete = [grammar.item_production[item - 1] for item in moved.pop(COMPLETE, [])]
        predicted = 0
        for symbol, items in moved.items():
            predicted |= predicts[symbol]
            if facts.first[symbol]:  # what matches nothing but ε is never read
                core = tuple(sorted(items))
                if core not in numbers:
                    numbers[core] = add(core, core)
                state.transitions[symbol] = numbers[core]
        if not state.core:
            continue
        state.completes = tuple(sorted(complete))
        lefts = {grammar.productions[production].left for production in complete}
        state.is_leo = not state.transitions and len(lefts) == 1 and lefts <= recursive
        if predicted:
            if predicted not in numbers:
                productions = (p for s in members(predicted) for p in grammar.alternatives[s])
                numbers[predicted] = add((), map(grammar.first_item.__getitem__, productions))
            state.predicted = numbers[predicted]
    return states
