"""Pieces of Python source. Text from a grammar gets into a module only through these."""

import keyword
import re
import textwrap
import unicodedata
from collections.abc import Iterable, Iterator
from dataclasses import dataclass

WIDTH = 100
_LONGEST_STRING = 84


class Code(str):
    """Source text that the emitter made, as opposed to a string to be quoted."""


class Bits(int):
    """A number that is written in hexadecimal."""


@dataclass(frozen=True)
class Function:
    name: str
    parameters: str
    result: str
    docstring: str
    body: list[str]


def printable(text: str) -> str:
    return "".join(c if c.isprintable() else ascii(c)[1:-1] for c in text)


def string(text: str) -> str:
    written = ascii(str(text))
    return f'"{written[1:-1]}"' if '"' not in text and written[0] == "'" else written


def docstring(lines: Iterable[str], indent: int) -> str:
    """What goes between triple quotes, for a docstring that stands at an indentation."""
    width = WIDTH - indent - 8
    rows = [
        row
        for line in lines
        for row in textwrap.wrap(printable(line), width, subsequent_indent="    ")
    ]
    rows = [row.replace("\\", "\\\\").replace('"""', '\\"\\"\\"') for row in rows[:40]]
    if len(rows) > 1:
        return "".join(f"\n    {row}" for row in rows) + "\n    "
    text = rows[0] if rows else "Nothing."
    return " " * text.startswith('"') + text + " " * text.endswith(('"', "\\"))


class Names:
    """Gives out identifiers. One that is taken, or is a keyword, gets an underscore at its end."""

    def __init__(self, taken: Iterable[str] = ()) -> None:
        self._taken = {*taken, *keyword.kwlist}

    def new(self, wanted: str) -> str:
        name = unicodedata.normalize("NFKC", wanted[:60])
        # Python 3.9 knows fewer letters than the Python that runs pgen.
        name = "".join(c if f"_{c}".isidentifier() and _is_old(c) else "_" for c in name)
        name = unicodedata.normalize("NFKC", name if name.isidentifier() else f"n{name}")
        while name in self._taken:
            name += "_"
        self._taken.add(name)
        return name


def _is_old(character: str) -> bool:
    return unicodedata.ucd_3_2_0.category(character) != "Cn"


def indented(lines: Iterable[str]) -> list[str]:
    return [f"    {line}" for line in lines] or ["    pass"]


def _pieces(value: object) -> Iterator[str]:
    """A literal, cut at the places where a line may end."""
    if isinstance(value, Code):
        yield from re.findall(r"\S+ ?", value)
    elif isinstance(value, str):
        cuts = [""]
        for character in value:
            cuts += [""] * (len(ascii(cuts[-1] + character)) > _LONGEST_STRING)
            cuts[-1] += character
        pieces = [f"{string(cut)} " for cut in cuts]
        yield from (
            [string(value)]
            if len(cuts) == 1
            else [f"({pieces[0]}", *pieces[1:-1], f"{pieces[-1][:-1]})"]
        )
    elif isinstance(value, dict):
        entries = ([f"{''.join(_pieces(k))}: ", *_pieces(v)] for k, v in value.items())
        yield from _joined("{", ([entry[0] + entry[1], *entry[2:]] for entry in entries), "}")
    elif isinstance(value, frozenset):
        yield from _joined("frozenset([", ([str(each)] for each in sorted(value)), "])")
    elif isinstance(value, tuple | list):
        items = ([str(each)] if type(each) is int else _whole(_pieces(each)) for each in value)
        yield from _joined("(", items, ",)" if len(value) == 1 else ")")
    elif isinstance(value, Bits):
        is_one_bit = value > 0xFFFF and value.bit_count() == 1
        yield f"1 << {value.bit_length() - 1}" if is_one_bit else f"0x{value:X}"
    else:
        yield repr(value)


def _whole(pieces: Iterable[str]) -> list[str]:
    """A short row is not cut."""
    listed = list(pieces)
    return ["".join(listed)] if sum(map(len, listed)) <= WIDTH - 10 else listed


def _joined(opening: str, items: Iterable[list[str]], closing: str) -> list[str]:
    pieces: list[str] = []
    for item in items:
        if pieces:
            pieces[-1] += ", "
        pieces += item
    pieces = pieces or [""]
    pieces[0] = opening + pieces[0]
    pieces[-1] += closing
    return pieces


def assignment(target: str, value: object) -> str:
    """A table, packed into lines. Black would give each number a line, and take minutes."""
    pieces = list(_pieces(value))
    if len(target) + sum(map(len, pieces)) + 3 <= WIDTH:
        return f"{target} = {''.join(pieces)}"
    opening, closing, rows = "(", ")", [pieces]
    if isinstance(value, dict):
        opening, closing = "{", "}"
        pieces[0], pieces[-1] = pieces[0][1:], pieces[-1][:-1]
    elif isinstance(value, tuple | list):
        rows = [_joined("", [_whole(_pieces(each))], ", ") for each in value]
    lines = [""]
    for row in rows:
        is_cut = len(row) > 1  # then it has lines of its own
        lines += [""] * is_cut
        for piece in row:
            if len(lines[-1]) + len(piece) > WIDTH - 4:
                lines.append("")
            lines[-1] += piece
        lines += [""] * is_cut
    body = (f"    {line.rstrip()}" for line in lines if line)
    return "\n".join([f"{target} = {opening}", *body, closing])
