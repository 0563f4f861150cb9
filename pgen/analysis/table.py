"""The one table type of all LR constructions, and how precedence and priority settle its cells.

A table knows one token of lookahead. A cell that is left with several actions is a conflict at
k = 1; in a parser for a larger k it is a fork, which the next tokens decide.
"""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from typing import NamedTuple

from pgen.analysis.automaton import Automaton
from pgen.grammar.graphs import members, shared_bits
from pgen.grammar.lowered import LoweredGrammar, Precedence

SHIFT = -1  # any other action is the number of a production to reduce by
_AT_EQUAL_LEVELS = {"left": "reduce", "right": "shift", "nonassoc": "error"}


class Resolution(NamedTuple):
    state: int
    production: int
    terminal: int
    outcome: str  # "shift", "reduce" or "error"


class Cell(NamedTuple):
    state: int
    terminal: int
    actions: tuple[int, ...]


@dataclass
class Row:
    """Bit sets of terminals."""

    shifts: int
    reductions: dict[int, int]
    errors: int = 0  # by %nonassoc
    contested: int = 0  # had several actions before any was ruled out
    entangled: int = 0  # had several reductions and lost an action, so splitting may matter

    def actions(self, terminal: int) -> tuple[int, ...]:
        reductions = (p for p, terminals in self.reductions.items() if terminals >> terminal & 1)
        return (SHIFT, *reductions) if self.shifts >> terminal & 1 else tuple(reductions)


@dataclass
class Table:
    automaton: Automaton
    rows: list[Row]
    resolutions: list[Resolution]

    def conflicts(self) -> Iterator[Cell]:
        for state, row in enumerate(self.rows):
            if row.contested:
                for terminal in members(shared_bits([row.shifts, *row.reductions.values()])):
                    yield Cell(state, terminal, row.actions(terminal))

    def decided(self, forks: bool) -> "Table":
        """The table to run. Without forks the first action wins: shift, or the earliest rule."""
        rows = []
        for row in self.rows:
            taken = row.errors if forks else row.errors | row.shifts
            reductions = {}
            for production, terminals in row.reductions.items():
                if terminals & ~taken:
                    reductions[production] = terminals & ~taken
                taken |= 0 if forks else terminals
            rows.append(Row(row.shifts, reductions, row.errors, row.contested))
        return Table(self.automaton, rows, self.resolutions)


def _outcome(production: Precedence, terminal: Precedence | None) -> str | None:
    if terminal is None:
        return None
    if terminal.level == production.level:
        return _AT_EQUAL_LEVELS.get(terminal.associativity)
    return "shift" if terminal.level > production.level else "reduce"


def settle(
    grammar: LoweredGrammar, state: int, shifts: int, lookaheads: dict[int, int]
) -> tuple[Row, list[Resolution]]:
    """Apply priority among the reductions, and then precedence, rule by rule as Bison does."""
    row = Row(shifts, dict(lookaheads), contested=shared_bits([shifts, *lookaheads.values()]))
    if not row.contested:
        return row, []
    productions, lost, resolutions = grammar.productions, 0, []
    rivalled = shared_bits(lookaheads.values())
    if len({productions[p].priority for p in lookaheads}) > 1:
        for weaker in lookaheads:
            for stronger, terminals in lookaheads.items():
                if productions[stronger].priority > productions[weaker].priority:
                    lost |= row.reductions[weaker] & terminals
                    row.reductions[weaker] &= ~terminals
    for production, terminals in row.reductions.items():
        if precedence := productions[production].precedence:
            for terminal in members(terminals & row.shifts):
                if outcome := _outcome(precedence, grammar.terminals[terminal].precedence):
                    resolutions.append(Resolution(state, production, terminal, outcome))
                    bit = 1 << terminal
                    lost |= bit
                    row.shifts &= ~(0 if outcome == "shift" else bit)
                    row.reductions[production] &= ~(0 if outcome == "reduce" else bit)
                    row.errors |= bit if outcome == "error" else 0
    row.entangled = lost & rivalled
    return row, resolutions


def make_table(automaton: Automaton, lookaheads: Iterable[dict[int, int]]) -> Table:
    table = Table(automaton, [], [])
    for state, reductions in enumerate(lookaheads):
        row, resolutions = settle(automaton.grammar, state, automaton.shifts[state], reductions)
        table.rows.append(row)
        table.resolutions += resolutions
    return table


def slr_lookaheads(automaton: Automaton) -> Iterator[dict[int, int]]:
    follow, productions = automaton.facts.follow, automaton.grammar.productions
    for state in range(len(automaton)):
        yield {p: follow[productions[p].left] for p in automaton.reductions(state)}
