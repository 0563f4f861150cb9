"""Item sets with lookahead: Knuth's canonical LR(k) states, and the same merged by core.

A set of words is a bit set over `Lookaheads.words`. At k = 1 the bit of a word is its terminal.
"""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass

from pgen.analysis.automaton import Automaton, Closure
from pgen.analysis.budget import Budget
from pgen.analysis.first_follow import Word, Words, WordSets
from pgen.analysis.table import SHIFT, Table, settle
from pgen.grammar.graphs import bit_set, members, union
from pgen.grammar.lowered import COMPLETE


class Lookaheads:
    """Numbers the words, and carries sets of them through the items of a state."""

    def __init__(self, automaton: Automaton, k: int, budget: Budget) -> None:
        self.automaton = automaton
        self.grammar = grammar = automaton.grammar
        self.k = k
        self.budget = budget
        self.sets = WordSets(grammar, k, budget)
        self.words: list[Word] = [(t,) for t in range(len(grammar.terminals))] if k == 1 else []
        self._numbers = {word: number for number, word in enumerate(self.words)}
        self._rests: dict[int, tuple[int, Words]] = {}
        self._joined: dict[tuple[Words, int], int] = {}
        self._predicting = [
            [
                (grammar.item_symbol[item], item + 1)
                for item in map(grammar.first_item.__getitem__, productions)
                if grammar.item_symbol[item] in grammar.rules
            ]
            for productions in grammar.alternatives
        ]

    def bits(self, words: Words) -> int:
        for word in sorted(words):
            if self._numbers.setdefault(word, len(self.words)) == len(self.words):
                self.words.append(word)
        return bit_set(map(self._numbers.__getitem__, words))

    def through(self, item: int, following: int) -> int:
        """FIRST_k of the rest of an item, and then of the words that follow it."""
        if self.k == 1:
            facts = self.automaton.facts
            return facts.rest_first[item] | (following if facts.rest_nullable[item] else 0)
        if item not in self._rests:
            short = frozenset(word for word in self.sets.rest(item) if len(word) < self.k)
            self._rests[item] = self.bits(self.sets.rest(item) - short), short
        full, short = self._rests[item]
        if (short, following) not in self._joined:
            words = frozenset(self.words[number] for number in members(following if short else 0))
            self._joined[short, following] = self.bits(self.sets.concatenate(short, words))
        return full | self._joined[short, following]

    def seeds(self, kernel: Sequence[int], lookaheads: Sequence[int]) -> dict[int, int]:
        """What the kernel passes directly to the nonterminals after its dots."""
        seeds: dict[int, int] = {}
        for item, following in zip(kernel, lookaheads, strict=True):
            if (symbol := self.grammar.item_symbol[item]) in self.grammar.rules:
                seeds[symbol] = seeds.get(symbol, 0) | self.through(item + 1, following)
        return seeds

    def close(self, seeds: dict[int, int]) -> dict[int, int]:
        """The lookaheads of each nonterminal in the closure."""
        found, pending = dict(seeds), dict.fromkeys(seeds)
        while pending:
            symbol = next(iter(pending))
            del pending[symbol]
            self.budget.spend(len(self._predicting[symbol]))
            for child, item in self._predicting[symbol]:
                merged = found.get(child, 0) | self.through(item, found[symbol])
                if merged != found.get(child):
                    found[child] = merged
                    pending[child] = None
        return found

    def of_items(self, core: int, kernel_sets: Sequence[int]) -> Callable[[int], int]:
        kernel = self.automaton.kernels[core]
        own = dict(zip(kernel, kernel_sets, strict=True))
        closed = self.close(self.seeds(kernel, kernel_sets))
        return lambda item: (
            own[item] if item in own else closed[self.grammar.production_of(item).left]
        )


@dataclass
class ItemSets:
    automaton: Automaton
    lookaheads: Lookaheads
    of_state: Callable[[int], Callable[[int], int]]  # state, item: its lookaheads

    def reductions(self) -> Iterator[dict[int, int]]:
        last_item = self.automaton.grammar.last_item
        for state in range(len(self.automaton)):
            productions = self.automaton.reductions(state)
            of_item = self.of_state(state) if productions else int
            yield {production: of_item(last_item(production)) for production in productions}

    def actions(self, state: int) -> tuple[dict[Word, list[int]], int]:
        """One row of the action table, and how many conflicts precedence settled in it."""
        grammar, words, of_item = (
            self.automaton.grammar,
            self.lookaheads.words,
            self.of_state(state),
        )
        sets = {SHIFT: 0}
        for terminal in members(self.automaton.shifts[state]):
            items = self.automaton.items_before(state, terminal)
            sets[SHIFT] |= union(self.lookaheads.through(item, of_item(item)) for item in items)
        sets |= {p: of_item(grammar.last_item(p)) for p in self.automaton.reductions(state)}
        self.lookaheads.budget.spend(sum(bits.bit_count() for bits in sets.values()))
        listed = {action: [words[n] for n in members(bits)] for action, bits in sets.items()}
        firsts = {a: bit_set(word[0] for word in each if word) for a, each in listed.items()}
        settled, resolutions = settle(grammar, state, firsts.pop(SHIFT), firsts)
        row: dict[Word, list[int]] = {}
        for action, each in listed.items():
            allowed = settled.shifts if action == SHIFT else settled.reductions[action]
            for word in each:
                if not word or allowed >> word[0] & 1:
                    row.setdefault(word, []).append(action)
        return row, len(resolutions)


def simple_item_sets(automaton: Automaton, k: int, budget: Budget) -> ItemSets:
    """SLR(k): every item has FOLLOW_k of its left side."""
    lookaheads = Lookaheads(automaton, k, budget)
    follow = [lookaheads.bits(words) for words in lookaheads.sets.follow]
    production_of = automaton.grammar.production_of
    return ItemSets(automaton, lookaheads, lambda _: lambda item: follow[production_of(item).left])


