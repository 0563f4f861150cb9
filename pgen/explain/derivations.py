"""Builds derivations of whole sentences that pass through a given decision.

A derivation is flat, in preorder: a production is its index, and a terminal t is ~t. A *chain* is a
list of items from an added start rule down, each with the dot before the next one's rule.
"""

from collections.abc import Iterable, Iterator, Sequence
from typing import TypeAlias

from pgen.analysis.budget import Budget, OutOfBudgetError
from pgen.analysis.conflicts import Analysis
from pgen.analysis.first_follow import Word
from pgen.grammar.graphs import cheapest_path
from pgen.grammar.lowered import END

Derivation: TypeAlias = tuple[int, ...]

_LONGEST_SENTENCE = 20_000
_COST_OF_A_TOKEN = 1000  # and of a production 1, so that empty cycles end


def sentence(derivation: Iterable[int]) -> list[int]:
    return [~step for step in derivation if step < 0 and ~step != END]


class Deriver:
    def __init__(self, analysis: Analysis, budget: Budget) -> None:
        self.analysis = analysis
        self.grammar = analysis.grammar
        self.facts = analysis.facts
        self.budget = budget
        self._chains: dict[int, list[int]] = {}

    def shortest_chain(self, production: int) -> list[int]:
        """The chain down to a production's rule that has the fewest tokens around it."""
        left = self.grammar.productions[production].left
        if left not in self._chains:
            self._chains[left] = self.analysis.grammar_contexts.witness((production,), ()) or []
        return self._chains[left]

    def shortest(self, symbols: Sequence[int]) -> Derivation:
        steps: list[int] = []
        pending = list(reversed(symbols))
        while pending:
            symbol = pending.pop()
            production = self.facts.shortest[symbol][1]
            steps.append(~symbol if production < 0 else production)
            pending += (
                () if production < 0 else reversed(self.grammar.productions[production].right)
            )
            if len(steps) > _LONGEST_SENTENCE:
                raise OutOfBudgetError
        return tuple(steps)

    def beginning_with(self, symbols: tuple[int, ...], word: Word) -> Derivation:
        """A shortest derivation from some symbols, of a text that begins with the word."""
        grammar, facts = self.grammar, self.facts
        Form = tuple[tuple[int, ...], int, int]  # symbols left, terminals matched, the last step

        def can_go_on(rest: tuple[int, ...], matched: int) -> bool:
            for symbol in rest if matched < len(word) else ():
                if facts.first[symbol] >> word[matched] & 1:
                    return True
                if symbol not in facts.nullable:
                    return False
            return True

        def front(rest: tuple[int, ...], matched: int) -> tuple[int, ...]:
            """The symbols that can reach the word. Left recursion piles up others without end."""
            for index, symbol in enumerate(rest):
                if matched == len(word):
                    return rest[:index]
                matched += symbol not in facts.nullable
            return rest

        def expand(form: Form) -> Iterator[tuple[int, Form]]:
            (head, *_), matched, _ = form
            self.budget.spend(1 + len(grammar.alternatives[head]))
            if grammar.is_terminal(head) and can_go_on(form[0][1:], matched + 1):
                yield 0, (form[0][1:], matched + 1, ~head)
            for production in grammar.alternatives[head]:
                rest = grammar.productions[production].right + form[0][1:]
                if can_go_on(rest, matched):
                    longer = (
                        facts.rest_length[grammar.first_item[production]] - facts.shortest[head][0]
                    )
                    yield longer * _COST_OF_A_TOKEN + 1, (front(rest, matched), matched, production)

        start = (front((*symbols, END), 0), 0, 0)
        path = cheapest_path([(0, start)], expand, lambda form: form[1] == len(word))
        assert path, "a witness has shown that the word can follow"
        steps = tuple(step for _, _, step in path[1:])
        rest = (*symbols, END)
        for step in steps:
            rest = (grammar.productions[step].right if step >= 0 else ()) + rest[1:]
        return (steps + self.shortest(rest))[:-1]  # less the END that was added

    def along(
        self, chain: Sequence[int], word: Word, read: Iterable[Derivation] | None = None
    ) -> tuple[Derivation, int]:
        """A sentence in which the word follows the dot of the last item, and where that dot is.

        `read` has derivations for the symbols before the dots, if not the shortest.
        """
        given = None if read is None else iter(read)
        steps: list[int] = []
        for item in chain:
            steps.append(self.grammar.item_production[item])
            for symbol in self.grammar.production_of(item).right[: self.grammar.dot(item)]:
                steps += self.shortest([symbol]) if given is None else next(given)
        rests = (
            self.grammar.rest(item + (index > 0)) for index, item in enumerate(reversed(chain))
        )
        rest = self.beginning_with(tuple(symbol for each in rests for symbol in each), word)
        return (*steps, *rest), len(sentence(steps))

    def chain_on(self, states: Sequence[int], items: Iterable[int], word: Word) -> list[int]:
        """A chain that fits a stack of LR states and ends in one of the items, before the word."""
        grammar, automaton, needs = (
            self.grammar,
            self.analysis.automaton,
            self.analysis.prefixes.still_needed,
        )
        Climb = tuple[
            int, int, Word
        ]  # an item, the height of the state that has it, what is needed

        def expand(node: Climb) -> Iterator[tuple[int, Climb]]:
            item, height, needed = node
            height -= grammar.dot(item)
            for parent in automaton.items_before(states[height], grammar.production_of(item).left):
                self.budget.spend()
                cost = self.facts.rest_length[parent + 1] * _COST_OF_A_TOKEN + 1
                yield from ((cost, (parent, height, rest)) for rest in needs(parent + 1, needed))

        def is_goal(node: Climb) -> bool:
            return grammar.item_production[node[0]] in grammar.accepting and not node[2]

        starts = [
            (self.facts.rest_length[item] * _COST_OF_A_TOKEN, (item, len(states) - 1, rest))
            for item in items
            for rest in needs(item, word)
        ]
        path = cheapest_path(starts, expand, is_goal)
        assert path, "a witness has shown that the word can follow"
        return [item for item, _, _ in reversed(path)]
