"""pgen compiles a grammar into one Python module that has no dependencies.

Each function takes the path of a grammar file, or a `Grammar`. Options are named as the flags of
the commands are, with underscores: `prefer_shift=True`. Warnings go to the logger "pgen".
"""

import logging as _logging
from collections.abc import Iterator as _Iterator
from contextlib import contextmanager as _contextmanager
from types import ModuleType as _ModuleType
from typing import Any as _Any

from pgen.grammar.faults import ConflictError, GrammarError
from pgen.pipeline import checking as _checking
from pgen.pipeline import compilation as _compilation
from pgen.pipeline import options as _options
from pgen.pipeline.compilation import Grammar

__all__ = ["ConflictError", "Grammar", "GrammarError", "check", "generate", "load"]


@_contextmanager
def _compiled(
    path: _compilation.GrammarLike, options: dict[str, _Any], allowed: tuple[str, ...]
) -> _Iterator[_compilation.Compilation]:
    compilation = _compilation.Compilation(path, _options.Options.of(options, allowed))
    yield compilation
    for fault in compilation.faults.in_order():
        level = _logging.WARNING if fault.severity == "warning" else _logging.INFO
        _logging.getLogger("pgen").log(level, "%s", fault)


def load(path: _compilation.GrammarLike, **options: _Any) -> _ModuleType:
    """The generated module, ready to use."""
    from pgen.pipeline import building, loading

    with _compiled(path, options, _options.FOR_BUILDING) as compilation:
        plan = building.blueprint(compilation, building.fitting_method(compilation))
        module = loading.module_of(plan, f"{plan.command}\n{compilation.source.text}")
        loading.answer_to_former_names(module)
        return module


def generate(path: _compilation.GrammarLike, **options: _Any) -> str:
    """The source of the generated module."""
    from pgen.emit.module import render_module
    from pgen.pipeline import building

    with _compiled(path, options, _options.FOR_BUILDING) as compilation:
        return render_module(building.blueprint(compilation, building.fitting_method(compilation)))


def check(path: _compilation.GrammarLike, **options: _Any) -> dict[str, _Any]:
    """What `pgen check --json` prints: each least k or, with `class_`, one verdict."""
    with _compiled(path, options, _options.FOR_CHECKING) as compilation:
        return _checking.answer(compilation)
