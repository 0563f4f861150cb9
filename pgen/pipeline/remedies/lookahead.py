"""The same method with a larger k."""

from collections.abc import Iterator

from pgen.analysis.verdicts import goes_with
from pgen.conflicts.causes import Group, enough_lookahead
from pgen.conflicts.remedy import Remedy
from pgen.pipeline.remedies.case import Case


def suggest(case: Case, group: Group) -> Iterator[Remedy]:
    if group.example.ambiguous:
        return
    k = enough_lookahead(case.analysis, case.verdict, group.conflicts[0])
    if k and all(goes_with(case.analysis, case.verdict.name, k, c) for c in group.conflicts[:20]):
        yield Remedy("lookahead", f"-k {k}, which looks far enough ahead", ("-k", str(k)))
