"""ANTLR 4.13.2 with its Python runtime, set up as a judge. It needs Java."""

import importlib.util
import shutil
import subprocess
import sys
from pathlib import Path

import antlr4
from antlr4.error.ErrorListener import ErrorListener


class RejectedError(Exception):
    pass


class _Strict(ErrorListener):
    def syntaxError(self, *_):
        raise RejectedError


def generate(folder, names):
    """Write the Python of the grammars that ANTLR takes, and return its messages."""
    tool = shutil.which("antlr4", path=Path(sys.executable).parent) or "antlr4"
    command = [tool, "-Dlanguage=Python3", "-no-listener", "-encoding", "utf8", *names]
    return subprocess.run(command, cwd=folder, capture_output=True, text=True, check=False).stderr


def generated(folder, name):
    """The class of a lexer or a parser."""
    specification = importlib.util.spec_from_file_location(name, folder / f"{name}.py")
    module = importlib.util.module_from_spec(specification)
    specification.loader.exec_module(module)
    return getattr(module, name)


def _strict(recognizer):
    recognizer.removeErrorListeners()
    recognizer.addErrorListener(_Strict())
    return recognizer


def tokens(lexer_class, text):
    """Each token as (its type's number, text, is hidden), or None."""
    try:
        found = _strict(lexer_class(antlr4.InputStream(text))).getAllTokens()
    except Exception as error:
        if isinstance(error, RejectedError) or str(error) == "Empty Stack":
            return None
        raise
    return [(each.type, each.text, bool(each.channel)) for each in found]


def parse(lexer_class, parser_class, start, text):
    """ANTLR's tree of the whole text, or None."""
    stream = antlr4.CommonTokenStream(_strict(lexer_class(antlr4.InputStream(text))))
    try:
        tree = getattr(_strict(parser_class(stream)), start)()
        return tree if stream.LA(1) == antlr4.Token.EOF else None
    except RejectedError:
        return None


def lists(tree):
    """A tree as nested lists, each with its name first."""
    if isinstance(tree, antlr4.TerminalNode):
        return None if tree.symbol.type == antlr4.Token.EOF else tree.symbol.text
    name = type(tree).__name__.removesuffix("Context")
    children = (each for each in map(lists, tree.children or ()) if each is not None)
    return [name[0].lower() + name[1:], *children]
