"""What the page says of the conflicts: each cause, and under it each place with its readings."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from itertools import count

from markupsafe import Markup

from pgen.analysis.conflicts import LL_CLASSES, Analysis
from pgen.conflicts.causes import Cause, Group
from pgen.conflicts.derivations import sentence
from pgen.conflicts.examples import Reading
from pgen.conflicts.messages import whereabouts, wording
from pgen.conflicts.outlines import outline
from pgen.conflicts.remedy import Remedy
from pgen.conflicts.samples import Samples
from pgen.grammar.lowered import Production
from pgen.report.tables import Tables
from pgen.report.trees import tree_svg

_MOST_ADVISED = 3  # for each cause
_MOST_WITHOUT_EXAMPLES = 30
_AROUND_THE_MARK = 300  # characters


@dataclass(frozen=True)
class Marked:
    """A sentence, cut where the parser has to decide."""

    before: str
    after: str
    is_tokens: bool  # without the spaces, the lexer would join some of them
    reading: Reading


@dataclass(frozen=True)
class ReadingEntry:
    verb: str
    rule: Production
    sentence: Marked | None  # where the two readings have no sentence in common
    tree: Markup | None


@dataclass(frozen=True)
class ConflictEntry:
    number: int
    title: str
    count: int
    sentence: Marked | None  # that has both readings
    readings: list[ReadingEntry]
    remedies: Sequence[Remedy]
    rows: list[int]  # of the table


@dataclass(frozen=True)
class CauseEntry:
    name: str
    explanation: str
    count: int
    shown: list[ConflictEntry]

    @property
    def left_out(self) -> int:
        return self.count - sum(each.count for each in self.shown)


def _marked(samples: Samples, reading: Reading) -> Marked:
    tokens = sentence(reading.derivation)
    text, offset = samples.text(tokens, reading.point)
    before, after = text[:offset], text[offset:].rstrip("\n")
    return Marked(
        before if len(before) <= _AROUND_THE_MARK else "…" + before[-_AROUND_THE_MARK:],
        after if len(after) <= _AROUND_THE_MARK else after[:_AROUND_THE_MARK] + "…",
        samples.runs_together(tokens),
        reading,
    )


def _heading(cause: Cause | None) -> tuple[str, str]:
    if cause is None:
        return "not examined", "these are past the limit of the search for examples"
    if cause is Cause.UNKNOWN:
        return "readings that stay alike", cause.value
    name, _, explanation = cause.value.partition(": ")
    return name, explanation


class ConflictEntries:
    def __init__(self, analysis: Analysis, method: str, samples: Samples, tables: Tables) -> None:
        self.analysis, self.samples, self.tables = analysis, samples, tables
        self.top_down = method in LL_CLASSES

    def _readings(self, group: Group) -> list[ReadingEntry]:
        conflict, example = group.conflicts[0], group.example
        readings = {each.action: each for each in example.readings}
        entries = []
        for index, action in enumerate(readings or conflict.actions):
            reading = readings.get(action)
            verb, rule = wording(self.analysis, self.top_down, conflict, action, reading)
            if reading is None:
                entries.append(ReadingEntry(verb, rule, None, None))
                continue
            rival = example.readings[1 - index] if example.ambiguous else None
            tree = tree_svg(outline(self.samples, reading, rival, self.top_down, with_loop=True))
            own = None if rival else _marked(self.samples, reading)
            entries.append(ReadingEntry(verb, rule, own, tree))
        return entries

    def _entry(self, number: int, group: Group, remedies: Sequence[Remedy]) -> ConflictEntry:
        conflict, example = group.conflicts[0], group.example
        title = whereabouts(self.analysis.grammar, conflict, example)
        if not self.top_down:
            first = "shift" if self.analysis.is_shift_reduce(conflict) else "reduce"
            title = f"{first}/reduce {title}"
        cores = {each.state for each in group.conflicts}
        return ConflictEntry(
            number,
            title,
            len(group.conflicts),
            _marked(self.samples, example.readings[0]) if example.ambiguous else None,
            self._readings(group),
            remedies,
            [row for row in self.tables.conflicted if self.tables.cores[row] in cores],
        )

    def by_cause(
        self, groups: Sequence[Group], remedies: Callable[[Group], Sequence[Remedy]] | None
    ) -> list[CauseEntry]:
        members: dict[Cause | None, list[Group]] = {}
        for group in groups:
            members.setdefault(group.cause if group.example.readings else None, []).append(group)
        causes: list[CauseEntry] = []
        numbers = count(1)
        for cause, own in members.items():
            shown = []
            for index, group in enumerate(own if cause else own[:_MOST_WITHOUT_EXAMPLES]):
                advice = remedies(group) if remedies and cause and index < _MOST_ADVISED else ()
                shown.append(self._entry(next(numbers), group, advice))
            total = sum(len(group.conflicts) for group in own)
            causes.append(CauseEntry(*_heading(cause), total, shown))
        return causes