def merged_item_sets(automaton: Automaton, k: int, budget: Budget) -> ItemSets:
    """LALR(k): the canonical states are merged as they are found."""
    lookaheads = Lookaheads(automaton, k, budget)
    sets = [[0] * len(kernel) for kernel in automaton.kernels]
    pending = dict.fromkeys(range(len(automaton.grammar.accepting)))
    for start in pending:
        sets[start] = [lookaheads.bits(lookaheads.sets.at_end)]
    while pending:
        state = next(iter(pending))
        del pending[state]
        of_item = lookaheads.of_items(state, sets[state])
        for target in automaton.transitions[state].values():
            pairs = zip(automaton.kernels[target], sets[target], strict=True)
            merged = [bits | of_item(item - 1) for item, bits in pairs]
            if merged != sets[target]:
                sets[target] = merged
                pending[target] = None
    return ItemSets(automaton, lookaheads, lambda state: lookaheads.of_items(state, sets[state]))


def canonical_item_sets(
    automaton: Automaton, k: int, budget: Budget, relevant: dict[tuple[int, int], int] | None = None
) -> ItemSets:
    """LR(k). With `relevant`, each (state, kernel item) keeps only those of its lookaheads."""
    grammar = automaton.grammar
    lookaheads = Lookaheads(automaton, k, budget)
    at_end = lookaheads.bits(lookaheads.sets.at_end)
    keys: list[tuple[int, tuple[int, ...]]] = [
        (n, (at_end,)) for n in range(len(grammar.accepting))
    ]
    numbers: dict[tuple[int, tuple[int, ...]], int] = {}
    lefts = [grammar.productions[production].left for production in grammar.item_production]
    cache: dict[tuple[Closure, tuple[tuple[int, int], ...]], tuple[dict[int, int], ...]] = {}
    closures: list[dict[int, int]] = []
    transitions = []

    def goto(core: int, own: dict[int, int], closed: dict[int, int]) -> int:
        kernel = automaton.kernels[core]
        sets = [own[item - 1] if item - 1 in own else closed[lefts[item]] for item in kernel]
        if relevant is not None:
            sets = [
                bits & relevant.get((core, item), 0)
                for item, bits in zip(kernel, sets, strict=True)
            ]
        key = (core, tuple(sets))
        state = numbers.setdefault(key, len(keys))
        if state == len(keys):
            keys.append(key)
        return state

    for core, kernel_sets in keys:
        kernel, closure, targets = (
            automaton.kernels[core],
            automaton.closures[core],
            automaton.transitions[core],
        )
        own = dict(zip(kernel, kernel_sets, strict=True))
        seeds = lookaheads.seeds(kernel, kernel_sets)
        if (key := (closure, tuple(seeds.items()))) not in cache:
            cache[key] = lookaheads.close(seeds), {}
        closed, known = cache[key]
        symbols = dict.fromkeys(grammar.item_symbol[item] for item in kernel)
        row = {s: goto(targets[s], own, closed) for s in symbols if s != COMPLETE}
        unknown = sorted(targets.keys() - known.keys() - row.keys())
        known.update((symbol, goto(targets[symbol], own, closed)) for symbol in unknown)
        budget.spend(len(row) + len(unknown) + len(targets) // 8 + 1)
        transitions.append(known | row)
        closures.append(closed)

    def of_state(state: int) -> Callable[[int], int]:
        own = dict(zip(split.kernels[state], keys[state][1], strict=True))
        return lambda item: own[item] if item in own else closures[state][lefts[item]]

    cores = [core for core, _ in keys]
    kernels = [automaton.kernels[core] for core in cores]
    split = Automaton(
        automaton.facts, kernels, [automaton.closures[c] for c in cores], transitions, cores
    )
    return ItemSets(split, lookaheads, of_state)


def split_automaton(lalr: Table, budget: Budget) -> Automaton:
    """An automaton that decides as the canonical LR(1) one does, with few more states than LALR.

    As in Pager's lane tracing, a lookahead tells states apart only on its way to a contested cell.
    """
    automaton, grammar = lalr.automaton, lalr.automaton.grammar
    lookaheads = Lookaheads(automaton, 1, budget)
    pending: dict[tuple[int, int], int] = {}
    for state, row in enumerate(lalr.rows):
        # A shift that beat every reduction also wins where fewer of them are left.
        reduces = union(row.reductions.values()) | row.errors
        if open_cells := row.contested & (reduces | row.entangled):
            pending |= {(state, grammar.last_item(p)): open_cells for p in row.reductions}
    relevant: dict[tuple[int, int], int] = {}
    spontaneous: dict[int, Callable[[int], int]] = {}
    while pending:
        (state, item), bits = pending.popitem()
        bits &= ~relevant.get((state, item), 0)
        if not bits or grammar.item_production[item] in grammar.accepting:
            continue
        relevant[state, item] = relevant.get((state, item), 0) | bits
        if grammar.dot(item):
            sources = [(previous, item - 1) for previous in automaton.predecessors[state]]
        else:
            if state not in spontaneous:
                spontaneous[state] = lookaheads.of_items(state, [0] * len(automaton.kernels[state]))
            bits &= ~spontaneous[state](item)  # these are there on every path
            parents = automaton.items_before(state, grammar.production_of(item).left)
            sources = [(state, each) for each in parents if automaton.facts.rest_nullable[each + 1]]
        budget.spend(len(sources))
        for source in sources:
            pending[source] = pending.get(source, 0) | bits
    return canonical_item_sets(automaton, 1, budget, relevant).automaton
