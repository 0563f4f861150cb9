"""A method that keeps more of the context, at the same k."""

from collections.abc import Iterator

from pgen.analysis.verdicts import goes_with
from pgen.conflicts.causes import Group
from pgen.conflicts.remedy import Remedy
from pgen.pipeline.remedies.case import Case

_STRONGER = {"sll": ("ll",), "slr": ("lalr", "lr"), "lalr": ("lr",)}


def suggest(case: Case, group: Group) -> Iterator[Remedy]:
    if group.example.ambiguous or not case.verdict.k:
        return
    for name in _STRONGER.get(case.verdict.name, ()):
        if all(goes_with(case.analysis, name, case.verdict.k, c) for c in group.conflicts[:20]):
            summary = f"--method {name}, which tells the contexts apart"
            yield Remedy("stronger_method", summary, ("--method", name))
            return
