"""Builds derivations of whole sentences that pass through a given decision.

A derivation is flat, in preorder: a production is its index, and a terminal t is ~t. A *chain* is a
list of items from an added start rule down, each with the dot before the next one's rule.
"""

from collections import OrderedDict
from collections.abc import Iterable, Iterator, Sequence
from typing import NamedTuple, TypeAlias

from pgen.analysis.budget import Budget, OutOfBudgetError
from pgen.analysis.conflicts import Analysis
from pgen.analysis.first_follow import Word
from pgen.grammar.graphs import cheapest_path
from pgen.grammar.lowered import END

Derivation: TypeAlias = tuple[int, ...]

_LONGEST_SENTENCE = 20_000
_COST_OF_A_TOKEN = 1000  # and of a production 1, so that empty cycles end


class _Task(NamedTuple):
    """To derive a word or, if it is open, any text that begins with it."""

    word: Word
    is_open: bool


class _Way(NamedTuple):
    cost: int
    shares: tuple[_Task, ...]  # what each symbol of a sequence does of the task
    production: int = -1


def sentence(derivation: Iterable[int]) -> list[int]:
    return [~step for step in derivation if step < 0 and ~step != END]


class Deriver:
    def __init__(self, analysis: Analysis, budget: Budget) -> None:
        self.analysis = analysis
        self.grammar = analysis.grammar
        self.facts = analysis.facts
        self.budget = budget
        self._chains: dict[int, list[int]] = {}
        self._ways: dict[_Task, dict[int, _Way]] = {}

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
        symbols = (*symbols, END)
        whole = self._shared_out(symbols, _Task(word, True))
        assert whole, "a witness has shown that the word can follow"
        steps: list[int] = []
        pending = list(zip(symbols, whole.shares, strict=True))[::-1]
        while pending:
            symbol, task = pending.pop()
            if not task.word or self.grammar.is_terminal(symbol):
                steps += self.shortest([symbol])
                continue
            way = self._ways[task][symbol]
            steps.append(way.production)
            right = self.grammar.productions[way.production].right
            pending += list(zip(right, way.shares, strict=True))[::-1]
        return tuple(steps[:-1])  # less the END that was added

    def _shared_out(self, symbols: Sequence[int], task: _Task) -> _Way | None:
        """The cheapest way to divide a task among some symbols, as far as their ways are known."""
        word, is_open = task
        ways = {0: _Way(0, ())}  # by how much of the word is done
        for symbol in symbols:
            before, ways = ways, {}
            for start, way in before.items():
                self.budget.spend(len(word) - start + 1)
                for end in range(start, len(word) + 1):
                    share = _Task(word[start:end], is_open and end == len(word))
                    cost = self._cost(symbol, share)
                    if cost is not None and (end not in ways or way.cost + cost < ways[end].cost):
                        ways[end] = _Way(way.cost + cost, (*way.shares, share))
        return ways.get(len(word))

    def _cost(self, symbol: int, task: _Task) -> int | None:
        if not task.word:
            can = task.is_open or symbol in self.facts.nullable
            return self.facts.shortest[symbol][0] * _COST_OF_A_TOKEN if can else None
        if not self.facts.first[symbol] >> task.word[0] & 1:
            return None
        if task not in self._ways:
            try:
                self._solve(task)
            except OutOfBudgetError:
                del self._ways[task]
                raise
        way = self._ways[task].get(symbol)
        return way and way.cost

    def _solve(self, task: _Task) -> None:
        """Finds the cheapest way of every symbol at once, by improving them until none changes."""
        grammar, head = self.grammar, task.word[0]
        known = self._ways[task] = {head: _Way(_COST_OF_A_TOKEN, ())} if not task.word[1:] else {}
        pending = OrderedDict.fromkeys(
            production
            for production, item in enumerate(grammar.first_item[:-1])
            if self.facts.rest_first[item] >> head & 1
        )
        while pending:
            production, _ = pending.popitem(last=False)
            left, right = (
                grammar.productions[production].left,
                grammar.productions[production].right,
            )
            way = self._shared_out(right, task)
            if way and (left not in known or way.cost + 1 < known[left].cost):
                known[left] = _Way(way.cost + 1, way.shares, production)
                pending.update(dict.fromkeys(self.analysis.prefixes.led_by[left]))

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
