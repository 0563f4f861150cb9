"""A bounded search for a sentence that a parser rejects once some of its conflicts are settled."""

from collections.abc import Callable, Iterator, Sequence
from contextlib import suppress
from typing import NamedTuple

from pgen.analysis.budget import Budget, OutOfBudgetError
from pgen.analysis.conflicts import Analysis, Conflict
from pgen.analysis.first_follow import Word
from pgen.analysis.table import SHIFT, Table
from pgen.conflicts.derivations import Derivation, Deriver, sentence
from pgen.conflicts.nodes import nodes_of
from pgen.grammar.graphs import members
from pgen.grammar.lowered import END

Actions = Callable[[int, int], tuple[int, ...]]  # of a state, on a terminal

_STEPS_FOR_SHORTEST = 300_000
_STEPS_FOR_OTHERS = 60_000
_STEPS_TO_PARSE = 5_000
_EMPTY_RULES = 20  # on the stack, besides a symbol for each token: some tables push them for ever
_MOST_CONFLICTS = 12  # of one cause, evenly spread


class Loss(NamedTuple):
    derivation: Derivation
    is_shortest: bool  # even the simplest use of the action that gave way is rejected


def actions_of(table: Table) -> Actions:
    return lambda state, terminal: table.rows[state].actions(terminal)


class Losses:
    def __init__(self, analysis: Analysis, table: Table) -> None:
        self._analysis, self._grammar, self._before = analysis, analysis.grammar, actions_of(table)
        self._deriver = Deriver(analysis, Budget())

    def find(self, conflicts: Sequence[Conflict], after: Actions) -> Loss | None:
        """Tries sentences that use an action of the conflicts which `after` no longer has."""
        dropped = [
            (each.state, action, each.word[:1])
            for each in conflicts
            for action in each.actions
            if action not in after(each.state, each.word[0])
        ]
        dropped = dropped[:: len(dropped) // _MOST_CONFLICTS + 1]
        searches = ((self._through, _STEPS_FOR_SHORTEST), (self._others, _STEPS_FOR_OTHERS))
        for search, steps in searches:
            self._deriver.budget = self._analysis.prefixes.budget = Budget(steps=steps)
            with suppress(OutOfBudgetError):
                for derivation, _ in (found for each in dropped for found in search(*each)):
                    if self._accepts(derivation, after) is False and self._accepts(
                        derivation, self._before
                    ):
                        return Loss(derivation, search == self._through)
        return None

    def _through(self, state: int, action: int, word: Word) -> Iterator[tuple[Derivation, int]]:
        """A short sentence that takes the action before the word, and where it does."""
        contexts = self._analysis.automaton_contexts
        if witness := contexts.witness(state, (action,), word):
            chain = self._deriver.chain_on(witness, contexts.items(state, action, word), word)
            yield self._deriver.along(chain, word)

    def _others(self, state: int, action: int, word: Word) -> Iterator[tuple[Derivation, int]]:
        """That sentence with other endings, and one for each terminal that can follow the word."""
        for derivation, point in self._through(state, action, word):
            yield from ((each, point) for each in self._variations(derivation, point, word))
        contexts = self._analysis.automaton_contexts
        if word != (END,):
            for terminal in members(
                contexts.after(state, contexts.items(state, action, word), word)
            ):
                yield from self._through(state, action, (*word, terminal))

    def _variations(self, derivation: Derivation, point: int, word: Word) -> Iterator[Derivation]:
        """Each node from the point on is replaced in turn by each other production of its rule."""
        grammar, nodes = self._grammar, nodes_of(self._grammar, derivation)
        for index, node in enumerate(nodes):
            if node.step < 0 or node.start < point:
                continue
            end = index + sum(node in each.lineage() for each in nodes[index:])
            for other in grammar.alternatives[grammar.productions[node.step].left]:
                self._deriver.budget.spend(len(nodes))
                right = grammar.productions[other].right
                first = self._analysis.facts.rest_first[grammar.first_item[other]]
                start = word if node.start == point and first >> word[0] & 1 else ()
                below = self._deriver.beginning_with(right, start)
                yield (*derivation[:index], other, *below, *derivation[end:])

    def _accepts(self, derivation: Derivation, actions: Actions) -> bool | None:
        """Whether a parser that tries all of the actions takes the sentence. None if not known."""
        grammar, transitions = self._grammar, self._analysis.automaton.transitions
        words = [*sentence(derivation), END]
        pending: list[tuple[tuple[int, ...], int]] = [((derivation[0] - grammar.accepting[0],), 0)]
        seen = set(pending)
        while pending and len(seen) < _STEPS_TO_PARSE:
            self._deriver.budget.spend()
            stack, position = pending.pop()
            if len(stack) > len(words) + _EMPTY_RULES:
                return None
            terminal = words[position]
            for action in actions(stack[-1], terminal):
                if action in grammar.accepting:
                    return True
                if action == SHIFT:
                    below, symbol, read = stack, terminal, position + (terminal != END)
                else:
                    rule = grammar.productions[action]
                    below, symbol, read = stack[: len(stack) - len(rule.right)], rule.left, position
                if (moved := ((*below, transitions[below[-1]][symbol]), read)) not in seen:
                    seen.add(moved)
                    pending.append(moved)
        return None if pending else False
