"""Reads the templates, and the files of the runtime."""

import ast
import re
from collections.abc import Mapping
from dataclasses import dataclass
from functools import cache
from pathlib import Path

from jinja2 import Environment, FileSystemLoader, StrictUndefined

from pgen.emit import python
from pgen.emit.linker import names_in
from pgen.emit.switches import LinkError, specialised

_PACKAGE = Path(__file__).resolve().parent.parent
# In a wheel the templates are inside the package; in a checkout they stand beside it.
TEMPLATES = next(p for p in (_PACKAGE / "templates", _PACKAGE.parent / "templates") if p.is_dir())


@dataclass(frozen=True)
class Declaration:
    type: str
    comment: str


@cache
def _environment() -> Environment:
    environment = Environment(
        loader=FileSystemLoader(TEMPLATES),
        undefined=StrictUndefined,
        trim_blocks=True,
        keep_trailing_newline=True,
    )
    environment.filters["tuple_literal"] = lambda names: python.literal(tuple(names))
    environment.filters["wrapped"] = python.wrapped
    return environment


def render(template: str, **values: object) -> str:
    return _environment().get_template(template).render(values)


@cache
def _plain_source(name: str) -> str | None:
    path = TEMPLATES / "runtime" / f"{name}.py"
    return path.read_text(encoding="utf-8") if path.exists() else None


@cache
def declarations() -> dict[str, Declaration]:
    """Each name in tables.py, with the comment above or beside it."""
    source = _plain_source("tables") or ""
    lines, found = source.split("\n"), {}
    for each in ast.parse(source).body:
        if isinstance(each, ast.AnnAssign):
            above = re.search(r"(?:\n#.*)*$", "\n".join(lines[: each.lineno - 1]))
            beside = lines[each.lineno - 1].partition("  # ")[2]
            comment = (
                f"# {beside[:1].upper()}{beside[1:]}." if beside else above[0] if above else ""
            )
            found[ast.unparse(each.target)] = Declaration(
                ast.unparse(each.annotation), comment.strip()
            )
    return found


@cache
def _switches_in(name: str) -> frozenset[str]:
    used = names_in(_plain_source(name) or "")
    return frozenset(each for each, its in declarations().items() if its.type == "bool") & used


@cache
def _source(name: str, settings: frozenset[tuple[str, object]]) -> str:
    source = _plain_source(name)
    if source is None:
        return render(f"runtime/{name}.py.jinja", **dict(settings)).lstrip()
    try:
        return specialised(source, {switch: bool(is_on) for switch, is_on in settings})
    except LinkError as error:
        raise LinkError(f"{name}: {error}") from None


def runtime_source(name: str, features: Mapping[str, object]) -> str:
    """A file of the runtime. The feature `builds` is the switch `_BUILDS`, and so on."""
    if _plain_source(name) is None:
        return _source(name, frozenset(features.items()))
    return _source(name, frozenset((s, features[s[1:].lower()]) for s in _switches_in(name)))
