"""Writes a plain grammar in a notation that pgen reads again."""

import re
from collections.abc import Iterator
from dataclasses import replace

from pgen.grammar.faults import Faults
from pgen.grammar.lowered import END, Production, Terminal
from pgen.grammar.networks import RecursivePattern
from pgen.grammar.patterns import Pattern
from pgen.grammar.regular.linear import to_run
from pgen.grammar.surface import Choice, Expression, Occurrence, map_parts, written
from pgen.printing.abnf import AbnfPrinter
from pgen.printing.antlr import antlr_losses
from pgen.printing.gaps import closed_rules
from pgen.printing.printer import Printer
from pgen.rewrite.plain import PlainGrammar, Right

NOTATIONS = ("pgen", "bnf", "yacc")
_EMPTY_WORDS = ("eps", "epsilon")


def _escaped(character: str) -> str:
    if character.isprintable():
        return character
    simple = {"\n": "\\n", "\t": "\\t", "\r": "\\r"}
    return simple.get(
        character,
        f"\\u{ord(character):04x}" if character <= "\uffff" else f"\\U{ord(character):08x}",
    )


def _string(text: str, quote: str = '"') -> str:
    return quote + "".join("\\" + c if c in (quote, "\\") else _escaped(c) for c in text) + quote


def _pattern(pattern: Pattern) -> str:
    if pattern.options:
        return " | ".join(map(_pattern, pattern.options))
    if pattern.is_literal:
        return _string(pattern.value) + pattern.flags
    pattern = to_run(pattern)  # once it is printed, nothing tells that pgen had joined it
    source, flags = (pattern.text, "") if "a" in pattern.flags else (pattern.value, pattern.flags)
    is_verbose = "x" in flags or "(?x" in source

    def escaped(found: re.Match[str]) -> str:
        character = found[0][-1]
        if character == "/":
            return "\\/"
        return (
            found[0]
            if character.isprintable() or (is_verbose and character.isspace())
            else _escaped(character)
        )

    if (
        is_verbose and "x" not in flags and "\n" in source
    ):  # only the flag lets a pattern span lines
        source, flags = f"(?-x:{source})", flags + "x"
    return "/" + re.sub(r"(?s)\\?.", escaped, source) + "/" + flags


def _recursive_body(pattern: RecursivePattern, body: Expression, names: dict[str, str]) -> str:
    def spelled(old: Expression) -> Expression:
        if not isinstance(old, Occurrence):
            return map_parts(old, spelled)
        text = _pattern(pattern.pieces[int(old.symbol)]) if old.terminal else names[old.symbol]
        return replace(old, written=text)

    text = written(spelled(body))
    return text[1:-1] if isinstance(body, Choice) else text


