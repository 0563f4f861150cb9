"""The commands. What needs Jinja or Black is imported inside them, so `check` loads neither."""

import json
import sys
from importlib import metadata
from pathlib import Path
from typing import Annotated, Any

import typer
from typer import Argument, Context, Option

from pgen.analysis.conflicts import CLASSES, LL_CLASSES
from pgen.cli import display, flags
from pgen.cli.terminal import (
    NO,
    UNDECIDED,
    YES,
    failures_reported,
    notify,
    say,
    say_grammar,
    status_of,
    working_on,
)
from pgen.formats.trees import states_as_dot
from pgen.grammar.faults import GrammarError, refusal
from pgen.pipeline import checking, showing
from pgen.pipeline.options import FOR_BUILDING, FOR_CHECKING, Options
from pgen.printing.grammars import NOTATIONS, print_grammar
from pgen.readers.files import DecodingError, decode
from pgen.rewrite import transformations
from pgen.rewrite.plain import PlainGrammar

app = typer.Typer(
    add_completion=False,
    no_args_is_help=True,
    pretty_exceptions_enable=False,
    context_settings={"help_option_names": ["-h", "--help"]},
    epilog="Exit status: 0 yes, 1 no, 2 a bad call or grammar, 3 undecided.",
)


def _given(context: Context, allowed: tuple[str, ...]) -> dict[str, Any]:
    """The options that were set. Each command names its parameters as `Options` does."""
    values = context.params.items()
    return {
        name: value
        for name, value in values
        if name in allowed and value is not False and value not in (None, (), [])
    }


def _options(
    context: Context, allowed: tuple[str, ...] = FOR_BUILDING, **changes: object
) -> Options:
    return Options.of(_given(context, allowed) | changes, allowed)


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


@app.command()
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
    indent: flags.Indent = None,
    strict: flags.Strict = False,
    timeout: flags.Timeout = None,
) -> None:
    """Find the least k for each class, or answer one question with its conflicts."""
    with failures_reported():
        with working_on(grammar, _options(context, FOR_CHECKING)) as compilation:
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


@app.command()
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
    ast: Annotated[bool, Option("--ast", help="Build typed nodes, a class for each rule.")] = False,
    recover: flags.Recover = False,
    no_placeholders: flags.NoPlaceholders = False,
    keep_tokens: flags.KeepTokens = False,
    only_check: Annotated[
        bool, Option("--check", help="Write nothing; exit 1 if the module is stale or was edited.")
    ] = False,
    force: flags.Force = False,
    start: flags.Start = None,
    syntax: flags.Syntax = None,
    encoding: flags.Encoding = None,
    indent: flags.Indent = None,
    strict: flags.Strict = False,
    timeout: flags.Timeout = None,
) -> None:
    """Generate a parser module."""
    from pgen.emit.module import render_module
    from pgen.pipeline import building
    from pgen.project.outputs import update_module
    from pgen.project.settings import Target, find_settings, read_targets

    with failures_reported():
        if grammar is None:
            if output:
                raise refusal("-o needs a grammar")
            targets = read_targets(find_settings(Path.cwd()), _given(context, FOR_BUILDING))
        elif output and str(output) != "-":
            targets = [Target(grammar, output, _options(context))]
        elif only_check:
            raise refusal("--check needs -o, the module to check")
        else:
            with working_on(grammar, _options(context)) as compilation:
                source = render_module(
                    building.blueprint(compilation, building.fitting_method(compilation)),
                    formatted=True,
                )
            say(source.encode())
            return
    status = YES
    for target in targets:
        try:
            with working_on(target.grammar, target.options) as compilation:
                was_fresh = update_module(compilation, target.output, only_check, force)
        except GrammarError as error:
            notify(error)
            status = max(status, status_of(error))
            continue
        if only_check and not was_fresh:
            notify(f"{target.output} is missing, stale or edited; `pgen build` makes it again")
            status = max(status, NO)
        elif not only_check:
            notify(f"{target.output} is up to date" if was_fresh else f"wrote {target.output}")
    raise typer.Exit(status)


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


