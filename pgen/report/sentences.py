"""Short sentences that show what a rule is for."""

from collections.abc import Iterator
from functools import cache
from typing import TypeAlias

from pgen.analysis.symbols import SymbolFacts, cheapest_words
from pgen.conflicts.samples import Samples
from pgen.grammar.graphs import reachable

Sentence: TypeAlias = tuple[int, ...]

_TOKEN = 100
_DEAREST = 120 * _TOKEN  # a longer sentence shows nothing


def _costs(samples: Samples, count: int) -> Iterator[int]:
    """Of two words of one length, the one with names reads best, and that with signs worst."""
    grammar = samples.grammar
    for number, terminal in enumerate(grammar.terminals[:count]):
        pattern = terminal.pattern
        if number == grammar.error_terminal:
            yield _DEAREST + 1
        elif pattern:
            text = samples.token(number)
            is_name = text[:1].isalpha() and not pattern.branches[0].is_literal
            yield _TOKEN + (0 if is_name else 1 if text.isalnum() else 2)
        else:
            is_plain = terminal.at_end or terminal.name in grammar.settings.indent
            yield _TOKEN * (1 if is_plain or not grammar.settings.has_lexer else 5)


class Sentences:
    """A rule's shortest sentence is often empty, or one name. These fill in its optional parts."""

    def __init__(self, facts: SymbolFacts, samples: Samples) -> None:
        self.nullable, self.grammar = facts.nullable, facts.grammar
        cheapest = cheapest_words(self.grammar, _costs(samples, len(self.grammar.terminals)))
        self._costs = [
            sum(cheapest[symbol][0] for symbol in each.right) for each in self.grammar.productions
        ]
        self._words: dict[int, Sentence] = {}
        for symbol, (cost, production) in cheapest.items():
            if cost <= _DEAREST:
                self._words[symbol] = (symbol,) if production < 0 else self._plain(production)
        self._solid = cache(self._word_with_a_token)

    def _plain(self, production: int) -> Sentence:
        right = self.grammar.productions[production].right
        return tuple(token for symbol in right for token in self._words[symbol])

    def _word_with_a_token(self, symbol: int) -> Sentence:
        if symbol not in self.nullable:
            return self._words[symbol]
        grammar = self.grammar

        def empty_parts(rule: int) -> Iterator[int]:
            for production in grammar.alternatives[rule]:
                if not self._costs[production]:
                    yield from grammar.productions[production].right

        below = (p for each in reachable([symbol], empty_parts) for p in grammar.alternatives[each])
        fitting = [each for each in below if 0 < self._costs[each] <= _DEAREST]
        return self._plain(min(fitting, key=self._costs.__getitem__)) if fitting else ()

    def of(self, symbol: int) -> Iterator[Sentence]:
        """One for each alternative, in their order. None is empty, or has Yacc's `error`."""
        productions = self.grammar.productions
        by_alternative: dict[int, list[tuple[int, ...]]] = {}
        for index in self.grammar.alternatives[symbol]:
            if self._costs[index] <= _DEAREST:
                production = productions[index]
                by_alternative.setdefault(production.number, []).append(production.right)
        for rights in by_alternative.values():
            if found := tuple(t for each in max(rights, key=len) for t in self._solid(each)):
                yield found
