"""The grammars that `%import` finds without a file."""

from dataclasses import replace
from pathlib import Path

from pgen.grammar.faults import Faults, Source
from pgen.grammar.surface import Regex, SurfaceGrammar, TerminalDefinition
from pgen.readers import notation

# The length of each pattern in Lark 1.3.1, on which the order of a .lark file's terminals depends.
_LARK_LENGTHS = {
    "common": {
        "DIGIT": 5,
        "HEXDIGIT": 21,
        "INT": 10,
        "SIGNED_INT": 24,
        "DECIMAL": 44,
        "_EXP": 31,
        "FLOAT": 126,
        "SIGNED_FLOAT": 140,
        "NUMBER": 141,
        "SIGNED_NUMBER": 155,
        "ESCAPED_STRING": 20,
        "_STRING_INNER": 3,
        "_STRING_ESC_INNER": 18,
        "LCASE_LETTER": 5,
        "UCASE_LETTER": 5,
        "LETTER": 15,
        "WORD": 20,
        "CNAME": 53,
        "WS_INLINE": 13,
        "WS": 12,
        "CR": 1,
        "LF": 1,
        "NEWLINE": 12,
        "SH_COMMENT": 6,
        "CPP_COMMENT": 9,
        "SQL_COMMENT": 7,
        "C_COMMENT": 13,
    },
    "unicode": {"WS_INLINE": 10, "WS": 13},
}
MODULES = tuple(_LARK_LENGTHS)
COMMON_NAMES = frozenset(_LARK_LENGTHS["common"])

# Alone, these match what Lark's do, and sooner. But when what follows them in a larger terminal
# fails, Lark's go on past a quote, and they look at the character before them.
_AS_PIECES_IN_LARK = {
    r'"[^"\\\n]*(?:\\.[^"\\\n]*)*"': r'"(?:[^"\\\n]*(?:\\.[^"\\\n]*)*")+?',
    r"(?:[^\\\n]|\\.)*?": r"[^\n]*?(?<!\\)(?:\\\\)*?",
}


def as_piece_in_lark(regex: Regex) -> str:
    """What a pattern of the library is within a terminal of a .lark file, if not itself."""
    source = regex.place.source
    is_ours = source.path is None and source.name in MODULES
    return _AS_PIECES_IN_LARK.get(regex.source, "") if is_ours else ""


def read(module: str, faults: Faults) -> SurfaceGrammar:
    text = Path(__file__).with_name(f"{module}.pgen").read_text(encoding="utf-8")
    grammar = notation.read(Source(module, text), "pgen", faults)
    statements = tuple(
        replace(
            each, definition=replace(terminal, lark_length=_LARK_LENGTHS[module][terminal.name])
        )
        for each in grammar.statements
        if isinstance(terminal := each.definition, TerminalDefinition)
    )
    return replace(grammar, statements=statements)
