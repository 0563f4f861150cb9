"""Gathers a grammar and all that it imports into one set of definitions."""

from dataclasses import dataclass, field, replace

from pgen import readers
from pgen.grammar import limits
from pgen.grammar.dialect import Dialect
from pgen.grammar.faults import Faults, Source, refusal, suggestion
from pgen.grammar.graphs import reachable
from pgen.grammar.surface import (
    Annotation,
    Application,
    Choice,
    Definition,
    Expression,
    Import,
    Leaf,
    PrecedenceLine,
    Reference,
    Rule,
    Statement,
    SurfaceGrammar,
    TerminalDefinition,
    map_parts,
    parts,
    walk,
    written,
)
from pgen.readers import library
from pgen.readers.search_path import SearchPath, first_file, folder_of

_SHIPPED_WITH_LARK = ("python", "lark")


@dataclass
class Linked:
    definitions: dict[str, Definition] = field(default_factory=dict)
    precedence: list[PrecedenceLine] = field(default_factory=list)
    annotations: list[Annotation] = field(default_factory=list)
    damaged: set[str] = field(default_factory=set)  # already reported, so not undefined as well


def link(grammar: SurfaceGrammar, search_path: SearchPath, faults: Faults) -> Linked:
    """All the definitions, imported ones first."""
    return _Linker(grammar, search_path, faults).link(grammar, ())


def mentions(definition: Definition) -> list[Reference | Application]:
    if isinstance(definition, Rule):
        bodies = [alternative.expression for alternative in definition.alternatives]
    else:
        bodies = [definition.expression] if definition.expression else []
    return [e for body in bodies for e in walk(body) if isinstance(e, Reference | Application)]


def _count_alternatives(grammar: SurfaceGrammar) -> int:
    definitions = (statement.definition for statement in grammar.statements)
    return sum(len(each.alternatives) for each in definitions if isinstance(each, Rule))


class _Renaming:
    """Gives names their new spelling, and all others a prefix, if there is one."""

    def __init__(self, names: dict[str, str], prefix: str = "") -> None:
        self.names = names
        self.prefix = prefix

    def name(self, name: str) -> str:
        if name in self.names or not self.prefix:
            return self.names.get(name, name)
        return f"_{self.prefix}__{name[1:]}" if name[0] == "_" else f"{self.prefix}__{name}"

    def leaf(self, leaf: Leaf) -> Leaf:
        if isinstance(leaf, Reference | Application):
            return replace(leaf, name=self.name(leaf.name))
        return leaf

    def expression(self, expression: Expression) -> Expression:
        expression = map_parts(expression, self.expression)
        return self.leaf(expression) if isinstance(expression, Leaf) else expression

    def annotation(self, old: Annotation) -> Annotation:
        return replace(old, subject=self.leaf(old.subject), words=tuple(map(self.leaf, old.words)))

    def definition(self, old: Definition, first_number: int = 0) -> Definition:
        name = self.name(old.name)
        if isinstance(old, TerminalDefinition):
            expression = self.expression(old.expression) if old.expression else None
            return replace(old, name=name, expression=expression)
        alternatives = tuple(
            replace(
                each,
                expression=self.expression(each.expression),
                number=each.number + first_number,
                alias=self.name(each.alias) if each.alias else None,
                precedence=self.leaf(each.precedence) if each.precedence else None,
            )
            for each in old.alternatives
        )
        return replace(
            old,
            name=name,
            alternatives=alternatives,
            parameters=tuple(map(self.name, old.parameters)),
            spliced=name.startswith("_"),
            template=old.template or (old.name if old.parameters else None),
        )


