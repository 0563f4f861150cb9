"""Readers turn the text of a grammar into its surface form, one reader for each syntax."""

import re
from pathlib import PurePath

from pgen.grammar.faults import Faults, Source, refusal
from pgen.grammar.surface import SurfaceGrammar
from pgen.readers import abnf, antlr, bnf, notation, yacc
from pgen.readers.search_path import SearchPath

SYNTAXES = ("pgen", "lark", "yacc", "bnf", "abnf", "antlr")
_BY_EXTENSION = {
    ".pgen": "pgen",
    ".lark": "lark",
    ".y": "yacc",
    ".yy": "yacc",
    ".bnf": "bnf",
    ".abnf": "abnf",
    ".g4": "antlr",
}


def recognise_syntax(source: Source) -> str:
    extension = PurePath(source.name).suffix.lower()
    if extension in _BY_EXTENSION:
        return _BY_EXTENSION[extension]
    if antlr.starts_with_header(source.text):
        return "antlr"
    if re.search(r"^[ \t]*%%", source.text, re.MULTILINE):
        return "yacc"
    if abnf.starts_with_rule(source.text):
        return "abnf"
    return "bnf" if bnf.starts_with_rule(source.text) else "pgen"


def read(source: Source, syntax: str, faults: Faults, search_path: SearchPath) -> SurfaceGrammar:
    """`search_path` is for a notation whose reader itself opens other files."""
    if syntax not in SYNTAXES:
        raise refusal(f"unknown syntax {syntax!r}: choose from {', '.join(SYNTAXES)}")
    if syntax == "yacc":
        return yacc.read(source, faults)
    if syntax == "bnf":
        return bnf.read(source, faults)
    if syntax == "abnf":
        return abnf.read(source, faults)
    if syntax == "antlr":
        return antlr.read(source, faults, search_path)
    return notation.read(source, syntax, faults)
