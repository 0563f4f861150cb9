"""For how many causes of conflict in the corpus the advice keeps an LR parser."""

import math
from collections import Counter
from collections.abc import Iterator
from typing import Any

from benchmarks.corpus import manifest, path_of
from pgen.conflicts.remedy import Remedy
from pgen.pipeline import checking
from pgen.pipeline.compilation import Compilation
from pgen.pipeline.options import FOR_CHECKING, Options
from pgen.pipeline.remedies import Advisor

# Each cause is counted once, in the first column that one of its remedies fits.
COLUMNS = ("Change", "Flag", "Change or flag, with a lost sentence", "Only `glr`", "Only `earley`")


def _column(remedy: Remedy) -> int:
    if remedy.kind in ("glr", "earley"):
        return 3 + (remedy.kind == "earley")
    if remedy.lost is not None:
        return 2
    return 1 if remedy.flags else 0


def tally(entry: dict[str, Any]) -> Counter[str]:
    """The causes that `pgen check --class lalr --all` shows for a grammar, by column."""
    given = {key: entry.get(key) for key in ("start", "indent")}
    compilation = Compilation(path_of(entry), Options.of(given, FOR_CHECKING))
    verdict = checking.ask(compilation, "lalr", 1)
    groups = checking.grouped(compilation, verdict, None)
    advisor = Advisor(compilation, verdict, groups, math.inf)
    return Counter(COLUMNS[min(map(_column, advisor.remedies(each)))] for each in groups)


def report() -> Iterator[str]:
    def row(name: str, counts: Counter[str]) -> str:
        return f"| {name} | {counts.total()} | {' | '.join(str(counts[c]) for c in COLUMNS)} |"

    yield f"| Grammar | Causes | {' | '.join(COLUMNS)} |\n{'|---' * (2 + len(COLUMNS))}|"
    total = Counter[str]()
    for entry in manifest():
        if counts := tally(entry):
            total += counts
            yield row(entry["name"], counts)
    yield row("all", total)
