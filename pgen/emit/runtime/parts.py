"""The parts of one module, as they are gathered."""

from dataclasses import dataclass, field

from pgen.emit.python import Code
from pgen.emit.tables import (
    Tables,
)


@dataclass
class Runtime:
    files: list[str] = field(default_factory=list)  # a class comes after its base
    tables: Tables = field(default_factory=dict)
    # What the switches of plain files, and the templates of loops, ask about.
    features: dict[str, object] = field(default_factory=dict)
    exports: list[str] = field(default_factory=list)
    private_roots: list[str] = field(default_factory=list)  # called from outside, as by pickles

    def add(self, folder: str, *names: str) -> None:
        self.files += [f"{folder}/{name}" for name in names]

    def bind(self, **parts: str) -> None:
        """Say which class or function serves as a part that tables.py declares."""
        for name, part in parts.items():
            self.tables[name] = Code(part).as_is
