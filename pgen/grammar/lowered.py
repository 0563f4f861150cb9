"""A grammar as plain productions over numbered symbols.

Terminals come first, from END = 0, so that a set of terminals is a small bit set. An *item* is a
production with a dot in it, numbered so that moving the dot right adds one.
"""

from dataclasses import dataclass
from functools import cached_property
from itertools import accumulate

from pgen.grammar.faults import Place
from pgen.grammar.patterns import Pattern
from pgen.grammar.surface import Settings

END = 0
COMPLETE = -1  # in place of the symbol after the dot


@dataclass(frozen=True, slots=True)
class Precedence:
    level: int
    associativity: str
    name: str


@dataclass(frozen=True, slots=True)
class Terminal:
    name: str  # a token's .type
    spelling: str  # in messages
    place: Place
    pattern: Pattern | None = None
    priority: int = 0
    named: bool = True
    ignored: bool = False
    precedence: Precedence | None = None
    aliases: tuple[str, ...] = ()
    description: str | None = None  # %describe
    reserved: tuple[Pattern, ...] = ()  # literals that it never matches
    reserves_keywords: bool = False  # nor any of its keywords, but for the soft ones
    soft: tuple[Pattern, ...] = ()  # those of the terminals that may stand in its place
    retyped: bool = False  # the type of its token is for the part that keeps it to say
    touches: bool = False  # nothing is ignored before it
    is_twin: bool = False  # it touches, and is otherwise the same as the next terminal
    at_end: bool = False  # $END in a rule, after which the input still has to end


def end_of_input(place: Place) -> Terminal:
    return Terminal("$AT_END", "$END", place, named=False, at_end=True)


@dataclass(frozen=True, slots=True)
class Nonterminal:
    name: str
    place: Place
    owner: str  # the author's rule that it is, or is part of
    spelling: str  # a helper is spelled as the EBNF that it stands for
    spliced: bool = False  # its value is a list of children for its parent
    helper: bool = False
    no_ignore: bool = False


@dataclass(frozen=True, slots=True)
class Part:
    """One piece of a list of children."""

    action: str  # "keep", "splice" or "placeholder"
    index: int = 0  # into the right side
    label: str | None = None
    type: str | None = None  # of the token, if its terminal is retyped


@dataclass(frozen=True, slots=True)
class Shape:
    """What a reduction builds: a node of these children or, with no name, the children alone."""

    parts: tuple[Part, ...]
    node: str | None = None
    collapses: bool = False  # an only child stands for the node
    joins: bool = False  # each run of characters among the children becomes one token


@dataclass(frozen=True, slots=True)
class Production:
    left: int
    right: tuple[int, ...]
    shape: Shape
    place: Place
    number: int  # of the alternative that it comes from; 0 for an added start rule
    text: str  # that alternative as written, with its rule's name
    precedence: Precedence | None = None
    priority: int = 0
    dynamic_precedence: int = 0  # Yacc's %dprec, or 0: of two trees for one span, the higher wins
    # Where the first alternative wins: what a top-down parser decides here, with ~i for all that
    # it decides in the i-th symbol. See pgen.rewrite.ordered.
    decisions: tuple[int, ...] = ()


@dataclass(frozen=True, eq=False)
class LoweredGrammar:
    """The last nonterminals and productions are the added start rules, S' -> S."""

    terminals: tuple[Terminal, ...]
    nonterminals: tuple[Nonterminal, ...]
    productions: tuple[Production, ...]
    settings: Settings

    @cached_property
    def symbols(self) -> tuple[Terminal | Nonterminal, ...]:
        return self.terminals + self.nonterminals

    def is_terminal(self, symbol: int) -> bool:
        return symbol < len(self.terminals)

    def nonterminal(self, symbol: int) -> Nonterminal:
        return self.nonterminals[symbol - len(self.terminals)]

    def is_written(self, rule: int) -> bool:
        """Whether it is a rule of the author's: no helper, and none that a directive added."""
        has_number = any(self.productions[each].number for each in self.alternatives[rule][:1])
        return has_number and not self.nonterminal(rule).helper

    def name(self, symbol: int) -> str:
        return self.symbols[symbol].name

    def spelling(self, symbol: int) -> str:
        return self.symbols[symbol].spelling

    @cached_property
    def rules(self) -> range:
        """The nonterminals, but for the added start symbols."""
        return range(len(self.terminals), len(self.symbols) - len(self.settings.starts))

    @cached_property
    def accepting(self) -> range:
        """The added start productions."""
        return range(len(self.productions) - len(self.settings.starts), len(self.productions))

    @cached_property
    def alternatives(self) -> list[list[int]]:
        """The productions of each symbol."""
        found: list[list[int]] = [[] for _ in self.symbols]
        for index, production in enumerate(self.productions):
            found[production.left].append(index)
        return found

    @cached_property
    def first_item(self) -> list[int]:
        """The item of each production with the dot at the front, and the number of items."""
        return [0, *accumulate(len(production.right) + 1 for production in self.productions)]

    @cached_property
    def item_symbol(self) -> list[int]:
        return [symbol for each in self.productions for symbol in (*each.right, COMPLETE)]

    @cached_property
    def item_production(self) -> list[int]:
        return [p for p, each in enumerate(self.productions) for _ in range(len(each.right) + 1)]

    @cached_property
    def occurrences(self) -> list[list[int]]:
        """For each symbol, the items that have it after the dot."""
        found: list[list[int]] = [[] for _ in self.symbols]
        for item, symbol in enumerate(self.item_symbol):
            if symbol != COMPLETE:
                found[symbol].append(item)
        return found

    @cached_property
    def error_terminal(self) -> int | None:
        """Yacc's `error`, if a rule uses it."""
        if self.settings.dialect.has_error_token:
            for symbol, terminal in enumerate(self.terminals):
                if terminal.spelling == "error" and self.occurrences[symbol]:
                    return symbol
        return None

    @cached_property
    def shared_types(self) -> set[str]:
        """The types that both a named terminal and a literal have, as Yacc's a and 'a' do."""
        named = {each.name for each in self.terminals if each.named}
        return {each.name for each in self.terminals if not each.named and each.name in named}

    def last_item(self, production: int) -> int:
        return self.first_item[production + 1] - 1

    def dot(self, item: int) -> int:
        return item - self.first_item[self.item_production[item]]

    def production_of(self, item: int) -> Production:
        return self.productions[self.item_production[item]]

    def rest(self, item: int) -> tuple[int, ...]:
        return self.production_of(item).right[self.dot(item) :]
