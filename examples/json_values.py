"""Reads JSON into Python values during the parse, with no tree in between."""

import re
import sys
from pathlib import Path

import pgen

parser = pgen.load(Path(__file__).with_name("json.pgen"))

ESCAPES = dict(zip('"\\/bfnrt', '"\\/\b\f\n\r\t', strict=True))
ESCAPE = re.compile(r"\\u(d[89ab]..)\\u(d[c-f]..)|\\u(....)|\\(.)", re.IGNORECASE)


def unescape(escape: re.Match[str]) -> str:
    high, low, code, letter = escape.groups()
    if high:
        return bytes.fromhex(high + low).decode("utf-16-be")
    return chr(int(code, 16)) if code else ESCAPES[letter]


class Values(parser.Transformer):
    array = list
    object = dict

    def pair(self, children: list) -> tuple:
        key, value = children
        return self.string([key]) if "\\" in key else key[1:-1], value

    def string(self, children: list) -> str:
        text = children[0][1:-1]
        return ESCAPE.sub(unescape, text) if "\\" in text else text

    def number(self, children: list) -> float:
        (token,) = children
        return float(token) if "." in token or "e" in token or "E" in token else int(token)

    def true(self, _: list) -> bool:
        return True

    def false(self, _: list) -> bool:
        return False

    def null(self, _: list) -> None:
        return None


def loads(text: str) -> object:
    return parser.parse(text, transformer=Values())


if __name__ == "__main__":
    print(loads(Path(sys.argv[1]).read_text(encoding="utf-8")))
