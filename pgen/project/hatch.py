"""The Hatch build hook: `[tool.hatch.build.hooks.pgen]` makes the parsers for each build."""

from pathlib import Path
from typing import Any

from hatchling.builders.hooks.plugin.interface import BuildHookInterface
from hatchling.plugin import hookimpl

from pgen.grammar.faults import GrammarError
from pgen.pipeline.compilation import Compilation
from pgen.project.settings import read_targets


class BuildHook(BuildHookInterface):  # type: ignore[type-arg]
    PLUGIN_NAME = "pgen"

    def initialize(self, version: str, build_data: dict[str, Any]) -> None:
        # Hatch imports every plug-in for every project, so Jinja waits until it is needed.
        from pgen.project.outputs import update_module

        root = Path(self.root)
        try:
            for target in read_targets(root / "pyproject.toml", {}):
                compilation = Compilation(target.grammar, target.options)
                update_module(compilation, target.output)
                for fault in compilation.faults.in_order():
                    self.app.display_warning(str(fault))
                # An artifact is packed even if .gitignore names it.
                build_data["artifacts"].append(f"/{target.output.relative_to(root).as_posix()}")
        except GrammarError as error:
            raise SystemExit(str(error)) from None


@hookimpl
def hatch_register_build_hook() -> type[BuildHook]:
    return BuildHook
