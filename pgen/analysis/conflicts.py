"""The conflicts of a grammar in each class, for any k. They are found lazily, one by one."""

from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass
from functools import cached_property, partial

from pgen.analysis.automaton import Automaton, lr0_automaton
from pgen.analysis.budget import Budget
from pgen.analysis.canonical import split_automaton
from pgen.analysis.deremer_pennello import lalr_lookaheads
from pgen.analysis.first_follow import Word
from pgen.analysis.lookahead import AutomatonContexts, GrammarContexts
from pgen.analysis.prefixes import Prefixes
from pgen.analysis.symbols import SymbolFacts
from pgen.analysis.table import SHIFT, Cell, Table, make_table, slr_lookaheads
from pgen.grammar.graphs import members, shared_bits
from pgen.grammar.lowered import END, LoweredGrammar

LL_CLASSES = ("sll", "ll")
CLASSES = (*LL_CLASSES, "slr", "lalr", "lr")

_Clash = Callable[[tuple[int, int], Word], object]
_Filter = Callable[[int, int], bool]


@dataclass(frozen=True)
class Conflict:
    """Two actions on one word. For LL, `state` is the nonterminal; for LR it is the LR(0) core."""

    state: int
    word: Word
    actions: tuple[int, int]


def pairs_in(
    state: int, word: Word, actions: Iterable[int], clash: _Clash | None = None
) -> Iterator[Conflict]:
    """The conflicts of one cell, as Bison counts them: one for each action after the first."""
    listed = list(actions)
    for index, action in enumerate(listed):
        rivals = (
            each for each in reversed(listed[:index]) if not clash or clash((each, action), word)
        )
        if (rival := next(rivals, None)) is not None:
            yield Conflict(state, word, (rival, action))