class _PgenPrinter(Printer):
    def __init__(self, grammar: PlainGrammar, faults: Faults) -> None:
        self.closed = closed_rules(grammar, faults)
        super().__init__(grammar, faults)

    def terminal_name(self, terminal: Terminal) -> str:
        if terminal.at_end:
            return terminal.spelling
        is_plain = type(terminal.pattern) is Pattern and not terminal.pattern.options
        if terminal.pattern and not terminal.named and is_plain:
            return _pattern(terminal.pattern)
        name = self.word(terminal.name if terminal.named else "ignored").upper()
        return self.unique(name if name.isupper() else f"T_{name}")

    def derived_name(self, name: str, role: str) -> str:
        return f"{name}_{role}" if role == "start" else f"_{name.lstrip('_')}_{role}"

    def rule_name(self, symbol: int) -> str:
        name = self.word(self.base_name(symbol))
        is_ebnf = self.origin.settings.is_ebnf
        name = name if is_ebnf and not name.isupper() else name.lower()
        if is_ebnf and symbol not in self.grammar.added and self.origin.nonterminal(symbol).spliced:
            name = "_" + name.removeprefix("_")
        if symbol in self.grammar.added and self.grammar.added[symbol][1] == "terminal":
            name = f"_{name.lower()}"
        return self.unique(name + "_rule" * (name == "start" and symbol != self.grammar.starts[0]))

    def lines(self) -> Iterator[str]:
        kept = set().union(*map(self.kept_literals, self.origin.productions))
        for left in self.order:
            own = [self.unchanged.get((left, right)) for right in self.grammar.rules[left]]
            originals = (
                [self.origin.productions[p] for p in self.origin.alternatives[left]]
                if left < len(self.origin.symbols)
                else []
            )
            rewritten = (r for r in self.grammar.rules[left] if (left, r) not in self.unchanged)
            keeps = (
                not self.origin.settings.is_ebnf
                or any(map(self.kept_literals, originals))
                or not all(map(kept.isdisjoint, rewritten))
            )
            name, bodies = self.names[left], []
            for right, production in zip(self.grammar.rules[left], own, strict=True):
                node = (
                    production.shape.node if production and self.origin.settings.is_ebnf else None
                )
                bodies.append(
                    self.alternative(left, right, "")
                    + f" -> {node}" * (node not in (None, name) and name[0] != "_")
                )
            priority = max((each.priority for each in originals), default=0, key=abs)
            head = (
                "!" * keeps
                + "?" * any(each.shape.collapses for each in originals)
                + name
                + f".{priority}" * bool(priority)
            )
            yield f"{head}: " + "\n    | ".join(bodies).rstrip(" ")
        yield ""
        for number, terminal in self.terminals.items():
            if self.names[number][0] not in '"/$':
                yield from self.definitions(self.names[number], terminal)
        yield from (
            f"%ignore {self.names[n]}" for n, each in self.terminals.items() if each.ignored
        )
        yield from self.declarations()
        if self.origin.settings.indent:
            yield f"%indent {' '.join(self.origin.settings.indent)}"
        if closed := [self.names[each] for each in self.order if each in self.closed]:
            yield f"%no-ignore {' '.join(closed)}"
        for number, terminal in self.terminals.items():
            yield from self.annotations(self.names[number], terminal)

    def definitions(self, name: str, terminal: Terminal) -> Iterator[str]:
        pattern, head = terminal.pattern, name + f".{terminal.priority}" * bool(terminal.priority)
        if isinstance(pattern, RecursivePattern):
            (own, body), *others = pattern.bodies
            names = {own: name} | {each: self.unique(self.word(each).upper()) for each, _ in others}
            yield f"{head}: {_recursive_body(pattern, body, names)}"
            for each, body in others:
                yield f"{names[each]}: {_recursive_body(pattern, body, names)}"
        else:
            yield f"{head}: {_pattern(pattern)}" if pattern else f"%declare {name}"

    def annotations(self, name: str, terminal: Terminal) -> Iterator[str]:
        if terminal.reserves_keywords:
            yield f"%reserved {name}"
        if terminal.reserved:
            yield f"%reserved {name} {' '.join(map(_pattern, terminal.reserved))}"
        if soft := [self.names[n] for n, t in self.terminals.items() if t.pattern in terminal.soft]:
            yield f"%soft {name} {' '.join(soft)}"
        if terminal.description:
            yield f"%describe {name} {_string(terminal.description)}"

    def words(self, right: Right, production: Production | None) -> list[str]:
        """A named terminal that the rule drops was written as its string, and is so again."""
        words = super().words(right, production)
        kept = (
            {p.index for p in production.shape.parts if p.action != "placeholder"}
            if production
            else range(len(right))
        )
        for index, symbol in enumerate(right):
            pattern = self.terminals[symbol].pattern if symbol in self.terminals else None
            if index not in kept and pattern and pattern.is_literal and words[index][0] != "_":
                words[index] = _pattern(pattern)
        return words

    def kept_literals(self, production: Production) -> set[int]:
        kept = (
            production.right[part.index] for part in production.shape.parts if part.action == "keep"
        )
        return {
            each
            for each in kept
            if self.origin.is_terminal(each) and self.literal(self.origin.terminals[each])
        }


class _BnfPrinter(Printer):
    def terminal_name(self, terminal: Terminal) -> str:
        pattern = terminal.pattern
        if pattern and pattern.is_literal:
            return pattern.value  # quoted later, once the nonterminals have their names
        if pattern and not terminal.ignored:
            self.faults.note(
                f"a .bnf file has no patterns, so {terminal.spelling} becomes a plain word"
            )
        return self.word(terminal.name)

    def derived_name(self, name: str, role: str) -> str:
        return name + "'" if role != "part" else f"{name}_"

    def rule_name(self, symbol: int) -> str:
        name = re.sub(r"[^\w' -]+", "_", self.base_name(symbol))
        if name.endswith("_") and symbol in self.grammar.added:
            name += str(
                next(n for n in range(1, len(self.taken) + 2) if f"{name}{n}" not in self.taken)
            )
        while name in self.taken and not name.endswith("'''"):
            name += "'"
        name = self.unique(name if re.match(r"[^\W\d]", name) else f"N{name}")
        return name if re.fullmatch(r"\w[\w']*", name) and name not in _EMPTY_WORDS else f"<{name}>"

    def lines(self) -> Iterator[str]:
        names = dict(self.names)
        for number in self.terminals:
            text = names[number]
            is_plain = (
                re.fullmatch(r"[A-Za-z0-9_]+|[-+*/()\[\]{},;.=!?&^~@$]", text)
                and text not in _EMPTY_WORDS
            )
            if not is_plain or not self.taken.isdisjoint([text, *text]):
                names[number] = _string(text)
        for left in self.order:
            bodies = (
                " ".join(map(names.__getitem__, right)) or "ε" for right in self.grammar.rules[left]
            )
            yield f"{names[left]} -> {' | '.join(bodies)}"


