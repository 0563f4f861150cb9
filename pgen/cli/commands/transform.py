"""`pgen transform`: another grammar for the same language."""

from typing import Annotated

from typer import Argument, Context, Option

from pgen.analysis.antlr.terminals import with_patterns
from pgen.cli import flags
from pgen.cli.terminal import (
    failures_reported,
    say_grammar,
    working_on,
)
from pgen.grammar.faults import refusal
from pgen.printing.grammars import NOTATIONS, print_grammar
from pgen.rewrite import transformations
from pgen.rewrite.plain import PlainGrammar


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
    import_path: flags.ImportPath = None,
    indent: flags.Indent = None,
    strict: flags.Strict = False,
) -> None:
    """Print another grammar for the same language."""
    with failures_reported():
        if not steps and not to:
            raise refusal(f"name --to, or a step: {', '.join(transformations.STEPS)}")
        steps = [flags.one_of("a step", step, transformations.STEPS) for step in steps or ()]
        with working_on(grammar, flags.options(context)) as compilation:
            compilation.enforce_strictness()
            plain = PlainGrammar.of(with_patterns(compilation.written))
            transformations.transform(plain, steps)
            text = print_grammar(
                plain, to and flags.one_of("--to", to, NOTATIONS), compilation.faults
            )
        say_grammar(text)
