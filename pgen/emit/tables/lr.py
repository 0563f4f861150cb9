"""The tables of an LR parser."""

from collections.abc import Iterable

from pgen.analysis.table import Table
from pgen.emit.python import Bits
from pgen.emit.tables import Tables
from pgen.emit.tables.packing import Packer, flat
from pgen.grammar.lowered import END


def lr_tables(table: Table) -> Tables:
    automaton, grammar = table.automaton, table.automaton.grammar
    packer = Packer(grammar, automaton.transitions)
    states = [
        (
            packer.set_number(row.shifts),
            packer.exceptions(transitions),
            flat((p, packer.set_number(bits)) for p, bits in row.reductions.items()),
        )
        for row, transitions in zip(table.rows, automaton.transitions, strict=True)
    ]
    # Each added start rule leads to one more state, in which the end of the input is accepted.
    packer.usual[grammar.rules.stop :] = [len(states)] * len(grammar.accepting)
    states.append((packer.set_number(1 << END), (), ()))
    error = len(grammar.symbols) if grammar.error_terminal is None else grammar.error_terminal

    def default_reductions() -> dict[int, tuple[int, int]]:
        """As in Bison: the commonest reduction of each state that does not shift `error`."""
        found: dict[int, tuple[int, int]] = {}
        for state, row in enumerate(table.rows):
            counts = {p: bits.bit_count() for p, bits in row.reductions.items()}
            if counts and not row.shifts >> error & 1 and min(counts) not in grammar.accepting:
                usual = max(counts, key=counts.__getitem__)
                found |= {} if usual in grammar.accepting else {state: (usual, Bits(row.errors))}
        return found

    def kernel(items: Iterable[int]) -> tuple[int, ...]:
        return flat((grammar.item_production[item], grammar.dot(item)) for item in items)

    return packer.tables() | {
        "_STATES": lambda: states,
        "_ONLY_REDUCTIONS": lambda: {
            state: production
            for state, row in enumerate(table.rows)
            if len(row.reductions) == 1 and not row.shifts | row.errors
            for production in row.reductions
            if production not in grammar.accepting
        },
        "_DEFAULT_REDUCTIONS": default_reductions,
        "_KERNELS": lambda: [kernel(each) for each in automaton.kernels],
    }
