"""The reader of Yacc and Bison files. It keeps what shapes the grammar, and skips the rest."""

from collections.abc import Iterator
from dataclasses import dataclass, field, replace

from pgen.grammar.dialect import YACC
from pgen.grammar.faults import Faults, Place, Source, refusal
from pgen.grammar.surface import (
    Alternative,
    Expectation,
    Leaf,
    Literal,
    PrecedenceLine,
    Reference,
    Rule,
    Sequence,
    Settings,
    Statement,
    SurfaceGrammar,
    TerminalDefinition,
    quoted,
)
from pgen.readers.yacc_directives import INSIDE_RULES, misuse, name_of
from pgen.readers.yacc_scanner import Token, scan

_SYMBOLS = ("name", "character", "string")
_PRECEDENCE_LINES = ("%left", "%right", "%nonassoc", "%precedence")


@dataclass
class _Body:
    """An alternative. Its symbols stay tokens until the end, since declarations may yet follow."""

    left: str
    place: Place
    symbols: list[Token] = field(default_factory=list)
    modifiers: dict[str, Token] = field(default_factory=dict)  # each directive, with its argument


def _value(number: Token | None) -> int:
    return int(number.text, 10 if number.text.isdecimal() else 16) if number else 0


def read(source: Source, faults: Faults) -> SurfaceGrammar:
    reader = _Reader(source, faults)
    reader.read_file()
    return reader.grammar()


