"""The compact form of an automaton's transitions."""

from collections import Counter
from collections.abc import Iterable, Mapping, Sequence

from pgen.emit.python import Bits
from pgen.emit.tables import Tables
from pgen.grammar.lowered import LoweredGrammar


def flat(pairs: Iterable[tuple[int, int]]) -> tuple[int, ...]:
    return tuple(number for pair in pairs for number in pair)


class Packer:
    """Most transitions on a symbol go to one state, so a row lists its symbols and exceptions."""

    def __init__(self, grammar: LoweredGrammar, rows: Sequence[Mapping[int, int]]) -> None:
        self.sets: dict[int, int] = {}
        self.usual = [0] * len(grammar.symbols)
        for (symbol, target), _ in reversed(
            Counter(pair for row in rows for pair in row.items()).most_common()
        ):
            self.usual[symbol] = target

    def set_number(self, bits: int) -> int:
        return self.sets.setdefault(bits, len(self.sets))

    def exceptions(self, row: Mapping[int, int]) -> tuple[int, ...]:
        return flat(sorted(pair for pair in row.items() if pair[1] != self.usual[pair[0]]))

    def tables(self) -> Tables:
        return {
            "_SETS": lambda: [Bits(each) for each in self.sets],
            "_USUAL_TARGETS": lambda: self.usual,
        }
