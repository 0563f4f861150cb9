"""What can be said of each symbol with one token of lookahead. Sets of terminals are bit sets."""

import heapq
from collections.abc import Iterable, Iterator
from functools import cached_property

from pgen.grammar.graphs import derivable, on_cycles, propagate, shortest_cycle
from pgen.grammar.lowered import COMPLETE, END, LoweredGrammar

# Examples avoid Yacc's `error`, which no lexer gives, and terminals that no text matches.
_COST_OF_NO_TEXT = 20


def cheapest_words(grammar: LoweredGrammar, costs: Iterable[int]) -> dict[int, tuple[int, int]]:
    """For each symbol, the cost of a cheapest word and its first production (Knuth 1977).

    `costs` are those of the terminals. A symbol is listed after those in its production.
    """
    missing = [len(production.right) for production in grammar.productions]
    totals = [0] * len(missing)
    queue = [(0, each.left, p) for p, each in enumerate(grammar.productions) if not each.right]
    queue += [(cost, terminal, -1) for terminal, cost in enumerate(costs)]
    heapq.heapify(queue)
    best: dict[int, tuple[int, int]] = {}
    while queue:
        cost, symbol, production = heapq.heappop(queue)
        if symbol not in best:
            best[symbol] = cost, production
            for item in grammar.occurrences[symbol]:
                user = grammar.item_production[item]
                totals[user] += cost
                missing[user] -= 1
                if not missing[user]:
                    heapq.heappush(queue, (totals[user], grammar.productions[user].left, user))
    return best


class SymbolFacts:
    def __init__(self, grammar: LoweredGrammar) -> None:
        self.grammar = grammar
        self.nullable = derivable([(each.left, each.right) for each in grammar.productions], ())

    def leading_items(self, item: int) -> Iterator[int]:
        """The item, and those that the dot reaches over nullable symbols."""
        yield item
        while self.grammar.item_symbol[item] in self.nullable:
            yield (item := item + 1)

    @cached_property
    def left_corners(self) -> list[list[int]]:
        """For each symbol, those that can stand first in one of its productions."""
        grammar = self.grammar
        corners: list[dict[int, None]] = [{} for _ in grammar.symbols]
        for production, first in zip(grammar.productions, grammar.first_item, strict=False):
            for item in self.leading_items(first):
                if grammar.item_symbol[item] != COMPLETE:
                    corners[production.left][grammar.item_symbol[item]] = None
        return [list(each) for each in corners]

    @cached_property
    def first(self) -> list[int]:
        grammar = self.grammar
        own = [1 << s if grammar.is_terminal(s) else 0 for s in range(len(grammar.symbols))]
        return propagate(own, self.left_corners)

    @cached_property
    def rest_first(self) -> list[int]:
        """FIRST of what follows the dot, for each item."""
        sets = [0] * len(self.grammar.item_symbol)
        for item, symbol in reversed(list(enumerate(self.grammar.item_symbol))):
            if symbol != COMPLETE:
                sets[item] = self.first[symbol] | (sets[item + 1] if symbol in self.nullable else 0)
        return sets

    @cached_property
    def rest_nullable(self) -> list[bool]:
        flags = [True] * len(self.grammar.item_symbol)
        for item, symbol in reversed(list(enumerate(self.grammar.item_symbol))):
            if symbol != COMPLETE:
                flags[item] = symbol in self.nullable and flags[item + 1]
        return flags

    @cached_property
    def follow(self) -> list[int]:
        grammar = self.grammar
        sets = [0] * grammar.rules.stop + [1 << END] * len(grammar.accepting)
        parents: list[list[int]] = [[] for _ in sets]
        for symbol in grammar.rules:
            for item in grammar.occurrences[symbol]:
                sets[symbol] |= self.rest_first[item + 1]
                if self.rest_nullable[item + 1]:
                    parents[symbol].append(grammar.production_of(item).left)
        return propagate(sets, parents)

    def director(self, production: int) -> int:
        """The terminals on which a strong LL(1) parser picks the production."""
        item = self.grammar.first_item[production]
        follow = self.follow[self.grammar.productions[production].left]
        return self.rest_first[item] | (follow if self.rest_nullable[item] else 0)

    @cached_property
    def units(self) -> list[list[int]]:
        """For each symbol, those that it derives in one step with nothing but nullables around."""
        found: list[list[int]] = [[] for _ in self.grammar.symbols]
        for production in self.grammar.productions:
            solid = [symbol for symbol in production.right if symbol not in self.nullable]
            if len(solid) <= 1:
                found[production.left] += solid or production.right
        return found

    @cached_property
    def cyclic(self) -> set[int]:
        """The nonterminals that derive themselves."""
        return on_cycles(self.units)

    @cached_property
    def cycle(self) -> list[int]:
        """A chain by which one of the author's rules derives itself, if there is one."""
        own = [symbol for symbol in self.cyclic if not self.grammar.nonterminal(symbol).helper]
        return shortest_cycle(min(own), self.units) if own else []

    @cached_property
    def left_recursion(self) -> list[int]:
        """A chain by which a nonterminal begins with itself, if there is one."""
        recursive = on_cycles(self.left_corners)
        return shortest_cycle(min(recursive), self.left_corners) if recursive else []

    @cached_property
    def is_simple_ll1(self) -> bool:
        """Whether the alternatives of each rule begin with terminals, all different."""
        grammar = self.grammar
        heads = [
            (each.left, each.right[:1]) for each in grammar.productions[: grammar.accepting[0]]
        ]
        return len(set(heads)) == len(heads) and all(
            head and grammar.is_terminal(head[0]) for _, head in heads
        )

    @cached_property
    def shortest(self) -> dict[int, tuple[int, int]]:
        """For each symbol, the length of a shortest word and its first production."""
        grammar = self.grammar

        def cost(symbol: int) -> int:
            terminal = grammar.terminals[symbol]
            has_text = terminal.pattern or terminal.at_end or not grammar.settings.has_lexer
            return 1 if has_text and symbol != grammar.error_terminal else _COST_OF_NO_TEXT

        return cheapest_words(grammar, map(cost, range(len(grammar.terminals))))

    @cached_property
    def rest_length(self) -> list[int]:
        """The length of a shortest word of what follows the dot, for each item."""
        lengths = [0] * len(self.grammar.item_symbol)
        for item, symbol in reversed(list(enumerate(self.grammar.item_symbol))):
            if symbol != COMPLETE:
                lengths[item] = self.shortest[symbol][0] + lengths[item + 1]
        return lengths
