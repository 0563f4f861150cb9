"""A priority on one of two rules that the parser could finish."""

from collections.abc import Iterator
from contextlib import suppress
from dataclasses import replace

from pgen.conflicts.causes import Group
from pgen.conflicts.losses import actions_of
from pgen.conflicts.remedy import Remedy
from pgen.pipeline.remedies.case import FAILURES, Case, is_bearable
from pgen.pipeline.remedies.rewriting import keeps_language


def suggest(case: Case, group: Group) -> Iterator[Remedy]:
    if len(names := case.rules_of(group)) < 2 or not case.dialect.is_ebnf or not case.verdict.k:
        return
    lossy = []
    for loser in (1, 0):
        with suppress(*FAILURES):
            # The table as it is tells of most losses, before the grammar is read again.
            is_hopeful = is_bearable(case.loss_without(group, loser), group)
            if is_hopeful and (remedy := _tried(case, group, names[1 - loser], names[loser])):
                if remedy.lost is None:
                    yield remedy
                    return
                lossy.append(remedy)
    yield from lossy[:1]


def _tried(case: Case, group: Group, winner: str, loser: str) -> Remedy | None:
    priority = case.compilation.resolved.rules[loser].priority + 1
    edits = case.editor.set_priority(case.editor.rule(winner), priority)
    changed = case.changed(edits)
    if not case.settles(changed, group):
        return None
    # The priority counts in every conflict of its rule, and not in this group alone.
    after = actions_of(case.table(changed))
    others = (conflict for each in case.groups if each is not group for conflict in each.conflicts)
    loss = case.loss(group.conflicts, after) or case.loss(others, after)
    if not is_bearable(loss, group):
        return None
    summary = f"give {winner} a priority, `{winner}.{priority}`, so that it wins over {loser}"
    remedy = case.remedy("priority", summary, edits, not loss and keeps_language(case, changed))
    return replace(remedy, lost=case.shown(loss))
