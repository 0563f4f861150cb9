"""LALR(1), for a grammar that a top-down method does not take."""

from collections.abc import Iterator

from pgen.analysis.verdicts import decide
from pgen.conflicts.causes import Group
from pgen.conflicts.remedy import Remedy
from pgen.pipeline.remedies.case import Case, budget


def suggest(case: Case, group: Group) -> Iterator[Remedy]:
    if decide(case.compilation.bottom_up, "lalr", 1, budget()).holds:
        summary = "--method lalr, which takes the grammar as it is"
        yield Remedy("bottom_up", summary, ("--method", "lalr"))
