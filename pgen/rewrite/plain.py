"""A grammar as bare sets of right sides, which the transformations change in place."""

from dataclasses import dataclass, field
from typing import TypeAlias

from pgen.grammar import limits
from pgen.grammar.faults import refusal
from pgen.grammar.graphs import derivable, reachable
from pgen.grammar.lowered import LoweredGrammar

Right: TypeAlias = tuple[int, ...]


@dataclass
class PlainGrammar:
    """Symbols keep their numbers from `origin`; new nonterminals come after them."""

    origin: LoweredGrammar
    rules: dict[int, list[Right]]
    starts: list[int]
    added: dict[int, tuple[int, str]] = field(default_factory=dict)  # what each came from, and how

    @classmethod
    def of(cls, grammar: LoweredGrammar, augmented: bool = False) -> "PlainGrammar":
        accepting = [grammar.productions[each] for each in grammar.accepting]
        symbols = range(grammar.rules.start, len(grammar.symbols)) if augmented else grammar.rules
        rules = {
            s: [grammar.productions[p].right for p in grammar.alternatives[s]] for s in symbols
        }
        return cls(
            grammar, rules, [each.left if augmented else each.right[0] for each in accepting]
        )

    def add(self, source: int, role: str, rights: list[Right]) -> int:
        """A new nonterminal. `role` is "start", "tail", "part" or "terminal"."""
        symbol = len(self.origin.symbols) + len(self.added)
        self.added[symbol] = source, role
        self.rules[symbol] = rights
        return symbol

    def no_ignore(self, symbol: int) -> bool:
        """A new rule does as the one that it came from."""
        while symbol in self.added:
            symbol = self.added[symbol][0]
        return not self.origin.is_terminal(symbol) and self.origin.nonterminal(symbol).no_ignore

    def pairs(self) -> list[tuple[int, Right]]:
        return [(left, right) for left, rights in self.rules.items() for right in rights]

    def nullable(self) -> set[int]:
        return derivable(self.pairs(), ())

    def check_size(self) -> None:
        if sum(map(len, self.rules.values())) > 5 * limits.PRODUCTIONS:
            limit = f"{5 * limits.PRODUCTIONS:,} productions"
            raise refusal(f"the transformed grammar would be past the limit of {limit}")

    def drop_unproductive(self) -> None:
        productive = derivable(self.pairs(), range(len(self.origin.terminals)))
        self.rules = {
            left: [right for right in dict.fromkeys(rights) if productive.issuperset(right)]
            for left, rights in self.rules.items()
            if left in productive
        }

    def reduce(self) -> None:
        self.drop_unproductive()
        rules = self.rules
        reached = set(reachable(self.starts, lambda s: (x for r in rules.get(s, ()) for x in r)))
        self.rules = {left: rights for left, rights in rules.items() if left in reached}
