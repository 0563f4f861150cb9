"""Declares conflicts with %expect, or in Yacc with %expect-rr, so that the first action wins.

The count covers only the causes for which that is the advice, and so hides no others.
"""

from collections.abc import Iterator
from dataclasses import replace

from pgen.conflicts.causes import Cause, Group
from pgen.conflicts.messages import counted
from pgen.conflicts.remedy import Remedy
from pgen.grammar.edits import Edit, overlap
from pgen.pipeline.expectations import intended
from pgen.pipeline.remedies import inlining, operators, precedence, priority, twins
from pgen.pipeline.remedies.case import Case, is_bearable, signatures
from pgen.pipeline.remedies.rewriting import keeps_language

_DIRECTIVES = ("%expect", "%expect-rr")
_FOR_OPERATORS = (precedence.suggest, operators.suggest)
_FOR_OTHERS = (*_FOR_OPERATORS, twins.suggest, inlining.suggest, priority.suggest)
_MOST_MENDED = 6  # other causes, whose remedies are tried along with the count


def suggest(case: Case, group: Group) -> Iterator[Remedy]:
    if case.dialect.declarations not in ("anywhere", "prologue") or not case.verdict.k:
        return
    declared = intended(case.compilation.settings)
    own, lost = not case.is_shift_reduce(group), case.shown(case.loss_if_first_wins(group))
    if declared[own] and case.builds(case.compilation):
        summary = f"nothing: `{_DIRECTIVES[own]} {declared[own]}` lets the build go on"
        yield Remedy("expect", f"{summary}, {effect(case, group)}", lost=lost)
        return
    if not _may_stay(case, group):
        return
    others = [each for each in case.groups if not _may_stay(case, each)]
    mending = _mending(case, others)
    mended = case.changed(mending) if mending else case.compilation
    left = case.conflicts(mended)
    foreign = {s for each in others for s in signatures(case.analysis, each.conflicts)}
    totals, counts = [0, 0], [0, 0]
    for conflict, signature in zip(left, signatures(mended.bottom_up, left), strict=True):
        kind = not mended.bottom_up.is_shift_reduce(conflict)
        totals[kind] += 1
        counts[kind] += signature not in foreign
    changed = case.changed(mending + _declaring(case, totals))
    if not counts[own] or not case.builds(changed):
        return
    edits = _declaring(case, counts)
    summary = _summary(case, group, counts[own], bool(mending), sum(totals) - sum(counts))
    is_safe = not others and lost is None and keeps_language(case, changed)
    yield replace(case.remedy("expect", summary, edits, is_safe), lost=lost)


def effect(case: Case, group: Group) -> str:
    if group.cause is Cause.DANGLING_ELSE:
        return "which gives the ending to the nearest construct"
    if case.is_shift_reduce(group):
        return "so that the parser reads on"
    return "so that the earlier alternative wins"


def _may_stay(case: Case, group: Group) -> bool:
    """Two reductions are better settled by a priority, where the notation has one."""
    if not case.is_shift_reduce(group) and case.dialect.is_ebnf:
        return False
    if any(case.tried(each, group) for each in _FOR_OPERATORS):
        return False
    return is_bearable(case.loss_if_first_wins(group), group)


def _mending(case: Case, groups: list[Group]) -> list[Edit]:
    """The first change that is advised for each group, as far as they can be made together."""
    edits: list[Edit] = []
    for group in groups if len(groups) <= _MOST_MENDED else ():
        found = (remedy for each in _FOR_OTHERS for remedy in case.tried(each, group))
        if (remedy := next(found, None)) and not overlap(edits, remedy.edits):
            edits += remedy.edits
    return edits


def _declaring(case: Case, counts: list[int]) -> list[Edit]:
    changes = zip(_DIRECTIVES, intended(case.compilation.settings), counts, strict=True)
    return [e for name, old, new in changes if new != old for e in case.editor.set_count(name, new)]


def _summary(case: Case, group: Group, count: int, is_mended: bool, unmended: int) -> str:
    own = not case.is_shift_reduce(group)
    settings = case.compilation.settings
    old = settings.expect_reduce_reduce if own else settings.expect
    verb = "add" if old is None else "keep" if old == count else "change the count to"
    condition = "along with the changes for the other conflicts, " * is_mended
    if unmended:
        condition = (
            f"once you have removed the {counted(unmended, 'conflict')} that it does not suit, "
        )
    return f"{condition}{verb} `{_DIRECTIVES[own]} {count}`, {effect(case, group)}"
