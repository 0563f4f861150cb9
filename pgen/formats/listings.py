"""What `pgen show` and the report list about a grammar, as plain data that is ready for JSON."""

from collections.abc import Iterable, Iterator
from typing import Any

from pgen.analysis.budget import Budget
from pgen.analysis.canonical import (
    ItemSets,
    canonical_item_sets,
    merged_item_sets,
    simple_item_sets,
)
from pgen.analysis.conflicts import LL_CLASSES, Analysis
from pgen.analysis.first_follow import Word, Words, WordSets
from pgen.analysis.table import SHIFT
from pgen.grammar.graphs import members, union
from pgen.grammar.lowered import END, LoweredGrammar

Json = Any


def production_numbers(grammar: LoweredGrammar) -> list[int]:
    """Those of the file. Where EBNF was expanded, the productions are simply counted."""
    own = grammar.productions[: grammar.accepting[0]]
    numbers = [each.number for each in own]
    is_expanded = len(set(numbers)) < len(numbers)
    return [*(range(1, len(own) + 1) if is_expanded else numbers), *[0] * len(grammar.accepting)]


def _mark(grammar: LoweredGrammar, symbol: int) -> str:
    """What tells a terminal from its twin, before which nothing is ignored."""
    return "~" * (grammar.is_terminal(symbol) and grammar.terminals[symbol].is_twin)


def symbol_name(grammar: LoweredGrammar, symbol: int) -> str:
    return _mark(grammar, symbol) + grammar.name(symbol)


def symbol_text(grammar: LoweredGrammar, symbol: int) -> str:
    as_written = grammar.is_terminal(symbol) and not grammar.settings.dialect.is_textbook
    return _mark(grammar, symbol) + (grammar.spelling if as_written else grammar.name)(symbol)


def production_text(grammar: LoweredGrammar, production: int, dot: int | None = None) -> str:
    right = [symbol_text(grammar, symbol) for symbol in grammar.productions[production].right]
    if dot is not None:
        right.insert(dot, "•")
    return f"{grammar.name(grammar.productions[production].left)} -> {' '.join(right) or 'ε'}"


def item_text(grammar: LoweredGrammar, item: int) -> str:
    return production_text(grammar, grammar.item_production[item], grammar.dot(item))


class Listings:
    """A word is a list of terminals. One that is shorter than k ends the input."""

    def __init__(self, analysis: Analysis, method: str, k: int, budget: Budget) -> None:
        self.analysis, self.method, self.k, self.budget = analysis, method, k, budget
        self.grammar = grammar = analysis.grammar
        self.sets = WordSets(grammar, k, budget)
        self.numbers = production_numbers(grammar)
        self.own_rules = [
            symbol for symbol in grammar.rules if not grammar.nonterminal(symbol).helper
        ]

    def _word(self, word: Word) -> list[str]:
        return [symbol_name(self.grammar, terminal) for terminal in word if terminal != END]

    def _words(self, words: Iterable[Word]) -> list[list[str]]:
        return sorted(map(self._word, words))

    def rules(self) -> Json:
        grammar = self.grammar
        return [
            {
                "number": self.numbers[index],
                "left": grammar.name(production.left),
                "right": [symbol_name(grammar, symbol) for symbol in production.right],
                "alternative": production.number,
                "text": production_text(grammar, index),
            }
            for index, production in enumerate(grammar.productions[: grammar.accepting[0]])
        ]

    def first(self) -> Json:
        return {self.grammar.name(s): self._words(self.sets.first[s]) for s in self.own_rules}

    def eff(self) -> Json:
        return {
            self.grammar.name(s): self._words(self.sets.epsilon_free_first[s])
            for s in self.own_rules
        }

    def follow(self) -> Json:
        return {self.grammar.name(s): self._words(self.sets.follow[s]) for s in self.own_rules}

    def contexts(self) -> Json:
        return {
            self.grammar.name(s): sorted(map(self._words, self.sets.contexts[s]))
            for s in self.own_rules
        }

    def table(self) -> Json:
        rows = self._ll_rows() if self.method in LL_CLASSES else self._lr_rows()
        return {"method": self.method, "k": self.k, "rows": rows}

    def ll_contexts(self) -> Iterator[tuple[int, Words]]:
        """The rows of an LL table: each rule, with each set of words that can follow it."""
        for symbol in self.grammar.rules:
            if self.method == "sll":
                yield symbol, self.sets.follow[symbol]
            else:
                for context in sorted(self.sets.contexts[symbol], key=self._words):
                    yield symbol, context

    def _ll_rows(self) -> Json:
        return [
            {
                "nonterminal": self.grammar.name(symbol),
                "context": self._words(context),
                "entries": [
                    {
                        "lookahead": self._word(word),
                        "productions": [self.numbers[p] for p in productions],
                    }
                    for word, productions in sorted(self.sets.table_row(symbol, context).items())
                ],
            }
            for symbol, context in self.ll_contexts()
        ]

    def item_sets(self) -> ItemSets:
        build = {"slr": simple_item_sets, "lalr": merged_item_sets}.get(
            self.method, canonical_item_sets
        )
        return build(self.analysis.automaton, self.k, self.budget)

    def _lr_rows(self) -> Json:
        cells: list[dict[Word, Any]]
        if self.k == 1 and self.method != "lr":
            table = self.analysis.table(self.method, self.budget)
            automaton = table.automaton
            cells = [
                {(t,): row.actions(t) for t in members(row.shifts | union(row.reductions.values()))}
                for row in table.rows
            ]
        else:
            item_sets = self.item_sets()
            automaton = item_sets.automaton
            cells = [item_sets.actions(state)[0] for state in range(len(automaton))]

        def action(state: int, word: Word, number: int) -> str:
            if number == SHIFT:
                return f"shift {automaton.transitions[state][word[0]]}" if word else "shift"
            return (
                "accept" if number in self.grammar.accepting else f"reduce {self.numbers[number]}"
            )

        return [
            {
                "state": state,
                "action": [
                    {
                        "lookahead": self._word(word),
                        "actions": [action(state, word, each) for each in actions],
                    }
                    for word, actions in sorted(row.items())
                ],
                "goto": self._targets(automaton.transitions[state], with_terminals=self.k == 0),
            }
            for state, row in enumerate(cells)
        ]

    def _targets(self, transitions: dict[int, int], with_terminals: bool) -> dict[str, int]:
        listed = (
            s for s in sorted(transitions) if with_terminals or not self.grammar.is_terminal(s)
        )
        return {symbol_text(self.grammar, symbol): transitions[symbol] for symbol in listed}

    def states(self) -> Json:
        item_sets = self.item_sets()
        automaton, words = item_sets.automaton, item_sets.lookaheads.words
        states = []
        for state, transitions in enumerate(automaton.transitions):
            of_item = item_sets.of_state(state)
            items = [
                {
                    "item": item_text(self.grammar, item),
                    "kernel": item in automaton.kernels[state],
                    "lookaheads": self._words(words[number] for number in members(of_item(item)))
                    if self.k
                    else [],
                }
                for item in automaton.items(state)
            ]
            self.budget.spend(len(items))
            states.append(
                {"state": state, "items": items, "transitions": self._targets(transitions, True)}
            )
        return {"method": self.method, "k": self.k, "states": states}
