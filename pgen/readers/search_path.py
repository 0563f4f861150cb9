"""Where the files that a grammar names are looked for, and how they are decoded."""

import os
from collections.abc import Iterable
from dataclasses import dataclass
from pathlib import Path

from pgen.grammar.faults import Source
from pgen.readers.files import read_source


@dataclass(frozen=True)
class SearchPath:
    folders: tuple[Path, ...] = ()  # those of --import-path
    encoding: str | None = None

    def around(self, importer: Source) -> list[Path]:
        """The importer's own folder, and then the others."""
        return [folder_of(importer), *self.folders]

    def read(self, path: Path) -> Source:
        return read_source(path, self.encoding)


def folder_of(source: Source) -> Path:
    return source.path.parent if source.path else Path()


def first_file(folders: Iterable[Path], *names: str) -> Path | None:
    """An earlier folder outranks an earlier name."""
    paths = (folder / name for folder in folders for name in names)
    return next(filter(os.path.isfile, paths), None)  # Path.is_file raises on too long a name
