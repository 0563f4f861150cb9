"""Whether a grammar is in a class, with its conflicts counted, and the least k for each class."""

from collections.abc import Callable, Iterator
from contextlib import suppress
from dataclasses import dataclass, field

from pgen.analysis.budget import Budget, OutOfBudgetError
from pgen.analysis.canonical import canonical_item_sets
from pgen.analysis.conflicts import CLASSES, LL_CLASSES, Analysis, Conflict, pairs_in
from pgen.analysis.table import make_table

# Past this much work the canonical automaton is given up, and only its conflicts by core are known.
_CANONICAL_STEPS = 2_500_000
MOST_CONFLICTS = 50_000
_STEPS_TO_LOOK_FURTHER = 30_000


@dataclass
class Verdict:
    """`holds` and the counts are None where they are not known."""

    name: str
    k: int
    holds: bool | None = None
    conflicts: list[Conflict] = field(default_factory=list)
    complete: bool = False  # whether those are all of the conflicts
    states: int | None = None
    shift_reduce: int | None = None
    reduce_reduce: int | None = None
    resolved_by_precedence: int | None = None


def title(name: str, k: int | str) -> str:
    return f"{'strong LL' if name == 'sll' else name.upper()}({k})"


def obstacle(analysis: Analysis, name: str) -> tuple[str, list[int]] | None:
    """What keeps a grammar out of a class for every k, with its chain of nonterminals."""
    if analysis.facts.cycle:
        return "cycle", analysis.facts.cycle
    if name in LL_CLASSES and analysis.facts.left_recursion:
        return "left recursion", analysis.facts.left_recursion
    return None


def decide(analysis: Analysis, name: str, k: int, budget: Budget) -> Verdict:
    """The verdict alone: the search stops at the first conflict."""
    if obstacle(analysis, name):
        return Verdict(name, k, False)
    try:
        first = next(analysis.conflicts(name, k, budget), None)
    except OutOfBudgetError:
        return Verdict(name, k)
    return Verdict(name, k, first is None, [first] if first else [], complete=first is None)


def goes_with(analysis: Analysis, name: str, k: int, conflict: Conflict) -> bool:
    """Whether a conflict is seen to be gone in another class."""
    with suppress(OutOfBudgetError):
        return not any(
            analysis.conflicts(name, k, Budget(steps=_STEPS_TO_LOOK_FURTHER), like=conflict)
        )
    return False


def decide_fully(analysis: Analysis, name: str, k: int, budget: Budget) -> Verdict:
    """The verdict, with every conflict and the counts."""
    verdict = Verdict(name, k)
    if name != "lr" or k == 0:
        _collect(verdict, analysis.conflicts(name, k, budget))
        if name not in LL_CLASSES:
            verdict.states = len(analysis.automaton)
            verdict.resolved_by_precedence = (
                len(analysis.table(name, budget).resolutions) if k else 0
            )
    else:
        small = Budget(steps=_CANONICAL_STEPS, seconds=budget.seconds / 2)
        _collect(verdict, _canonical_conflicts(analysis, verdict, small))
        if not verdict.complete:
            verdict = Verdict(name, k)
            _collect(verdict, analysis.conflicts(name, k, budget))
    if verdict.complete and verdict.states is not None:
        verdict.shift_reduce = sum(map(analysis.is_shift_reduce, verdict.conflicts))
        verdict.reduce_reduce = len(verdict.conflicts) - verdict.shift_reduce
    if verdict.conflicts or obstacle(analysis, name):
        verdict.holds = False
    elif verdict.complete:
        verdict.holds = True
    return verdict


def _collect(verdict: Verdict, conflicts: Iterator[Conflict]) -> None:
    try:
        for conflict in conflicts:
            if len(verdict.conflicts) == MOST_CONFLICTS:
                return
            verdict.conflicts.append(conflict)
    except OutOfBudgetError:
        return
    verdict.complete = True


def _canonical_conflicts(
    analysis: Analysis, verdict: Verdict, budget: Budget
) -> Iterator[Conflict]:
    item_sets = canonical_item_sets(analysis.automaton, verdict.k, budget)
    automaton = item_sets.automaton
    verdict.states = len(automaton)
    if verdict.k == 1:
        table = make_table(automaton, item_sets.reductions())
        verdict.resolved_by_precedence = len(table.resolutions)
        for state, terminal, actions in table.conflicts():
            yield from pairs_in(automaton.cores[state], (terminal,), actions)
        return
    verdict.resolved_by_precedence = 0
    for state, core in enumerate(automaton.cores):
        if automaton.reductions(state):
            row, resolved = item_sets.actions(state)
            verdict.resolved_by_precedence += resolved
            for word in sorted(row):
                yield from pairs_in(core, word, row[word])


def least_k(
    analysis_for: Callable[[str], Analysis],
    max_k: int,
    seconds: float,
    on_progress: Callable[[str], object] = str,
) -> dict[str, Verdict]:
    """For each class, the verdict at the least k that holds, or else at the last k tried."""
    total = Budget(seconds=seconds)
    found = {}
    for index, name in enumerate(CLASSES):
        analysis = analysis_for(name)
        budget = Budget(seconds=total.seconds / (len(CLASSES) - index))
        verdict = Verdict(name, max_k, False)
        for k in range(name in LL_CLASSES, max_k + 1):
            on_progress(title(name, k))
            verdict = decide(analysis, name, k, budget)
            if verdict.holds is not False:
                break
        found[name] = verdict
    return found
