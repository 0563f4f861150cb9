"""GLR, which keeps the LR table and follows both actions of each conflict."""

from collections.abc import Iterator
from copy import copy
from dataclasses import replace

from pgen.analysis.budget import Budget
from pgen.conflicts.causes import Group
from pgen.conflicts.remedy import Remedy
from pgen.grammar.faults import ConflictError
from pgen.pipeline.compilation import Compilation
from pgen.pipeline.methods import choose
from pgen.pipeline.remedies.case import Case
from pgen.pipeline.remedies.cycle import without_cycle


def takes_glr(compilation: Compilation) -> bool:
    changed = copy(compilation)
    changed.options = replace(compilation.options, method="glr", k=None)
    try:
        choose(changed)
    except ConflictError:
        return False
    return True


def suggest(case: Case, group: Group) -> Iterator[Remedy]:
    compilation, condition = case.once(without_cycle)
    if not takes_glr(compilation):
        return
    table = compilation.bottom_up.table("lalr", Budget())
    if forks := len({cell.state for cell in table.conflicts()}):
        summary = (
            f"{condition}--method glr, which follows both readings; "
            f"{forks:,} of its {len(table.rows):,} states would fork"
        )
        yield Remedy("glr", summary, ("--method", "glr"))
