"""Gathers what `pgen report` shows."""

from dataclasses import dataclass

from pgen.pipeline import checking
from pgen.pipeline.compilation import Compilation
from pgen.pipeline.remedies import Advisor
from pgen.pipeline.showing import listed_method, listings_for
from pgen.report.page import Report, render_report


@dataclass(frozen=True)
class _Effort:
    examined: int  # kinds of conflict
    share: float  # of the usual search for sentences with two readings
    trials: int  # how many states the trials of remedies may build in all


# Building a large automaton takes most of the few seconds that a page is worth, and trying a
# remedy builds it again. The page then names `pgen check`.
_MANY_STATES = 4000
_USUAL, _BRIEF = _Effort(60, 1, 15_000), _Effort(12, 0.02, 0)


def report(compilation: Compilation) -> str:
    name, k = listed_method(compilation, "table")
    compilation.lint(name)
    effort = _BRIEF if len(compilation.bottom_up.automaton) > _MANY_STATES else _USUAL
    overview = checking.overview(compilation, effort.share)
    verdict = checking.ask(compilation, name, k)
    groups = checking.grouped(compilation, verdict, effort.examined, effort.share)
    advisor = Advisor(compilation, verdict, groups, effort.trials) if effort.trials else None
    found = Report(
        resolved=compilation.resolved,
        facts=compilation.bottom_up.facts,
        import_path=compilation.options.import_path,
        classes=overview.rows(),
        recommendation=overview.recommendation(),
        reason=overview.reason,
        verdict=verdict,
        groups=groups,
        remedies=advisor.remedies if advisor else None,
        first_remedies=advisor.for_grammar() if advisor else [],
        warnings=compilation.faults.in_order(),
    )
    with listings_for(compilation, "table", name, k) as listings:
        return render_report(found, listings)
