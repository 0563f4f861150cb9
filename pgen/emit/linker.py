"""Joins source files into one namespace, keeping only the definitions that a module reaches."""

import ast
import re
from collections.abc import Collection, Iterable, Mapping
from dataclasses import dataclass
from functools import lru_cache

from pgen.emit.switches import LinkError
from pgen.grammar.graphs import reachable

_IMPORT_WIDTH = 88  # beyond which import sorters want a name on each line
_FOR_TYPES_ONLY = ("typing", "collections.abc")
_ALWAYS_KNOWN = {
    "Callable": "collections.abc",
    "Union": "typing",
    "overload": "typing",
    "typing": "",
}


@dataclass(frozen=True)
class _Definition:
    text: str  # with the comments and the blank lines before it
    defines: frozenset[str]
    uses: frozenset[str]


@dataclass(frozen=True)
class _File:
    summary: str
    definitions: list[_Definition]
    imports: dict[str, str]  # the module of each imported name; "" if it is a module itself


def names_in(code: str | ast.AST) -> frozenset[str]:
    tree = ast.parse(code) if isinstance(code, str) else code
    return frozenset(node.id for node in ast.walk(tree) if isinstance(node, ast.Name))


def _used(statement: ast.stmt) -> frozenset[str]:
    """A name that is only assigned, such as an attribute of a class, is no use of its namesake."""
    names = (node for node in ast.walk(statement) if isinstance(node, ast.Name))
    return frozenset(node.id for node in names if isinstance(node.ctx, ast.Load))


def _defined(statement: ast.stmt) -> frozenset[str]:
    match statement:
        case ast.FunctionDef(name=name) | ast.ClassDef(name=name):
            return frozenset({name})
        case ast.If(test=ast.Name(id="TYPE_CHECKING"), body=body, orelse=[]):
            return frozenset().union(*map(_defined, body))
        case ast.Assign(targets=[ast.Name() | ast.Tuple() as target]):
            return names_in(target)
        case ast.AnnAssign(target=ast.Name(id=name)):
            return frozenset({name})
    raise LinkError(f"line {statement.lineno}: only definitions can be linked")


def _imported(statement: ast.Import | ast.ImportFrom) -> dict[str, str]:
    if any(each.asname or each.name == "*" or "." in each.name for each in statement.names):
        raise LinkError(f"line {statement.lineno}: an import must give plain names")
    if isinstance(statement, ast.Import):
        return {each.name: "" for each in statement.names}
    if statement.module == "__future__":  # the module has its own, and a rule may share the name
        return {}
    return {each.name: statement.module or "" for each in statement.names if not statement.level}


@lru_cache(maxsize=512)
def _read(source: str) -> _File:
    # Imports among the files go, and so do the remarks that only both sides of a switch need.
    source = re.sub(r"^    from \.[\w.]+ import [^(\n]*\n\n?(?=    )", "", source, flags=re.M)
    source = re.sub(
        r"^if TYPE_CHECKING:\n    from \.[\w.]+ import [^(\n]*\n", "", source, flags=re.M
    )
    source = re.sub(r"  # type: ignore\[.*", "", source)
    tree, lines = ast.parse(source), source.split("\n")
    summary = ast.get_docstring(tree)
    if summary is None:
        raise LinkError("a file must begin with a docstring")
    file = _File(summary, [], {})
    for previous, statement in zip(tree.body, tree.body[1:], strict=False):
        if isinstance(statement, ast.Import | ast.ImportFrom):
            file.imports.update(_imported(statement))
        elif any(isinstance(each, ast.ImportFrom) and each.level for each in ast.walk(statement)):
            raise LinkError(f"line {statement.lineno}: a relative import cannot stand here")
        else:
            text = "\n".join(lines[previous.end_lineno : statement.end_lineno])
            file.definitions.append(_Definition(text, _defined(statement), _used(statement)))
    return file


def _spaced(definitions: Iterable[_Definition]) -> str:
    """With two blank lines around functions and classes, and never two inside."""
    text, was_block = "", False
    for each in definitions:
        code = re.sub(r"\n{3,}", "\n\n", each.text.strip("\n"))
        is_block = bool(re.search(r"^(def|class) ", code, re.M))
        blanks = 2 if is_block or was_block else each.text.startswith("\n")
        text += "\n" * (blanks + 1) * bool(text) + code
        was_block = is_block
    return text


def _import(module: str, names: list[str], margin: str) -> str:
    line = f"{margin}from {module} import {', '.join(names)}"
    if len(line) <= _IMPORT_WIDTH:
        return line
    rows = "".join(f"{margin}    {name},\n" for name in names)
    return f"{margin}from {module} import (\n{rows}{margin})"


class Linker:
    """`sources` has the text of each file, in the order in which they are to be joined.

    A definition in one of the files `stand_ins` takes the place of any earlier one of its name.
    """

    def __init__(self, sources: Mapping[str, str], stand_ins: Collection[str] = ()) -> None:
        self._files: list[_File] = []
        self._definitions: dict[str, _Definition] = {}
        for path, source in sources.items():
            try:
                self._files.append(_read(source))
            except LinkError as error:
                raise LinkError(f"{path}: {error}") from None
            for definition in self._files[-1].definitions:
                twice = definition.defines & self._definitions.keys()
                if twice and path not in stand_ins:
                    raise LinkError(f"{path}: {min(twice)} is defined twice")
                self._definitions |= dict.fromkeys(definition.defines, definition)
        self.needed: set[str] = set()

    def defines(self, name: str) -> bool:
        return name in self._definitions

    def require(self, names: Iterable[str]) -> None:
        def uses(name: str) -> Iterable[str]:
            return self._definitions[name].uses if name in self._definitions else ()

        self.needed.update(reachable(names, uses))

    def _is_kept(self, definition: _Definition) -> bool:
        return any(self._definitions[n] is definition for n in definition.defines & self.needed)

    def text(self) -> str:
        sections = []
        for file in self._files:
            if kept := list(filter(self._is_kept, file.definitions)):
                heading = [f"# {line}".rstrip() for line in f"--- {file.summary}".split("\n")]
                sections.append("\n".join(heading) + "\n\n" + _spaced(kept))
        return "\n\n\n".join(sections)

    def imports(self, with_types: bool) -> str:
        """`typing` takes longer to import than a whole parser, so it is left to type checkers."""
        known = {name: module for file in self._files for name, module in file.imports.items()}
        known |= _ALWAYS_KNOWN
        by_module: dict[str, list[str]] = {}
        wanted = self.needed & known.keys() - (set() if with_types else {"TYPE_CHECKING"})
        for name in sorted(wanted, key=lambda n: (not n.isupper(), n[0].islower(), n)):
            by_module.setdefault(known[name], []).append(name)
        lines = [f"import {name}" for name in by_module.pop("", [])]
        later: list[str] = []
        for module, names in sorted(by_module.items()):
            is_deferred = module in _FOR_TYPES_ONLY and not with_types
            (later if is_deferred else lines).append(_import(module, names, "    " * is_deferred))
        if later:
            lines += ["", "TYPE_CHECKING = False", "if TYPE_CHECKING:", *later]
        return "\n".join(lines)
