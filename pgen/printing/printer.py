"""What the printers of all notations share: the order of rules, and names for the symbols."""

import re
from collections.abc import Iterable, Iterator

from pgen.grammar.faults import Faults
from pgen.grammar.graphs import reachable
from pgen.grammar.lowered import Precedence, Production, Terminal
from pgen.rewrite.plain import PlainGrammar, Right
from pgen.rewrite.terminals import PUNCTUATION_NAMES


class Printer:
    """Gives every symbol a name that the notation allows, and that no other has."""

    def __init__(self, grammar: PlainGrammar, faults: Faults) -> None:
        self.grammar, self.origin, self.faults = grammar, grammar.origin, faults
        sources = {
            symbol: source
            for symbol, (source, role) in grammar.added.items()
            if role in ("tail", "part")
        }

        def family(symbol: int) -> int:
            return reachable([symbol], lambda each: [sources[each]] if each in sources else [])[-1]

        rank = {
            symbol: index
            for index, symbol in enumerate(dict.fromkeys([*grammar.starts, *grammar.rules]))
        }
        self.order = sorted(
            grammar.rules, key=lambda s: (rank.get(family(s), len(rank)), s in sources, s)
        )
        used = {symbol for _, right in grammar.pairs() for symbol in right}
        self.terminals = {
            n: each for n, each in enumerate(self.origin.terminals) if n in used or each.ignored
        }
        self.unchanged = {
            (each.left, each.right): each for each in reversed(self.origin.productions)
        }
        self.taken: set[str] = set()
        self.names: dict[int, str] = {}
        for number, terminal in self.terminals.items():
            self.names[number] = self.terminal_name(terminal)
        for symbol in sorted(grammar.rules):
            self.names[symbol] = self.rule_name(symbol)
        self.markers: dict[Precedence, str] = {
            t.precedence: self.names[n] for n, t in self.terminals.items() if t.precedence
        }
        for production in self.productions():
            if production.precedence and production.precedence not in self.markers:
                self.markers[production.precedence] = self.unique(
                    self.word(production.precedence.name.strip('"')).upper()
                )

    def productions(self) -> Iterator[Production]:
        return (self.unchanged[pair] for pair in self.grammar.pairs() if pair in self.unchanged)

    def unique(self, name: str) -> str:
        numbered = (
            f"{name}_{number}" if number > 1 else name for number in range(1, len(self.taken) + 3)
        )
        name = next(each for each in numbered if each not in self.taken)
        self.taken.add(name)
        return name

    @staticmethod
    def word(text: str) -> str:
        """Letters, digits and underscores that stand for any text."""
        if not re.search(r"\w", text):
            text = "_".join(PUNCTUATION_NAMES.get(character, "SIGN") for character in text[:3])
        word = re.sub(r"\W+", "_", text.replace("'", "_prime").replace("$@", "_action")).rstrip("_")
        return word if re.match(r"_*[^\W\d_]", word) else f"t{word}"

    def base_name(self, symbol: int) -> str:
        """The name before it is made to fit the notation."""
        if symbol not in self.grammar.added:
            name = self.origin.name(symbol)
            is_set = self.origin.nonterminal(symbol).spliced and name[0] in '["'  # as in ABNF
            return "characters" if is_set else name
        source, role = self.grammar.added[symbol]
        while source in self.grammar.added and self.grammar.added[source][1] != "start":
            source = self.grammar.added[source][0]
        if role == "terminal":
            terminal = self.origin.terminals[source]
            has_name = terminal.named or self.literal(terminal)
            return f"T_{self.word(terminal.name if has_name else 'pattern')}"
        return self.derived_name(self.base_name(source), role)

    def derived_name(self, name: str, role: str) -> str:
        return f"{name}_{role}"

    @staticmethod
    def literal(terminal: Terminal) -> str | None:
        pattern = terminal.pattern
        return pattern.value if pattern and pattern.is_literal and not terminal.named else None

    def terminal_name(self, terminal: Terminal) -> str:
        raise NotImplementedError

    def rule_name(self, symbol: int) -> str:
        raise NotImplementedError

    def lines(self) -> Iterable[str]:
        raise NotImplementedError

    def words(self, right: Right, production: Production | None) -> list[str]:
        return [self.names[symbol] for symbol in right]

    def alternative(self, left: int, right: Right, empty: str) -> str:
        production = self.unchanged.get((left, right))
        text = " ".join(self.words(right, production)) or empty
        lasts = [
            self.origin.terminals[each].precedence
            for each in right
            if self.origin.is_terminal(each)
        ]
        implied = lasts[-1:] if self.origin.settings.default_precedence else []
        if production and production.precedence and [production.precedence] != implied:
            text += f" %prec {self.markers[production.precedence]}"
        return text

    def declarations(self) -> Iterator[str]:
        levels: dict[tuple[int, str], list[str]] = {}
        for precedence, name in self.markers.items():
            levels.setdefault((precedence.level, precedence.associativity), []).append(name)
        yield from (f"%{kind} {' '.join(names)}" for (_, kind), names in sorted(levels.items()))
        settings = self.origin.settings
        if not self.grammar.added and len(self.grammar.pairs()) == self.origin.accepting[0]:
            counts = {"%expect": settings.expect, "%expect-rr": settings.expect_reduce_reduce}
            yield from (f"{directive} {count}" for directive, count in counts.items() if count)
