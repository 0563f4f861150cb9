"""The Hatch build hook: `[tool.hatch.build.hooks.pgen]` makes the parsers for each build."""

import os
import re
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import Any

from hatchling.builders.hooks.plugin.interface import BuildHookInterface
from hatchling.plugin import hookimpl

from pgen.grammar.faults import GrammarError, refusal
from pgen.pipeline.compilation import Compilation
from pgen.project.settings import Target, read_targets


@contextmanager
def _failures_reported() -> Iterator[None]:
    try:
        yield
    except GrammarError as error:
        raise SystemExit(str(error)) from None


class BuildHook(BuildHookInterface):  # type: ignore[type-arg]
    """Hatch imports every plug-in for every project, so Jinja waits until it is needed."""

    PLUGIN_NAME = "pgen"

    def initialize(self, version: str, build_data: dict[str, Any]) -> None:
        from pgen.project.outputs import update_module

        with _failures_reported():
            for target in self._targets():
                compilation = Compilation(target.grammar, target.options)
                update_module(compilation, target.output)
                for fault in compilation.faults.in_order():
                    self.app.display_warning(str(fault))
                # An artifact is packed even if .gitignore names it.
                build_data["artifacts"] += map(_as_pattern, self._names_in_project(target.output))

    def clean(self, versions: list[str]) -> None:
        from pgen.project.outputs import remove_module

        with _failures_reported():
            for target in self._targets():
                remove_module(target.output)

    def _targets(self) -> list[Target]:
        settings = Path(self.root, "pyproject.toml")
        targets = read_targets(settings, {})
        for output in (target.output for target in targets):
            is_included = any(
                output.resolve().is_relative_to(Path(source).resolve())
                for source in self.build_config.force_include
            )
            if not is_included and not self._names_in_project(output):
                raise refusal(
                    f"{settings}: the output {os.path.normpath(output)} is outside the project, "
                    "where Hatch would not pack it"
                )
        return targets

    def _names_in_project(self, output: Path) -> list[Path]:
        """Hatch follows links, and so may meet the file as it is spelled or where it really is."""
        names = []
        for settled in (os.path.abspath, os.path.realpath):
            path, root = Path(settled(output)), Path(settled(self.root))
            names += [path.relative_to(root)] if path.is_relative_to(root) else []
        return names


def _as_pattern(path: Path) -> str:
    """For just this path, in the syntax of .gitignore."""
    return "/" + re.sub(r"[\[\]*?\\ ]", r"\\\g<0>", path.as_posix())


@hookimpl
def hatch_register_build_hook() -> type[BuildHook]:
    return BuildHook
