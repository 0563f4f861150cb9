"""The answers of `pgen check`: one question with its conflicts, or the least k for each class."""

import math
from dataclasses import dataclass
from itertools import islice
from typing import Any

from pgen.analysis.budget import Budget
from pgen.analysis.conflicts import CLASSES, LL_CLASSES
from pgen.analysis.verdicts import Verdict, decide_fully, least_k, title
from pgen.conflicts.causes import Group, by_rules, gather
from pgen.conflicts.derivations import sentence
from pgen.conflicts.examples import find_examples
from pgen.conflicts.messages import (
    counted,
    describe_advice,
    describe_group,
    describe_obstacle,
    headline,
    tally,
    verdict_as_json,
    whereabouts,
)
from pgen.conflicts.samples import Samples
from pgen.grammar.faults import refusal
from pgen.pipeline.compilation import Compilation
from pgen.pipeline.expectations import intended
from pgen.pipeline.methods import attempt
from pgen.pipeline.options import Options
from pgen.pipeline.remedies import USUAL_EFFORT, Advisor
from pgen.pipeline.remedies.glr import takes_glr
from pgen.pipeline.remedies.prefer_shift import preferring_shift

_SHOWN_IN_FULL = 3
_EXAMINED = 40  # kinds of conflict, to find those worth showing
_STEPS_TO_RECOMMEND = 300_000


def ask(compilation: Compilation, name: str, k: int) -> Verdict:
    compilation.progress(title(name, k))
    return decide_fully(
        compilation.analysis(name), name, k, Budget(seconds=compilation.options.timeout)
    )


def grouped(
    compilation: Compilation, verdict: Verdict, most: int | None, share: float = 1
) -> list[Group]:
    analysis = compilation.analysis(verdict.name)
    compilation.progress("examples")
    firsts = islice(by_rules(analysis, verdict.conflicts), most)
    return gather(
        analysis, verdict, find_examples(analysis, verdict.name, verdict.k, firsts, share)
    )


def described(
    compilation: Compilation,
    verdict: Verdict,
    groups: list[Group],
    most: int | None,
    advisor: Advisor | None = None,
) -> list[str]:
    analysis = compilation.analysis(verdict.name)
    if not groups:
        return []
    samples = Samples(analysis.grammar)
    compilation.progress("remedies")
    advisor = advisor or Advisor(compilation, verdict, groups)
    advice = ((group, advisor.remedies(group)) for group in groups[:most])
    return [describe_group(analysis, samples, verdict.name, *each) for each in advice]


def as_text(compilation: Compilation, verdict: Verdict, in_full: bool = False) -> str:
    groups = grouped(compilation, verdict, None if in_full else _EXAMINED)
    advisor = Advisor(compilation, verdict, groups, math.inf if in_full else USUAL_EFFORT)
    shown = described(compilation, verdict, groups, None if in_full else _SHOWN_IN_FULL, advisor)
    opening = headline(compilation.analysis(verdict.name), verdict)
    paragraphs = ["\n".join([opening, *describe_advice(advisor.for_grammar())]), *shown]
    if hidden := sum(len(group.conflicts) for group in groups[len(shown) :]):
        command = f"pgen check --class {verdict.name} -k {verdict.k} --all"
        paragraphs.append(
            f"{counted(hidden, 'more conflict')}, with other causes: `{command}` shows them"
        )
    return "\n\n".join(paragraphs)


@dataclass(frozen=True)
class Overview:
    verdicts: dict[str, Verdict]
    causes: dict[str, str]
    recommended: str
    recommended_k: int | None
    is_simple_ll1: bool
    prefers_shift: bool = False
    reason: str = ""  # why the grammar builds in spite of its conflicts

    def rows(self) -> list[tuple[str, str, str]]:
        """For each class: its title, its least k, and a remark."""
        rows = []
        for name, verdict in self.verdicts.items():
            answer = {True: str(verdict.k), False: "none", None: "undecided"}[verdict.holds]
            remark = "also simple LL(1)" * (name == "sll" and self.is_simple_ll1)
            rows.append((title(name, "k"), answer, self.causes.get(name, remark)))
        return rows

    def recommendation(self) -> str:
        lookahead = f" -k {self.recommended_k}" * ((self.recommended_k or 1) > 1)
        return f"--method {self.recommended}{lookahead}" + " --prefer-shift" * self.prefers_shift


def _verdicts(compilation: Compilation) -> dict[str, Verdict]:
    options = compilation.options
    return least_k(compilation.analysis, options.max_k, options.timeout, compilation.progress)


def asked(options: Options) -> tuple[str, int] | None:
    """The one class and k that the options ask about, if any."""
    if options.class_ is None and options.k is not None:
        raise refusal("-k goes with --class; --max-k bounds the search for the least k")
    return (options.class_, 1 if options.k is None else options.k) if options.class_ else None


