"""The changes that `pgen check --fix` makes: the remedies that are proven to keep the language."""

import math
from collections.abc import Iterator
from dataclasses import replace

from pgen.analysis.budget import Budget
from pgen.analysis.conflicts import LL_CLASSES
from pgen.conflicts.remedy import Remedy
from pgen.grammar.edits import edited
from pgen.pipeline import checking
from pgen.pipeline.compilation import Compilation, Grammar
from pgen.pipeline.methods import attempt
from pgen.pipeline.remedies import Advisor


def fixes(compilation: Compilation) -> Iterator[Remedy]:
    """One after the other: the edits of each are about the text that the one before has left."""
    options, faults, progress = compilation.options, compilation.faults, compilation.progress
    name, k = checking.asked(options) or ("lalr", 1)
    time = Budget(seconds=options.timeout)
    if name in LL_CLASSES:  # a transformation prints another grammar, and edits none
        return
    while attempt(compilation, name, k, Budget(seconds=options.timeout)).objection:
        verdict = checking.ask(compilation, name, k)
        groups = checking.grouped(compilation, verdict, None)
        advisor = Advisor(compilation, verdict, groups, math.inf)
        found = advisor.for_grammar()
        for group in groups:
            if any(each.is_safe for each in found):
                break
            if time.seconds < 0:
                faults.note("the time ran out before all remedies were tried; --timeout gives more")
                return
            found = advisor.remedies(group)
        if not (remedy := next((each for each in found if each.is_safe), None)):
            return
        yield remedy
        source = replace(compilation.source, text=edited(compilation.source.text, remedy.edits))
        compilation = Compilation(Grammar(source, compilation.settings.syntax), options)
        compilation.progress = progress
