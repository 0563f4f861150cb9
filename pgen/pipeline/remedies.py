"""Remedies for a conflict.

Each is applied first, and offered only if the conflict is seen to go.
"""

import re
from collections.abc import Iterator
from contextlib import suppress
from dataclasses import replace

from pgen.analysis.budget import Budget
from pgen.analysis.conflicts import LL_CLASSES, Analysis, Conflict
from pgen.analysis.table import SHIFT
from pgen.analysis.verdicts import Verdict, decide, goes_with, title
from pgen.conflicts.causes import Cause, Group, enough_lookahead
from pgen.grammar.faults import Faults, GrammarError
from pgen.grammar.lowered import LoweredGrammar
from pgen.pipeline.compilation import Compilation, Grammar
from pgen.pipeline.methods import attempt
from pgen.pipeline.options import Options
from pgen.printing.grammars import print_grammar
from pgen.rewrite.plain import PlainGrammar
from pgen.rewrite.transformations import transform

_STEPS = 300_000
# The usual order of operators, loosest first. Prefix and postfix signs come after them, and others
# before them, in the order of the file.
_USUAL_LEVELS = (
    "= :=",
    "? :",
    "|| or",
    "&& and",
    "not",
    "|",
    "&",
    "== != <> < > <= >=",
    "<< >>",
    "+ -",
    "* / % //",
    "^ **",
)
_RIGHT_ASSOCIATIVE = ("= :=", "? :", "^ **")
_STRONGER = {"sll": ("ll",), "slr": ("lalr", "lr"), "lalr": ("lr",)}
_TRANSFORMATIONS = (
    ["left-factor"],
    ["remove-left-recursion"],
    ["remove-left-recursion", "left-factor"],
)


def _budget() -> Budget:
    return Budget(steps=_STEPS)


def _with_text(compilation: Compilation, text: str, syntax: str) -> Compilation:
    options = replace(compilation.options, syntax=syntax)
    return Compilation(Grammar(replace(compilation.source, text=text), None), options)


def _with_lines(compilation: Compilation, lines: list[str]) -> Compilation:
    text, added = compilation.source.text, "\n".join(["", *lines, ""])
    if compilation.settings.dialect.declarations != "prologue":
        return _with_text(compilation, text + added, "pgen")
    return _with_text(
        compilation, re.sub(r"(?m)^[ \t]*%%", lambda found: added + found[0], text, count=1), "yacc"
    )


def _signature(analysis: Analysis, conflict: Conflict) -> tuple[object, ...]:
    """What stays of a conflict when the grammar is read again."""
    grammar = analysis.grammar
    rules = (each != SHIFT and grammar.productions[each].text for each in conflict.actions)
    return *rules, *map(grammar.spelling, conflict.word)


def _usual_level(grammar: LoweredGrammar, number: int) -> int:
    """An index into `_USUAL_LEVELS`, or past it, or -1."""
    terminal = grammar.terminals[number]
    text = (
        terminal.pattern.value if terminal.pattern else next(iter(terminal.aliases), terminal.name)
    )
    for level, operators in enumerate(_USUAL_LEVELS):
        if text.lower() in operators.split():
            return level
    uses = [
        (grammar.dot(item), grammar.production_of(item)) for item in grammar.occurrences[number]
    ]
    after_operand = [r for dot, r in uses if dot == 1 and not grammar.is_terminal(r.right[0])]
    if after_operand and all(r.right[-1] not in (r.right[0], r.left) for r in after_operand):
        return len(_USUAL_LEVELS) + 1
    is_prefix = not after_operand and any(not dot and len(r.right) == 2 for dot, r in uses)
    return len(_USUAL_LEVELS) if is_prefix and not text.isalpha() else -1


def _precedence_lines(analysis: Analysis, group: Group) -> list[str]:
    grammar = analysis.grammar
    operators: set[int] = set()
    for conflict in group.conflicts:
        right = grammar.productions[conflict.actions[1]].right
        operators.update(
            conflict.word[:1], [each for each in right if grammar.is_terminal(each)][-1:]
        )
    levels: dict[tuple[int, int], list[str]] = {}
    for number in sorted(each for each in operators if not grammar.terminals[each].precedence):
        terminal, level = grammar.terminals[number], _usual_level(grammar, number)
        spelling = terminal.spelling + "i" * (
            not terminal.named
            and terminal.spelling[0] == '"'
            and bool(terminal.pattern and terminal.pattern.flags)
        )
        if not grammar.settings.has_lexer and not terminal.named:
            spelling = ascii(terminal.name)
        levels.setdefault((level, number if level < 0 else 0), []).append(spelling)
    to_the_right = [_USUAL_LEVELS.index(each) for each in _RIGHT_ASSOCIATIVE]
    return [
        f"%{'right' if level in to_the_right else 'left'} {' '.join(names)}"
        for (level, _), names in sorted(levels.items())
    ]


