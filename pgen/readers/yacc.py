"""The reader of Yacc and Bison files. It keeps what shapes the grammar, and skips the rest."""

from dataclasses import replace

from pgen.grammar.dialect import YACC
from pgen.grammar.faults import Faults, Place, Source, refusal
from pgen.grammar.surface import (
    Alternative,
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
from pgen.readers.yacc_scanner import Token, scan

_SYMBOLS = ("name", "character", "string")
_ASSOCIATIVITY = {
    "%left": "left",
    "%<": "left",
    "%right": "right",
    "%>": "right",
    "%nonassoc": "nonassoc",
    "%binary": "nonassoc",
    "%2": "nonassoc",
    "%precedence": "precedence",
}
_INSIDE_RULES = ("%prec", "%=", "%empty", "%dprec", "%merge", "%expect", "%expect-rr")


def read(source: Source, faults: Faults) -> SurfaceGrammar:
    reader = _Reader(source, faults)
    reader.read_file()
    return reader.grammar()


class _Reader:
    def __init__(self, source: Source, faults: Faults) -> None:
        self.source = source
        self.faults = faults
        self.tokens = list(scan(source))
        self.index = 0
        self.settings = Settings(YACC)
        self.terminals: dict[str, Place] = {"error": Place(source, 0)}
        self.aliases: dict[str, Token] = {}
        self.precedence: list[tuple[str, list[Token]]] = []
        self.heads: dict[str, Place] = {}
        # Symbols stay tokens until the end: a declaration may follow the rule that needs it.
        self.bodies: list[tuple[str, list[Token], Token | None, Place]] = []
        self.actions = 0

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
        name = directive.text.replace("_", "-")
        symbols = [token for token in arguments if token.kind in _SYMBOLS]
        if name in ("%token", "%term", "%0"):
            self.declare(arguments, with_aliases=True)
        elif name in _ASSOCIATIVITY:
            self.declare(arguments, with_aliases=False)
            self.precedence.append((_ASSOCIATIVITY[name], symbols))
        elif name == "%start":
            starts = self.settings.starts + tuple(token.text for token in symbols)
            self.settings = replace(self.settings, starts=starts)
        elif name in ("%expect", "%expect-rr"):
            self.expect(name, arguments[0] if arguments else directive)
        elif name in ("%default-prec", "%no-default-prec"):
            self.settings = replace(self.settings, default_precedence=name == "%default-prec")

    def expect(self, directive: str, count: Token) -> None:
        if count.kind != "number" or len(count.text) > 9:
            self.faults.error(f"{directive} takes a number", count.place)
            return
        more = int(count.text, 10 if count.text.isdecimal() else 16)
        if directive == "%expect":
            self.settings = replace(self.settings, expect=(self.settings.expect or 0) + more)
        else:
            total = (self.settings.expect_reduce_reduce or 0) + more
            self.settings = replace(self.settings, expect_reduce_reduce=total)

    def declare(self, arguments: list[Token], with_aliases: bool) -> None:
        last = None
        for token in arguments:
            if token.kind in ("name", "character"):
                last = token
                if token.kind == "name":
                    self.terminals.setdefault(token.text, token.place)
            elif token.kind == "string" and last and with_aliases:
                self.aliases.setdefault(token.text, last)
            elif token.kind == "number" and last and not token.text.strip("0xX"):
                self.settings = replace(self.settings, end_token=last.text)

    def read_alternative(self, left: str, place: Place) -> None:
        symbols: list[Token] = []
        precedence = action = None
        while self.next.kind not in ("|", ";", "end") and not self.at_rule():
            if self.next.kind == "directive" and self.next.text not in _INSIDE_RULES:
                break
            token = self.take()
            if token.kind in _SYMBOLS or token.kind == "code":
                if action:
                    symbols.append(self.mid_rule_action(action))
                action = token if token.kind == "code" else None
                if not action:
                    symbols.append(token)
            elif token.text in ("%prec", "%=") and self.next.kind in _SYMBOLS:
                precedence = self.take()
            elif token.text in ("%expect", "%expect-rr"):
                self.expect(token.text, self.take())
            elif token.text == "%dprec":
                self.take()
            elif token.text not in ("%empty", "%merge", "=", ","):
                self.unexpected(token)
        self.bodies.append((left, symbols, precedence, symbols[0].place if symbols else place))

    def mid_rule_action(self, action: Token) -> Token:
        self.actions += 1
        name = f"$@{self.actions}"
        self.heads[name] = action.place
        self.bodies.append((name, [], None, action.place))
        return Token("name", name, action.place)

    def symbol(self, token: Token, is_precedence: bool = False) -> Leaf:
        if token.kind == "string" and token.text in self.aliases:
            token = replace(self.aliases[token.text], place=token.place)
        if token.kind == "character":
            return Literal(token.text, token.place)
        name = quoted(token.text) if token.kind == "string" else token.text
        if name == "YYEOF" and name not in self.heads:
            name = self.settings.end_token or name
            self.settings = replace(self.settings, end_token=name)
            self.terminals.setdefault(name, token.place)
        elif name == "YYerror":
            name = "error"
        elif token.kind == "string" or name == "YYUNDEF" or is_precedence:
            self.terminals.setdefault(name, token.place)
        return Reference(name, name in self.terminals, token.place)

    def grammar(self) -> SurfaceGrammar:
        precedence = tuple(
            PrecedenceLine(associativity, tuple(map(self.symbol, symbols)))
            for associativity, symbols in self.precedence
        )
        alternatives: dict[str, list[Alternative]] = {name: [] for name in self.heads}
        for number, (left, symbols, marker, place) in enumerate(self.bodies, 1):
            body = Sequence(tuple(map(self.symbol, symbols)))
            prec = self.symbol(marker, is_precedence=True) if marker else None
            alternatives[left].append(Alternative(body, place, number, precedence=prec))
        definitions: list[Rule | TerminalDefinition] = []
        for name, place in self.terminals.items():
            aliases = [alias for alias, token in self.aliases.items() if token.text == name]
            types = (name[1:-1] if name.startswith('"') else name, *aliases)
            definitions.append(TerminalDefinition(name, None, place, types=types))
        definitions += [
            Rule(name, tuple(each), self.heads[name], spliced="$" in name, keeps_tokens=True)
            for name, each in alternatives.items()
        ]
        settings = replace(self.settings, starts=self.settings.starts or tuple(self.heads)[:1])
        statements = tuple(Statement("define", definition) for definition in definitions)
        return SurfaceGrammar(self.source, settings, statements, precedence=precedence)
