"""Finds tables that would reduce for ever without reading a token.

Only a resolved conflict can lead there: one that prefers an empty production in hidden left
recursion, or another round of a loop over a rule that matches nothing.
"""

from pgen.analysis.table import SHIFT, Table
from pgen.grammar.graphs import members, on_cycles, union

# An outcome is a reduction that reaches below the state: (left side, how many states it still
# pops).
_Outcomes = set[tuple[int, int]]


class _EndlessError(Exception):
    pass


def endless_reduction(table: Table) -> int | None:
    """A production that the table can reduce by without end, if there is one."""
    facts, grammar = table.automaton.facts, table.automaton.grammar
    hidden = [
        (production.left, grammar.item_symbol[item])
        for production, first in zip(grammar.productions, grammar.first_item, strict=False)
        for item in facts.leading_items(first)
        if item > first
    ]
    recursive = on_cycles(facts.left_corners)
    if not facts.cyclic and not any({left, corner} <= recursive for left, corner in hidden):
        return None
    for terminal in members(union(row.contested for row in table.rows)):
        run = _Run(table, terminal)
        try:
            for state, closure in enumerate(table.automaton.closures):
                for symbol in closure.nonterminals:
                    run.after_goto(state, symbol)
        except (_EndlessError, RecursionError):
            return run.last_production
    return None


class _Run:
    """Follows the reductions on one terminal, whatever lies lower on the stack."""

    def __init__(self, table: Table, terminal: int) -> None:
        self.table = table
        self.terminal = terminal
        self.known: dict[tuple[int, int], _Outcomes | None] = {}
        self.last_production = 0

    def after_goto(self, state: int, symbol: int) -> _Outcomes:
        if (state, symbol) not in self.known:
            self.known[state, symbol] = None
            outcomes: _Outcomes = set()
            for left, depth in self.on_top(self.table.automaton.transitions[state][symbol]):
                outcomes |= {(left, depth - 1)} if depth > 1 else self.after_goto(state, left)
            self.known[state, symbol] = outcomes
        if (found := self.known[state, symbol]) is None:
            raise _EndlessError
        return found

    def on_top(self, state: int) -> _Outcomes:
        grammar = self.table.automaton.grammar
        outcomes: _Outcomes = set()
        for action in self.table.rows[state].actions(self.terminal):
            if action != SHIFT and action not in grammar.accepting:
                self.last_production = action
                left, right = grammar.productions[action].left, grammar.productions[action].right
                outcomes |= {(left, len(right))} if right else self.after_goto(state, left)
        return outcomes
