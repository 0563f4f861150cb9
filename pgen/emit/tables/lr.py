"""The tables of an LR parser."""

from collections.abc import Iterable, Mapping

from pgen.analysis.generalised import GeneralisedTable
from pgen.analysis.phrases import Phrase
from pgen.analysis.table import Row, Table
from pgen.emit.python import Bits
from pgen.emit.tables import Tables
from pgen.emit.tables.packing import Packer, flat
from pgen.grammar.graphs import union
from pgen.grammar.lowered import END


def glr_tables(generalised: GeneralisedTable) -> Tables:
    return lr_tables(generalised.table, generalised.unsettled) | {
        "_LOOKAHEAD": lambda: 3,
        "_MOST_TRIES": lambda: 24,
        "_CHAINING": lambda: Bits(union(generalised.chaining.values())),
        "_CHAINING_STATES": lambda: frozenset(generalised.chaining),
    }


def phrase_tables(phrases: Mapping[int, Phrase]) -> Tables:
    rows = {state: (each.chain, each.endings, each.regex) for state, each in phrases.items()}
    numbers = {row: number for number, row in enumerate(dict.fromkeys(rows.values()))}
    return {
        "_PHRASES": lambda: [*numbers],
        "_PHRASE_AT": lambda: {state: numbers[row] for state, row in rows.items()},
    }


def lr_tables(table: Table, unsettled: Mapping[int, Row] | None = None) -> Tables:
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
    whole_rows = {
        state: (packer.set_number(row.shifts), production, packer.set_number(lookaheads))
        for state, row in (unsettled or {}).items()
        for production, lookaheads in row.reductions.items()
    }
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
        "_UNSETTLED": lambda: whole_rows,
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
