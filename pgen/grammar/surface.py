"""A grammar as its author wrote it: EBNF, with imports, templates and literals."""

import json
from collections.abc import Callable, Iterator
from dataclasses import dataclass, field, replace
from typing import TypeAlias

from pgen.grammar.dialect import Dialect
from pgen.grammar.faults import Place, Source
from pgen.grammar.lexer_rules import LexerRules


@dataclass(frozen=True, slots=True)
class Reference:
    name: str
    terminal: bool
    place: Place = field(compare=False)


@dataclass(frozen=True, slots=True)
class Literal:
    text: str
    place: Place = field(compare=False)
    ignore_case: bool = False


@dataclass(frozen=True, slots=True)
class Regex:
    """A pattern or a range. `source` is in the syntax of `re`; `written` is for messages."""

    source: str
    flags: str
    written: str = field(compare=False)
    place: Place = field(compare=False)


@dataclass(frozen=True, slots=True)
class Application:
    """A use of a template."""

    name: str
    arguments: tuple["Expression", ...]
    place: Place = field(compare=False)


@dataclass(frozen=True, slots=True)
class Occurrence:
    """A resolved symbol: the only kind of leaf that is left for lowering."""

    symbol: str
    terminal: bool
    keep: bool
    written: str = field(compare=False)
    label: str | None = None


@dataclass(frozen=True, slots=True)
class Sequence:
    items: tuple["Expression", ...]


@dataclass(frozen=True, slots=True)
class Choice:
    """A group in parentheses, even with one option."""

    options: tuple["Expression", ...]


@dataclass(frozen=True, slots=True)
class Repeat:
    item: "Expression"
    least: int
    most: int | None
    greedy: bool = True


@dataclass(frozen=True, slots=True)
class Maybe:
    """`[item]`, which leaves placeholders in the tree where it is absent."""

    item: "Expression"


@dataclass(frozen=True, slots=True)
class Labelled:
    label: str
    item: "Expression"


Leaf: TypeAlias = Reference | Literal | Regex | Application | Occurrence
Expression: TypeAlias = Leaf | Sequence | Choice | Repeat | Maybe | Labelled

AT_END = Occurrence("$END", terminal=True, keep=False, written="$END")


@dataclass(frozen=True, slots=True)
class Alternative:
    expression: Expression
    place: Place
    number: int
    alias: str | None = None
    precedence: Leaf | None = None
    dynamic_precedence: int = 0  # Yacc's %dprec
    groups_right: bool = False  # ANTLR's <assoc=right>


@dataclass(frozen=True, slots=True)
class Rule:
    name: str
    alternatives: tuple[Alternative, ...]
    place: Place
    parameters: tuple[str, ...] = ()
    priority: int = 0
    spliced: bool = False  # _rule
    collapses: bool = False  # ?rule
    keeps_tokens: bool = False  # !rule
    template: str | None = None  # names the nodes of a template's instances
    no_ignore: bool = False


@dataclass(frozen=True, slots=True)
class TerminalDefinition:
    """A terminal with no expression is only declared. `types` are its names in token streams."""

    name: str
    expression: Expression | None
    place: Place
    priority: int = 0
    types: tuple[str, ...] = ()
    lark_length: int | None = None  # of the pattern that Lark has for a library terminal


Definition: TypeAlias = Rule | TerminalDefinition


@dataclass(frozen=True, slots=True)
class Import:
    module: tuple[str, ...]
    relative: bool
    names: tuple[tuple[str, str], ...]  # each name there, and here
    place: Place


@dataclass(frozen=True, slots=True)
class Statement:
    verb: str  # "define", "override" or "extend"
    definition: Definition


@dataclass(frozen=True, slots=True)
class PrecedenceLine:
    associativity: str  # "left", "right", "nonassoc" or "precedence"
    symbols: tuple[Leaf, ...]


