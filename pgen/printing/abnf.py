"""Writes a grammar that was read from ABNF in that notation again."""

import re
from collections.abc import Iterator

from pgen.grammar.characters import CharacterSet
from pgen.grammar.lowered import Terminal
from pgen.printing.printer import Printer


class AbnfPrinter(Printer):
    def terminal_name(self, terminal: Terminal) -> str:
        assert terminal.pattern
        characters = CharacterSet.of_pattern(terminal.pattern.regex)
        if characters.string not in (None, '"'):
            return f'"{characters.string}"'
        values = [
            f"%x{first:02X}" + f"-{last:02X}" * (last > first) for first, last in characters.ranges
        ]
        return values[0] if len(values) == 1 else f"({' / '.join(values)})"

    def rule_name(self, symbol: int) -> str:
        word = re.sub(r"[\W_]+", "-", self.base_name(symbol)).strip("-")
        unique = self.unique(word.lower().replace("-", "_")).replace("_", "-")
        return word if unique == word.lower() else unique

    def lines(self) -> Iterator[str]:
        for left in self.order:
            name = self.names[left]
            bodies = (self.alternative(left, right, '""') for right in self.grammar.rules[left])
            yield f"{name} = " + f"\n{' ' * len(name)} / ".join(bodies)
