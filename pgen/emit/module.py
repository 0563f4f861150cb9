"""Puts a module together: the runtime that it needs, its own code, and its tables."""

import re
from collections.abc import Sequence
from functools import cache
from importlib import metadata

from pgen.analysis.conflicts import LL_CLASSES
from pgen.analysis.symbols import SymbolFacts
from pgen.analysis.verdicts import title
from pgen.emit import python
from pgen.emit.blueprint import Blueprint
from pgen.emit.classes import Classes
from pgen.emit.descent import Descent
from pgen.emit.gathers import Gathers
from pgen.emit.lark import add_lark_interface
from pgen.emit.linker import Linker, names_in
from pgen.emit.overloads import with_overloads
from pgen.emit.runtime import runtime_for
from pgen.emit.runtime.parts import Runtime
from pgen.emit.shapes import Shapes
from pgen.emit.templates import declarations, render, runtime_source

_NAMES_OF_METHODS = {"glr": "GLR", "earley": "Earley", "cyk": "CYK"}


@cache
def _version() -> str:
    try:
        return metadata.version("pgen-parsers")
    except metadata.PackageNotFoundError:
        return "0"


def _start_type(blueprint: Blueprint, classes: Classes | None) -> str:
    grammar = blueprint.grammar
    if classes:
        return " | ".join(dict.fromkeys(map(classes.of_rule, grammar.settings.starts)))
    starts = [grammar.productions[each].right[0] for each in grammar.accepting]
    # A start rule that ignores nothing has been wrapped in one that ends the input.
    firsts = (grammar.productions[grammar.alternatives[start][0]] for start in starts)
    starts = [each.left if each.number else each.right[0] for each in firsts]
    shapes = [grammar.productions[p].shape for start in starts for p in grammar.alternatives[start]]
    return "Any" if any(shape.collapses for shape in shapes) else "Tree"


def _tree_types(starts: Sequence[str], classes: Classes | None) -> dict[str | None, str]:
    """What each value of `start` gives."""
    if not classes:
        return {None: "Tree"}
    named = starts if len(starts) > 1 else ()
    return {start: classes.of_rule(start or starts[0]) for start in (None, *named)}


def _own_code(
    blueprint: Blueprint, facts: SymbolFacts, classes: Classes | None, runtime: Runtime
) -> dict[str, str]:
    """What is written for this grammar alone: classes of nodes, gathers, a recursive descent."""
    shapes = Shapes(blueprint.grammar, classes)
    gathers = Gathers(facts, shapes, blueprint.builds, bool(runtime.features["marks"]))
    runtime.tables["_PRODUCTIONS"] = lambda: gathers.rows
    runtime.private_roots += gathers.common
    runtime.features["collapses"] = gathers.has_collapsing
    code = {"gathers": render("functions.py.jinja", functions=gathers.functions, gap=2)}
    if classes:
        code["classes"] = render("nodes.py.jinja", classes=classes.all(), unions=classes.unions)
        runtime.exports += ["Node", *(each.name for each in classes.all()), *classes.unions]
    if blueprint.method in LL_CLASSES:
        descent = Descent(facts, shapes, blueprint.builds, blueprint.positions)
        code["descent"] = render(
            "descent.py.jinja",
            constants=[python.assignment(*each) for each in descent.sets.constants.items()],
            functions=descent.functions,
            entries=descent.entries,
            gap=1,
        )
    return {name: text.strip() for name, text in code.items()}


def _tables(runtime: Runtime, linker: Linker) -> tuple[list[str], list[str]]:
    """The numbers, which the runtime may use as it loads, and the rest, which use the runtime."""
    declared, values = declarations(), {}
    while wanted := [n for n in runtime.tables if n in linker.needed and n not in values]:
        for name in wanted:
            value = values[name] = runtime.tables[name]()
            linker.require([value] if isinstance(value, python.Code) else [])
            linker.require([] if isinstance(value, python.Code) else names_in(declared[name].type))
    numbers, others = [], []
    for name in filter(values.__contains__, declared):
        value, comment = values[name], declared[name].comment
        if isinstance(value, python.Code):
            others.append(f"{name} = {value}")
        elif declared[name].type in ("int", "str"):
            numbers += [*filter(None, [comment]), python.assignment(name, value)]
        else:
            target = f"{name}: {declared[name].type}"
            others += [*filter(None, [comment]), python.assignment(target, value)]
    return numbers, sorted(others, key=lambda line: bool(re.fullmatch(r"\w+ = \w+", line)))


def render_module(blueprint: Blueprint) -> str:
    grammar, method = blueprint.grammar, blueprint.method
    facts = SymbolFacts(grammar)
    runtime = runtime_for(blueprint, facts)
    classes = Classes(blueprint.types) if blueprint.types else None
    own = _own_code(blueprint, facts, classes, runtime)
    stand_ins = [] if blueprint.lark_flags is None else add_lark_interface(runtime, blueprint)

    sources = {name: runtime_source(name, runtime.features) for name in runtime.files}
    linker = Linker(sources, stand_ins)
    start_type, trees = (
        _start_type(blueprint, classes),
        _tree_types(grammar.settings.starts, classes),
    )
    overloaded = ["parse"] * ("parse" in runtime.exports and start_type != "Any")
    overloaded += ["parse_tokens"] * bool(classes)
    if overloaded:
        linker.require(["overload", *["typing"] * (len(trees) > 1)])
    linker.require([*runtime.exports, *runtime.private_roots])
    linker.require(name for code in own.values() for name in names_in(code))
    numbers, tables = _tables(runtime, linker)
    shared = re.sub(r"\b_Start\b", start_type, linker.text())
    if "Token" not in runtime.exports:  # only a `postlex` function sees any
        shared = re.sub(r"\bToken\b(?!\({)", "_Token", shared)
    for name, free in classes.renamed.items() if classes else ():
        if name != free and name in runtime.exports:
            shared = re.sub(rf"\b{name}\b", free, shared)
            runtime.exports.append(free)
    for function in overloaded:
        shared = with_overloads(shared, function, trees)

    kind = _NAMES_OF_METHODS.get(method) or title(method, blueprint.k)
    role = "parser" if blueprint.builds else "recognizer"
    return render(
        "module.py.jinja",
        version=_version(),
        command=python.printable(blueprint.command),
        summary=python.docstring([f"The {kind} {role} of {blueprint.name}."], 0),
        imports=linker.imports(with_types=classes is not None),
        exports=python.wrapped(f"__all__ = [{python.literal(sorted({*runtime.exports}))[1:-1]}]"),
        numbers=numbers,
        runtime=shared,
        own=own,
        tables=tables,
    )
