"""The functions that users call."""

from __future__ import annotations

import gc
import re
import sys
from collections.abc import Callable, Iterable, Iterator
from typing import TYPE_CHECKING, Any

from .errors import ParseError, _RejectionError
from .forest import Forest
from .indentation import _lexer
from .lr import _run
from .recovery import _Repairer, _Replay
from .streams import _Postlexed, _Stream, _Supplied
from .tables import (
    _BUILDS,
    _HAS_LEXER,
    _POSITIONS,
    _STARTS,
    _YACC_ERRORS,
    _Start,
)
from .tokens import Token
from .visitors import Discard, _Builder

# During a large parse the cycle collector looks only at new objects, not at the growing tree.
# It is left alone while any code of yours can run, and always if this is False.
PAUSE_COLLECTOR = True
_LARGE, _NEVER = 5_000, 1 << 30

if TYPE_CHECKING:
    _Postlex = Callable[[Iterator["Token"]], Iterable[Any]]


def _entry(start: str | None) -> int:
    if start in _STARTS:
        return _STARTS[start]
    raise ValueError(f"start must be one of {', '.join(filter(None, _STARTS))}, not {start!r}")


def _paused(function: Callable[..., Any], *arguments: Any) -> Any:
    thresholds = gc.get_threshold() if hasattr(gc, "get_threshold") else (0, 0)  # PyPy has none
    if not (PAUSE_COLLECTOR and thresholds[0]) or thresholds[1] == _NEVER:
        return function(*arguments)  # a thread that has paused it will restore it
    try:
        gc.set_threshold(max(thresholds[0], _LARGE), _NEVER)
        return function(*arguments)
    finally:
        gc.set_threshold(*thresholds)


def _parse(stream: _Stream, start: str | None, transformer: object, size: int) -> Any:
    """`size` is that of the input, or 0 if reading it runs the user's code."""
    if _POSITIONS:
        builder: Any = _Builder(transformer)
    elif _BUILDS:
        builder = None if transformer is None else _Builder(transformer)
    else:
        builder = None
    if size > _LARGE and transformer is None:
        return _paused(_run, stream, _entry(start), builder)
    value = _run(stream, _entry(start), builder)
    if _BUILDS:
        return None if value is Discard else value
    else:
        return value


def parse(
    text: str,
    *,
    start: str | None = None,
    transformer: object = None,
    postlex: _Postlex | None = None,
    on_ignored: Callable[[Token], object] | None = None,
) -> _Start:
    """The tree of a text or, with a transformer, its value. Raises ParseError.

    `postlex` takes the iterator of tokens and yields those to parse. `on_ignored` is called with
    each ignored token.
    """
    stream: Any = _lexer(text)
    size = len(text)
    if postlex is not None or on_ignored is not None:
        stream.on_ignored, size = on_ignored, 0
        stream = _Postlexed(stream, postlex) if postlex else stream
    tree: _Start = _parse(stream, start, transformer, size)
    return tree


if _YACC_ERRORS:

    def parse_tokens(
        tokens: Iterable[Any],
        *,
        start: str | None = None,
        transformer: object = None,
        on_error: Callable[[ParseError], object] | None = None,
    ) -> Any:
        """Parse (type, text) pairs, or objects with .type and .value. Raises ParseError.

        With `on_error`, which is called with each error, the `error` rules work as in Yacc.
        """
        stream = _Supplied(tokens)
        stream.on_error = on_error
        size = len(tokens) if isinstance(tokens, list) and on_error is None else 0
        return _parse(stream, start, transformer, size)

else:

    def parse_tokens(  # type: ignore[misc]
        tokens: Iterable[Any], *, start: str | None = None, transformer: object = None
    ) -> Any:
        """Parse (type, text) pairs, or objects with .type and .value. Raises ParseError."""
        size = len(tokens) if isinstance(tokens, list) else 0
        return _parse(_Supplied(tokens), start, transformer, size)


if _HAS_LEXER:

    def recognize(text: str, *, start: str | None = None) -> bool:
        """Whether a text is in the language."""
        try:
            _parse(_lexer(text), start, None, len(text))
        except _RejectionError:
            return False
        return True

    def parse_forest(text: str, *, start: str | None = None) -> Forest:
        """Every derivation of a text. Raises ParseError."""
        lexer, entry = _lexer(text), _entry(start)
        forest: Forest = (
            _paused(Forest, lexer, entry) if len(text) > _LARGE else Forest(lexer, entry)
        )
        return forest

else:

    def recognize(tokens: Iterable[Any], *, start: str | None = None) -> bool:  # type: ignore[misc]
        """Whether some tokens are a sentence of the language."""
        try:
            _parse(_Supplied(tokens), start, None, 0)
        except _RejectionError:
            return False
        return True

    def parse_forest(tokens: Iterable[Any], *, start: str | None = None) -> Forest:  # type: ignore[misc]
        """Every derivation of some tokens. Raises ParseError."""
        return Forest(_Supplied(tokens), _entry(start))


def parse_recovering(text: str, *, start: str | None = None) -> tuple[_Start, list[ParseError]]:
    """A tree for any text, with the errors that were repaired to get it."""
    try:
        return parse(text, start=start), []
    except ParseError:
        pass
    tokens, errors = _Repairer(_lexer(text), _entry(start)).run()
    return _parse(_Replay(tokens), start, None, len(text)), errors


def _main(arguments: list[str]) -> int:
    if len(arguments) != 2 or arguments[1] in ("-h", "--help"):
        print(f"usage: python {arguments[0]} FILE", file=sys.stderr)
        return 2
    try:
        with open(0 if arguments[1] == "-" else arguments[1], "rb") as file:
            data = file.read()
        text = data.decode("utf-16" if data[:2] in (b"\xff\xfe", b"\xfe\xff") else "utf-8")
        if _HAS_LEXER:
            clean = re.sub("\r\n?", "\n", text)
            given: Any = clean if clean == text or recognize(clean) else text
        else:
            given = [(word, word) for word in text.split()]
        if _BUILDS:
            if _HAS_LEXER:
                tree: Any = parse(given)
            else:
                tree = parse_tokens(given)
            output = tree.pretty() if hasattr(tree, "pretty") else f"{tree}\n"
        else:
            output = "yes\n" if recognize(given) else "no\n"
        with open(1, "w", encoding=sys.stdout.encoding, errors="backslashreplace") as file_out:
            file_out.write(output)
    except BrokenPipeError:
        return 0
    except (OSError, ValueError) as error:
        print(f"{arguments[1]}: {error}", file=sys.stderr)
        return 2 if isinstance(error, OSError) else 1
    if _BUILDS:
        return 0
    else:
        return int(output == "no\n")
