"""Turns every name, literal and use of a template in the rules into an occurrence of a symbol."""

import re
from collections.abc import Iterator, Mapping
from dataclasses import dataclass, replace

from pgen.grammar import limits
from pgen.grammar.faults import Faults, Place, Source, refusal, suggestion
from pgen.grammar.lowered import Precedence, Terminal, end_of_input
from pgen.grammar.surface import (
    AT_END,
    Application,
    Expression,
    Labelled,
    Leaf,
    Literal,
    Occurrence,
    Reference,
    Regex,
    Rule,
    Settings,
    SurfaceGrammar,
    TerminalDefinition,
    map_alternatives,
    map_parts,
    parts,
    written,
)
from pgen.rewrite.annotations import annotate
from pgen.rewrite.imports import Linked, mentions
from pgen.rewrite.labels import with_labels
from pgen.rewrite.terminals import TerminalTable
from pgen.rewrite.validate import check_names, wrong_arity

_LONGEST_INSTANCE_NAME = 2000


@dataclass(frozen=True)
class TreeOptions:
    placeholders: bool = True
    keep_tokens: bool = False
    typed: bool = False


@dataclass(frozen=True)
class ResolvedGrammar:
    """Rules in EBNF whose leaves are all occurrences."""

    source: Source
    settings: Settings
    trees: TreeOptions
    rules: Mapping[str, Rule]
    terminals: Mapping[str, Terminal]
    precedence: Mapping[str, tuple[Precedence, Place]]  # by key; %prec names need no terminal
    fragments: frozenset[str]  # terminals that others are built from
    is_whole: bool  # all of it could be read, so what seems unused is


def resolve(
    grammar: SurfaceGrammar, linked: Linked, trees: TreeOptions, faults: Faults
) -> ResolvedGrammar:
    for name in grammar.settings.indent[1:]:
        linked.definitions.setdefault(
            name, TerminalDefinition(name, None, Place(grammar.source, 0))
        )
    check_names(grammar, linked, faults)
    resolver = _Resolver(grammar, linked, trees, faults)
    for rule, arguments in resolver.queue:  # which grows as templates are used
        resolver.add(rule, arguments)
    settings = replace(grammar.settings, starts=resolver.starts())
    if trees.typed:
        terminals = resolver.table.terminals
        resolver.rules = with_labels(resolver.rules, terminals, settings.starts, faults)
    annotate(linked, resolver.rules, resolver.table, grammar.settings.dialect, faults)
    precedence = resolver.precedence()
    resolver.check_indentation()
    terminals = {
        key: replace(terminal, precedence=precedence[key][0]) if key in precedence else terminal
        for key, terminal in resolver.table.terminals.items()
    }
    ignored = (TerminalDefinition("", body, place) for body, place in grammar.ignored)
    fragments = frozenset(
        mention.name
        for definition in (*linked.definitions.values(), *ignored)
        if isinstance(definition, TerminalDefinition)
        for mention in mentions(definition)
    )
    is_whole = not linked.damaged and resolver.rules.keys() >= {*settings.starts}
    return ResolvedGrammar(
        grammar.source, settings, trees, resolver.rules, terminals, precedence, fragments, is_whole
    )


def _literals(expression: Expression, depth: int) -> Iterator[tuple[int, Literal | Regex]]:
    """The literals, each with its depth in the tree that Lark would make of the expression."""
    if isinstance(expression, Literal | Regex):
        yield depth, expression
    for part in parts(expression):
        yield from _literals(part, depth + 1 + isinstance(expression, Application))