class _YaccPrinter(Printer):
    def terminal_name(self, terminal: Terminal) -> str:
        text = self.literal(terminal)
        if text and len(text) == 1 and text.isascii() and (text.isprintable() or text in "\n\t\r"):
            return _string(text, "'")
        if terminal is self.origin.terminals[END] or terminal.at_end:
            return "YYEOF"
        if terminal.spelling == "error":
            return self.unique("error")
        return self.unique(
            self.ascii(terminal.name if terminal.named else self.word(text or "pattern").upper())
        )

    def ascii(self, text: str) -> str:
        return re.sub(r"[^\x00-\x7f]", lambda found: f"u{ord(found[0]):x}", self.word(text))

    def rule_name(self, symbol: int) -> str:
        name = self.ascii(self.base_name(symbol))
        return self.unique(name + "_rule" * (name == "error"))

    def lines(self) -> Iterator[str]:
        for number, terminal in self.terminals.items():
            name, text = (
                self.names[number],
                self.literal(terminal) or next(iter(terminal.aliases), ""),
            )
            if (
                self.origin.occurrences[number]
                and name[0] != "'"
                and name not in ("error", "YYEOF")
            ):
                yield f"%token {name}" + f" {_string(text)}" * bool(text)
        yield from self.declarations()
        if not self.origin.settings.default_precedence:
            yield "%no-default-prec"
        yield f"%start {' '.join(self.names[start] for start in self.grammar.starts)}"
        yield "%%"
        for left in self.order:
            bodies = (self.alternative(left, right, "%empty") for right in self.grammar.rules[left])
            yield f"{self.names[left]}\n    : " + "\n    | ".join(bodies) + "\n    ;"


def _losses(printer: Printer, notation: str) -> Iterator[str]:
    """What the grammar meant, and its new form or notation cannot say."""
    grammar, origin, settings = printer.grammar, printer.origin, printer.origin.settings
    pairs = set(grammar.pairs())
    rewritten = [each for each in origin.productions if (each.left, each.right) not in pairs]
    if notation == "bnf" and printer.markers:
        yield "a .bnf file has no precedence, so that is left out"
    elif any(each.precedence for each in rewritten):
        yield (
            "precedence does not reach the rules that were rewritten: "
            "operators may group otherwise, and %nonassoc may reject nothing"
        )
    if settings.glr or settings.expectations:
        yield "%glr-parser, %dprec and any %expect on a rule are left out"
    directives = {
        "%soft": any(each.soft for each in origin.terminals),
        "%reserved": any(each.reserved or each.reserves_keywords for each in origin.terminals),
        "%no-ignore": any(each.no_ignore for each in origin.nonterminals),
    }
    if notation != "pgen" and (lost := [name for name, is_used in directives.items() if is_used]):
        yield f"only a .pgen file has {' and '.join(lost)}, so that is left out"
    yield from antlr_losses(origin, notation)
    if notation == "yacc":
        if settings.has_lexer:
            yield "a Yacc file has no lexer, so the terminals become plain tokens"
        return
    if len(grammar.starts) > 1:
        flags = " ".join(f"--start {printer.names[start].strip('<>')}" for start in grammar.starts)
        yield f"this notation has one start rule; for all of them, pass {flags}"
    for number, terminal in printer.terminals.items():
        if number == END or (terminal.at_end and notation != "pgen"):
            yield f"the end of the input becomes a plain terminal, {printer.names[number]}"
    if notation == "pgen" and not settings.default_precedence:
        yield "a .pgen file has no %no-default-prec, so each rule gets its last terminal's"
    if notation == "pgen" and settings.syntax == "lark":
        yield "a .pgen file is lexed by the longest match, not in Lark's order of terminals"
    if notation == "bnf" and settings.dialect.lexing == "characters":
        yield "a .bnf file skips white space"
    if notation == "pgen" and settings.dialect.lexing == "characters":
        yield "in a .pgen file each character is a token of its own, where ABNF joins a run of them"


def print_grammar(grammar: PlainGrammar, notation: str | None, faults: Faults) -> str:
    """With no notation, in the grammar's own. What is written for .pgen is a .lark file too."""
    notation = notation or grammar.origin.settings.syntax
    notation = "pgen" if notation == "antlr" else notation  # which has no printer
    printers = {"bnf": _BnfPrinter, "yacc": _YaccPrinter, "abnf": AbnfPrinter}
    printer = printers.get(notation, _PgenPrinter)(grammar, faults)
    for loss in _losses(printer, notation):
        faults.note(loss)
    return "\n".join(printer.lines()).rstrip("\n") + "\n"
