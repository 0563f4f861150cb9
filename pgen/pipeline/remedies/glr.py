"""GLR, which keeps the LR table and follows both actions of each conflict."""

from collections.abc import Iterator

from pgen.analysis.budget import Budget
from pgen.conflicts.causes import Group
from pgen.conflicts.remedy import Remedy
from pgen.pipeline.options import METHODS
from pgen.pipeline.remedies.case import Case
from pgen.pipeline.remedies.cycle import without_cycle


def suggest(case: Case, group: Group) -> Iterator[Remedy]:
    compilation, condition = case.once(without_cycle)
    analysis = compilation.bottom_up
    if "glr" not in METHODS or analysis.facts.cyclic:
        return
    table = analysis.table("lalr", Budget())
    if forks := len({cell.state for cell in table.conflicts()}):
        summary = (
            f"{condition}--method glr, which follows both readings and loses no sentence; "
            f"{forks:,} of its {len(table.rows):,} states would fork"
        )
        yield Remedy("glr", summary, ("--method", "glr"))
