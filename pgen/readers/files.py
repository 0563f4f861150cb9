"""Bytes to text: the one place where grammar and input files are decoded."""

import codecs
import re
from pathlib import Path

from pgen.grammar import limits
from pgen.grammar.faults import Place, Source, refusal

# UTF-32 first: its little-endian mark begins with that of UTF-16.
_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF8, "utf-8"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)
_UNDECODED = re.compile("[\udc80-\udcff]")


class DecodingError(ValueError):
    pass


def _marked_encoding(data: bytes) -> str | None:
    for mark, encoding in _MARKS:
        if data.startswith(mark):
            return encoding
    # Without a mark, UTF-16 shows in the zero half of most characters.
    if len(data) % 2 == 0:
        even, odd = data[0::2].count(0), data[1::2].count(0)
        if max(even, odd) > len(data) * 0.3 and min(even, odd) < len(data) * 0.02:
            return "utf-16-le" if odd > even else "utf-16-be"
    # Text in another encoding is next to never valid UTF-8, unless it looks like plain ASCII.
    is_utf8 = not data.isascii() and not _UNDECODED.search(data.decode("utf-8", "surrogateescape"))
    return "utf-8" if is_utf8 else None


def decode(data: bytes, name: str, encoding: str | None, errors: str = "strict") -> str:
    """The text of a file, without its byte-order mark. What the file marks outranks `encoding`."""
    chosen = _marked_encoding(data) or encoding or "utf-8"
    try:
        b" ".decode(encoding or "utf-8", "ignore")  # a bad name is an error even where unused
        return data.decode(chosen, errors).removeprefix("\ufeff")
    except LookupError:
        raise refusal(f"--encoding: {encoding!r} is not a text encoding") from None
    except UnicodeError as error:
        line = data.count(b"\n", 0, getattr(error, "start", 0)) + 1
        raise DecodingError(f"{name}:{line}: error: {_not_text(chosen)}") from None


def _not_text(encoding: str) -> str:
    return (
        f"this is not {encoding} text; "
        "if the file has another encoding, name it, as in --encoding cp1252"
    )


def with_line_feeds(text: str) -> str:
    return text.replace("\r\n", "\n").replace("\r", "\n")


def source_of(text: str, name: str, path: Path | None = None) -> Source:
    if len(text) > limits.FILE_SIZE:
        raise refusal(f"{name} is larger than the limit of {limits.FILE_SIZE:,} characters")
    return Source(name, with_line_feeds(text.removeprefix("\ufeff")), path)


def read_source(path: Path, encoding: str | None) -> Source:
    """Bytes that cannot be decoded are kept as surrogates: in host code they do no harm."""
    try:
        with path.open("rb") as file:
            data = file.read(4 * limits.FILE_SIZE + 4)
        if re.fullmatch(rb"[\t-\r -~]*", data):  # then `encoding` was meant for another file
            data = codecs.BOM_UTF8 + data
        text = decode(data, str(path), encoding, "surrogateescape")
    except DecodingError:
        raise refusal(f"{path}: {_not_text(encoding or 'Unicode')}") from None
    except (OSError, ValueError) as error:
        raise refusal(f"cannot read {path}: {getattr(error, 'strerror', error)}") from None
    if "\0" in text:
        raise refusal(f"{path} is a binary file, not a grammar (or it needs --encoding)")
    return source_of(text, str(path), path)


def require_decoded(source: Source, start: int = 0, end: int | None = None) -> None:
    if found := _UNDECODED.search(source.text, start, len(source.text) if end is None else end):
        raise refusal(_not_text("utf-8"), Place(source, found.start()))
