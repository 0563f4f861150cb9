"""`pgen report`: the HTML page."""

from pathlib import Path
from typing import Annotated

from typer import Context, Option

from pgen.cli import flags
from pgen.cli.terminal import (
    failures_reported,
    notify,
    say,
    working_on,
)


def report(
    context: Context,
    grammar: flags.GrammarPath,
    output: Annotated[
        Path,
        Option(
            "-o",
            "--output",
            metavar="FILE.html",
            help="The page, or - for standard output.",
            show_default=False,
        ),
    ],
    method: Annotated[
        str | None,
        Option("--method", metavar="METHOD", help="Whose table to show; lalr unless told."),
    ] = None,
    k: flags.K = None,
    force: flags.Force = False,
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
    """Write one HTML page with verdicts, conflicts, diagrams, sets, table and states."""
    from pgen.pipeline import reporting
    from pgen.project.outputs import REPORT_MARK, write

    with failures_reported():
        with working_on(grammar, flags.options(context)) as compilation:
            page = reporting.report(compilation)
        if str(output) == "-":
            say(page.encode("utf-8", "backslashreplace"))
            return
        write(output, page, REPORT_MARK, force)
    notify(f"wrote {output}")