def question(compilation: Compilation) -> tuple[str, int] | None:
    """What is asked. Records the grammar's warnings."""
    found = asked(compilation.options)
    compilation.lint(compilation.options.class_ or "lalr")
    return found


def answer(compilation: Compilation) -> dict[str, Any]:
    """As JSON."""
    if one := question(compilation):
        verdict, analysis = ask(compilation, *one), compilation.analysis(one[0])
        compilation.progress("examples")
        return verdict_as_json(analysis, verdict, find_examples(analysis, *one, verdict.conflicts))
    found = _verdicts(compilation)
    return {
        "max_k": compilation.options.max_k,
        "least_k": {name: each.k if each.holds else None for name, each in found.items()},
        "undecided": [name for name, each in found.items() if each.holds is None],
    }


def _ambiguous_sentence(
    compilation: Compilation, found: dict[str, Verdict], share: float
) -> str | None:
    """A sentence whose two readings no declaration decides between."""
    analysis = compilation.bottom_up
    if found["lr"].holds is not False or found["lr"].k == 0:
        return None
    compilation.progress("examples")
    conflicts = islice(by_rules(analysis, analysis.conflicts("lalr", 1, Budget())), 4)
    for example in find_examples(analysis, "lalr", 1, conflicts, share).values():
        if example.ambiguous:
            samples, tokens = Samples(analysis.grammar), sentence(example.readings[0].derivation)
            text = f"{samples.text(tokens)[0]!r} ({tally(example.readings[0])})"
            return "the tokens " * samples.runs_together(tokens) + text
    return None


def _waived(compilation: Compilation) -> int:
    """How many conflicts an LALR(1) build would let pass; 0 if it would stop."""
    return attempt(compilation, "lalr", 1, Budget(steps=_STEPS_TO_RECOMMEND)).shifts_preferred


def _why_it_builds(compilation: Compilation) -> str:
    if not (count := _waived(compilation)):
        return ""
    shift_reduce, reduce_reduce = intended(compilation.settings)
    waivers = [f"%expect {shift_reduce}"] * bool(shift_reduce)
    if compilation.options.prefer_shift:
        waivers = ["--prefer-shift"]
    effects = ["shifts where it could reduce"] * bool(waivers)
    waivers += [f"%expect-rr {reduce_reduce}"] * bool(reduce_reduce)
    effects += ["takes the earlier of two reductions"] * bool(reduce_reduce)
    return (
        f"It builds as LALR(1) with {counted(count, 'conflict')}, allowed by "
        f"{' and '.join(waivers)}: there the parser {' and '.join(effects)}."
    )


def _as_lark(compilation: Compilation) -> str:
    """Lark resolves shift/reduce conflicts without a word, so its users have never seen them."""
    is_lark = compilation.settings.dialect.declarations == "as pgen"
    if not is_lark or not (count := _waived(preferring_shift(compilation))):
        return ""
    return (
        f"LALR(1) has {counted(count, 'shift/reduce conflict')} and no other: "
        "with --prefer-shift it builds, and shifts as Lark's LALR does."
    )


def _weakest(compilation: Compilation, found: dict[str, Verdict]) -> tuple[str, int | None]:
    for names in (("lalr", "lr"), LL_CLASSES):
        if fitting := [(max(found[name].k, 1), name) for name in names if found[name].holds]:
            return min(fitting)[1], min(fitting)[0]
    return "glr" if takes_glr(compilation) else "earley", None


def overview(compilation: Compilation, share: float = 1) -> Overview:
    """`share` is how much of the usual budget goes to finding an ambiguous sentence."""
    found = _verdicts(compilation)
    ambiguous = _ambiguous_sentence(compilation, found, share)
    causes = {}
    for name in (name for name in CLASSES if not found[name].holds):
        analysis, verdict = compilation.analysis(name), found[name]
        if verdict.holds is None:
            causes[name] = f"the time ran out at k = {verdict.k}; --timeout gives more"
        elif reason := describe_obstacle(analysis, name):
            causes[name] = f"for no k: {reason}"
        elif ambiguous is not None:
            causes[name] = f"for no k: ambiguous, as in {ambiguous}"
        elif verdict.conflicts:
            causes[name] = (
                f"at k = {verdict.k}, a {whereabouts(analysis.grammar, verdict.conflicts[0])}"
            )
    is_simple = compilation.top_down.facts.is_simple_ll1
    if reason := _why_it_builds(compilation):
        return Overview(
            found, causes, "lalr", 1, is_simple, compilation.options.prefer_shift, reason
        )
    name, k = _weakest(compilation, found)
    reason = _as_lark(compilation)
    if reason and k is None:
        return Overview(found, causes, "lalr", 1, is_simple, True, reason)
    if k is None and found["lalr"].holds is False:
        reason = "`pgen check --class lalr` shows each conflict, and what would make it go."
    return Overview(found, causes, name, k, is_simple, False, reason)
