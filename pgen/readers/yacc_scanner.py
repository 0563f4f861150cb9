"""The tokens of a Yacc or Bison file. Host code is skipped, and leaves one `code` token."""

import re
import sys
from collections.abc import Iterator
from dataclasses import dataclass

from pgen.grammar.faults import Faults, Place, Source, refusal
from pgen.readers.files import require_decoded

_TOKEN = re.compile(
    r"""(?P<space>\s+|//[^\n]*|/\*.*?\*/|^\#line[^\n]*)
    |(?P<section>%%)
    |(?P<prologue>%\{)
    |(?P<code>(?:%\?\s*)?\{)
    |(?P<directive>%[A-Za-z_][\w.-]*|%[<>=\\02])
    |(?P<translated>_\(\s*"(?:[^"\\\n]|\\.)*"\s*\))
    |(?P<name>(?:[^\W\d]|\.)[\w.-]*)
    |(?P<number>(?:0[xX][0-9a-fA-F]+|[0-9]+)\b)
    |(?P<stray>[0-9]\w*)
    |(?P<character>'(?:[^'\\\n]|\\.)+'|''')
    |(?P<string>"(?:[^"\\\n]|\\.)*")
    |(?P<reference>\[\s*[\w.-]+\s*\])
    |(?P<tag><)
    |(?P<mark>[:|;=,])""",
    re.VERBOSE | re.DOTALL | re.MULTILINE,
)
# A quote that is not closed on its line is passed over: a digit separator, or a Rust lifetime.
# C spells braces as <% and %> too, and <<% begins with a shift.
_HOST_CODE = re.compile(
    r"""//(?:\\\n|[^\n])*|/\*.*?(?:\*/|\Z)
    |\b(?:u8|[uUL])?R"(?P<delimiter>[^\s()\\]{0,16})\(.*?(?:\)(?P=delimiter)"|\Z)
    |"(?:[^"\\\n]|\\.)*"|'(?:[^'\\\n]|\\.[^'\n]{0,8})'|'[^'\n]{0,4}'|`[^`\n]*`
    |%\}|<<|(?P<open>\{|<(?:\\\n)*%(?!\}))|(?P<close>\}|%(?:\\\n)*>)""",
    re.VERBOSE | re.DOTALL,
)
_TAG = re.compile(r"->|[<>]")
_ESCAPE = re.compile(
    r"\\([0-7]{1,3}|x[0-9a-fA-F]+|u[0-9a-fA-F]{4}|U[0-9a-fA-F]{8}|.)", flags=re.DOTALL
)
_ESCAPED = dict(zip("abfnrtv\\'\"?", "\a\b\f\n\r\t\v\\'\"?", strict=True))


@dataclass(frozen=True, slots=True)
class Token:
    kind: str
    text: str
    place: Place


def _unescaped(text: str, place: Place, faults: Faults) -> str:
    def character(escape: re.Match[str]) -> str:
        body = escape[1]
        if body[0] in "01234567":
            return chr(int(body, 8))
        if len(body) == 1:
            if body not in _ESCAPED:  # Bison refuses it, and other Yaccs drop the backslash
                faults.warn(
                    f"this has an unknown escape, which is read as {body!r}", place, "misread"
                )
            return _ESCAPED.get(body, body)
        code = int(body[1:], 16)
        if code > sys.maxunicode or 0xD800 <= code <= 0xDFFF:
            raise refusal("this has an escape that is not the number of a character", place)
        return chr(code)

    return _ESCAPE.sub(character, text)


def _end_of_code(place: Place, offset: int, is_prologue: bool) -> int:
    depth = 1
    for found in _HOST_CODE.finditer(place.source.text, offset):
        if is_prologue:
            depth -= found[0] == "%}"
        else:
            depth += bool(found["open"]) - bool(found["close"] or found[0] == "%}")
        if not depth:
            return found.end()
    raise refusal("this block of code is not closed", place)


def _end_of_tag(place: Place) -> int:
    depth = 0
    for found in _TAG.finditer(place.source.text, place.offset):
        depth += (found[0] == "<") - (found[0] == ">")
        if not depth:
            return found.end()
    raise refusal("this type tag is not closed", place)


def scan(source: Source, faults: Faults) -> Iterator[Token]:
    """The tokens up to the epilogue, and then one of the kind `end`."""
    text, offset, sections = source.text, 0, 0
    while offset < len(text):
        place = Place(source, offset)
        found = _TOKEN.match(text, offset)
        if found is None:
            require_decoded(source, offset, offset + 1)
            if text.startswith(("/*", '"', "'"), offset):
                raise refusal("this comment or literal is not closed", place)
            yield Token("stray", text[offset], place)
            offset += 1
            continue
        kind, offset = str(found.lastgroup), found.end()
        sections += kind == "section"
        if sections == 2:
            break
        if kind in ("code", "prologue"):
            offset = _end_of_code(place, offset, kind == "prologue")
            yield Token(kind, found[0], place)
        elif kind == "tag":
            offset = _end_of_tag(place)
        elif kind in ("character", "string", "translated"):
            require_decoded(source, place.offset, offset)
            body = found[0][2:-1].strip() if kind == "translated" else found[0]
            kind = "character" if kind == "character" else "string"
            yield Token(kind, _unescaped(body[1:-1], place, faults), place)
        elif kind not in ("space", "reference") and found[0] != ",":
            yield Token(found[0] if kind == "mark" else kind, found[0], place)
    yield Token("end", "the end of the file", Place(source, min(offset, len(text))))
