"""FIRST_k, FOLLOW_k, EFF_k and the local follow sets, as whole sets of words.

These sets grow as the k-th power of the alphabet, so they serve to show a grammar. Verdicts come
from `lookahead`, which looks only at the words that are in conflict.
"""

from collections.abc import Callable, Iterable, Sequence
from functools import cached_property
from typing import TypeAlias

from pgen.analysis.budget import Budget
from pgen.grammar.graphs import reachable
from pgen.grammar.lowered import END, LoweredGrammar

Word: TypeAlias = tuple[int, ...]
Words: TypeAlias = frozenset[Word]
EMPTY: Words = frozenset({()})


def concatenate(k: int, left: Iterable[Word], right: Iterable[Word], budget: Budget) -> Words:
    """The k-concatenation of two sets of words."""
    words: set[Word] = set()
    cut: dict[int, set[Word]] = {}
    for word in left:
        room = max(k - len(word), 0)
        if room not in cut:
            cut[room] = {other[:room] for other in right}
        budget.spend(len(cut[room]))
        words.update(word[:k] + other for other in cut[room])
    return frozenset(words)


class WordSets:
    """In FOLLOW_k and the contexts, a word that the input ends in has END as its last terminal."""

    def __init__(self, grammar: LoweredGrammar, k: int, budget: Budget) -> None:
        self.grammar = grammar
        self.k = k
        self.budget = budget
        self.at_end: Words = frozenset({(END,)[:k]})
        self._rests: dict[int, Words] = {}

    def concatenate(self, left: Words, right: Words) -> Words:
        return concatenate(self.k, left, right, self.budget)

    def _of(self, symbols: Iterable[int], first: Sequence[Words], words: Words = EMPTY) -> Words:
        for symbol in symbols:
            words = self.concatenate(words, first[symbol])
        return words

    def _least_solution(
        self, derive: Callable[[tuple[int, ...], list[Words]], Words]
    ) -> list[Words]:
        grammar = self.grammar
        sets = [frozenset({(terminal,)[: self.k]}) for terminal in range(len(grammar.terminals))]
        sets += [frozenset()] * len(grammar.nonterminals)
        pending = dict.fromkeys(reversed(range(len(grammar.productions))))
        while pending:
            batch, pending = pending, {}
            for production in map(grammar.productions.__getitem__, batch):
                words = derive(production.right, sets)
                if not words <= sets[production.left]:
                    sets[production.left] |= words
                    users = grammar.occurrences[production.left]
                    pending.update(dict.fromkeys(grammar.item_production[item] for item in users))
        return sets

    @cached_property
    def first(self) -> list[Words]:
        return self._least_solution(self._of)

    @cached_property
    def epsilon_free_first(self) -> list[Words]:
        """EFF_k: as FIRST_k, where no rightmost derivation erases a leading nonterminal."""
        return self._least_solution(
            lambda right, sets: (
                self._of(right[1:], self.first, sets[right[0]]) if right else frozenset()
            )
        )

    def rest(self, item: int) -> Words:
        """FIRST_k of what follows the dot."""
        if item not in self._rests:
            self._rests[item] = self._of(self.grammar.rest(item), self.first)
        return self._rests[item]

    def _inherited(self, symbol: int, words: Words) -> Iterable[tuple[int, Words]]:
        """What follows each nonterminal in the productions of a symbol that `words` follow."""
        grammar = self.grammar
        for production in grammar.alternatives[symbol]:
            for item in range(grammar.first_item[production], grammar.last_item(production)):
                if not grammar.is_terminal(child := grammar.item_symbol[item]):
                    yield child, self.concatenate(self.rest(item + 1), words)

    @cached_property
    def follow(self) -> list[Words]:
        sets: list[Words] = [frozenset()] * len(self.grammar.symbols)
        fresh = dict.fromkeys(range(self.grammar.rules.stop, len(sets)), self.at_end)
        while fresh:
            symbol = next(iter(fresh))
            words = fresh.pop(symbol)
            sets[symbol] |= words
            for child, inherited in self._inherited(symbol, words):
                if new := inherited - sets[child]:
                    fresh[child] = fresh.get(child, new) | new
        return sets

    @cached_property
    def contexts(self) -> list[list[Words]]:
        """σ(A): each set of words that follows A in some leftmost derivation."""
        found: list[list[Words]] = [[] for _ in self.grammar.symbols]
        starts = [(symbol, self.at_end) for symbol in range(self.grammar.rules.stop, len(found))]
        for symbol, words in reachable(starts, lambda pair: self._inherited(*pair)):
            found[symbol].append(words)
        return found

    def table_row(self, symbol: int, context: Words) -> dict[Word, list[int]]:
        """One row of an LL table: the productions to pick on each word."""
        row: dict[Word, list[int]] = {}
        for production in self.grammar.alternatives[symbol]:
            for word in self.concatenate(self.rest(self.grammar.first_item[production]), context):
                row.setdefault(word, []).append(production)
        return row
