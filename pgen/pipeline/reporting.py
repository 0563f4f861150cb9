"""Gathers what `pgen report` shows."""

from pgen.analysis.conflicts import LL_CLASSES
from pgen.analysis.verdicts import title
from pgen.conflicts.messages import headline
from pgen.emit.report import Report, render_report
from pgen.pipeline import checking
from pgen.pipeline.compilation import Compilation
from pgen.pipeline.showing import listed_method, listing

_MOST_EXPLAINED = 60


def report(compilation: Compilation) -> str:
    name, k = listed_method(compilation, "table")
    compilation.lint(name)
    analysis = compilation.analysis(name)
    overview = checking.overview(compilation)
    verdict = checking.ask(compilation, name, k)
    groups = checking.grouped(compilation, verdict, None)
    topics = ("rules", "first", "follow", "table", *["kernels"] * (name not in LL_CLASSES))
    return render_report(
        Report(
            name=compilation.source.path.name if compilation.source.path else "grammar",
            method=title(name, k),
            resolved=compilation.resolved,
            grammar=analysis.grammar,
            verdicts=overview.rows(),
            recommendation=overview.recommendation(),
            headline=headline(analysis, verdict),
            conflicts=list(
                zip(
                    groups,
                    checking.described(compilation, verdict, groups, _MOST_EXPLAINED),
                    strict=False,
                )
            ),
            links_states=name in ("slr", "lalr"),
            warnings=[str(each) for each in compilation.faults.in_order()],
            listings={topic: listing(compilation, topic, name, k) for topic in topics},
        )
    )
