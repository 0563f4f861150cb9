"""The text of an ABNF file to its syntax tree, with a message for each rule that is malformed."""

import re

from pgen.grammar.faults import Faults, Place, Source
from pgen.readers.abnf import parser

NAME = re.compile(r"[A-Za-z][A-Za-z0-9-]*")
_RULE_START = re.compile(r"^[^\S\n]*([\w<>-]+)[^\S\n]*:*=", re.MULTILINE)
_MOST_SYNTAX_ERRORS = 20
# What other notations have taught people to write, by how the rest of the line begins.
_HABITS = {
    r"\|": "alternatives are separated by /",
    r":|->": "a rule is written as in name = elements",
    r"['“”‘’]": 'strings take straight double quotes, as in "text"',
    r'(?:%[siSI])?"[^"]*$': "this string is not closed; a quote is written DQUOTE, with no escape",
    r"<[^>]*$": "this prose is not closed",
    r"%(?![bdxBDX]|[siSI]\")": 'a value is written as in %x41, %d65, %b1000001 or %s"A"',
    r"_": "a name is made of letters, digits and hyphens",
    r"\?": "what is optional goes in brackets, as in [element]",
    r"[+{]": "a repeat comes before its element, as in 1*element or 2*5element",
}
_PLAIN_WORDS = {"HEAD": "a rule", "DEFINED_AS": '"="', "NAME": "an element"}


def parse(source: Source, faults: Faults) -> tuple[parser.Tree, set[str]]:
    """The tree, and the names of the malformed rules, which are blanked out so as to read on."""
    text = source.text
    damaged: set[str] = set()
    for _ in range(_MOST_SYNTAX_ERRORS):
        try:
            return parser.parse(text), damaged
        except parser.ParseError as error:
            message, offset = _describe(error, text)
            faults.error(message, Place(source, offset))
            starts = [found.start() for found in _RULE_START.finditer(text)]
            begin = max((start for start in starts if start <= offset), default=0)
            end = min((start for start in starts if start > offset), default=len(text))
            damaged.update(re.findall(r"(?m)^\W*([\w-]+)", text[begin:end]))
            text = text[:begin] + re.sub(".", " ", text[begin:end]) + text[end:]
    faults.note("there may be more faults")
    faults.raise_errors()
    raise AssertionError("errors were recorded")


def _describe(error: parser.ParseError, text: str) -> tuple[str, int]:
    """The message, and the offset that it is about."""
    rest = text[error.offset :].partition("\n")[0]
    line_start = text.rfind("\n", 0, error.offset) + 1
    for habit, advice in _HABITS.items():
        if re.match(habit, rest):
            return advice, error.offset
    if error.found and "NAME" not in error.expected and NAME.match(rest):
        following = re.sub(r"^[A-Za-z0-9-]*", "", rest)
        return _HABITS["_" if following[:1] == "_" else ":|->"], error.offset
    is_next_rule = (
        _RULE_START.match(text, line_start) and not text[line_start : error.offset].strip()
    )
    if error.found is None or (is_next_rule and "HEAD" not in error.expected):
        closing = [name for name in ('")"', '"]"') if name in error.expected]
        missing = f"the closing {closing[0]}" if closing else "its last element"
        return f"the rule ends before {missing}", _end_of_code(text[: error.offset])
    words = (_PLAIN_WORDS.get(name, name) for name in error.expected)
    expected = ", ".join(
        word for word in words if not word.isupper() and word not in ('"("', '"["')
    )
    return f"unexpected {str(error.found)!r}: expected {expected}", error.offset


def _end_of_code(text: str) -> int:
    """Where the text ends, but for white space and comments."""
    pieces = re.finditer(r'(;[^\n]*)|"[^"\n]*"|<[^>]*>|\S', text)
    return max((piece.end() for piece in pieces if not piece[1]), default=0)
