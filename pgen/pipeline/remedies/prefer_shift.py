"""--prefer-shift, for the notations that have no %expect. It is what Lark's LALR does unasked."""

from collections.abc import Iterator
from copy import copy
from dataclasses import replace

from pgen.conflicts.causes import Cause, Group
from pgen.conflicts.messages import counted
from pgen.conflicts.remedy import Remedy
from pgen.pipeline.compilation import Compilation
from pgen.pipeline.remedies.case import Case, cells, is_bearable
from pgen.pipeline.remedies.cycle import without_cycle
from pgen.pipeline.remedies.expect import effect


def preferring_shift(compilation: Compilation, reduce_reduce: int = 0) -> Compilation:
    """The same analysis with the flag, and with some reduce/reduce conflicts let pass."""
    changed = copy(compilation)
    changed.options = replace(compilation.options, prefer_shift=True)
    changed.settings = replace(compilation.settings, expect_reduce_reduce=reduce_reduce)
    return changed


def suggest(case: Case, group: Group) -> Iterator[Remedy]:
    where = case.dialect.declarations
    if where in ("anywhere", "prologue") or not case.verdict.k or not case.is_shift_reduce(group):
        return
    # With no precedence to offer in its place, the flag would group all operators to the right.
    if where == "nowhere" and any(each.cause is not Cause.DANGLING_ELSE for each in case.groups):
        return
    if (trial := case.once(_trial)) is None:
        return
    condition, shifted, rest = trial
    loss, is_as_lark = case.loss_if_first_wins(group), where == "as pgen" and not rest
    if is_as_lark or is_bearable(loss, group):
        others = shifted - len(cells(group.conflicts))
        summary = (
            f"{condition}--prefer-shift, {effect(case, group)}"
            + ", as Lark's LALR does" * is_as_lark
            + f"; it shifts in {counted(others, 'other conflict')} too" * (others > 0)
            + f"; it leaves {counted(rest, 'reduce/reduce conflict')}" * bool(rest)
        )
        yield Remedy("prefer_shift", summary, ("--prefer-shift",), lost=case.shown(loss))


def _trial(case: Case) -> tuple[str, int, int] | None:
    """What has to be done first, and how many conflicts the flag settles and leaves."""
    compilation, condition = case.once(without_cycle)
    conflicts = case.conflicts(compilation)
    rest = sum(not compilation.bottom_up.is_shift_reduce(each) for each in conflicts)
    builds = case.builds(preferring_shift(compilation, rest))
    return (condition, len(conflicts) - rest, rest) if builds else None