def _precedence(compilation: Compilation, verdict: Verdict, group: Group) -> Iterator[str]:
    analysis, declarations = compilation.bottom_up, compilation.settings.dialect.declarations
    if declarations == "nowhere":
        return
    lines = _precedence_lines(analysis, group)
    mended = _with_lines(compilation, lines).bottom_up
    left = mended.conflicts("slr" if verdict.name == "slr" else "lalr", 1, Budget())
    ours = {_signature(analysis, replace(each, word=each.word[:1])) for each in group.conflicts}
    if ours.isdisjoint(_signature(mended, each) for each in left):
        verb = "rename the file to .pgen, and add" if declarations == "as pgen" else "add"
        yield "\n".join(
            [f"{verb} these lines, where later ones bind tighter; check their order", *lines]
        )


def _shifting(compilation: Compilation, verdict: Verdict, groups: list[Group]) -> Iterator[str]:
    """For a dangling else. It is never offered as a way to hide conflicts of another kind."""
    settings, effect = compilation.settings, "which gives the ending to the nearest construct"
    dangling = [each for each in groups if each.cause is Cause.DANGLING_ELSE]
    where = settings.dialect.declarations
    if where in ("anywhere", "prologue") or (where == "as pgen" and dangling != groups):
        count = len({(c.state, c.word[:1]) for each in dangling for c in each.conflicts})
        operators = (each for each in groups if each.cause is Cause.PRECEDENCE)
        lines = [
            line for each in operators for line in _precedence_lines(compilation.bottom_up, each)
        ]
        mended = _with_lines(compilation, lines)
        mended.settings = replace(mended.settings, expect=count)
        if attempt(mended, verdict.name, verdict.k, _budget()).objection:
            return
        if settings.expect == count:
            yield f"nothing: `%expect {count}` lets the build go on, {effect}"
        else:
            yield (
                "once the operators have their precedence, " * bool(lines)
                + ("add" if settings.expect is None else "change the count to")
                + f" `%expect {count}`, {effect}"
            )
    elif len(dangling) == len(groups):
        mended = _with_text(compilation, compilation.source.text, settings.syntax)
        mended.options = replace(mended.options, prefer_shift=True)
        if not attempt(mended, verdict.name, verdict.k, _budget()).objection:
            yield f"--prefer-shift, {effect}"


def _transformations(compilation: Compilation, verdict: Verdict) -> Iterator[str]:
    for steps in _TRANSFORMATIONS:
        plain = PlainGrammar.of(compilation.written)
        transform(plain, steps)
        changed = Compilation(
            Grammar.from_text(print_grammar(plain, None, Faults()), compilation.settings.syntax),
            Options(),
        )
        if decide(changed.analysis(verdict.name), verdict.name, verdict.k, _budget()).holds:
            yield (
                f"`pgen transform GRAMMAR {' '.join(steps)}`, whose "
                f"result is {title(verdict.name, verdict.k)}"
            )
            return


def remedies(
    compilation: Compilation, verdict: Verdict, group: Group, groups: list[Group]
) -> list[str]:
    analysis, conflict = compilation.analysis(verdict.name), group.conflicts[0]
    found: list[str] = []
    if not group.example.ambiguous:
        stronger = _STRONGER.get(verdict.name, ()) if verdict.k else ()
        if name := next(
            (
                n
                for n in stronger
                if all(goes_with(analysis, n, verdict.k, c) for c in group.conflicts[:20])
            ),
            None,
        ):
            found.append(f"--method {name}, which tells the contexts apart")
        k = enough_lookahead(analysis, verdict, conflict)
        if k and all(goes_with(analysis, verdict.name, k, each) for each in group.conflicts[:20]):
            found.append(f"-k {k}, which looks far enough ahead")
    with suppress(GrammarError):  # the changed grammar may be past a limit, or not be .pgen at all
        if verdict.name in LL_CLASSES:
            found += [] if group.example.ambiguous else _transformations(compilation, verdict)
        elif group.cause is Cause.PRECEDENCE:
            found += _precedence(compilation, verdict, group)
        elif group.cause is Cause.DANGLING_ELSE:
            found += _shifting(compilation, verdict, groups)
    if verdict.name in LL_CLASSES and decide(compilation.bottom_up, "lalr", 1, _budget()).holds:
        found.append("--method lalr, which takes the grammar as it is")
    return found or ["change the rules, or pass --method earley, which takes any grammar"]
