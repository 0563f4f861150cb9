"""Text from a grammar, made fit for the page."""

import re
import unicodedata
from collections.abc import Iterable
from pathlib import Path

from pgen.emit.python import printable
from pgen.grammar.faults import Source

CELL_WIDTH = 8  # in pixels, of the stylesheet's fixed-width font


def legible(text: str) -> str:
    """With escapes for what would not show or would reorder the line. Line breaks stay."""
    return text if text.isprintable() else "\n".join(map(printable, text.split("\n")))


def columns(text: str) -> int:
    """How many cells of a fixed-width font the text takes."""
    if text.isascii():
        return len(text)
    return sum(1 + (unicodedata.east_asian_width(each) in "WF") for each in text)


def shortened(text: str, most: int) -> str:
    return text if len(text) <= most else text[: most - 1] + "…"


class FileNames:
    """Names files from the grammar's own folder, so that a page tells nothing of the machine."""

    def __init__(self, main: Source, others: Iterable[Source], folders: Iterable[Path]) -> None:
        home = main.path.parent if main.path else Path()
        self._short: dict[str, str] = {}
        around = {home, *folders}
        for source in (main, *others):
            if path := source.path:
                is_inside = path.is_relative_to(home) and home != Path(home.anchor or "/")
                below = path.relative_to(home) if is_inside else path
                is_plain = is_inside and ".." not in below.parts and not below.is_absolute()
                self._short[source.name] = below.as_posix() if is_plain else path.name
                around.add(path.parent)
        names = (re.escape(each) for each in sorted(self._short, key=len, reverse=True))
        # A message may name a place in a file that gave the grammar no symbol.
        prefixes = sorted((str(each) for each in around if each.parts), key=len, reverse=True)
        unknown = (re.escape(each) + r"[/\\](?=\S+:\d+:\d)" for each in prefixes)
        self._pattern = re.compile("|".join([*names, *unknown]) or "(?!)")

    def __call__(self, text: object) -> str:
        return self._pattern.sub(lambda found: self._short.get(found[0], ""), str(text))
