"""The names of warnings, and the comments that waive them: `// pgen: allow unused, collision`."""

import re
from collections.abc import Iterator
from dataclasses import dataclass
from typing import Literal, TypeAlias, get_args

# Users write these in their grammars, so a name is never changed. docs/warnings.md lists them.
WarningName: TypeAlias = Literal[
    "collision",
    "empty-token",
    "expect",
    "exponential",
    "idle-directive",
    "idle-precedence",
    "ignored-takes-text",
    "lost-boundary",
    "lost-order",
    "lost-text",
    "matches-nothing",
    "misread",
    "never-wins",
    "newer-python",
    "shared-type",
    "skipped",
    "unknown-warning",
    "unused",
]
WARNING_NAMES: tuple[str, ...] = get_args(WarningName)

# The comment marks of all notations. What must follow the names tells a comment from a string.
_WAIVER = re.compile(
    r"(?://|/\*|[#;])[ \t]*pgen:[ \t]*allow(?P<names>(?:[ \t,]+\w[\w-]*)*)"
    r"(?=[ \t,]*(?:$|--|//|/\*|\*/|[#;:(]))"
)
_ONLY_COMMENT = re.compile(r"[ \t]*(?://|[#;]|/\*(?:(?!\*/).)*(?:\*/[ \t]*)?$)")


@dataclass(frozen=True)
class Waiver:
    names: dict[str, int]  # each with its offset in the text; none at all stands for every name
    lines: range  # from 1

    def waives(self, name: str, line: int) -> bool:
        return line in self.lines and (name in self.names or not self.names)


def waivers_in(text: str) -> Iterator[Waiver]:
    lines, offset = text.split("\n"), 0
    for index, line in enumerate(lines):
        for found in _WAIVER.finditer(line):
            start = offset + found.start("names")
            names = {m[0]: start + m.start() for m in re.finditer(r"[\w-]+", found["names"])}
            yield Waiver(names, _covered(lines, index))
        offset += len(line) + 1


def _covered(lines: list[str], index: int) -> range:
    """A comment alone is for the line under it. Lines that a backslash joins count as one."""

    def goes_on(line: str) -> bool:
        return line.rstrip().endswith("\\")

    first = last = index
    while last + 1 < len(lines) and (_ONLY_COMMENT.match(lines[last]) or goes_on(lines[last])):
        last += 1
    while first and goes_on(lines[first - 1]):
        first -= 1
    return range(first + 1, last + 2)
