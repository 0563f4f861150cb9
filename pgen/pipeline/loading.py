"""Live modules. They go into sys.modules, where pickle looks for their classes."""

import hashlib
import linecache
import re
import sys
from collections.abc import Sequence
from importlib.abc import Loader, MetaPathFinder
from importlib.machinery import ModuleSpec
from types import ModuleType

from pgen.emit.blueprint import Blueprint
from pgen.emit.module import render_module

_BY_SOURCE: dict[str, ModuleType] = {}


def _digest(text: str) -> str:
    return hashlib.sha256(text.encode("utf-8", "backslashreplace")).hexdigest()[:16]


def module_of(plan: Blueprint, identity: str = "") -> ModuleType:
    """The module is named after its `identity`, so that pickles outlast a change of the runtime."""
    source = render_module(plan)
    key = _digest(identity + source)
    if key not in _BY_SOURCE:
        name = f"pgen_loaded_{_digest(identity)}"
        if not identity or name in sys.modules:  # as when a file that the grammar imports changed
            name = f"pgen_loaded_{key}"
        module = ModuleType(name)
        linecache.cache[f"<{name}>"] = (len(source), None, source.splitlines(keepends=True), name)
        exec(compile(source, f"<{name}>", "exec"), vars(module))
        _BY_SOURCE.setdefault(key, sys.modules.setdefault(name, module))
    return _BY_SOURCE[key]


class _FormerNames(MetaPathFinder, Loader):
    """Pickles of format 1 name a loaded module by a hash of its source, which is not to be had."""

    def __init__(self) -> None:
        self.modules: set[ModuleType] = set()

    def find_spec(
        self, name: str, path: Sequence[str] | None, target: ModuleType | None = None
    ) -> ModuleSpec | None:
        if not re.fullmatch(r"pgen_generated_[0-9a-f]{16}", name):
            return None
        if len(self.modules) > 1:
            raise ModuleNotFoundError(
                f"this pickle is from an earlier pgen, and {len(self.modules)} grammars are "
                f"loaded; say which is its own, with sys.modules[{name!r}] = pgen.load(...)",
                name=name,
            )
        return ModuleSpec(name, self)

    def exec_module(self, module: ModuleType) -> None:
        (sys.modules[module.__name__],) = self.modules


_FORMER_NAMES = _FormerNames()


def answer_to_former_names(module: ModuleType) -> None:
    _FORMER_NAMES.modules.add(module)
    if _FORMER_NAMES not in sys.meta_path:
        sys.meta_path.append(_FORMER_NAMES)
