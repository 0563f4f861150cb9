"""Output that survives any terminal, and the exit status for each kind of failure."""

import codecs
import io
import os
import re
import sys
import threading
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from pathlib import Path
from typing import Any, TextIO

from pgen.grammar.faults import ConflictError, GrammarError, StrictnessError, UndecidedError
from pgen.pipeline.compilation import Compilation
from pgen.pipeline.options import Options

YES, NO, BAD_CALL, UNDECIDED = range(4)
_SECONDS_BEFORE_PROGRESS = 2
_IN_ASCII = {"ε": "eps", "•": ".", "├": "|", "└": "`", "│": "|", "─": "-", "≤": "<="}


def _transliterate(error: UnicodeError) -> tuple[str, int]:
    assert isinstance(error, UnicodeEncodeError)
    characters = error.object[error.start : error.end]
    return "".join(_IN_ASCII.get(c) or ascii(c)[1:-1] for c in characters), error.end


class _Notices:
    """Standard error. If it is closed or full the notices are lost, and the work goes on."""

    def __init__(self, stream: TextIO) -> None:
        self._stream = stream

    def write(self, text: str) -> int:
        with suppress(OSError):
            self._stream.write(text)
        return len(text)

    def flush(self) -> None:
        with suppress(OSError):
            self._stream.flush()

    def __getattr__(self, name: str) -> Any:
        return getattr(self._stream, name)


def prepare_streams() -> None:
    codecs.register_error("pgen", _transliterate)
    # A stream that the shell has closed is None.
    sys.stdout = sys.stdout or io.TextIOWrapper(io.BytesIO())
    sys.stderr = sys.stderr or io.TextIOWrapper(io.BytesIO())
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(errors="pgen")
    sys.stderr = _Notices(sys.stderr)
    if hasattr(sys, "set_int_max_str_digits"):
        sys.set_int_max_str_digits(0)  # a count of derivations can have thousands of digits


@contextmanager
def writing_output() -> Iterator[None]:
    try:
        yield
    except OSError as error:
        if error.filename is not None:  # then it is not about a stream
            raise
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
        if not isinstance(error, BrokenPipeError):  # a reader that has seen enough is no failure
            raise GrammarError(f"error: cannot write the output: {error.strerror}") from None


def say(text: str | bytes) -> None:
    """Bytes are a file's content, which the terminal's encoding must not change."""
    with writing_output():
        if isinstance(text, bytes):
            sys.stdout.buffer.write(text)
        else:
            sys.stdout.write(text + "\n")
        sys.stdout.flush()


def say_grammar(text: str) -> None:
    """As UTF-8, since an escape would change it. Only the empty word has a safe spelling."""
    if codecs.lookup(sys.stdout.encoding).name != "utf-8":
        text = re.sub(r"(?m)(?<=[>|] )ε(?= \||$)", "eps", text)
    say(text.encode())


def notify(text: object) -> None:
    print(text, file=sys.stderr)


def status_of(error: GrammarError) -> int:
    if isinstance(error, UndecidedError):
        return UNDECIDED
    return NO if isinstance(error, ConflictError | StrictnessError) else BAD_CALL


@contextmanager
def failures_reported() -> Iterator[None]:
    try:
        yield
    except GrammarError as error:
        notify(error)
        raise SystemExit(status_of(error)) from None
    except MemoryError:
        notify("error: out of memory")
        raise SystemExit(UNDECIDED) from None


class _Progress:
    """A spinner on a terminal, once the work has taken a while."""

    def __init__(self, activity: str) -> None:
        self.activity = activity
        self._status: Any = None
        self._timer = threading.Timer(_SECONDS_BEFORE_PROGRESS, self._show)
        if sys.stderr.isatty():
            self._timer.start()

    def _show(self) -> None:
        from rich.console import Console

        self._status = Console(stderr=True).status(f"working on {self.activity}", spinner="line")
        self._status.start()

    def update(self, activity: str) -> None:
        self.activity = activity
        if self._status:
            self._status.update(f"working on {activity}")

    def stop(self) -> None:
        self._timer.cancel()
        if self._timer.is_alive():
            self._timer.join()
        if self._status:
            self._status.stop()


@contextmanager
def working_on(grammar: Path, options: Options) -> Iterator[Compilation]:
    """The compilation. Its warnings and notes are told when the work ends, however it ends."""
    progress, compilation = _Progress("the grammar"), None
    try:
        compilation = Compilation(grammar, options)
        compilation.progress = progress.update
        yield compilation
    finally:
        progress.stop()
        for fault in compilation.faults.in_order() if compilation else ():
            notify(fault)


@contextmanager
def working_further(compilation: Compilation, activity: str) -> Iterator[None]:
    """After `working_on`. Only what is new is told."""
    progress, told = _Progress(activity), set(compilation.faults.in_order())
    compilation.progress = progress.update
    try:
        yield
    finally:
        progress.stop()
        for fault in compilation.faults.in_order():
            if fault not in told:
                notify(fault)
