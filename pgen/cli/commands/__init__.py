"""The commands, one in each file.

What needs Jinja is imported inside a command, so `check` does not load it.
"""

from importlib import metadata
from typing import Annotated

import typer
from typer import Option

from pgen.cli.commands import build, check, parse, report, show, transform
from pgen.cli.terminal import say

app = typer.Typer(
    add_completion=False,
    no_args_is_help=True,
    pretty_exceptions_enable=False,
    context_settings={"help_option_names": ["-h", "--help"]},
    epilog="Exit status: 0 yes, 1 no, 2 a bad call or grammar, 3 undecided.",
)


def _print_version(wanted: bool) -> None:
    if wanted:
        say(f"pgen {metadata.version('pgen-parsers')}")
        raise typer.Exit


@app.callback()
def _main(
    version: Annotated[
        bool, Option("--version", callback=_print_version, is_eager=True, help="Print the version.")
    ] = False,
) -> None:
    """Compile a grammar into one Python module that has no dependencies."""


app.command()(check.check)
app.command()(build.build)
app.command()(parse.parse)
app.command()(show.show)
app.command()(transform.transform)
app.command()(report.report)
