"""The table of a grammar's terminals: the named ones, and one for each other literal in a rule."""

from collections.abc import Mapping
from dataclasses import replace

from pgen.grammar.dialect import Dialect
from pgen.grammar.faults import Faults, Place
from pgen.grammar.lowered import Terminal
from pgen.grammar.patterns import Pattern
from pgen.grammar.surface import (
    Choice,
    Expression,
    Literal,
    Reference,
    Sequence,
    TerminalDefinition,
    quoted,
    written,
)
from pgen.rewrite.recursion import RecursiveComposer

PUNCTUATION_NAMES = dict(
    zip(
        [*"()[]{}<>+-*/.,:;=!?~@#$%^&_|\"'`\\\n\t ", "\r\n"],
        """LPAR RPAR LSQB RSQB LBRACE RBRACE LESSTHAN MORETHAN PLUS MINUS STAR SLASH DOT COMMA COLON
        SEMICOLON EQUAL BANG QMARK TILDE AT HASH DOLLAR PERCENT CIRCUMFLEX AMPERSAND UNDERSCORE VBAR
        DBLQUOTE QUOTE BACKQUOTE BACKSLASH NEWLINE TAB SPACE CRLF""".split(),  # noqa: SIM905
        strict=True,
    )
)


class TerminalTable:
    """Terminals by key. The key of a named terminal is its name."""

    def __init__(
        self, definitions: Mapping[str, TerminalDefinition], dialect: Dialect, faults: Faults
    ) -> None:
        self._as_lark = dialect.trees == "lark"
        self._composer = RecursiveComposer(definitions, dialect, faults)
        self._anonymous = 0
        self._by_pattern: dict[Pattern, str] = {}
        self.terminals: dict[str, Terminal] = {}
        for name, definition in definitions.items():
            pattern = self._composer.named[name]
            type_name, *aliases = definition.types or (name,)
            self.terminals[name] = Terminal(
                type_name, name, definition.place, pattern, definition.priority, aliases=(*aliases,)
            )
            if pattern:
                self._by_pattern[pattern] = name

    def find(self, expression: Expression, place: Place) -> str | None:
        return self._by_pattern.get(self._composer.compose(expression, place))

    def key(self, expression: Expression, place: Place, lark_name: str | None = None) -> str:
        """The terminal of a literal or a pattern, made if need be."""
        pattern = self._composer.compose(expression, place)
        if pattern in self._by_pattern and not (self._as_lark and lark_name):
            return self._by_pattern[pattern]
        is_literal = isinstance(expression, Literal)
        spelling = quoted(pattern.value) if is_literal else written(expression)
        if self._as_lark:
            key = name = lark_name or self._lark_name(pattern)
        else:
            key, name = f" {len(self.terminals)}", pattern.value if is_literal else spelling
        self._by_pattern[pattern] = key
        self.terminals[key] = Terminal(name, spelling, place, pattern, named=False)
        return key

    def _lark_name(self, pattern: Pattern) -> str:
        text = pattern.value if pattern.is_literal else ""
        name = PUNCTUATION_NAMES.get(text, text.upper() if text.isidentifier() else "")
        if not name or name in self.terminals:
            name = f"__ANON_{self._anonymous}"
            self._anonymous += 1
        return name

    def ignore(self, expression: Expression, place: Place, number: int) -> None:
        while isinstance(expression, Choice | Sequence):
            inner = expression.options if isinstance(expression, Choice) else expression.items
            if len(inner) != 1:
                break
            expression = inner[0]
        if isinstance(expression, Reference) and expression.terminal:
            self._composer.compose(expression, place)  # for its faults
            key = expression.name
        else:
            key = self.key(expression, place, f"__IGNORE_{number}")
        if key in self.terminals:
            self.terminals[key] = replace(self.terminals[key], ignored=True)
