"""`pgen build`: one module, or all that a pyproject.toml lists."""

from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer
from typer import Argument, Context, Option

from pgen.cli import flags
from pgen.cli.terminal import (
    NO,
    YES,
    failures_reported,
    notify,
    say,
    status_of,
    working_on,
)
from pgen.grammar.faults import GrammarError, refusal
from pgen.pipeline.options import FOR_BUILDING

if TYPE_CHECKING:
    from pgen.project.settings import Target


def build(
    context: Context,
    grammar: Annotated[
        Path | None,
        Argument(
            metavar="[GRAMMAR]",
            help="Without it: every parser in pyproject.toml.",
            show_default=False,
        ),
    ] = None,
    output: Annotated[
        Path | None, Option("-o", "--output", metavar="FILE", help="Without it: standard output.")
    ] = None,
    method: flags.Method = None,
    k: flags.K = None,
    prefer_shift: flags.PreferShift = False,
    recognizer: Annotated[
        bool, Option("--recognizer", help="Only say yes or no; build no tree.")
    ] = False,
    positions: Annotated[
        bool, Option("--positions", help="Give every node its span, as .meta.")
    ] = False,
    ast: flags.Ast = False,
    recover: flags.Recover = False,
    interactive: Annotated[
        bool, Option("--interactive", help="Add complete, parse_prefix and Parser (LR and GLR).")
    ] = False,
    api: Annotated[
        str | None, Option("--api", metavar="lark", help="Also offer Lark's classes and functions.")
    ] = None,
    no_placeholders: flags.NoPlaceholders = False,
    keep_tokens: flags.KeepTokens = False,
    only_check: Annotated[
        bool, Option("--check", help="Write nothing; exit 1 if the module is stale or was edited.")
    ] = False,
    fail_on_write: Annotated[
        bool, Option("--fail-on-write", help="Exit 1 if a module had to be written.")
    ] = False,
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
    """Generate a parser module."""
    from pgen.emit.module import render_module
    from pgen.pipeline import building
    from pgen.project.settings import Target, find_settings, read_targets

    with failures_reported():
        if grammar is None:
            if output:
                raise refusal("-o needs a grammar")
            targets = read_targets(find_settings(Path.cwd()), flags.given(context, FOR_BUILDING))
        elif output and str(output) != "-":
            targets = [Target(grammar, output, flags.options(context))]
        elif only_check or fail_on_write:
            flag = "--check" if only_check else "--fail-on-write"
            raise refusal(f"{flag} needs -o, the module to check")
        else:
            with working_on(grammar, flags.options(context)) as compilation:
                source = render_module(
                    building.blueprint(compilation, building.fitting_method(compilation))
                )
            say(source.encode())
            return
    statuses = [_update(target, only_check, fail_on_write, force) for target in targets]
    raise typer.Exit(max(statuses, default=YES))


def _update(target: "Target", only_check: bool, fail_on_write: bool, force: bool) -> int:
    """Write or check one module, say what came of it, and give its exit status."""
    from pgen.project.outputs import update_module

    try:
        with working_on(target.grammar, target.options) as compilation:
            was_fresh = update_module(compilation, target.output, only_check, force)
    except GrammarError as error:
        notify(error)
        return status_of(error)
    if only_check:
        if not was_fresh:
            notify(f"{target.output} is missing, stale or edited; `pgen build` makes it again")
        return YES if was_fresh else NO
    notify(f"{target.output} is up to date" if was_fresh else f"wrote {target.output}")
    return NO if fail_on_write and not was_fresh else YES
