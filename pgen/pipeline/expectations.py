"""Whether a grammar's conflicts are the ones that its %expect and %expect-rr declare."""

import re
from collections import Counter
from collections.abc import Collection, Iterator

from pgen.analysis.budget import Budget
from pgen.analysis.conflicts import Conflict
from pgen.analysis.table import SHIFT, Cell, Table
from pgen.grammar.faults import Place
from pgen.grammar.graphs import reachable
from pgen.grammar.surface import Expectation, Settings
from pgen.pipeline.compilation import Compilation


def intended(settings: Settings) -> tuple[int, int]:
    """Shift/reduce and reduce/reduce conflicts. Counts on rules stand in for absent totals."""
    on_rules = settings.expectations
    shift_reduce, reduce_reduce = settings.expect, settings.expect_reduce_reduce
    if shift_reduce is None:
        shift_reduce = sum(each.shift_reduce for each in on_rules)
    if reduce_reduce is None:
        reduce_reduce = sum(each.reduce_reduce for each in on_rules)
    return shift_reduce, reduce_reduce


def are_expected(compilation: Compilation, conflicts: set[Conflict], table: Table) -> bool:
    """Bison counts only the states that precedence leaves within reach; `pgen check` counts all."""
    analysis, settings = compilation.bottom_up, compilation.settings
    shift_reduce, reduce_reduce = intended(settings)

    def fit(counted: Collection[Conflict]) -> bool:
        found = sum(map(analysis.is_shift_reduce, counted))
        return (compilation.options.prefer_shift or found == shift_reduce) and (
            len(counted) - found == reduce_reduce or _are_declared_on_rules(table)
        )

    if fit(conflicts):
        return True
    live = {table.automaton.cores[state] for state in _live_states(table)}
    is_declared = settings.expect is not None or bool(settings.expectations)
    return is_declared and fit([each for each in conflicts if each.state in live])


def unwaived_cells(compilation: Compilation) -> tuple[list[Cell], int]:
    """The LALR(1) conflicts that count against any LR method, and how many of them may stay."""
    table = compilation.bottom_up.table("lalr", Budget())
    shift_reduce, reduce_reduce = intended(compilation.settings)
    cells = list(table.conflicts())
    if shift_reduce or reduce_reduce:
        live = _live_states(table, however_split=True)
        cells = [cell for cell in cells if cell.state in live]
    if not compilation.options.prefer_shift:
        return cells, shift_reduce + reduce_reduce
    cells = [cell._replace(actions=_rules(table, cell)) for cell in cells]
    return [cell for cell in cells if len(cell.actions) > 1], reduce_reduce


def warn_of_no_conflict(compilation: Compilation) -> None:
    source = compilation.source
    # The first that counts any conflict, and that no comment's mark comes before on its line.
    found = re.search(r"^[^\n/#*]*?(%expect)\S*\s+0*[1-9]", source.text, re.MULTILINE)
    place = Place(source, found.start(1) if found else 0)
    compilation.faults.warn("the grammar has %expect, but no conflict", place, "expect")


def warn_of_miscounts(compilation: Compilation) -> None:
    """The counts on rules are Bison's, and so they are about the LALR(1) table."""
    if compilation.settings.expectations:
        table = compilation.bottom_up.table("lalr", Budget())
        for expectation, (shift_reduce, reduce_reduce) in _miscounts(table):
            compilation.faults.warn(
                f"this rule is in {shift_reduce} shift/reduce and {reduce_reduce} reduce/reduce "
                f"conflicts, where it expects {expectation.shift_reduce} and "
                f"{expectation.reduce_reduce}",
                expectation.place,
                "expect",
            )


def _rules(table: Table, cell: Cell) -> tuple[int, ...]:
    """The reductions. Accepting counts as shifting the end of the input."""
    accepting = table.automaton.grammar.accepting
    return tuple(each for each in cell.actions if each != SHIFT and each not in accepting)


def _live_states(table: Table, however_split: bool = False) -> set[int]:
    grammar = table.automaton.grammar

    def successors(state: int) -> list[int]:
        row = table.rows[state]
        shifts = row.shifts & ~row.entangled if however_split else row.shifts
        return [
            target
            for symbol, target in table.automaton.transitions[state].items()
            if not grammar.is_terminal(symbol) or shifts >> symbol & 1
        ]

    return set(reachable(range(len(grammar.accepting)), successors))


def _counts_by_rule(table: Table) -> tuple[Counter[int], Counter[int]]:
    """For each alternative, the shifts and the other reductions that its reduction meets."""
    grammar, live = table.automaton.grammar, _live_states(table)
    shifts, reductions = Counter[int](), Counter[int]()
    for cell in table.conflicts():
        rules = _rules(table, cell)
        for production in rules if cell.state in live else ():
            shifts[grammar.productions[production].number] += len(cell.actions) - len(rules)
            reductions[grammar.productions[production].number] += len(rules) - 1
    return shifts, reductions


def _miscounts(table: Table) -> Iterator[tuple[Expectation, tuple[int, int]]]:
    shifts, reductions = _counts_by_rule(table)
    for each in table.automaton.grammar.settings.expectations:
        found = shifts[each.alternative], reductions[each.alternative]
        if found != (each.shift_reduce, each.reduce_reduce):
            yield each, found


def _are_declared_on_rules(table: Table) -> bool:
    """Both rules of a reduce/reduce conflict count it, so their counts do not add up to a total."""
    settings = table.automaton.grammar.settings
    if settings.expect_reduce_reduce is not None or not settings.expectations:
        return False
    declared = Counter({each.alternative: each.reduce_reduce for each in settings.expectations})
    return declared == _counts_by_rule(table)[1]
