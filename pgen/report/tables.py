"""The sets, the table and the states as compact data, from which the page draws on demand.

A table has millions of cells, but few different sets of lookaheads, and a symbol mostly leads to
one state. So each set is stored once, and each state has only the transitions that are unusual.
templates/report/data.js reads what is written here.
"""

import re
from collections import Counter
from collections.abc import Iterable, Iterator, Mapping
from typing import Any, TypeAlias

from pgen.analysis.automaton import Automaton
from pgen.analysis.conflicts import LL_CLASSES
from pgen.analysis.first_follow import Word
from pgen.analysis.table import SHIFT, Resolution
from pgen.formats.listings import Listings, symbol_text
from pgen.grammar.graphs import bit_set, shared_bits
from pgen.report.anchors import anchor_of
from pgen.report.text import legible

Json: TypeAlias = Any
Actions: TypeAlias = dict[int, int]  # for each action, a bit set of words


def run_lengths(bits: int) -> list[int]:
    """How many numbers from 0 up are not in a set, how many then are, and so on."""
    runs = [len(run) for run in re.findall("0+|1+", f"{bits:b}"[::-1])]
    return [0, *runs] if bits & 1 else runs


def _usual_targets(automaton: Automaton) -> dict[int, int]:
    counts: Counter[tuple[int, int]] = Counter()
    for row in automaton.transitions:
        counts.update(row.items())
    return dict(pair for pair, _ in reversed(counts.most_common()))


class Tables:
    def __init__(self, listings: Listings, anchors: dict[str, str]) -> None:
        self.listings, self.grammar, self.anchors = listings, listings.grammar, anchors
        # A word of one terminal has that terminal's number, so the analysis's bit sets will do.
        self._words: dict[Word, int] = {(t,): t for t in range(len(self.grammar.terminals))}
        self._sets: dict[int, int] = {0: 0}
        self.cores: list[int] = []  # of each row, what a Conflict calls its state
        self.conflicted: list[int] = []  # the rows that have a cell with several actions
        is_top_down = listings.method in LL_CLASSES
        self._rows = {"predictions": self._predictions()} if is_top_down else self._states()
        self._first_and_follow = [self._sets_of(symbol) for symbol in listings.own_rules]

    def _bits(self, words: Iterable[Word]) -> int:
        return bit_set(self._words.setdefault(word, len(self._words)) for word in sorted(words))

    def _set(self, bits: int) -> int:
        return self._sets.setdefault(bits, len(self._sets))

    def _by_action(self, row: Mapping[Word, list[int]]) -> Actions:
        words: dict[int, list[Word]] = {}
        for word, actions in row.items():
            for action in actions:
                words.setdefault(action, []).append(word)
        return {action: self._bits(words[action]) for action in sorted(words)}

    def _actions(self, number: int, actions: Actions) -> Json:
        if shared_bits(actions.values()):
            self.conflicted.append(number)
        return [[action, self._set(bits)] for action, bits in actions.items() if bits]

    def _sets_of(self, symbol: int) -> Json:
        if self.listings.k == 1:
            facts = self.listings.analysis.facts
            first = facts.first[symbol] | self._bits([()] * (symbol in facts.nullable))
            follow = facts.follow[symbol]
        else:
            sets = self.listings.sets
            first, follow = self._bits(sets.first[symbol]), self._bits(sets.follow[symbol])
        return [symbol, self._set(first), self._set(follow)]

    def _predictions(self) -> Json:
        sets = self.listings.sets
        rows = []
        for number, (symbol, context) in enumerate(self.listings.ll_contexts()):
            actions = self._actions(number, self._by_action(sets.table_row(symbol, context)))
            rows.append([symbol, self._set(self._bits(context)), actions])
            self.cores.append(symbol)
        return rows

    def _lr_table(self) -> tuple[Automaton, Iterator[Actions], list[Resolution]]:
        listings = self.listings
        if listings.k == 1 and listings.method != "lr":
            table = listings.analysis.table(listings.method, listings.budget)
            rows = ({SHIFT: row.shifts, **row.reductions} for row in table.rows)
            return table.automaton, rows, table.resolutions
        item_sets = listings.item_sets()
        states = range(len(item_sets.automaton))
        return item_sets.automaton, (self._by_action(item_sets.actions(s)[0]) for s in states), []

    def _settled(self, resolutions: list[Resolution]) -> Json:
        terminals: dict[tuple[int, int, str], int] = {}
        for state, production, terminal, outcome in resolutions:
            key = state, production, outcome
            terminals[key] = terminals.get(key, 0) | 1 << terminal
        return [[*key, self._set(bits)] for key, bits in terminals.items()]

    def _states(self) -> Json:
        automaton, rows, resolutions = self._lr_table()
        self.cores = automaton.cores
        usual = _usual_targets(automaton)
        predicted = {each: bit_set(each.nonterminals) for each in set(automaton.closures)}
        states = []
        for state, actions in enumerate(rows):
            symbols = automaton.shifts[state] | predicted[automaton.closures[state]]
            transitions = automaton.transitions[state].items()
            unusual = [target for symbol, target in transitions if usual[symbol] != target]
            kernel = automaton.kernels[state]
            states.append([kernel, self._set(symbols), unusual, self._actions(state, actions)])
        return {
            "states": states,
            "usualTargets": [usual.get(symbol, 0) for symbol in range(len(self.grammar.symbols))],
            "settled": self._settled(resolutions),
        }

    def data(self) -> Json:
        grammar, listings = self.grammar, self.listings
        symbols = range(len(grammar.symbols))
        return {
            "k": listings.k,
            "method": listings.method,
            "terminals": len(grammar.terminals),
            "starts": len(grammar.accepting),
            "names": [legible(symbol_text(grammar, each)) for each in symbols],
            "anchors": [anchor_of(self.anchors, grammar, each) or 0 for each in symbols],
            "productions": [
                [number, each.left, *each.right]
                for number, each in zip(listings.numbers, grammar.productions, strict=True)
            ],
            "words": list(self._words),
            "sets": [run_lengths(bits) for bits in self._sets],
            "firstAndFollow": self._first_and_follow,
            "conflicted": self.conflicted,
            **self._rows,
        }
