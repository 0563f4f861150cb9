"""Places in a grammar's source, and what is wrong at them."""

from bisect import bisect_right
from collections.abc import Iterable
from dataclasses import dataclass, field
from difflib import get_close_matches
from functools import cached_property
from itertools import accumulate
from pathlib import Path

from pgen.grammar.waivers import WARNING_NAMES, Waiver, WarningName, waivers_in

_EXCERPT_WIDTH = 120


@dataclass(frozen=True, eq=False)
class Source:
    """The text of one grammar file. `path` is None for a grammar given as a string."""

    name: str
    text: str = field(repr=False)
    path: Path | None = None

    @cached_property
    def line_starts(self) -> list[int]:
        return [0, *accumulate(len(line) + 1 for line in self.text.split("\n"))]

    @cached_property
    def waivers(self) -> list[Waiver]:
        return list(waivers_in(self.text))


@dataclass(frozen=True, slots=True)
class Place:
    source: Source
    offset: int

    @property
    def line(self) -> int:
        return bisect_right(self.source.line_starts, self.offset)

    @property
    def column(self) -> int:
        return self.offset - self.source.line_starts[self.line - 1] + 1

    def excerpt(self) -> str:
        """The source line, with a caret under this place."""
        starts = self.source.line_starts
        left = max(starts[self.line - 1], self.offset - _EXCERPT_WIDTH * 2 // 3)
        right = min(starts[self.line] - 1, left + _EXCERPT_WIDTH)
        line = "".join(c if c.isprintable() else " " for c in self.source.text[left:right])
        return f"    {line}\n    {' ' * (self.offset - left)}^"

    def __str__(self) -> str:
        return f"{self.source.name}:{self.line}:{self.column}"


@dataclass(frozen=True)
class Fault:
    message: str
    place: Place | None = None
    severity: str = "error"  # or "warning", or "note"
    name: WarningName | None = None  # of a warning

    def __str__(self) -> str:
        if self.place is None:
            return f"{self.severity}: {self.message}"
        label = f" [{self.name}]" if self.name else ""
        return f"{self.place}: {self.severity}: {self.message}{label}\n{self.place.excerpt()}"


class GrammarError(Exception):
    """The grammar, or an option given with it, cannot be used. The message lists every fault."""

    __module__ = "pgen"


class ConflictError(GrammarError):
    """The grammar is outside the class of the method that was asked for."""

    __module__ = "pgen"


class UndecidedError(ConflictError):
    """The budget ran out before a verdict."""


class StrictnessError(GrammarError):
    """There were warnings, under --strict."""


def strictness_error(warnings: Iterable[Fault], comment: str) -> StrictnessError:
    """`comment` is a format that makes a comment of the grammar's notation."""
    lines = []
    for warning in warnings:
        waiver = comment.format(f"pgen: allow {warning.name}")
        lines += [str(warning), f"    if it is intended, add to this line or above it: {waiver}"]
    return StrictnessError("\n".join([*lines, "error: with --strict, warnings are failures"]))


def refusal(message: str, place: Place | None = None) -> GrammarError:
    """The error for a fault that nothing more can be learned after."""
    return GrammarError(str(Fault(message, place)))


class Faults:
    """Collects faults, so that one run reports them all."""

    def __init__(self) -> None:
        self._found: dict[Fault, None] = {}
        # Nobody can put a comment in the library, so its warnings are given at the import.
        self.imported_at: dict[Place, Place] = {}

    def error(self, message: str, place: Place | None) -> None:
        self._found[Fault(message, place)] = None

    def warn(self, message: str, place: Place, name: WarningName) -> None:
        """Record a warning, unless a comment at its line waives it."""
        place = self.imported_at.get(place, place)
        if not any(each.waives(name, place.line) for each in place.source.waivers):
            self._found[Fault(message, place, "warning", name)] = None

    def check_waivers(self, source: Source) -> None:
        for waiver in source.waivers:
            for name, offset in waiver.names.items():
                if name not in WARNING_NAMES:
                    hint = suggestion(name, WARNING_NAMES) or "; a reason goes after --"
                    message = f"no warning is called {name}{hint}"
                    self.warn(message, Place(source, offset), "unknown-warning")

    def note(self, message: str) -> None:
        self._found[Fault(message, None, "note")] = None

    def in_order(self) -> list[Fault]:
        return sorted(
            self._found, key=lambda f: (f.place.source.name, f.place.offset) if f.place else ("", 0)
        )

    def raise_errors(self) -> None:
        if any(fault.severity == "error" for fault in self._found):
            raise GrammarError("\n".join(map(str, self.in_order())))


def suggestion(name: str, known: Iterable[str]) -> str:
    """A clause that offers the known name closest to a misspelt one, if any is close."""
    by_lower_case = {other.lower(): other for other in known}
    close = get_close_matches(name.lower(), by_lower_case, n=1)
    return f"; did you mean {by_lower_case[close[0]]}?" if close else ""