class _Resolver:
    def __init__(
        self, grammar: SurfaceGrammar, linked: Linked, trees: TreeOptions, faults: Faults
    ) -> None:
        self.grammar = grammar
        self.linked = linked
        self.trees = trees
        self.faults = faults
        definitions = linked.definitions
        terminals = {n: d for n, d in definitions.items() if isinstance(d, TerminalDefinition)}
        self.table = TerminalTable(terminals, grammar.settings.dialect, faults)
        for number, (expression, place) in enumerate(grammar.ignored):
            self.table.ignore(expression, place, number)
        self.written = {name: each for name, each in definitions.items() if isinstance(each, Rule)}
        self.queue: list[tuple[Rule, dict[str, Expression]]] = [
            (rule, {}) for rule in self.written.values() if not rule.parameters
        ]
        self.instances: dict[tuple[object, ...], str] = {}
        self.rules: dict[str, Rule] = {}

    def add(self, rule: Rule, arguments: dict[str, Expression]) -> None:
        if self.grammar.settings.dialect.trees == "lark":  # it names the deepest literals first
            found = (
                pair
                for each in rule.alternatives
                for pair in _literals(each.expression, bool(each.alias))
            )
            for _, literal in sorted(found, key=lambda pair: -pair[0]):
                self.table.key(literal, literal.place)
        keeps_all = rule.keeps_tokens or self.trees.keep_tokens
        rule = map_alternatives(rule, lambda body: self.resolved(body, arguments, keeps_all))
        self.rules[rule.name] = rule

    def resolved(self, old: Expression, arguments: dict[str, Expression], keep: bool) -> Expression:
        if isinstance(old, Labelled):
            item = self.resolved(old.item, arguments, keep)
            return Labelled(old.label, item) if self.trees.typed else item
        if not isinstance(old, Leaf):
            return map_parts(old, lambda part: self.resolved(part, arguments, keep))
        new = self.value(old, arguments, keep)
        if isinstance(old, Reference) and isinstance(new, Occurrence):
            target = self.written.get(new.symbol)
            if target and target.parameters:
                self.faults.error(wrong_arity(target.name, len(target.parameters)), old.place)
        return _kept(new) if keep else new

    def value(self, leaf: Expression, arguments: dict[str, Expression], keep: bool) -> Expression:
        """What a leaf, or the argument of a template, stands for."""
        match leaf:
            case Reference(name, terminal):
                filtered = terminal and name.startswith("_")
                return arguments.get(name) or Occurrence(name, terminal, not filtered, name)
            case Literal() | Regex():
                key = self.table.key(leaf, leaf.place)
                text = written(leaf)
                if self.grammar.settings.dialect.is_textbook and not re.search(r"[\s|\\]", text):
                    text = text[1:-1]
                return Occurrence(key, True, keep or isinstance(leaf, Regex), text)
            case Application(name, given):
                values = [self.value(each, arguments, keep) for each in given]
                template = arguments.get(name, Occurrence(name, False, True, name))
                if not isinstance(template, Occurrence):
                    raise refusal(wrong_arity(written(template), 0), leaf.place)
                instance = self.instance(template.symbol, values, leaf.place)
                return Occurrence(instance, False, True, instance)
            case Occurrence():
                if leaf == AT_END:
                    end = end_of_input(Place(self.grammar.source, 0))
                    self.table.terminals.setdefault(leaf.symbol, end)
                return leaf
        return self.resolved(leaf, arguments, keep)

    def instance(self, name: str, values: list[Expression], place: Place) -> str:
        template = self.written.get(name)
        if template is None or len(template.parameters) != len(values):
            if template or name in self.table.terminals:
                self.faults.error(
                    wrong_arity(name, len(template.parameters) if template else 0), place
                )
            return name
        # In Lark the first use decides which of the arguments are kept.
        as_lark = self.grammar.settings.dialect.trees == "lark"
        key = (name, *(v.symbol if as_lark and isinstance(v, Occurrence) else v for v in values))
        if key not in self.instances:
            title = f"{name}{{{', '.join(map(written, values))}}}"
            if (
                len(self.instances) >= limits.TEMPLATE_INSTANCES
                or len(title) > _LONGEST_INSTANCE_NAME
                or max(map(_depth, values)) > 2 * limits.NESTING
            ):
                limit = f"{limits.TEMPLATE_INSTANCES:,} instances"
                raise refusal(f"{name} expands without end, or past the limit of {limit}", place)
            while title in self.instances.values():
                title += "'"
            self.instances[key] = title
            rule = replace(template, name=title, parameters=(), template=template.template or name)
            self.queue.append((rule, dict(zip(template.parameters, values, strict=True))))
        return self.instances[key]

    def precedence_key(self, leaf: Leaf) -> str:
        if isinstance(leaf, Literal | Regex):
            return self.table.find(leaf, leaf.place) or written(leaf)
        if isinstance(leaf, Application | Reference) and leaf.name in self.written:
            self.faults.error(f"{leaf.name} is a rule; only terminals have precedence", leaf.place)
        return written(leaf)

    def precedence(self) -> dict[str, tuple[Precedence, Place]]:
        """The declared precedence. Each %prec in the rules becomes an occurrence of its key."""
        declared: dict[str, tuple[Precedence, Place]] = {}
        for level, line in enumerate(self.linked.precedence, 1):
            for leaf in line.symbols:
                assert not isinstance(leaf, Occurrence)
                key = self.precedence_key(leaf)
                if key in declared and declared[key][1].source is leaf.place.source:
                    self.faults.error(f"{written(leaf)} has a precedence already", leaf.place)
                declared[key] = Precedence(level, line.associativity, written(leaf)), leaf.place
        for name, rule in self.rules.items():
            alternatives = list(rule.alternatives)
            for index, alternative in enumerate(alternatives):
                if marker := alternative.precedence:
                    key, text = self.precedence_key(marker), written(marker)
                    if key not in declared and self.grammar.settings.has_lexer:
                        message = f"{text} is on no %left, %right or %nonassoc line"
                        self.faults.error(message + suggestion(text, declared), alternative.place)
                    occurrence = Occurrence(key, True, False, text)
                    alternatives[index] = replace(alternative, precedence=occurrence)
            self.rules[name] = replace(rule, alternatives=tuple(alternatives))
        return declared

    def starts(self) -> tuple[str, ...]:
        plain = [name for name, rule in self.written.items() if not rule.parameters]
        own = [name for name in plain if self.written[name].place.source is self.grammar.source]
        own.sort(key=lambda name: self.written[name].place.offset)
        starts = self.grammar.settings.starts or (
            ["start"] if "start" in plain else (own + plain)[:1]
        )
        if not starts and not self.linked.damaged:
            self.faults.error("the grammar has no rules", Place(self.grammar.source, 0))
        for name in starts:
            if name not in plain and name not in self.linked.damaged:
                message = f"there is no rule {name} to start from{suggestion(name, plain)}"
                self.faults.error(message, None)
        for name in plain:
            if name in self.table.terminals and not self.grammar.settings.has_lexer:
                self.faults.error(f"{name} is a token, and has a rule", self.written[name].place)
        return tuple(dict.fromkeys(starts))

    def check_indentation(self) -> None:
        names = self.grammar.settings.indent
        if len(set(names)) < len(names):
            self.faults.error("indentation needs three different terminals", None)
            return
        for index, name in enumerate(names):
            terminal = self.table.terminals.get(name)
            if terminal is None or (index == 0 and terminal.pattern is None):
                message = f"indentation needs a terminal {name} that matches the end of a line"
                others = (each for each in self.table.terminals if each not in names)
                self.faults.error(message + suggestion(name, others), None)


def _depth(expression: Expression) -> int:
    return 1 + max(map(_depth, parts(expression)), default=0)


def _kept(expression: Expression) -> Expression:
    if isinstance(expression, Occurrence) and expression != AT_END:
        return replace(expression, keep=True)
    return map_parts(expression, _kept)
