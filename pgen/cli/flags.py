"""The flags that several commands share."""

from collections.abc import Iterable
from pathlib import Path
from typing import Annotated, Any

from typer import Argument, Context, Option

from pgen.grammar.faults import refusal, suggestion
from pgen.pipeline.options import FOR_BUILDING, Options

_READING = "Reading the grammar"

GrammarPath = Annotated[
    Path,
    Argument(
        metavar="GRAMMAR",
        help="A .pgen, .lark, .y, .yy, .bnf, .abnf or .g4 file.",
        show_default=False,
    ),
]
Start = Annotated[
    list[str] | None,
    Option("--start", metavar="RULE", help="A start rule; repeatable.", rich_help_panel=_READING),
]
Syntax = Annotated[
    str | None,
    Option(
        "--syntax",
        metavar="NAME",
        help="pgen, lark, yacc, bnf, abnf or antlr.",
        rich_help_panel=_READING,
    ),
]
Encoding = Annotated[
    str | None,
    Option(
        "--encoding",
        metavar="NAME",
        help="Of files that are not Unicode, as in cp1252.",
        rich_help_panel=_READING,
    ),
]
ImportPath = Annotated[
    list[Path] | None,
    Option(
        "--import-path",
        metavar="DIR",
        help="Another folder in which to look for imports; repeatable.",
        rich_help_panel=_READING,
    ),
]
Indent = Annotated[
    str | None,
    Option(
        "--indent",
        metavar="NEWLINE,INDENT,DEDENT",
        help="Make tokens of indentation.",
        rich_help_panel=_READING,
    ),
]
Priority = Annotated[
    str | None,
    Option(
        "--priority",
        metavar="MODE",
        help="invert or none: negate every priority, or drop it.",
        rich_help_panel=_READING,
    ),
]
RegexFlags = Annotated[
    str | None,
    Option(
        "--regex-flags",
        metavar="LETTERS",
        help="Some of aimsx, for every terminal of a .lark grammar.",
        rich_help_panel=_READING,
    ),
]
Strict = Annotated[bool, Option("--strict", help="Fail on any warning.", rich_help_panel=_READING)]
Timeout = Annotated[
    float | None,
    Option(
        "--timeout",
        metavar="SECONDS",
        help="Time for a verdict; 20 unless told.",
        rich_help_panel=_READING,
    ),
]
Method = Annotated[
    str | None,
    Option("--method", metavar="METHOD", help="auto, sll, ll, slr, lalr, lr, glr, earley or cyk."),
]
K = Annotated[int | None, Option("-k", metavar="N", help="Tokens of lookahead; 1 unless told.")]
PreferShift = Annotated[
    bool, Option("--prefer-shift", help="Resolve shift/reduce conflicts by shifting, as Lark does.")
]
NoPlaceholders = Annotated[
    bool, Option("--no-placeholders", help="An absent optional in square brackets leaves no None.")
]
KeepTokens = Annotated[bool, Option("--keep-tokens", help="Keep every token in the tree.")]
Ast = Annotated[bool, Option("--ast", help="Build typed nodes, a class for each rule.")]
Recover = Annotated[bool, Option("--recover", help="Repair errors and go on (LR, GLR).")]
Json = Annotated[bool, Option("--json", help="Print JSON.")]
Force = Annotated[bool, Option("--force", help="Overwrite a file that pgen did not generate.")]


def one_of(what: str, value: str, choices: Iterable[str]) -> str:
    if value not in choices:
        raise refusal(
            f"{what} is one of {', '.join(choices)}, not {value!r}{suggestion(value, choices)}"
        )
    return value


def given(context: Context, allowed: tuple[str, ...]) -> dict[str, Any]:
    """The options that were set. Each command names its parameters as `Options` does."""
    values = context.params.items()
    return {
        name: value
        for name, value in values
        if name in allowed and value is not False and value not in (None, (), [])
    }


def options(
    context: Context, allowed: tuple[str, ...] = FOR_BUILDING, **changes: object
) -> Options:
    return Options.of(given(context, allowed) | changes, allowed)
