"""What is advised for one cause of conflict. `pgen.pipeline.remedies` finds and tries it."""

from dataclasses import dataclass

from pgen.grammar.edits import Edit


@dataclass(frozen=True)
class Sentence:
    text: str
    derivations: float | None  # None if it is too long to count

    def __str__(self) -> str:
        return self.text


@dataclass(frozen=True)
class Remedy:
    kind: str  # the name of its file in pgen/pipeline/remedies
    summary: str
    flags: tuple[str, ...] = ()
    edits: tuple[Edit, ...] = ()  # of the grammar's own file
    diff: tuple[str, ...] = ()  # the same for people: lines that begin with @@, - or +
    lost: Sentence | None = None  # one that the parser would then reject
    is_safe: bool = False  # the edits are proven to keep the language, and need no more work
