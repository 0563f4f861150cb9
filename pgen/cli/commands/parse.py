"""`pgen parse`: the generated module, run on one input."""

import sys
from pathlib import Path
from typing import Annotated

import typer
from typer import Argument, Context, Option

from pgen.cli import flags
from pgen.cli.terminal import (
    NO,
    YES,
    failures_reported,
    notify,
    say,
    working_further,
    working_on,
)
from pgen.grammar.faults import refusal
from pgen.readers.files import DecodingError, decode


def _read_input(file: Path | None, encoding: str | None) -> tuple[str, str]:
    is_piped = file is None or str(file) == "-"
    name = "<stdin>" if is_piped else str(file)
    if is_piped and not sys.stdin:
        raise refusal("standard input is closed; give a file or --text")
    try:
        return name, decode(
            sys.stdin.buffer.read() if is_piped or not file else file.read_bytes(), name, encoding
        )
    except DecodingError as error:
        notify(error)
        raise typer.Exit(NO) from None
    except OSError as error:
        raise refusal(f"cannot read {name}: {error.strerror}") from None


def parse(
    context: Context,
    grammar: flags.GrammarPath,
    file: Annotated[
        Path | None,
        Argument(
            metavar="[FILE]", help="Without it or --text: standard input.", show_default=False
        ),
    ] = None,
    text: Annotated[str | None, Option("--text", metavar="TEXT", help="The input itself.")] = None,
    method: Annotated[
        str | None,
        Option("--method", metavar="METHOD", help="As for build, or topdown or bottomup."),
    ] = None,
    k: flags.K = None,
    prefer_shift: flags.PreferShift = False,
    form: Annotated[
        str, Option("--format", metavar="FORMAT", help="tree, json, dot, left, right or count.")
    ] = "tree",
    trace: Annotated[bool, Option("--trace", help="Print the parser's steps first.")] = False,
    ast: flags.Ast = False,
    recover: flags.Recover = False,
    no_placeholders: flags.NoPlaceholders = False,
    keep_tokens: flags.KeepTokens = False,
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
    """Parse one input, and print its tree."""
    from pgen.pipeline.running import BACKTRACKING, FORMATS, RejectedError, Run

    with failures_reported():
        if file and text is not None:
            raise refusal("give a file or --text, not both")
        flags.one_of("--format", form, FORMATS)
        if ast and trace:
            raise refusal("--trace shows the steps that build a plain tree, so it takes no --ast")
        backtracker = method if method in BACKTRACKING else None
        options = flags.options(
            context,
            method="earley" if backtracker else method,
            ast=ast and form in ("tree", "json", "dot"),  # the other formats show no tree
        )
        # The warnings come before the parse, since one of them may explain why it is slow.
        with working_on(grammar, options) as compilation:
            run = Run(compilation, form, backtracker)
        name, saved = ("<text>", text) if text is not None else _read_input(file, encoding)
        result, errors = None, []
        try:
            with working_further(compilation, "the input"):
                text = run.as_saved(saved) if text is None else text
                result, errors = run.output(text, trace), run.errors
        except RejectedError as error:
            errors = [error]
        finally:
            if run.trace:
                say("\n".join(run.trace))
        for each in errors:
            notify(f"{name}: error: {each}")
        if result is not None:
            say(result)
    raise typer.Exit(NO if errors else YES)