@dataclass(frozen=True, slots=True)
class Annotation:
    """A directive about one rule or terminal, which goes with it when it is imported."""

    directive: str  # "%no-ignore", "%reserved", "%soft" or "%describe"
    subject: Leaf
    words: tuple[Leaf, ...]
    place: Place


@dataclass(frozen=True, slots=True)
class Expectation:
    """Yacc's %expect and %expect-rr on one alternative: the conflicts that its reduction is in."""

    alternative: int
    shift_reduce: int
    reduce_reduce: int
    place: Place


@dataclass(frozen=True)
class Settings:
    """What a grammar says about itself, beyond its rules."""

    dialect: Dialect
    starts: tuple[str, ...] = ()
    expect: int | None = None
    expect_reduce_reduce: int | None = None
    expectations: tuple[Expectation, ...] = ()
    glr: bool = False  # Yacc's %glr-parser
    method: str | None = None
    k: int | None = None
    indent: tuple[str, ...] = ()
    default_precedence: bool = True
    end_token: str | None = None  # what rules call the end of the input
    lexer: LexerRules | None = None  # ANTLR's

    @property
    def syntax(self) -> str:
        return self.dialect.name

    @property
    def has_lexer(self) -> bool:
        return self.dialect.lexing != "none"

    @property
    def is_ebnf(self) -> bool:
        return self.dialect.is_ebnf


@dataclass(frozen=True)
class SurfaceGrammar:
    source: Source
    settings: Settings
    statements: tuple[Statement, ...]
    imports: tuple[Import, ...] = ()
    ignored: tuple[tuple[Expression, Place], ...] = ()
    precedence: tuple[PrecedenceLine, ...] = ()
    damaged: frozenset[str] = frozenset()  # names whose definitions could not be read
    annotations: tuple[Annotation, ...] = ()


def parts(expression: Expression) -> tuple[Expression, ...]:
    match expression:
        case Sequence(items) | Choice(items) | Application(_, items):
            return items
        case Repeat(item) | Maybe(item) | Labelled(_, item):
            return (item,)
    return ()


def walk(expression: Expression) -> Iterator[Expression]:
    """The expression and all that it holds, outermost first, from left to right."""
    pending = [expression]
    while pending:
        yield (expression := pending.pop())
        pending += reversed(parts(expression))


def map_parts(expression: Expression, change: Callable[[Expression], Expression]) -> Expression:
    match expression:
        case Sequence(items):
            return Sequence(tuple(map(change, items)))
        case Choice(options):
            return Choice(tuple(map(change, options)))
        case Application(_, arguments):
            return replace(expression, arguments=tuple(map(change, arguments)))
        case Repeat() | Maybe() | Labelled():
            return replace(expression, item=change(expression.item))
    return expression


def map_alternatives(rule: Rule, change: Callable[[Expression], Expression]) -> Rule:
    changed = (replace(each, expression=change(each.expression)) for each in rule.alternatives)
    return replace(rule, alternatives=tuple(changed))


def quoted(text: str) -> str:
    return json.dumps(text, ensure_ascii=False)


def written(expression: Expression) -> str:
    """The expression in pgen's notation."""
    match expression:
        case Reference(name):
            return name
        case Literal(text):
            return quoted(text) + "i" * expression.ignore_case
        case Regex() | Occurrence():
            return expression.written
        case Application(name, arguments):
            return f"{name}{{{', '.join(map(written, arguments))}}}"
        case Sequence(items):
            return " ".join(map(written, items))
        case Choice(options):
            return f"({' | '.join(map(written, options))})"
        case Maybe(item):
            return f"[{written(item)[1:-1] if isinstance(item, Choice) else written(item)}]"
        case Labelled(label, item):
            return f"{label}={written(item)}"
        case Repeat(item, least, most, greedy):
            count = f"~{least}" if least == most else f"~{least}..{most}"
            operators = {(0, 1): "?", (0, None): "*", (1, None): "+"}
            return written(item) + operators.get((least, most), count) + "?" * (not greedy)