@app.command()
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
    recover: flags.Recover = False,
    no_placeholders: flags.NoPlaceholders = False,
    keep_tokens: flags.KeepTokens = False,
    start: flags.Start = None,
    syntax: flags.Syntax = None,
    encoding: flags.Encoding = None,
    indent: flags.Indent = None,
    strict: flags.Strict = False,
    timeout: flags.Timeout = None,
) -> None:
    """Parse one input, and print its tree."""
    from pgen.pipeline.running import BACKTRACKING, FORMATS, RejectedError, Run

    with failures_reported():
        if file and text is not None:
            raise refusal("give a file or --text, not both")
        backtracker = method if method in BACKTRACKING else None
        options, run = _options(context, method="earley" if backtracker else method), None
        name, result, errors = "<text>", None, []
        try:
            with working_on(grammar, options) as compilation:
                run = Run(compilation, flags.one_of("--format", form, FORMATS), backtracker)
                if text is None:
                    name, saved = _read_input(file, encoding)
                    text = run.as_saved(saved)
                result, errors = run.output(text, trace), run.errors
        except RejectedError as error:
            errors = [error]
        finally:
            if run and run.trace:
                say("\n".join(run.trace))
        for each in errors:
            notify(f"{name}: error: {each}")
        if result is not None:
            say(result)
    raise typer.Exit(NO if errors else YES)


@app.command()
def show(
    context: Context,
    grammar: flags.GrammarPath,
    topic: Annotated[
        str,
        Argument(
            metavar="WHAT",
            help="rules, first, follow, eff, contexts, table or states.",
            show_default=False,
        ),
    ],
    method: Annotated[
        str | None,
        Option("--method", metavar="METHOD", help="sll, ll, slr, lalr or lr; lalr unless told."),
    ] = None,
    k: flags.K = None,
    as_json: flags.Json = False,
    dot: Annotated[bool, Option("--dot", help="Print the states for Graphviz.")] = False,
    start: flags.Start = None,
    syntax: flags.Syntax = None,
    encoding: flags.Encoding = None,
    indent: flags.Indent = None,
    strict: flags.Strict = False,
    timeout: flags.Timeout = None,
) -> None:
    """Print the rules, sets, table or states of a grammar."""
    with failures_reported():
        flags.one_of("what to show", topic, showing.TOPICS)
        if dot and (topic != "states" or as_json):
            raise refusal("--dot is for the states, and in place of --json")
        if topic in ("table", "states"):
            fitting = [each for each in CLASSES if topic == "table" or each not in LL_CLASSES]
            flags.one_of(f"--method for the {topic}", method or "auto", ["auto", *fitting])
        with working_on(grammar, _options(context)) as compilation:
            compilation.enforce_strictness()
            name, k = showing.listed_method(compilation, topic)
            data = showing.listing(compilation, topic, name, k)
        say(
            json.dumps(data)
            if as_json
            else states_as_dot(data["states"])
            if dot
            else display.listing_text(topic, k, data)
        )


@app.command()
def transform(
    context: Context,
    grammar: flags.GrammarPath,
    steps: Annotated[
        list[str] | None,
        Argument(
            metavar="STEP...",
            help=f"In order, any of: {', '.join(transformations.STEPS)}.",
            show_default=False,
        ),
    ] = None,
    to: Annotated[
        str | None,
        Option(
            "--to", metavar="NOTATION", help="pgen, bnf or yacc; the grammar's own unless told."
        ),
    ] = None,
    start: flags.Start = None,
    syntax: flags.Syntax = None,
    encoding: flags.Encoding = None,
    indent: flags.Indent = None,
    strict: flags.Strict = False,
) -> None:
    """Print another grammar for the same language."""
    with failures_reported():
        if not steps and not to:
            raise refusal(f"name --to, or a step: {', '.join(transformations.STEPS)}")
        steps = [flags.one_of("a step", step, transformations.STEPS) for step in steps or ()]
        with working_on(grammar, _options(context)) as compilation:
            compilation.enforce_strictness()
            plain = PlainGrammar.of(compilation.bottom_up.grammar)
            transformations.transform(plain, steps)
            text = print_grammar(
                plain, to and flags.one_of("--to", to, NOTATIONS), compilation.faults
            )
        say_grammar(text)


@app.command()
def report(
    context: Context,
    grammar: flags.GrammarPath,
    output: Annotated[
        Path,
        Option(
            "-o", "--output", metavar="FILE.html", help="The page to write.", show_default=False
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
    indent: flags.Indent = None,
    strict: flags.Strict = False,
    timeout: flags.Timeout = None,
) -> None:
    """Write one HTML page with verdicts, conflicts, diagrams, sets, table and states."""
    from pgen.pipeline import reporting
    from pgen.project.outputs import REPORT_MARK, write

    with failures_reported():
        with working_on(grammar, _options(context)) as compilation:
            page = reporting.report(compilation)
        write(output, page, REPORT_MARK, force)
    notify(f"wrote {output}")
