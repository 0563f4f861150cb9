"""The command that a module's header gives for making it again."""

import os
import shlex
from dataclasses import replace
from pathlib import Path

from pgen.pipeline.compilation import Compilation
from pgen.readers.search_path import folder_of


def build_command(compilation: Compilation, output: Path | None) -> str:
    """Its paths lead from the module's folder, so that they are the same in every checkout.

    A module that has no file yet is taken to lie beside its grammar.
    """
    path, options = compilation.source.path, compilation.options
    home = output.parent if output else folder_of(compilation.source)
    folders = tuple(_from_folder(home, each) for each in options.import_path)
    options = replace(options, import_path=folders)
    if path is None:
        words = ["GRAMMAR", *replace(options, syntax=compilation.settings.syntax).flags()]
    else:
        words = [_as_argument((_from_folder(home, path.parent) / path.name).as_posix())]
        words += ["-o", _as_argument(output.name)] if output else []
        words += options.flags()
    return " ".join(["pgen build", *words])


def _from_folder(home: Path, folder: Path) -> Path:
    try:
        return Path(os.path.relpath(folder.resolve(), home.resolve()))
    except ValueError:  # on another drive
        return folder


def _as_argument(word: str) -> str:
    return shlex.quote("./" * word.startswith("-") + word)
