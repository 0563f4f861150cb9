"""Edits a grammar's file in place. Its encoding, byte-order mark and line ends stay as they are."""

import os
import re
from bisect import bisect_left
from collections.abc import Iterable, Sequence
from contextlib import suppress
from pathlib import Path

from pgen.grammar.edits import Edit, edited
from pgen.grammar.faults import Source, refusal
from pgen.project.replacing import replace_file
from pgen.readers.files import decode, with_line_feeds

_UNICODE = ("utf-8", "utf-16-le", "utf-16-be", "utf-32-le", "utf-32-be")
_LINE_END = re.compile(r"\r\n?|\n")


def rewrite(source: Source, steps: Iterable[Sequence[Edit]], encoding: str | None) -> None:
    """Each step is about the text that the one before has left. All are made, or none."""
    path = source.path
    if path is None or not path.is_file():
        raise refusal(f"--fix needs a regular file, and {source.name} is none")
    try:
        if not os.access(path, os.W_OK):
            raise refusal(f"cannot write {path}: it is read-only")
        text, codec = _as_stored(path, source.text, encoding)
        for edits in steps:
            text = edited(text, _for_stored(text, edits))
        data = text.encode(codec, "surrogateescape")
        if decode(data, source.name, encoding or codec, "surrogateescape") != _unmarked(text):
            raise ValueError("it would no longer be read in the same encoding")
        replace_file(path, data)
    except (OSError, ValueError) as error:
        raise refusal(f"cannot write {path}: {getattr(error, 'strerror', error)}") from None


def _unmarked(text: str) -> str:
    return text.removeprefix("\ufeff")


def _as_stored(path: Path, expected: str, encoding: str | None) -> tuple[str, str]:
    """The text with its mark and its own line ends, and a codec that gives back the very bytes."""
    data = path.read_bytes()
    for codec in (*_UNICODE, encoding or "utf-8"):
        with suppress(UnicodeError):
            text = data.decode(codec, "surrogateescape")
            is_same = with_line_feeds(_unmarked(text)) == expected
            if is_same and text.encode(codec, "surrogateescape") == data:
                return text, codec
    raise ValueError("it has changed since it was read, or its bytes cannot be written back")


def _for_stored(text: str, edits: Sequence[Edit]) -> Iterable[Edit]:
    """Edits count no mark, and one character for a line end. New lines end as their neighbour."""
    mark = len(text) - len(_unmarked(text))
    pairs = [found.start() - mark - n for n, found in enumerate(re.finditer("\r\n", text))]
    last_line_end = ["\n", *_LINE_END.findall(text)][-1]
    for edit in edits:
        start, end = (each + mark + bisect_left(pairs, each) for each in edit[:2])
        line_end = _LINE_END.search(text, start)
        yield Edit(start, end, edit.text.replace("\n", line_end[0] if line_end else last_line_end))
