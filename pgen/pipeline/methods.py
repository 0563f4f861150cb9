"""Chooses the method of a parser, or holds a grammar to the one that was named."""

from dataclasses import dataclass
from itertools import islice

from pgen.analysis.budget import Budget, OutOfBudgetError
from pgen.analysis.conflicts import CLASSES, LL_CLASSES, Conflict
from pgen.analysis.generalised import harmful_cycle
from pgen.analysis.lasting import lasting_conflicts
from pgen.analysis.loops import endless_reduction
from pgen.analysis.table import Table
from pgen.analysis.verdicts import obstacle, title
from pgen.conflicts.messages import counted, describe_obstacle, whereabouts
from pgen.grammar import limits
from pgen.grammar.faults import ConflictError, GrammarError
from pgen.grammar.lowered import LoweredGrammar
from pgen.pipeline.compilation import Compilation
from pgen.pipeline.expectations import (
    are_expected,
    intended,
    unwaived_cells,
    warn_of_miscounts,
    warn_of_no_conflict,
)
from pgen.pipeline.options import check_k

GENERAL = {"glr": "GLR", "earley": "Earley"}  # what `auto` falls back to
_AUTO_K = 3
# In steps, so that `auto` picks the same method on every machine.
_AUTO_STEPS = 3_000_000


@dataclass(frozen=True)
class Method:
    name: str
    k: int = 0
    table: Table | None = None
    shifts_preferred: int = 0
    objection: str | None = None  # why the method does not fit
    undecided: bool = False
    loops: bool = False


def _stopped_by(conflict: Conflict, grammar: LoweredGrammar, name: str, k: int) -> Method:
    place = grammar.productions[conflict.actions[1]].place
    return Method(name, k, objection=f"it has a {whereabouts(grammar, conflict)} ({place})")


def attempt(compilation: Compilation, name: str, k: int, budget: Budget) -> Method:
    analysis, settings = compilation.analysis(name), compilation.settings
    grammar = analysis.grammar
    compilation.progress(title(name, k))
    if obstacle(analysis, name):
        return Method(name, k, objection=f"it has {describe_obstacle(analysis, name)}")
    may_expect = any(intended(settings))
    conflicts: set[Conflict] = set()
    try:
        for conflict in analysis.conflicts(name, k, budget):
            is_waived = compilation.options.prefer_shift and analysis.is_shift_reduce(conflict)
            if name in LL_CLASSES or not (is_waived or may_expect):
                return _stopped_by(conflict, grammar, name, k)
            conflicts.add(Conflict(conflict.state, conflict.word[:1], conflict.actions))
        if name in LL_CLASSES:
            return Method(name, k)
        table = analysis.table(name if k else "lalr", budget)
    except OutOfBudgetError:
        return Method(name, k, objection="the budget ran out before a verdict", undecided=True)
    if conflicts and not are_expected(compilation, conflicts, table):
        shift_reduce = sum(map(analysis.is_shift_reduce, conflicts))
        counts = (
            f"{shift_reduce} shift/reduce and "
            f"{len(conflicts) - shift_reduce} reduce/reduce conflicts"
        )
        declared = " and ".join(map(str, intended(settings)))
        return Method(name, k, objection=f"it has {counts}, where %expect says {declared}")
    table = table.decided(forks=k > 1)
    if (looping := endless_reduction(table)) is not None:
        rule = grammar.productions[looping]
        return Method(
            name,
            k,
            objection=(
                f"as its conflicts are resolved, a parser would loop in {rule.text} ({rule.place})"
            ),
            loops=True,
        )
    return Method(name, k, table, len(conflicts))


def wanted(compilation: Compilation) -> tuple[str, int | None]:
    """The method and k that the options ask for, or else the grammar's %method."""
    options, settings = compilation.options, compilation.settings
    name = (settings.method or "auto") if options.method == "auto" else options.method
    k = settings.k if options.k is None and name == settings.method else options.k
    check_k(name, k)
    return name, k


def _weakest_lr_method(compilation: Compilation, largest: int) -> Method:
    """The first that fits or, if none does, the objection to the strongest."""
    analysis, ks = compilation.bottom_up, range(min(largest, 1), largest + 1)
    first, *others = [(name, k) for k in ks for name in ("lalr", "lr")]
    method = attempt(compilation, *first, Budget(steps=_AUTO_STEPS))
    if method.objection and largest and not obstacle(analysis, "lr"):
        cells, spare = unwaived_cells(compilation)
        for conflict in islice(lasting_conflicts(analysis, cells, largest), spare, None):
            return _stopped_by(conflict, analysis.grammar, "lr", largest)
    for name, k in others:
        if method.objection:
            method = attempt(compilation, name, k, Budget(steps=_AUTO_STEPS))
    return method


def _against_glr(compilation: Compilation) -> str | None:
    analysis = compilation.bottom_up
    try:
        len(analysis.automaton)
    except GrammarError:
        return f"the grammar has more than the limit of {limits.STATES:,} LR states"
    if (symbol := harmful_cycle(analysis)) is not None:
        return f"the rule {analysis.grammar.nonterminal(symbol).owner} derives itself"
    return None


def _general_method(compilation: Compilation, reason: str) -> Method:
    return Method("earley" if _against_glr(compilation) else "glr", objection=reason)


def choose(compilation: Compilation) -> Method:
    """A named method comes back even with an objection. So does a general one from `auto`."""
    name, k = wanted(compilation)
    if name in CLASSES:
        return attempt(
            compilation, name, 1 if k is None else k, Budget(seconds=compilation.options.timeout)
        )
    if name == "glr" and (hindrance := _against_glr(compilation)):
        raise ConflictError(f"error: there is no GLR parser, as {hindrance}; use --method earley")
    if name == "earley" and compilation.options.api and not _against_glr(compilation):
        return Method("glr")  # Lark's users ask for what Earley means, and this is quicker
    if name != "auto":
        return Method(name)
    if compilation.settings.glr:
        return _general_method(compilation, "the file says %glr-parser")
    method = _weakest_lr_method(compilation, _AUTO_K if k is None else k)
    if not method.objection:
        return method
    verdict = "was not shown to be" if method.undecided else "is not"
    return _general_method(
        compilation, f"the grammar {verdict} {title('lr', method.k)}: {method.objection}"
    )


def announce(compilation: Compilation, method: Method) -> None:
    faults, settings = compilation.faults, compilation.settings
    if wanted(compilation)[0] == "auto":
        if method.name in GENERAL:
            advice = "; `pgen check --class lalr` shows an example" * (not settings.glr)
            faults.note(f"using {GENERAL[method.name]}, since {method.objection}{advice}")
        else:
            reason = (
                "" if (method.name, method.k) == ("lalr", 1) else ", as no method before it fits"
            )
            if settings.dialect.lexing == "ordered":
                reason += (
                    ", which lexes as Lark's LALR does; for a grammar written "
                    "for Lark's default, pass --method glr"
                )
            faults.note(f"using {title(method.name, method.k)}{reason}")
    if method.shifts_preferred and compilation.options.prefer_shift:
        faults.note(f"--prefer-shift resolved {counted(method.shifts_preferred, 'conflict')}")
    elif (
        method.table
        and not method.shifts_preferred
        and (settings.expect or settings.expect_reduce_reduce)
    ):
        warn_of_no_conflict(compilation)
    warn_of_miscounts(compilation)
