"""A quick search for conflicts that no LR class up to some k is free of.

A conflict of LR(k) is one of LALR(k) too, and of both for every smaller k. So one conflict of the
strongest class, wherever it is cheapest to find, spares the verdicts on all the others.
"""

from collections.abc import Iterable, Iterator
from itertools import combinations

from pgen.analysis.automaton import Automaton
from pgen.analysis.budget import Budget, OutOfBudgetError
from pgen.analysis.conflicts import Analysis, Conflict
from pgen.analysis.first_follow import Word
from pgen.analysis.lookahead import AutomatonContexts
from pgen.analysis.prefixes import Prefixes
from pgen.analysis.table import Cell
from pgen.grammar.graphs import members
from pgen.grammar.lowered import END

# In steps, so that the outcome is the same on every machine.
_STEPS_IN_ALL = 1_500_000
_STEPS_FOR_ONE_CELL = (20_000, 100_000, 500_000)


def lasting_conflicts(analysis: Analysis, cells: Iterable[Cell], k: int) -> Iterator[Conflict]:
    """At most one for each of some cells of the LALR(1) table. The search is bounded."""
    rows = analysis.table("lalr", Budget()).rows
    # Caches of its own, so that what it learns does not change what a later verdict can afford.
    contexts = AutomatonContexts(Prefixes(analysis.facts), analysis.automaton)
    # In an entangled cell, splitting the state may change what precedence rules out.
    waiting = _varied([c for c in cells if not rows[c.state].entangled >> c.terminal & 1])
    left: float = _STEPS_IN_ALL
    for steps in _STEPS_FOR_ONE_CELL:
        unfinished = []
        for cell in waiting:
            budget = contexts.prefixes.budget = Budget(steps=steps)
            try:
                if conflict := _lasting(contexts, cell, k):
                    yield conflict
            except OutOfBudgetError:
                unfinished.append(cell)
            if (left := left - steps + budget.steps) < 0:
                return
        waiting = unfinished


def _varied(cells: list[Cell]) -> list[Cell]:
    """One cell for each set of actions comes first: those of one set tend to end alike."""
    firsts = {cell.actions: cell for cell in reversed(cells)}
    return sorted(cells, key=lambda cell: firsts[cell.actions] is not cell)


def _lasting(contexts: AutomatonContexts, cell: Cell, k: int) -> Conflict | None:
    """Two of the actions, and a whole word that both see after one viable prefix.

    Only the shortest prefix after which both see the first token is tried. All the prefixes of a
    state would cost a walk over most of the automaton.
    """
    for actions in combinations(cell.actions, 2):
        prefix = contexts.witness(cell.state, actions, (cell.terminal,))
        if prefix and (word := _shared_word(contexts, prefix, actions, cell.terminal, k)):
            return Conflict(cell.state, word, actions)
    return None


def _shared_word(
    contexts: AutomatonContexts, prefix: list[int], actions: tuple[int, int], first: int, k: int
) -> Word | None:
    """In an automaton of one path nothing is merged, so LALR's lookaheads are the exact ones."""
    path, last = (
        AutomatonContexts(contexts.prefixes, _path(contexts.automaton, prefix)),
        len(prefix) - 1,
    )
    pending: list[Word] = [(first,)]
    while pending:
        word = pending.pop()
        if len(word) == k or word[-1] == END:
            return word
        one, other = (path.after(last, path.items(last, each, word), word) for each in actions)
        pending += reversed([(*word, terminal) for terminal in members(one & other)])
    return None


def _path(automaton: Automaton, states: list[int]) -> Automaton:
    steps = [{automaton.symbol(state): index} for index, state in enumerate(states[1:], 1)]
    kernels = [automaton.kernels[state] for state in states]
    closures = [automaton.closures[state] for state in states]
    return Automaton(automaton.facts, kernels, closures, [*steps, {}], states)
