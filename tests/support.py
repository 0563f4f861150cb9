"""Helpers that many tests share."""

import json
import os
import subprocess
import sys
from pathlib import Path

from typer.testing import CliRunner

import pgen
from pgen.cli.commands import app
from pgen.pipeline.compilation import Compilation
from pgen.pipeline.options import Options

ROOT = Path(__file__).resolve().parent.parent
EXAMPLES = ROOT / "examples"
TABLE_METHODS = ["sll", "ll", "slr", "lalr", "lr"]
METHODS = [*TABLE_METHODS, "glr", "earley", "cyk"]


def cases(name):
    return json.loads((ROOT / "tests" / "cases" / f"{name}.json").read_text(encoding="utf-8"))


def load(text, syntax="pgen", **options):
    return pgen.load(pgen.Grammar.from_text(text, syntax), **options)


def check(text, syntax="pgen", **options):
    return pgen.check(pgen.Grammar.from_text(text, syntax), **options)


def compiled(text, syntax="pgen", **options):
    return Compilation(pgen.Grammar.from_text(text, syntax), Options(**options))


def warnings_of(text, syntax="pgen", method="lalr"):
    compilation = compiled(text, syntax)
    compilation.lint(method)
    return [fault.message for fault in compilation.faults.in_order()]


def lists(tree):
    """A tree as `--format json` has it."""
    if hasattr(tree, "children"):
        return [str(tree.data), *map(lists, tree.children)]
    return None if tree is None else str(tree)


def detailed(tree, types=None):
    """With the place of each token, and its type if that is among `types`."""
    if hasattr(tree, "children"):
        return [str(tree.data), *(detailed(child, types) for child in tree.children)]
    if tree is None:
        return None
    kind = tree.type if types is None or tree.type in types else None
    return str(tree), kind, tree.start_pos, tree.line, tree.column, tree.end_line, tree.end_column


def outcome(module, text, **arguments):
    """The tree, or the details of the error."""
    try:
        return detailed(module.parse(text, **arguments))
    except module.ParseError as error:
        return "error", error.offset, error.expected, error.found and str(error.found)


def cli(*arguments, stdin=None):
    """Run a command in this process."""
    return CliRunner().invoke(
        app, [str(each) for each in arguments], input=stdin, catch_exceptions=False
    )


def python(*arguments, environment=None, **options):
    """Run Python in a process of its own, where pgen can be imported."""
    variables = {**os.environ, "PYTHONPATH": str(ROOT), **(environment or {})}
    variables.pop("PYTHONDONTWRITEBYTECODE", None)  # or each process compiles pgen again
    command = [sys.executable, *map(str, arguments)]
    return subprocess.run(
        command, capture_output=True, encoding="utf-8", env=variables, check=False, **options
    )


def saved(folder, name, text):
    path = folder / name
    path.parent.mkdir(parents=True, exist_ok=True)
    path.write_bytes(text if isinstance(text, bytes) else text.encode())
    return path
