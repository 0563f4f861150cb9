"""Pieces of Python source. Text from a grammar gets into a module only through these."""

import keyword
import re
import textwrap
import unicodedata
from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from itertools import groupby

WIDTH = 100
_LONGEST_STRING = 80
_CODE_TOKEN = re.compile(r""""(?:[^"\\]|\\.)*"|'(?:[^'\\]|\\.)*'|, |.""")


class Code(str):
    """Source text that the emitter made, as opposed to a string to be quoted."""

    def as_is(self) -> "Code":
        return self


class Bits(int):
    """A number that is written in hexadecimal."""


@dataclass(frozen=True)
class Call:
    function: str
    arguments: tuple[object, ...]
    keywords: Mapping[str, object]


@dataclass(frozen=True)
class Commented:
    """A row of a table that stands on a line of its own."""

    value: object
    comment: str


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
        self._counts: dict[str, int] = {}

    def numbered(self, wanted: str) -> str:
        """From its second time on, a name gets a number."""
        count = self._counts[wanted[:50]] = self._counts.get(wanted[:50], 0) + 1
        return self.new(wanted[:50] + f"_{count}" * (count > 1))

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


def _string_pieces(text: str) -> list[str]:
    cuts = [""]
    for character in text:
        cuts += [""] * (len(ascii(cuts[-1] + character)) > _LONGEST_STRING)
        cuts[-1] += character
    if len(cuts) == 1:
        return [string(text)]
    return ["(" * (n == 0) + string(cut) + " )"[n == len(cuts) - 1] for n, cut in enumerate(cuts)]


def _entry(key: str, value: object) -> list[str]:
    first, *rest = _pieces(value)
    return [key + first, *rest]


def _pieces(value: object) -> list[str]:
    """A literal, cut at the places where a line may end."""
    if type(value) is int:
        return [str(value)]
    if isinstance(value, Code):
        return re.findall(r"\S+ ?", value)
    if isinstance(value, str):
        return _string_pieces(value)
    if isinstance(value, Call):
        named = (_entry(f"{name}=", each) for name, each in value.keywords.items())
        return _joined(f"{value.function}(", [*map(_pieces, value.arguments), *named], ")")
    if isinstance(value, dict):
        return _joined("{", (_entry(f"{literal(k)}: ", v) for k, v in value.items()), "}")
    if isinstance(value, frozenset):
        return _joined("frozenset([", map(_pieces, sorted(value)), "])")
    if isinstance(value, tuple | list):
        items = (_whole(_pieces(each)) for each in value)
        return _joined("(", items, ",)" if len(value) == 1 else ")")
    if isinstance(value, Bits):
        is_one_bit = value > 0xFFFF and value.bit_count() == 1
        return [f"1 << {value.bit_length() - 1}" if is_one_bit else f"0x{value:X}"]
    return [repr(value)]


def literal(value: object) -> str:
    return "".join(_pieces(value))


def _whole(pieces: list[str]) -> list[str]:
    """A short row is not cut."""
    return ["".join(pieces)] if sum(map(len, pieces)) <= WIDTH - 10 else pieces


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


def _filled(pieces: Iterable[str], width: int) -> list[str]:
    lines = [""]
    for piece in pieces:
        lines += [""] * (len(lines[-1]) + len(piece.rstrip()) > width)
        lines[-1] += piece
    return [line.rstrip() for line in lines if line]


def _is_short(row: object) -> bool:
    return not isinstance(row, Commented) and len(literal(row)) <= WIDTH - 10


def _row_lines(row: object) -> list[str]:
    """A row that has lines of its own."""
    value, comment = (
        (row.value, printable(row.comment)) if isinstance(row, Commented) else (row, "")
    )
    first, *rest = _filled(_joined("", [_pieces(value)], ","), WIDTH - 8)
    comment = comment if len(comment) < WIDTH - 8 else f"{comment[: WIDTH - 12]}..."
    if comment and not rest and len(first) + len(comment) <= WIDTH - 8:
        return [f"{first}  # {comment}"]
    return [*[f"# {comment}"] * bool(comment), first, *(f"    {line}" for line in rest)]


def assignment(target: str, value: object) -> str:
    """A table, packed into lines. A formatter would give each number a line."""
    is_table = isinstance(value, tuple | list) and any(isinstance(x, Commented) for x in value)
    if not is_table and len(target) + len(whole := literal(value)) + 3 <= WIDTH:
        return f"{target} = {whole}"
    opening, closing, lines = "(", ")", []
    if isinstance(value, dict):
        opening, closing = "{", "}"
        entries = (_entry(f"{literal(k)}: ", v) for k, v in value.items())
        lines = _filled(_joined("", entries, ""), WIDTH - 4)
    elif isinstance(value, tuple | list):
        for is_short, run in groupby(value, _is_short):
            if is_short:
                lines += _filled((f"{literal(each)}, " for each in run), WIDTH - 4)
            else:
                lines += [line for each in run for line in _row_lines(each)]
    else:
        lines = _filled(_pieces(value), WIDTH - 4)
    return "\n".join([f"{target} = {opening}", *(f"    {line}" for line in lines), closing])


def wrapped(line: str, margin: int = 0) -> str:
    """A line of code that is too long is opened at its last outermost bracket."""
    depth, pieces, opening, closing = 0, [""], 0, 0
    for token in _CODE_TOKEN.finditer(line) if margin + len(line) > WIDTH else ():
        depth -= token[0] in (")", "]", "}")
        if token[0] in ("(", "[", "{") and not depth:
            opening, pieces = token.end(), [""]
        elif depth:
            pieces[-1] += token[0]
            pieces += [""] * (token[0] == ", " and depth == 1)
        elif token[0] in (")", "]", "}"):
            closing = token.start()
        depth += token[0] in ("(", "[", "{")
    if closing <= opening:
        return line
    indent = " " * (margin + len(line) - len(line.lstrip()))
    inner = (f"{indent}    {each}" for each in _filled(pieces, WIDTH - len(indent) - 4))
    return "\n".join([line[:opening], *inner, indent + line[closing:]])