class _Linker:
    def __init__(self, main: SurfaceGrammar, search_path: SearchPath, faults: Faults) -> None:
        self.search_path = search_path
        self.faults = faults
        self.sources = [main.source]
        self.numbered = _count_alternatives(main)

    def link(self, grammar: SurfaceGrammar, importers: tuple[Source, ...]) -> Linked:
        linked = Linked(damaged=set(grammar.damaged))
        by_module: dict[tuple[bool, tuple[str, ...]], list[Import]] = {}
        for statement in grammar.imports:
            by_module.setdefault((statement.relative, statement.module), []).append(statement)
        dialect = grammar.settings.dialect
        for statements in by_module.values():
            self.add_imported(linked, statements, (*importers, grammar.source), dialect)
        for each in grammar.statements:
            self.apply(linked, each)
        linked.precedence += grammar.precedence
        linked.annotations += grammar.annotations
        return linked

    def add_imported(
        self,
        linked: Linked,
        statements: list[Import],
        importers: tuple[Source, ...],
        dialect: Dialect,
    ) -> None:
        names = dict(pair for statement in statements for pair in statement.names)
        module = self.load(statements[0], importers, dialect)
        if module is None:
            linked.damaged.update(names.values())
            return
        first_number = self.numbered
        self.numbered += _count_alternatives(module)
        inner = self.link(module, importers)
        available = inner.definitions
        for statement in statements:
            for name, renamed in statement.names:
                if name not in available:
                    linked.damaged.add(renamed)
                    message = f"{'.'.join(statement.module)} has no {name}"
                    self.faults.error(message + suggestion(name, available), statement.place)
                elif name.isupper() != renamed.isupper():
                    message = "a terminal keeps a name in upper case, and a rule one in lower case"
                    self.faults.error(message, statement.place)
                elif module.source.path is None:
                    self.faults.imported_at[available[name].place] = statement.place

        def needs(name: str) -> list[str]:
            return [each.name for each in mentions(available[name])] if name in available else []

        annotations = [each for each in inner.annotations if isinstance(each.subject, Reference)]
        words: dict[str, list[str]] = {}
        for each in annotations:
            named = (word.name for word in each.words if isinstance(word, Reference))
            words.setdefault(written(each.subject), []).extend(named)
        needed = set(reachable(names, lambda name: needs(name) + words.get(name, [])))
        renaming = _Renaming(names, "__".join(statements[0].module))
        for name, definition in available.items():
            if name in needed:
                self.apply(
                    linked, Statement("define", renaming.definition(definition, first_number))
                )
        linked.damaged.update(map(renaming.name, inner.damaged))
        linked.annotations += [
            renaming.annotation(each)
            for each in annotations
            if written(each.subject) in needed or written(each.subject) not in available
        ]
        for line in inner.precedence:
            linked.precedence.append(replace(line, symbols=tuple(map(renaming.leaf, line.symbols))))

    def load(
        self, statement: Import, importers: tuple[Source, ...], dialect: Dialect
    ) -> SurfaceGrammar | None:
        name, importer = ".".join(statement.module), importers[-1]
        extensions = [".lark", ".pgen"] if importer.name.endswith(".lark") else [".pgen", ".lark"]
        files = ["/".join(statement.module) + extension for extension in extensions]
        path = first_file(self.search_path.folders, *files) if dialect.import_path_first else None
        if path is None and not statement.relative and name in library.MODULES:
            return library.read(name, self.faults)
        path = path or first_file(self.search_path.around(importer), *files)
        if path is None:
            self.faults.error(self.not_found(statement, importer, files[0]), statement.place)
            return None
        if any(source.path and source.path.samefile(path) for source in importers):
            chain = " -> ".join([*(source.name for source in importers), str(path)])
            self.faults.error(f"the imports go in a circle: {chain}", statement.place)
            return None
        if len(importers) > limits.IMPORT_DEPTH or len(self.sources) > limits.IMPORTS:
            limit = f"{limits.IMPORTS} imports, {limits.IMPORT_DEPTH} deep"
            raise refusal(f"this import is past the limit of {limit}", statement.place)
        self.sources.append(self.search_path.read(path))
        return readers.read(self.sources[-1], path.suffix[1:], self.faults, self.search_path)

    def not_found(self, statement: Import, importer: Source, file: str) -> str:
        name, folders = ".".join(statement.module), self.search_path.folders
        message = f"cannot import {name}: there is no {folder_of(importer) / file}"
        if folders:
            message += f", nor is it in {', '.join(map(str, folders))}"
        if statement.relative:
            return message
        if name in _SHIPPED_WITH_LARK:
            return (
                f"{message}. {name}.lark comes with Lark, not with pgen: `pip install lark`, and "
                "give its folder site-packages/lark/grammars as --import-path, "
                "or copy the file from there to beside this grammar"
            )
        return message + suggestion(name, library.MODULES)

    def apply(self, linked: Linked, statement: Statement) -> None:
        new, definitions = statement.definition, linked.definitions
        old = definitions.get(new.name)
        if statement.verb == "define" and old:
            message = f"{new.name} is defined twice; the first is at {old.place}"
            self.faults.error(message, new.place)
        elif statement.verb != "define" and not old:
            if new.name not in linked.damaged:
                message = f"there is no {new.name} to {statement.verb}"
                self.faults.error(message + suggestion(new.name, definitions), new.place)
        elif old and statement.verb == "extend":
            definitions[new.name] = self.extended(old, new)
        else:
            if isinstance(old, TerminalDefinition):
                _keep_for_imported_terminals(definitions, old, new.place.source)
            definitions[new.name] = new

    def extended(self, old: Definition, new: Definition) -> Definition:
        if isinstance(old, Rule) and isinstance(new, Rule):
            if len(old.parameters) == len(new.parameters):
                renamed = _Renaming(dict(zip(new.parameters, old.parameters, strict=True)))
                added = (
                    replace(each, expression=renamed.expression(each.expression))
                    for each in new.alternatives
                )
                return replace(old, alternatives=(*added, *old.alternatives))
        elif isinstance(new, TerminalDefinition) and isinstance(old, TerminalDefinition):
            options = (
                (new.expression, *parts(old.expression))
                if old.expression and new.expression
                else ()
            )
            if options:
                return replace(old, expression=Choice(options), lark_length=None)
        message = f"%extend needs {new.name} to have a body, and the same parameters"
        self.faults.error(message, new.place)
        return old


def _keep_for_imported_terminals(
    definitions: dict[str, Definition], old: TerminalDefinition, overrider: Source
) -> None:
    """An imported terminal that was built from an overridden one stays as it was."""
    renaming = _Renaming({old.name: f"_{old.name}__BEFORE_{len(definitions)}"})
    users = [
        each
        for each in definitions.values()
        if isinstance(each, TerminalDefinition)
        and each.place.source is not overrider
        and any(mention.name == old.name for mention in mentions(each))
    ]
    for definition in [old, *users] if users else []:
        renamed = renaming.definition(definition)
        definitions[renamed.name] = renamed
