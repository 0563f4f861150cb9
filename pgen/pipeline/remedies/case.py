"""What all remedies share: the question, the author's text, and trials of changes to it."""

from collections.abc import Callable, Iterable, Iterator, Sequence
from contextlib import suppress
from dataclasses import replace
from functools import cached_property, lru_cache
from typing import Any, TypeVar

from pgen.analysis.budget import Budget, OutOfBudgetError
from pgen.analysis.conflicts import Analysis, Conflict
from pgen.analysis.table import SHIFT, Table
from pgen.analysis.verdicts import Verdict
from pgen.conflicts.causes import Group
from pgen.conflicts.counting import chart_of
from pgen.conflicts.derivations import sentence
from pgen.conflicts.losses import Actions, Loss, Losses
from pgen.conflicts.remedy import Remedy, Sentence
from pgen.conflicts.samples import Samples
from pgen.editing import editor_for
from pgen.editing.editor import CannotEditError, Editor
from pgen.grammar.edits import Edit, diff, edited
from pgen.grammar.faults import GrammarError
from pgen.pipeline.compilation import Compilation, Grammar
from pgen.pipeline.methods import attempt

Suggest = Callable[["Case", Group], Iterator[Remedy]]
Signature = tuple[object, ...]
_Result = TypeVar("_Result")

# A changed grammar may be past a limit, or not be a grammar at all.
FAILURES = (GrammarError, OutOfBudgetError, CannotEditError)
_STEPS = 300_000
_TRIALS_KEPT = 3


def budget() -> Budget:
    return Budget(steps=_STEPS)


def signatures(analysis: Analysis, conflicts: Iterable[Conflict]) -> list[Signature]:
    """What stays of each conflict when the grammar is read again with other declarations."""
    grammar = analysis.grammar
    return [
        (
            *(each != SHIFT and grammar.productions[each].text for each in conflict.actions),
            *map(grammar.spelling, conflict.word[:1]),
        )
        for conflict in conflicts
    ]


def cells(conflicts: Iterable[Conflict]) -> list[Conflict]:
    """The conflicts on their first terminal alone, which is how %expect counts them."""
    return list(dict.fromkeys(replace(each, word=each.word[:1]) for each in conflicts))


class Case:
    """One verdict with its causes of conflict."""

    def __init__(
        self, compilation: Compilation, verdict: Verdict, groups: list[Group], effort: float
    ) -> None:
        self.compilation, self.verdict, self.groups = compilation, verdict, groups
        self.analysis = compilation.analysis(verdict.name)
        self.grammar, self.dialect = self.analysis.grammar, compilation.settings.dialect
        self._effort = Budget(steps=effort)
        self._read = lru_cache(_TRIALS_KEPT)(self._compiled)
        self._tried: dict[tuple[Suggest, Conflict], list[Remedy]] = {}
        self._losses: dict[tuple[Conflict, int], Loss | None] = {}
        self._shared: dict[object, Any] = {}

    def tried(self, suggest: Suggest, group: Group) -> list[Remedy]:
        if (key := (suggest, group.conflicts[0])) not in self._tried:
            self._tried[key] = []
            with suppress(*FAILURES):
                self._tried[key].extend(suggest(self, group))
        return self._tried[key]

    def once(self, work: Callable[["Case"], _Result]) -> _Result:
        """For work that is the same for every group."""
        if work not in self._shared:
            self._shared[work] = work(self)
        result: _Result = self._shared[work]
        return result

    def rules_of(self, group: Group) -> list[str]:
        """The rules that the group's first conflict would finish."""
        actions = (each for each in group.conflicts[0].actions if each != SHIFT)
        lefts = (self.grammar.productions[each].left for each in actions)
        return list(dict.fromkeys(self.grammar.nonterminal(each).owner for each in lefts))

    def is_shift_reduce(self, group: Group) -> bool:
        return self.analysis.is_shift_reduce(group.conflicts[0])

    # Changing the text

    @cached_property
    def editor(self) -> Editor:
        """Nothing that can be written in a grammar settles a conflict without lookahead."""
        if not self.verdict.k or not (editor := editor_for(self.compilation.surface)):
            raise CannotEditError
        return editor

    def changed(self, edits: Sequence[Edit], declares: bool = False) -> Compilation:
        """`declares` tells that the edits add directives, which Lark's notation lacks."""
        is_renamed = declares and self.dialect.declarations == "as pgen"
        text = edited(self.compilation.source.text, edits)
        return self._read(text, "pgen" if is_renamed else self.dialect.name)

    def _compiled(self, text: str, syntax: str) -> Compilation:
        self._effort.spend(len(self.analysis.automaton))
        source, options = replace(self.compilation.source, text=text), self.compilation.options
        return Compilation(Grammar(source, None), replace(options, syntax=syntax, strict=False))

    def remedy(
        self, kind: str, summary: str, edits: Sequence[Edit], is_safe: bool = False
    ) -> Remedy:
        text = self.compilation.source.text
        lines = diff(text, edited(text, edits))
        return Remedy(kind, summary, edits=tuple(edits), diff=lines, is_safe=is_safe)

    # Checking the result

    def conflicts(self, changed: Compilation) -> list[Conflict]:
        return cells(changed.bottom_up.conflicts(self.verdict.name, self.verdict.k, budget()))

    def builds(self, changed: Compilation) -> bool:
        return not attempt(changed, self.verdict.name, self.verdict.k, budget()).objection

    def settles(self, changed: Compilation, group: Group) -> bool:
        """Whether new declarations leave none of the group's conflicts."""
        left = signatures(changed.bottom_up, self.conflicts(changed))
        return set(left).isdisjoint(signatures(self.analysis, group.conflicts))

    def table(self, compilation: Compilation) -> Table:
        """One with the LR(0) states, by which conflicts are numbered."""
        return compilation.bottom_up.table(
            "slr" if self.verdict.name == "slr" else "lalr", Budget()
        )

    @cached_property
    def _search(self) -> Losses:
        return Losses(self.analysis, self.table(self.compilation))

    def loss(self, conflicts: Iterable[Conflict], after: Actions) -> Loss | None:
        return self._search.find(cells(conflicts), after)

    def loss_if_first_wins(self, group: Group) -> Loss | None:
        """The first action is the shift, or else the earlier rule."""
        return self.loss_without(group, 1)

    def loss_without(self, group: Group, loser: int) -> Loss | None:
        """What is lost if, in this group alone, action 0 or 1 of each conflict gives way."""
        rows = self.table(self.compilation).rows
        losers = {(each.state, each.word[0], each.actions[loser]) for each in group.conflicts}

        def after(state: int, terminal: int) -> tuple[int, ...]:
            actions = rows[state].actions(terminal)
            return tuple(each for each in actions if (state, terminal, each) not in losers)

        if (key := (group.conflicts[0], loser)) not in self._losses:
            self._losses[key] = self.loss(group.conflicts, after)
        return self._losses[key]

    @cached_property
    def _samples(self) -> Samples:
        return Samples(self.grammar)

    def shown(self, loss: Loss | None) -> Sentence | None:
        if loss is None:
            return None
        words = sentence(loss.derivation)
        chart = chart_of(self.analysis.facts, loss.derivation[0], *words)
        return Sentence(self._samples.text(words)[0], chart.count if chart else None)


def is_bearable(loss: Loss | None, group: Group) -> bool:
    """An ambiguity has to be settled some way, even if a rarer sentence is lost by it."""
    return loss is None or (group.example.ambiguous and not loss.is_shortest)
