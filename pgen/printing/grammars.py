"""Writes a plain grammar in a notation that pgen reads again."""

import re
from collections.abc import Iterable, Iterator

from pgen.grammar.faults import Faults
from pgen.grammar.graphs import reachable
from pgen.grammar.lowered import END, Precedence, Production, Terminal
from pgen.grammar.patterns import Pattern
from pgen.rewrite.plain import PlainGrammar, Right
from pgen.rewrite.terminals import PUNCTUATION_NAMES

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
    source, flags = (pattern.regex, "") if "a" in pattern.flags else (pattern.value, pattern.flags)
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


class _Printer:
    """Gives every symbol a name that the notation allows, and that no other has."""

    def __init__(self, grammar: PlainGrammar, faults: Faults) -> None:
        self.grammar, self.origin, self.faults = grammar, grammar.origin, faults
        sources = {
            symbol: source
            for symbol, (source, role) in grammar.added.items()
            if role in ("tail", "part")
        }

        def family(symbol: int) -> int:
            return reachable([symbol], lambda each: [sources[each]] if each in sources else [])[-1]

        rank = {
            symbol: index
            for index, symbol in enumerate(dict.fromkeys([*grammar.starts, *grammar.rules]))
        }
        self.order = sorted(
            grammar.rules, key=lambda s: (rank.get(family(s), len(rank)), s in sources, s)
        )
        used = {symbol for _, right in grammar.pairs() for symbol in right}
        self.terminals = {
            n: each for n, each in enumerate(self.origin.terminals) if n in used or each.ignored
        }
        self.unchanged = {
            (each.left, each.right): each for each in reversed(self.origin.productions)
        }
        self.taken: set[str] = set()
        self.names: dict[int, str] = {}
        for number, terminal in self.terminals.items():
            self.names[number] = self.terminal_name(terminal)
        for symbol in sorted(grammar.rules):
            self.names[symbol] = self.rule_name(symbol)
        self.markers: dict[Precedence, str] = {
            t.precedence: self.names[n] for n, t in self.terminals.items() if t.precedence
        }
        for production in self.productions():
            if production.precedence and production.precedence not in self.markers:
                self.markers[production.precedence] = self.unique(
                    self.word(production.precedence.name.strip('"')).upper()
                )

    def productions(self) -> Iterator[Production]:
        return (self.unchanged[pair] for pair in self.grammar.pairs() if pair in self.unchanged)

    def unique(self, name: str) -> str:
        numbered = (
            f"{name}_{number}" if number > 1 else name for number in range(1, len(self.taken) + 3)
        )
        name = next(each for each in numbered if each not in self.taken)
        self.taken.add(name)
        return name

    @staticmethod
    def word(text: str) -> str:
        """Letters, digits and underscores that stand for any text."""
        if not re.search(r"\w", text):
            text = "_".join(PUNCTUATION_NAMES.get(character, "SIGN") for character in text[:3])
        word = re.sub(r"\W+", "_", text.replace("'", "_prime").replace("$@", "_action")).rstrip("_")
        return word if re.match(r"_*[^\W\d_]", word) else f"t{word}"

    def base_name(self, symbol: int) -> str:
        """The name before it is made to fit the notation."""
        if symbol not in self.grammar.added:
            return self.origin.name(symbol)
        source, role = self.grammar.added[symbol]
        while source in self.grammar.added and self.grammar.added[source][1] != "start":
            source = self.grammar.added[source][0]
        if role == "terminal":
            terminal = self.origin.terminals[source]
            has_name = terminal.named or self.literal(terminal)
            return f"T_{self.word(terminal.name if has_name else 'pattern')}"
        return self.derived_name(self.base_name(source), role)

    def derived_name(self, name: str, role: str) -> str:
        return f"{name}_{role}"

    @staticmethod
    def literal(terminal: Terminal) -> str | None:
        pattern = terminal.pattern
        return pattern.value if pattern and pattern.is_literal and not terminal.named else None

    def terminal_name(self, terminal: Terminal) -> str:
        raise NotImplementedError

    def rule_name(self, symbol: int) -> str:
        raise NotImplementedError

    def lines(self) -> Iterable[str]:
        raise NotImplementedError

    def words(self, right: Right, production: Production | None) -> list[str]:
        return [self.names[symbol] for symbol in right]

    def alternative(self, left: int, right: Right, empty: str) -> str:
        production = self.unchanged.get((left, right))
        text = " ".join(self.words(right, production)) or empty
        lasts = [
            self.origin.terminals[each].precedence
            for each in right
            if self.origin.is_terminal(each)
        ]
        implied = lasts[-1:] if self.origin.settings.default_precedence else []
        if production and production.precedence and [production.precedence] != implied:
            text += f" %prec {self.markers[production.precedence]}"
        return text

    def declarations(self) -> Iterator[str]:
        levels: dict[tuple[int, str], list[str]] = {}
        for precedence, name in self.markers.items():
            levels.setdefault((precedence.level, precedence.associativity), []).append(name)
        yield from (f"%{kind} {' '.join(names)}" for (_, kind), names in sorted(levels.items()))
        settings = self.origin.settings
        if not self.grammar.added and len(self.grammar.pairs()) == self.origin.accepting[0]:
            counts = {"%expect": settings.expect, "%expect-rr": settings.expect_reduce_reduce}
            yield from (f"{directive} {count}" for directive, count in counts.items() if count)


