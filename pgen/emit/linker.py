"""Joins the files of templates/runtime, keeping only what one module needs."""

import ast
import re
from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from functools import cache
from pathlib import Path

from pgen.grammar.graphs import reachable

_PACKAGE = Path(__file__).resolve().parent.parent
# In a wheel the templates are inside the package; in a checkout they stand beside it.
TEMPLATES = next(p for p in (_PACKAGE / "templates", _PACKAGE.parent / "templates") if p.is_dir())

_FOR_TYPES_ONLY = ("typing", "collections.abc")


@dataclass(frozen=True)
class _Definition:
    file: str
    text: str
    defines: frozenset[str]
    uses: frozenset[str]


@dataclass(frozen=True)
class _File:
    summary: str
    definitions: list[_Definition]
    imports: dict[str, str]  # the module of each imported name; "" if it is a module itself


@cache
def _source(name: str) -> str:
    return (TEMPLATES / "runtime" / f"{name}.py").read_text(encoding="utf-8")


@cache
def declarations() -> dict[str, str]:
    """The type of each table and switch."""
    statements = (
        each for each in ast.parse(_source("tables")).body if isinstance(each, ast.AnnAssign)
    )
    return {ast.unparse(each.target): ast.unparse(each.annotation) for each in statements}


def _value(test: ast.expr, on: frozenset[str]) -> bool | None:
    """The value of a condition on switches alone, or None for any other."""
    match test:
        case ast.Name(id=name) if declarations().get(name) == "bool":
            return name in on
        case ast.UnaryOp(op=ast.Not(), operand=operand):
            return None if (inner := _value(operand, on)) is None else not inner
        case ast.BoolOp(op=operator, values=operands):
            values = [_value(operand, on) for operand in operands]
            return (
                None if None in values else (all if isinstance(operator, ast.And) else any)(values)
            )
    return None


def _specialised(source: str, on: frozenset[str]) -> str:
    """The source with one side of each `if` on switches, and all else as it is."""
    lines = ["", *source.split("\n")]
    dropped: set[int] = set()
    dedents = [0] * len(lines)
    for node in ast.walk(ast.parse(source)):
        if not isinstance(node, ast.If) or (value := _value(node.test, on)) is None:
            continue
        body_end, end = node.body[-1].end_lineno or 0, node.end_lineno or 0
        kept = range(node.lineno + 1, body_end + 1) if value else range(0)
        if node.orelse and not value:
            first = node.orelse[0].lineno
            if lines[first].lstrip().startswith("elif"):
                lines[first] = lines[first].replace("elif", "if", 1)
                dropped.update(range(node.lineno, first))
                continue
            at_else = next(
                n for n in range(body_end, first) if lines[n].strip() == "else:" and n > body_end
            )
            kept = range(at_else + 1, end + 1)
        dropped.update(n for n in range(node.lineno, end + 1) if n not in kept)
        for number in kept:
            dedents[number] += 4
    text = "\n".join(line[dedents[n] :] for n, line in enumerate(lines) if n and n not in dropped)
    return re.sub(r"  # type: ignore\[.*", "", text)


def names_in(code: str | ast.AST) -> frozenset[str]:
    tree = ast.parse(code) if isinstance(code, str) else code
    return frozenset(node.id for node in ast.walk(tree) if isinstance(node, ast.Name))


def _defined(statement: ast.stmt) -> frozenset[str]:
    match statement:
        case ast.FunctionDef(name=name) | ast.ClassDef(name=name):
            return frozenset({name})
        case ast.If(body=body):
            return frozenset().union(*map(_defined, body))
        case ast.Assign(targets=[target]) | ast.AnnAssign(target=target):
            return names_in(target)
    return frozenset()


@cache
def _switches_in(name: str) -> frozenset[str]:
    return names_in(_source(name))


@cache
def _read(name: str, on: frozenset[str]) -> _File:
    source = _specialised(_source(name), on)
    source = re.sub(r"^    from \.\w+ import .*\n", "", source, flags=re.M)
    source = re.sub(r"^if TYPE_CHECKING:\n(?!\n?    )", "", source, flags=re.M)
    tree, lines = ast.parse(source), source.split("\n")
    file = _File(ast.get_docstring(tree) or "", [], {})
    for previous, statement in zip(tree.body, tree.body[1:], strict=False):
        if isinstance(statement, ast.Import):
            file.imports.update((alias.name, "") for alias in statement.names)
        elif isinstance(statement, ast.ImportFrom):
            if not statement.level:
                file.imports.update(
                    (alias.name, statement.module or "") for alias in statement.names
                )
        else:
            text = "\n".join(lines[previous.end_lineno : statement.end_lineno])
            file.definitions.append(
                _Definition(name, text, _defined(statement), names_in(statement))
            )
    return file


class Linker:
    def __init__(self, files: Iterable[str], switches: Mapping[str, bool]) -> None:
        on = frozenset(name for name, is_on in switches.items() if is_on)
        self._files = {name: _read(name, on & _switches_in(name)) for name in files}
        self._definitions: dict[str, list[_Definition]] = {}
        for file in self._files.values():
            for definition in file.definitions:
                for name in definition.defines:
                    self._definitions.setdefault(name, []).append(definition)
        self.needed: set[str] = set()

    def require(self, names: Iterable[str]) -> None:
        def uses(name: str) -> list[str]:
            return [used for each in self._definitions.get(name, ()) for used in each.uses]

        self.needed.update(reachable(names, uses))

    def _is_needed(self, definition: _Definition) -> bool:
        return any(
            definition in self._definitions[name] for name in definition.defines & self.needed
        )

    def text(self, files: Iterable[str]) -> str:
        sections = []
        for name in files:
            file = self._files[name]
            if kept := [each.text for each in file.definitions if self._is_needed(each)]:
                heading = [f"# {line}".rstrip() for line in f"--- {file.summary}".split("\n")]
                sections.append("\n".join(heading) + "\n\n" + "\n".join(kept))
        return "\n\n\n".join(sections)

    def imports(self, with_types: bool) -> str:
        """`typing` takes longer to import than a whole parser, so it is left to type checkers."""
        known = {
            name: module for file in self._files.values() for name, module in file.imports.items()
        }
        known |= {
            "Callable": "collections.abc",
            "Union": "typing",
            "overload": "typing",
            "typing": "",
        }
        by_module: dict[str, list[str]] = {}
        for name in sorted(
            self.needed & known.keys(), key=lambda n: (not n.isupper(), n[0].islower(), n)
        ):
            if with_types or name != "TYPE_CHECKING":
                by_module.setdefault(known[name], []).append(name)
        lines = [f"import {name}" for name in by_module.pop("", [])]
        later: list[str] = []
        for module, names in sorted(by_module.items()):
            is_deferred = module in _FOR_TYPES_ONLY and not with_types
            (later if is_deferred else lines).append(f"from {module} import {', '.join(names)}")
        if later:
            lines += [
                "",
                "TYPE_CHECKING = False",
                "if TYPE_CHECKING:",
                *(f"    {x}" for x in later),
            ]
        return "\n".join(lines)
