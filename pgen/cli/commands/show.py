"""`pgen show`: rules, sets, tables and states."""

import json
from typing import Annotated

from typer import Argument, Context, Option

from pgen.analysis.conflicts import CLASSES, LL_CLASSES
from pgen.cli import display, flags
from pgen.cli.terminal import (
    failures_reported,
    say,
    working_on,
)
from pgen.formats.trees import states_as_dot
from pgen.grammar.faults import refusal
from pgen.pipeline import showing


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
    import_path: flags.ImportPath = None,
    indent: flags.Indent = None,
    priority: flags.Priority = None,
    regex_flags: flags.RegexFlags = None,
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
        with working_on(grammar, flags.options(context)) as compilation:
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
