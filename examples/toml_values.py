"""Reads TOML into the values that `tomllib` gives, during the parse."""

import re
import sys
from datetime import date, datetime, time
from pathlib import Path

import pgen

parser = pgen.load(Path(__file__).with_name("toml.pgen"))

ESCAPES = dict(zip('btnfr"\\', '\b\t\n\f\r"\\', strict=True))
ESCAPE = re.compile(r"\\(?:u(....)|U(........)|[ \t]*\n[ \t\n]*|(.))")
SIMPLE_KEY = re.compile(r"""([\w-]+)|("(?:[^"\\]|\\.)*"|'[^']*')""")
FRACTION = re.compile(r"\.([0-9]+)")


def unescape(escape: re.Match[str]) -> str:
    if digits := escape[1] or escape[2]:
        code = int(digits, 16)
        if 0xD800 <= code <= 0xDFFF or code > sys.maxunicode:
            raise ValueError(f"{escape[0]} is no character")
        return chr(code)
    return ESCAPES.get(escape[3], "")


def unquote(token: str) -> str:
    text = token[1:-1]
    if token[1] == token[0] and text:
        text = token[3:-3].replace("\r\n", "\n").removeprefix("\n")
    return ESCAPE.sub(unescape, text) if "\\" in text and token[0] == '"' else text


class Values(parser.Transformer):
    """One document. A key is a list of names, a pair is a tuple, and a header is a list."""

    def __init__(self) -> None:
        super().__init__()
        # How each table came about, by its id. One that is not here is inline, and sealed.
        self.origins: dict[int, str] = {}

    array = list
    pair = tuple
    STRING = staticmethod(unquote)

    def KEY(self, token: str) -> list[str]:
        if '"' in token or "'" in token or " " in token or "\t" in token:
            return [bare or unquote(quoted) for bare, quoted in SIMPLE_KEY.findall(token)]
        return token.split(".")

    def BOOLEAN(self, token: str) -> bool:
        return token[0] == "t"

    def NUMBER(self, token: str) -> float:
        try:
            return int(token, 0)
        except ValueError:
            return float(token)

    def MOMENT(self, token: str) -> object:
        text = FRACTION.sub(
            lambda found: f".{found[1]:0<6.6}", token.upper().replace("Z", "+00:00")
        )
        kind = time if text[2] == ":" else date if len(text) == 10 else datetime
        return kind.fromisoformat(text)

    def table(self, children: list) -> list:
        return [children[0], "header"]

    def table_in_array(self, children: list) -> list:
        return [children[0], "array"]

    def inline_table(self, pairs: list) -> dict:
        table = {key[0]: value for key, value in pairs if len(key) == 1}
        if len(table) < len(pairs):  # some key has dots, or comes twice
            table = {}
            for key, value in pairs:
                self.put(table, key, value)
        return table

    def start(self, lines: list) -> dict:
        document = table = {}
        for line in lines:
            key, value = line
            if type(line) is list:
                table = self.open(document, key, value)
            elif len(key) == 1 and key[0] not in table:
                table[key[0]] = value
            else:
                self.put(table, key, value)
        return document

    def child(self, parent: dict, name: str, origin: str, allowed: tuple[str, ...]) -> dict:
        """What a table has under a name, made if need be."""
        if name not in parent:
            parent[name] = [] if origin == "array" else {}
            self.origins[id(parent[name])] = origin
        elif self.origins.get(id(parent[name])) not in allowed:
            raise ValueError(f"{name!r} is defined twice")
        return parent[name]

    def put(self, table: dict, key: list[str], value: object) -> None:
        *path, last = key
        for name in path:
            table = self.child(table, name, "dots", ("dots", "path"))
            self.origins[id(table)] = "dots"
        if last in table:
            raise ValueError(f"{last!r} is defined twice")
        table[last] = value

    def open(self, table: dict, key: list[str], origin: str) -> dict:
        for name in key[:-1]:
            inner = table.get(name)
            if id(inner) not in self.origins:
                inner = self.child(table, name, "path", ())
            table = inner[-1] if type(inner) is list else inner
        if origin == "array":
            tables = self.child(table, key[-1], origin, ("array",))
            tables.append({})
            return tables[-1]
        table = self.child(table, key[-1], origin, ("path",))
        self.origins[id(table)] = origin
        return table


def loads(text: str) -> dict:
    return parser.parse(text, transformer=Values())


if __name__ == "__main__":
    print(loads(Path(sys.argv[1]).read_text(encoding="utf-8")))
