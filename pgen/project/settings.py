"""The `[[tool.pgen.parsers]]` tables of a pyproject.toml."""

import os
import sys
from dataclasses import dataclass, replace
from pathlib import Path

from pgen.grammar.faults import GrammarError, refusal
from pgen.pipeline.options import FOR_BUILDING, Options
from pgen.readers.files import read_source

if sys.version_info >= (3, 11):
    import tomllib
else:
    import tomli as tomllib


@dataclass(frozen=True)
class Target:
    grammar: Path
    output: Path
    options: Options


def find_settings(folder: Path) -> Path:
    """The nearest pyproject.toml, as a path from the folder."""
    for depth, each in enumerate((folder, *folder.parents)):
        if (each / "pyproject.toml").is_file():
            return Path(*[".."] * depth, "pyproject.toml")
    raise refusal(
        "name a grammar, or list the parsers as [[tool.pgen.parsers]] in a pyproject.toml"
    )


def _same_file(one: Path, other: Path) -> bool:
    return os.path.realpath(one) == os.path.realpath(other)


def read_targets(path: Path, overrides: dict[str, object]) -> list[Target]:
    try:
        tables = (
            tomllib.loads(read_source(path, None).text)
            .get("tool", {})
            .get("pgen", {})
            .get("parsers")
        )
    except (tomllib.TOMLDecodeError, AttributeError, RecursionError) as error:
        raise refusal(f"{path}: {error}") from None
    if (
        not tables
        or not isinstance(tables, list)
        or not all(isinstance(each, dict) for each in tables)
    ):
        raise refusal(f"{path} has no [[tool.pgen.parsers]] table; add one, or name a grammar")
    targets: list[Target] = []
    for number, table in enumerate(tables, 1):
        where = f"{path}, parser {number}"
        grammar, output = table.pop("grammar", None), table.pop("output", None)
        if not isinstance(grammar, str) or not isinstance(output, str) or "\0" in output:
            raise refusal(f"{where}: both grammar and output must be given, as paths")
        if any(_same_file(target.output, path.parent / output) for target in targets):
            raise refusal(f"{where}: {output} is the output of an earlier parser too")
        try:
            options = Options.of(table | overrides, FOR_BUILDING)
        except GrammarError as error:
            raise GrammarError(f"{where}: {error}") from None
        if "import_path" not in overrides:
            folders = tuple(path.parent / each for each in options.import_path)
            options = replace(options, import_path=folders)
        targets.append(Target(path.parent / grammar, path.parent / output, options))
    return targets