class _PgenPrinter(_Printer):
    def terminal_name(self, terminal: Terminal) -> str:
        if terminal.pattern and not terminal.named and not terminal.pattern.options:
            return _pattern(terminal.pattern)
        name = self.word(terminal.name if terminal.named else "ignored").upper()
        return self.unique(name if name.isupper() else f"T_{name}")

    def derived_name(self, name: str, role: str) -> str:
        return f"{name}_{role}" if role == "start" else f"_{name.lstrip('_')}_{role}"

    def rule_name(self, symbol: int) -> str:
        name = self.word(self.base_name(symbol))
        is_ebnf = self.origin.settings.is_ebnf
        name = name if is_ebnf and not name.isupper() else name.lower()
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
            if terminal.pattern is None:
                yield f"%declare {self.names[number]}"
            elif self.names[number][0] not in '"/':
                yield (
                    f"{self.names[number]}{f'.{terminal.priority}' * bool(terminal.priority)}: "
                    f"{_pattern(terminal.pattern)}"
                )
        yield from (
            f"%ignore {self.names[n]}" for n, each in self.terminals.items() if each.ignored
        )
        yield from self.declarations()
        if self.origin.settings.indent:
            yield f"%indent {' '.join(self.origin.settings.indent)}"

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


class _BnfPrinter(_Printer):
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


class _YaccPrinter(_Printer):
    def terminal_name(self, terminal: Terminal) -> str:
        text = self.literal(terminal)
        if text and len(text) == 1 and text.isascii() and (text.isprintable() or text in "\n\t\r"):
            return _string(text, "'")
        if terminal is self.origin.terminals[END]:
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


def _losses(printer: _Printer, notation: str) -> Iterator[str]:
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
    if notation == "yacc":
        if settings.has_lexer:
            yield "a Yacc file has no lexer, so the terminals become plain tokens"
        return
    if len(grammar.starts) > 1:
        flags = " ".join(f"--start {printer.names[start].strip('<>')}" for start in grammar.starts)
        yield f"this notation has one start rule; for all of them, pass {flags}"
    if END in printer.terminals:
        yield f"the end of the input becomes a plain terminal, {printer.names[END]}"
    if notation == "pgen" and not settings.default_precedence:
        yield "a .pgen file has no %no-default-prec, so each rule gets its last terminal's"
    if notation == "pgen" and settings.syntax == "lark":
        yield "a .pgen file is lexed by the longest match, not in Lark's order of terminals"


def print_grammar(grammar: PlainGrammar, notation: str | None, faults: Faults) -> str:
    """With no notation, in the grammar's own. What is written for .pgen is a .lark file too."""
    notation = notation or grammar.origin.settings.syntax
    printer = {"bnf": _BnfPrinter, "yacc": _YaccPrinter}.get(notation, _PgenPrinter)(
        grammar, faults
    )
    for loss in _losses(printer, notation):
        faults.note(loss)
    return "\n".join(printer.lines()).rstrip("\n") + "\n"
