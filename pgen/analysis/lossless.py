"""Proves that a table with resolved conflicts still accepts every sentence of its grammar.

That is undecidable, so the proof can fail where nothing is lost. It goes cell by cell: a tree that
needs an action which the cell has lost is rewritten, to the right of what has been read, into one
that needs the action which it kept. A parser on a sentence so always has a tree left to build.
"""

from pgen.analysis.deremer_pennello import lalr_lookaheads
from pgen.analysis.loops import endless_reduction
from pgen.analysis.table import SHIFT, Row, Table
from pgen.grammar.graphs import members, reachable
from pgen.grammar.lowered import END


def is_lossless(table: Table) -> bool:
    """`table` has the LR(0) states. A chain of %nonassoc operators does not count as a sentence."""
    automaton = table.automaton
    if automaton.facts.cyclic or endless_reduction(table) is not None:
        return False
    proofs = _Proofs(table)
    for state, lookaheads in enumerate(lalr_lookaheads(automaton)):
        row, whole = table.rows[state], Row(automaton.shifts[state], lookaheads)
        for terminal in members(row.contested):
            actions, kept = whole.actions(terminal), row.actions(terminal)
            if kept != actions and not proofs.covers(state, terminal, actions, kept):
                return False
    return True


class _Proofs:
    def __init__(self, table: Table) -> None:
        self.automaton, self.facts = table.automaton, table.automaton.facts
        self.grammar = table.automaton.grammar
        self.productions = {(each.left, each.right) for each in self.grammar.productions}

    def covers(
        self, state: int, terminal: int, actions: tuple[int, ...], kept: tuple[int, ...]
    ) -> bool:
        if len(actions) != 2:
            return False
        first, second = actions
        if first != SHIFT:
            return self.stands_in(*((first, second) if first in kept else (second, first)))
        return self.absorbs(second, terminal) if SHIFT in kept else self.rotates(state, second)

    def rotates(self, state: int, production: int) -> bool:
        """Reducing wins: e + (e * e) can be (e + e) * e, if only such operators can be shifted."""
        grammar, reduced = self.grammar, self.grammar.productions[production]

        def follows_an_operand(item: int) -> bool:
            rule = grammar.production_of(item)
            return grammar.dot(item) == 1 and rule.left == rule.right[0] == reduced.left

        others = set(self.automaton.kernels[state]) - {grammar.last_item(production)}
        return reduced.right[-1:] == (reduced.left,) and all(map(follows_an_operand, others))

    def absorbs(self, production: int, terminal: int) -> bool:
        """Shifting wins: an outer node can do without its ending, and this node can take it.

        So `if (if s) else s` becomes `if (if s else s)`, and (e + e) * e becomes e + (e * e).
        """
        grammar, facts = self.grammar, self.facts

        def ended_by(symbol: int) -> list[int]:
            items = (each for each in grammar.occurrences[symbol] if facts.rest_nullable[each + 1])
            return [grammar.production_of(each).left for each in items]

        return terminal != END and all(
            self._can_drop(item + 1) and self._can_take(production, grammar.rest(item + 1))
            for symbol in reachable([grammar.productions[production].left], ended_by)
            for item in grammar.occurrences[symbol]
            if facts.rest_first[item + 1] >> terminal & 1
        )

    def _can_drop(self, item: int) -> bool:
        rule = self.grammar.production_of(item)
        front = rule.right[: self.grammar.dot(item)]
        is_shorter = front == (rule.left,) or (rule.left, front) in self.productions
        return is_shorter or self.facts.rest_nullable[item]

    def _can_take(self, production: int, ending: tuple[int, ...]) -> bool:
        grammar, rule = self.grammar, self.grammar.productions[production]
        if rule.right:
            last = rule.right[-1]
            longer = {(rule.left, rule.right + ending), (last, (last, *ending))}
            return not longer.isdisjoint(self.productions)
        rights = (grammar.productions[each].right for each in grammar.alternatives[rule.left])
        return ending == (rule.left,) and all(grammar.is_terminal(r[0]) for r in rights if r)

    def stands_in(self, winner: int, loser: int) -> bool:
        """One reduction wins: it has the same right side, and fits wherever the loser does."""
        grammar = self.grammar
        kept, lost = grammar.productions[winner], grammar.productions[loser]

        def fits(item: int) -> bool:
            rule = grammar.production_of(item)
            right = (*rule.right[: grammar.dot(item)], kept.left, *grammar.rest(item + 1))
            return (rule.left, right) in self.productions

        is_used = loser not in grammar.accepting
        return (
            is_used and kept.right == lost.right and all(map(fits, grammar.occurrences[lost.left]))
        )
