"""Remedies for a conflict. Each is applied first, and offered only if the conflict is seen to go.

A remedy is one file, with a function `suggest(case, group)` that yields what it has tried.
"""

from pgen.analysis.conflicts import LL_CLASSES
from pgen.analysis.verdicts import Verdict
from pgen.conflicts.causes import Group
from pgen.conflicts.remedy import Remedy
from pgen.pipeline.compilation import Compilation
from pgen.pipeline.remedies import (
    bottom_up,
    cycle,
    expect,
    glr,
    inlining,
    lookahead,
    operators,
    precedence,
    prefer_shift,
    priority,
    soft,
    stronger_method,
    transformation,
    twins,
)
from pgen.pipeline.remedies.case import Case, Suggest

USUAL_EFFORT = 40_000

# In the order in which they are shown.
_FLAGS: tuple[Suggest, ...] = (stronger_method.suggest, lookahead.suggest)
_FOR_LL = (*_FLAGS, transformation.suggest, bottom_up.suggest)
_FOR_LR = (
    *_FLAGS,
    precedence.suggest,
    operators.suggest,
    twins.suggest,
    soft.suggest,
    inlining.suggest,
    priority.suggest,
    expect.suggest,
    prefer_shift.suggest,
)
_EARLEY = Remedy(
    "earley",
    "change the rules, or pass --method earley, which takes any grammar",
    ("--method", "earley"),
)


class Advisor:
    """`effort` is how many LR states the changed grammars that it tries may have in all."""

    def __init__(
        self,
        compilation: Compilation,
        verdict: Verdict,
        groups: list[Group],
        effort: float = USUAL_EFFORT,
    ) -> None:
        self._case = Case(compilation, verdict, groups, effort)

    def for_grammar(self) -> list[Remedy]:
        """What has to be done before any LR method can take the grammar."""
        groups = self._case.groups
        return self._case.tried(cycle.suggest, groups[0]) if groups else []

    def remedies(self, group: Group) -> list[Remedy]:
        """There is always one that is not known to lose a sentence."""
        case = self._case
        sources = _FOR_LL if case.verdict.name in LL_CLASSES else _FOR_LR
        found = [remedy for suggest in sources for remedy in case.tried(suggest, group)]
        if all(each.lost for each in found):
            return found + (case.tried(glr.suggest, group) or [_EARLEY])
        return sorted(found, key=lambda each: bool(each.lost))
