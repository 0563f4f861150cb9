"""Left factoring and the removal of left recursion, for the top-down methods."""

from collections.abc import Iterator

from pgen.analysis.verdicts import decide, title
from pgen.conflicts.causes import Group
from pgen.conflicts.remedy import Remedy
from pgen.grammar.faults import Faults
from pgen.pipeline.compilation import Compilation, Grammar
from pgen.pipeline.options import Options
from pgen.pipeline.remedies.case import Case, budget
from pgen.printing.grammars import print_grammar
from pgen.rewrite.plain import PlainGrammar
from pgen.rewrite.transformations import transform

_STEPS = (["left-factor"], ["remove-left-recursion"], ["remove-left-recursion", "left-factor"])


def transformed(case: Case, steps: list[str]) -> Compilation:
    """What `pgen transform` prints, read again."""
    plain = PlainGrammar.of(case.compilation.written)
    transform(plain, steps)
    text = print_grammar(plain, None, Faults())
    return Compilation(Grammar.from_text(text, case.dialect.name), Options())


def suggest(case: Case, group: Group) -> Iterator[Remedy]:
    name, k = case.verdict.name, case.verdict.k
    for steps in () if group.example.ambiguous else _STEPS:
        if decide(transformed(case, steps).analysis(name), name, k, budget()).holds:
            command = f"pgen transform GRAMMAR {' '.join(steps)}"
            yield Remedy("transformation", f"`{command}`, whose result is {title(name, k)}")
            return
