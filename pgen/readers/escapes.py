"""Backslash escapes in the strings and patterns of .pgen and .lark files."""

import re
import sys

_ESCAPE = re.compile(r"\\(x.{0,2}|u.{0,4}|U.{0,8}|.)", re.DOTALL)
_SIMPLE = {"n": "\n", "t": "\t", "r": "\r", "f": "\f", '"': '"'}
_DIGITS = {"x": 2, "u": 4, "U": 8}


def _character(escape: re.Match[str]) -> str:
    """What an escape stands for. Unknown escapes, and a doubled backslash, stay as they are."""
    body = escape[1]
    if body[0] not in _DIGITS:
        return _SIMPLE.get(body, escape[0])
    digits = _DIGITS[body[0]]
    if not re.fullmatch(f"[0-9a-fA-F]{{{digits}}}", body[1:]) or int(body[1:], 16) > sys.maxunicode:
        raise ValueError(f"\\{body[0]} takes the {digits} hexadecimal digits of a character")
    return chr(int(body[1:], 16))


def decode_string(body: str, syntax: str) -> str:
    if syntax == "lark":
        return _ESCAPE.sub(_character, body).replace("\\\\", "\\")
    return _ESCAPE.sub(lambda escape: "\\" if escape[1] == "\\" else _character(escape), body)


def decode_pattern(body: str, syntax: str) -> str:
    """A .pgen pattern goes to `re` as written. Lark decodes escapes first."""
    if syntax != "lark":
        return body

    def as_lark(escape: re.Match[str]) -> str:
        if escape[1] == "\\" and body.startswith('"', escape.end()):
            return "\\"
        return _character(escape)

    return _ESCAPE.sub(as_lark, body)
