"""`pgen check`: the classes of a grammar, and its conflicts."""

import json
from typing import Annotated

import typer
from typer import Context, Option

from pgen.cli import display, flags
from pgen.cli.terminal import (
    NO,
    UNDECIDED,
    YES,
    failures_reported,
    say,
    working_on,
)
from pgen.pipeline import checking
from pgen.pipeline.options import FOR_CHECKING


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
    as_json: flags.Json = False,
    prefer_shift: Annotated[bool, Option("--prefer-shift", hidden=True)] = False,
    start: flags.Start = None,
    syntax: flags.Syntax = None,
    encoding: flags.Encoding = None,
    import_path: flags.ImportPath = None,
    indent: flags.Indent = None,
    strict: flags.Strict = False,
    timeout: flags.Timeout = None,
) -> None:
    """Find the least k for each class, or answer one question with its conflicts."""
    with failures_reported():
        with working_on(grammar, flags.options(context, FOR_CHECKING)) as compilation:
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