class _Reader:
    def __init__(self, source: Source, faults: Faults) -> None:
        self.source = source
        self.faults = faults
        self.tokens = list(scan(source, faults))
        self.index = 0
        self.settings = Settings(YACC)
        self.terminals: dict[str, Place] = {"error": Place(source, 0)}
        self.aliases: dict[str, Token] = {}
        self.precedence: list[tuple[str, list[Token]]] = []
        self.heads: dict[str, Place] = {}
        self.strings: dict[str, str] = {}  # the text of each terminal that is named by a string
        self.bodies: list[_Body] = []
        self.actions = 0
        self.damaged: set[str] = set()

    @property
    def next(self) -> Token:
        return self.tokens[self.index]

    def take(self) -> Token:
        token = self.next
        self.index += token.kind != "end"
        return token

    def at_rule(self) -> bool:
        return self.next.kind == "name" and self.tokens[self.index + 1].kind == ":"

    def unexpected(self, token: Token) -> None:
        self.faults.error(f"unexpected {token.text}", token.place)

    def read_file(self) -> None:
        if not any(token.kind == "section" for token in self.tokens):
            raise refusal("a Yacc file needs a line %% before its rules", Place(self.source, 0))
        in_rules, head = False, None
        while self.next.kind != "end":
            if in_rules and self.at_rule():
                head = self.take()
                self.heads.setdefault(head.text, head.place)
                self.read_alternative(head.text, self.take().place)
                continue
            token = self.take()
            if token.kind == "|" and head:
                self.read_alternative(head.text, token.place)
            elif token.kind == "directive":
                self.read_declaration(token, in_rules)
            elif token.kind == "section":
                in_rules = True
            elif token.kind not in (";", "prologue"):
                self.unexpected(token)

    def read_declaration(self, directive: Token, in_rules: bool) -> None:
        arguments = []
        while self.next.kind not in ("directive", "section", "prologue", ";", "end"):
            if in_rules and self.at_rule():
                break
            arguments.append(self.take())
        name = name_of(directive)
        symbols = [token for token in arguments if token.kind in _SYMBOLS]
        if fault := misuse(directive, arguments):
            self.faults.error(fault[0], fault[1].place)
            self.damaged.update(token.text for token in symbols)
        elif name == "%token":
            self.declare(arguments, with_aliases=True)
        elif name in _PRECEDENCE_LINES:
            self.declare(arguments, with_aliases=False)
            self.precedence.append((name[1:], symbols))
        elif name == "%start":
            starts = self.settings.starts + tuple(token.text for token in symbols)
            self.settings = replace(self.settings, starts=starts)
        elif name == "%expect" and self.is_count(name, arguments[0]):
            self.settings = replace(self.settings, expect=_value(arguments[0]))
        elif name == "%expect-rr" and self.is_count(name, arguments[0]):
            self.settings = replace(self.settings, expect_reduce_reduce=_value(arguments[0]))
        elif name in ("%default-prec", "%no-default-prec"):
            self.settings = replace(self.settings, default_precedence=name == "%default-prec")
        elif name == "%glr-parser":
            self.settings = replace(self.settings, glr=True)

    def is_count(self, directive: str, token: Token) -> bool:
        least = int(directive == "%dprec")
        fits = token.kind == "number" and len(token.text) <= 10 and _value(token) >= least
        if not fits:
            self.faults.error(f"{directive} takes a number{' above 0' * least}", token.place)
        return fits

    def declare(self, arguments: list[Token], with_aliases: bool) -> None:
        last = None
        for token in arguments:
            if token.kind in ("name", "character"):
                last = token
                if token.kind == "name":
                    self.terminals.setdefault(token.text, token.place)
            elif token.kind == "string" and last and with_aliases:
                self.aliases.setdefault(token.text, last)
            elif (
                token.kind == "number"
                and last
                and last.kind == "name"
                and not token.text.strip("0xX")
            ):
                self.settings = replace(self.settings, end_token=last.text)

    def read_alternative(self, left: str, place: Place) -> None:
        body, action = _Body(left, place), None
        while self.next.kind not in ("|", ";", "end") and not self.at_rule():
            if self.next.kind == "directive" and name_of(self.next) not in INSIDE_RULES:
                break
            token = self.take()
            if token.kind in _SYMBOLS or token.kind == "code":
                if action:
                    self.add_mid_rule_action(body, action)
                action = token if token.kind == "code" else None
                if not action:
                    body.symbols.append(token)
                elif token.text.startswith("%?"):
                    self.faults.warn(
                        "this predicate is skipped, and counts as true", token.place, "skipped"
                    )
            elif token.kind == "directive":
                self.read_modifier(body, token)
            elif token.kind != "=":  # the first Yacc had it before an action
                self.unexpected(token)
        if body.symbols and (empty := body.modifiers.get("%empty")):
            self.faults.error("%empty stands in an alternative that is not empty", empty.place)
        self.bodies.append(body)

    def read_modifier(self, body: _Body, directive: Token) -> None:
        name, argument = name_of(directive), directive
        if name in body.modifiers and name not in ("%expect", "%expect-rr"):
            self.faults.error(f"an alternative has at most one {name}", directive.place)
        if name == "%merge":
            self.faults.warn(
                "%merge is skipped: where trees would be merged, parse_tokens picks one, "
                "and parse_forest gives them all",
                directive.place,
                "skipped",
            )
        elif name == "%prec":
            if self.next.kind not in _SYMBOLS or self.at_rule():
                self.faults.error("%prec takes a terminal", directive.place)
                return
            argument = self.take()
        elif name != "%empty":
            argument = self.take() if self.next.kind == "number" else directive
            if not self.is_count(name, argument):
                return
        body.modifiers[name] = argument

    def add_mid_rule_action(self, body: _Body, action: Token) -> None:
        """It becomes an empty rule, to which any %expect so far belongs."""
        self.actions += 1
        name = f"$@{self.actions}"
        self.heads[name] = action.place
        expected = [each for each in body.modifiers if each in ("%expect", "%expect-rr")]
        modifiers = {each: body.modifiers.pop(each) for each in expected}
        self.bodies.append(_Body(name, action.place, [], modifiers))
        body.symbols.append(Token("name", name, action.place))

    def symbol(self, token: Token, is_precedence: bool = False) -> Leaf:
        if token.kind == "string" and token.text in self.aliases:
            token = replace(self.aliases[token.text], place=token.place)
        if token.kind == "character":
            return Literal(token.text, token.place)
        name = quoted(token.text) if token.kind == "string" else token.text
        if token.kind == "string":
            self.strings[name] = token.text
        if name == "YYEOF" and name not in self.heads:
            name = self.settings.end_token or name
            self.settings = replace(self.settings, end_token=name)
            self.terminals.setdefault(name, token.place)
        elif name == "YYerror":
            name = "error"
        elif token.kind == "string" or name == "YYUNDEF" or is_precedence:
            self.terminals.setdefault(name, token.place)
        return Reference(name, name in self.terminals, token.place)

    def alternative(self, body: _Body, number: int) -> Alternative:
        marker, rank = body.modifiers.get("%prec"), body.modifiers.get("%dprec")
        if rank and not self.settings.glr:
            self.faults.warn(
                "%dprec is for GLR, and this file has no %glr-parser", rank.place, "skipped"
            )
        return Alternative(
            Sequence(tuple(map(self.symbol, body.symbols))),
            body.symbols[0].place if body.symbols else body.place,
            number,
            precedence=self.symbol(marker, is_precedence=True) if marker else None,
            dynamic_precedence=_value(rank),
        )

    def expectations(self) -> Iterator[Expectation]:
        for number, body in enumerate(self.bodies, 1):
            counts = body.modifiers.get("%expect"), body.modifiers.get("%expect-rr")
            if first := counts[0] or counts[1]:
                yield Expectation(number, _value(counts[0]), _value(counts[1]), first.place)

    def terminal(self, name: str, place: Place) -> TerminalDefinition:
        aliases = [
            alias
            for alias, token in self.aliases.items()
            if (token.kind, token.text) == ("name", name)
        ]
        return TerminalDefinition(name, None, place, types=(self.strings.get(name, name), *aliases))

    def grammar(self) -> SurfaceGrammar:
        precedence = tuple(
            PrecedenceLine(associativity, tuple(map(self.symbol, symbols)))
            for associativity, symbols in self.precedence
        )
        alternatives: dict[str, list[Alternative]] = {name: [] for name in self.heads}
        for number, body in enumerate(self.bodies, 1):
            alternatives[body.left].append(self.alternative(body, number))
        definitions: list[Rule | TerminalDefinition] = [
            self.terminal(name, place) for name, place in self.terminals.items()
        ]
        definitions += [
            Rule(name, tuple(each), self.heads[name], spliced="$" in name, keeps_tokens=True)
            for name, each in alternatives.items()
        ]
        starts = self.settings.starts or tuple(self.heads)[:1]
        settings = replace(self.settings, starts=starts, expectations=tuple(self.expectations()))
        statements = tuple(Statement("define", definition) for definition in definitions)
        return SurfaceGrammar(
            self.source,
            settings,
            statements,
            precedence=precedence,
            damaged=frozenset(self.damaged),
        )
