"""`pgen check`: the classes of a grammar, and its conflicts."""

import json
from collections.abc import Callable
from pathlib import Path
from typing import Annotated

import typer
from typer import Context, Option

from pgen.cli import display, flags
from pgen.cli.terminal import (
    NO,
    UNDECIDED,
    YES,
    failures_reported,
    notify,
    say,
    working_on,
)
from pgen.grammar.faults import Faults
from pgen.pipeline import checking, fixing
from pgen.pipeline.options import FOR_CHECKING, Options
from pgen.project.grammar_files import rewrite


def _fix(grammar: Path, options: Options, show: Callable[[str], None]) -> None:
    """The file is written once, after all changes have been shown."""
    with working_on(grammar, options) as compilation:
        compilation.faults = Faults()  # the check that follows tells of the file as it is then
        remedies = list(fixing.fixes(compilation))
    if not remedies:
        notify(
            "note: --fix changed nothing: no remedy is both needed and proven to keep the language"
        )
        return
    for remedy in remedies:
        show("\n".join([f"{grammar}: {remedy.summary}", *remedy.diff, ""]))
    rewrite(compilation.source, [each.edits for each in remedies], options.encoding)
    notify(f"wrote {grammar}")


def check(
    context: Context,
    grammar: flags.GrammarPath,
    class_: Annotated[
        str | None,
        Option("--class", metavar="CLASS", help="Ask about one of sll, ll, slr, lalr, lr."),
    ] = None,
    k: flags.K = None,
    max_k: Annotated[
        int | None, Option("--max-k", metavar="N", help="The largest k to try; 3 unless told.")
    ] = None,
    in_full: Annotated[bool, Option("--all", help="Explain every conflict.")] = False,
    fix: Annotated[
        bool, Option("--fix", help="Show and make the changes that provably keep the language.")
    ] = False,
    as_json: flags.Json = False,
    prefer_shift: Annotated[bool, Option("--prefer-shift", hidden=True)] = False,
    start: flags.Start = None,
    syntax: flags.Syntax = None,
    encoding: flags.Encoding = None,
    import_path: flags.ImportPath = None,
    indent: flags.Indent = None,
    priority: flags.Priority = None,
    regex_flags: flags.RegexFlags = None,
    strict: flags.Strict = False,
    timeout: flags.Timeout = None,
) -> None:
    """Find the least k for each class, or answer one question with its conflicts."""
    with failures_reported():
        options = flags.options(context, FOR_CHECKING)
        if fix:
            _fix(grammar, options, notify if as_json else say)
        with working_on(grammar, options) as compilation:
            if as_json:
                answer = checking.answer(compilation)
                text = json.dumps(answer)
                holds = (
                    answer["holds"]
                    if class_
                    else any(k is not None for k in answer["least_k"].values())
                    or (None if answer["undecided"] else False)
                )
            elif asked := checking.question(compilation):
                verdict = checking.ask(compilation, *asked)
                text, holds = checking.as_text(compilation, verdict, in_full), verdict.holds
            else:
                overview = checking.overview(compilation)
                text, answers = (
                    display.overview_text(overview, compilation.options.max_k),
                    [each.holds for each in overview.verdicts.values()],
                )
                holds = any(answers) or (None if None in answers else False)
        say(text)
    raise typer.Exit({True: YES, False: NO, None: UNDECIDED}[holds])