class Analysis:
    """All that is known of one lowered grammar. Each part is worked out when first needed."""

    def __init__(self, grammar: LoweredGrammar) -> None:
        self.grammar = grammar
        self.facts = SymbolFacts(grammar)
        self._tables: dict[str, Table] = {}

    @cached_property
    def automaton(self) -> Automaton:
        return lr0_automaton(self.facts)

    @cached_property
    def prefixes(self) -> Prefixes:
        return Prefixes(self.facts)

    @cached_property
    def grammar_contexts(self) -> GrammarContexts:
        return GrammarContexts(self.prefixes)

    @cached_property
    def automaton_contexts(self) -> AutomatonContexts:
        return AutomatonContexts(self.prefixes, self.automaton)

    def table(self, name: str, budget: Budget) -> Table:
        """The table of `slr`, `lalr` or `lr`. Only the last, which splits states, spends budget."""
        if name not in self._tables:
            automaton = self.automaton
            if name == "lr":
                automaton = split_automaton(self.table("lalr", budget), budget)
            lookaheads = slr_lookaheads(automaton) if name == "slr" else lalr_lookaheads(automaton)
            self._tables[name] = make_table(automaton, lookaheads)
        return self._tables[name]

    def is_shift_reduce(self, conflict: Conflict) -> bool:
        """Accepting counts as shifting the end of the input, as in Bison."""
        return any(each == SHIFT or each in self.grammar.accepting for each in conflict.actions)

    def conflicts(
        self, name: str, k: int, budget: Budget, like: Conflict | None = None
    ) -> Iterator[Conflict]:
        """All of them or, with `like`, only those in its state and on its first terminal."""

        def is_wanted(state: int, terminal: int) -> bool:
            return like is None or (like.state == state and like.word[:1] in ((), (terminal,)))

        if k == 0:
            return self._lr0_conflicts()
        if k > 1 or name in ("ll", "lr"):
            self.prefixes.budget = budget
        if name in LL_CLASSES:
            return self._ll_conflicts(k, name == "ll", is_wanted)
        if name == "lr":
            return self._canonical_conflicts(k, budget, is_wanted)
        cells = (cell for cell in self.table(name, budget).conflicts() if is_wanted(*cell[:2]))
        return self._lr_conflicts(name, k, cells, self.automaton)

    def _lr0_conflicts(self) -> Iterator[Conflict]:
        for state, shifts in enumerate(self.automaton.shifts):
            yield from pairs_in(
                state, (), [SHIFT] * bool(shifts) + self.automaton.reductions(state)
            )

    def _ll_conflicts(self, k: int, in_one_context: bool, is_wanted: _Filter) -> Iterator[Conflict]:
        def after(production: int, word: Word) -> int:
            return self.grammar_contexts.after([self.grammar.first_item[production]], word)

        def clash(productions: tuple[int, int], word: Word) -> bool:
            # For one token, any context that has it suits both: LL(1) is strong LL(1).
            return len(word) == 1 or self.grammar_contexts.witness(productions, word) is not None

        for symbol in self.grammar.rules:
            sets = {p: self.facts.director(p) for p in self.grammar.alternatives[symbol]}
            for word, productions in _shared(sets, ()):
                if is_wanted(symbol, word[0]):
                    yield from _deepen(
                        symbol, word, productions, k, after, clash if in_one_context else None
                    )

    def _canonical_conflicts(
        self, k: int, budget: Budget, is_wanted: _Filter
    ) -> Iterator[Conflict]:
        """One conflict for each LR(0) core, however many canonical states have it."""
        lalr = self.table("lalr", budget)

        def cells(table: Table, entangled: bool) -> Iterator[Cell]:
            for cell in table.conflicts():
                core = table.automaton.cores[cell.state]
                if lalr.rows[core].entangled >> cell.terminal & 1 == entangled and is_wanted(
                    core, cell.terminal
                ):
                    yield cell

        yield from self._lr_conflicts("lr", k, cells(lalr, False), self.automaton)
        if any(row.entangled for row in lalr.rows):
            # Which action precedence or priority rules out depends on which others are there.
            split = self.table("lr", budget)
            seen: set[Conflict] = set()
            for conflict in self._lr_conflicts("lr", k, cells(split, True), split.automaton):
                if conflict not in seen:
                    seen.add(conflict)
                    yield conflict

    def _lr_conflicts(
        self, name: str, k: int, cells: Iterable[Cell], automaton: Automaton
    ) -> Iterator[Conflict]:
        if k == 1 and name != "lr":
            for state, terminal, actions in cells:
                yield from pairs_in(state, (terminal,), actions)
            return
        is_split = automaton is not self.automaton
        contexts = (
            AutomatonContexts(self.prefixes, automaton) if is_split else self.automaton_contexts
        )

        def after(state: int, action: int, word: Word) -> int:
            items = contexts.items(state, action, word)
            if name == "slr":
                return self.grammar_contexts.after(items, word)
            return contexts.after(state, items, word)

        for state, terminal, actions in cells:
            clash = partial(contexts.witness, state) if name == "lr" else None
            core = automaton.cores[state]
            yield from _deepen(core, (terminal,), actions, k, partial(after, state), clash)


def _shared(sets: dict[int, int], word: Word) -> Iterator[tuple[Word, tuple[int, ...]]]:
    """Each longer word that two or more of the actions see, with those actions."""
    for terminal in members(shared_bits(sets.values())):
        yield (*word, terminal), tuple(a for a, bits in sets.items() if bits >> terminal & 1)


def _deepen(
    state: int,
    word: Word,
    actions: tuple[int, ...],
    k: int,
    after: Callable[[int, Word], int],
    clash: _Clash | None,
) -> Iterator[Conflict]:
    """Walk the trie of the words that several actions see, depth first, down to length k."""
    pending = [(word, actions)]
    while pending:
        word, actions = pending.pop()
        conflicts = pairs_in(state, word, actions, clash)
        if len(word) == k or word[-1] == END:
            yield from conflicts
        elif any(conflicts):
            pending += reversed(list(_shared({a: after(a, word) for a in actions}, word)))
