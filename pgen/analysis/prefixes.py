"""What symbols can do with one given word: derive it whole, or begin with it and go on."""

from dataclasses import dataclass

from pgen.analysis.budget import Budget, OutOfBudgetError
from pgen.analysis.first_follow import Word
from pgen.analysis.symbols import SymbolFacts
from pgen.grammar.lowered import COMPLETE, END


@dataclass
class _Abilities:
    whole: set[int]  # the symbols that derive the word
    after: dict[int, int]  # for each symbol, the terminals that can follow the word within it


class Prefixes:
    """`budget` is that of the question being answered. What was learned outlives it."""

    def __init__(self, facts: SymbolFacts) -> None:
        self.facts = facts
        self.grammar = facts.grammar
        self.budget = Budget()
        self._abilities: dict[Word, _Abilities] = {
            (): _Abilities(facts.nullable, dict(enumerate(facts.first)))
        }
        self._scans: dict[tuple[int, Word], tuple[int, list[Word]]] = {}
        self.led_by: list[list[int]] = [[] for _ in self.grammar.symbols]
        for production in range(len(self.grammar.productions)):
            for item in facts.leading_items(self.grammar.first_item[production]):
                if (symbol := self.grammar.item_symbol[item]) != COMPLETE:
                    self.led_by[symbol].append(production)

    def scan(self, item: int, word: Word) -> tuple[int, list[Word]]:
        """Match the rest of an item against a word.

        Gives the terminals that can follow the word inside that rest, and each end of the word
        that is left over when the rest derives a beginning of it.
        """
        if not word:
            return self.facts.rest_first[item], [()] * self.facts.rest_nullable[item]
        if not self.facts.rest_first[item] >> word[0] & 1:
            return 0, [word] * self.facts.rest_nullable[item]
        if (item, word) not in self._scans:
            self._scans[item, word] = self._scan(item, word)
        return self._scans[item, word]

    def still_needed(self, item: int, word: Word) -> list[Word]:
        """Each end of a word that an item's context may have to supply, after its rest."""
        if not word:
            return [()]
        following, leftovers = self.scan(item, word[:-1])
        if self.grammar.item_production[item] in self.grammar.accepting:
            following, leftovers = following | (() in leftovers) << END, []
        return [()] if following >> word[-1] & 1 else [rest + word[-1:] for rest in leftovers]

    def _scan(self, item: int, word: Word) -> tuple[int, list[Word]]:
        following, leftovers = 0, [word]
        while leftovers and (symbol := self.grammar.item_symbol[item]) != COMPLETE:
            shorter: dict[Word, None] = {}
            for rest in leftovers:
                self.budget.spend(len(rest) + 1)
                following |= self._of(rest).after.get(symbol, 0)
                for cut in range(len(rest) + 1):
                    if symbol in self._of(rest[:cut]).whole:
                        shorter[rest[cut:]] = None
            leftovers = list(shorter)
            item += 1
        return following, leftovers

    def _of(self, word: Word) -> _Abilities:
        if word not in self._abilities:
            self._of(word[:-1])  # first, so that recursion stays as shallow as the word is long
            self._of(word[1:])
            own = self._abilities[word] = _Abilities(set(word) if len(word) == 1 else set(), {})
            try:
                self._solve(word, own)
            except OutOfBudgetError:
                del self._abilities[word]
                raise
        return self._abilities[word]

    def _solve(self, word: Word, own: _Abilities) -> None:
        grammar, first = self.grammar, self.facts.rest_first
        pending = {
            production: None
            for production, item in enumerate(grammar.first_item[:-1])
            if first[item] >> word[0] & 1
        }
        while pending:
            production, _ = pending.popitem()
            left = grammar.productions[production].left
            following, leftovers = self._scan(grammar.first_item[production], word)
            if following & ~own.after.get(left, 0) or (() in leftovers and left not in own.whole):
                own.after[left] = own.after.get(left, 0) | following
                own.whole.update([left] * (() in leftovers))
                pending.update(dict.fromkeys(self.led_by[left]))
