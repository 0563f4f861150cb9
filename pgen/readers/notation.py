"""The reader of .pgen and .lark files, on top of the parser that pgen makes of notation.pgen."""

import re
from dataclasses import replace
from functools import partialmethod
from typing import Any

from pgen.grammar import limits
from pgen.grammar.dialect import LARK, PGEN
from pgen.grammar.faults import Faults, Place, Source, refusal, suggestion
from pgen.grammar.surface import (
    AT_END,
    Alternative,
    Annotation,
    Application,
    Choice,
    Definition,
    Expression,
    Import,
    Labelled,
    Leaf,
    Literal,
    Maybe,
    PrecedenceLine,
    Reference,
    Regex,
    Repeat,
    Rule,
    Sequence,
    Settings,
    Statement,
    SurfaceGrammar,
    TerminalDefinition,
    parts,
)
from pgen.readers import notation_parser
from pgen.readers.escapes import decode_pattern, decode_string
from pgen.readers.files import require_decoded
from pgen.readers.notation_parser import Token, Tree

_MOST_SYNTAX_ERRORS = 30
_STATEMENT_START = re.compile(
    r"^[ \t]*(?:%(?!prec\b)|[?!]{0,2}(\w+)[ \t]*(?:\{[^}\n]*\})?(?:\.[+-]?\d+)?[ \t]*:)", re.M
)
_DIRECTIVES = (
    "%ignore %import %declare %override %extend %left %right %nonassoc %precedence %prec "
    "%expect %expect-rr %method %indent %reserved %soft %no-ignore %describe"
)
_PLAIN_WORDS = {
    "NAME": "a name",
    "NUMBER": "a number",
    "STRING": "a string",
    "PATTERN": "a pattern",
    "BAR": '"|"',
    "DOT": '"."',
    "OPERATOR": '"?", "*", "+"',
    "_NEWLINE": "the end of the line",
}
_OPERATORS = {"?": (0, 1), "*": (0, None), "+": (1, None)}
_METHODS = ("auto", "sll", "ll", "slr", "lalr", "lr", "glr", "earley", "cyk")


def is_terminal_name(name: str) -> bool:
    return name.isupper()


def read(source: Source, syntax: str, faults: Faults) -> SurfaceGrammar:
    require_decoded(source)
    tree, damaged = _parse(source, faults)
    reader = _Reader(source, syntax, faults)
    for statement in tree.children:
        getattr(reader, f"read_{statement.data}")(*statement.children)
    return SurfaceGrammar(
        source,
        reader.settings,
        tuple(reader.statements),
        tuple(reader.imports),
        tuple(reader.ignored),
        tuple(reader.precedence),
        frozenset(damaged),
        tuple(reader.annotations),
    )


def _parse(source: Source, faults: Faults) -> tuple[Tree, set[str]]:
    """Parse the file, blanking out each statement with a syntax error so as to find the next."""
    text = source.text + "\n"
    damaged: set[str] = set()
    for _ in range(_MOST_SYNTAX_ERRORS):
        try:
            return notation_parser.parse(text), damaged
        except notation_parser.ParseError as error:
            offset = min(error.offset, len(source.text))
            faults.error(_describe(error, text), Place(source, offset))
            starts = list(_STATEMENT_START.finditer(text))
            begin = max((m.start() for m in starts if m.start() <= offset), default=0)
            end = min((m.start() for m in starts if m.start() > offset), default=len(text))
            if "MODIFIERS" in error.expected:  # the statement before this line was whole
                begin = text.rfind("\n", 0, offset) + 1
            if text.startswith("%import", begin):
                damaged.update(re.findall(r"\w+", text[begin:end]))
            damaged.update(re.findall(r"^[\s?!]*(\w+)", text[begin:end], re.M))
            text = text[:begin] + re.sub(".", " ", text[begin:end]) + text[end:]
    faults.note("there may be more faults")
    faults.raise_errors()
    raise AssertionError("errors were recorded")


def _describe(error: notation_parser.ParseError, text: str) -> str:
    rest = text[error.offset :].partition("\n")[0]
    if rest.startswith('"') and "STRING" in error.expected:
        return "this string is not closed"
    if rest.startswith("/") and "PATTERN" in error.expected:
        return "this pattern is not closed"
    if rest.startswith(("'", "“", "‘")):
        return 'strings take straight double quotes, as in "text"'
    directive = re.match(r"%[\w-]+", rest)
    if directive and directive[0] not in _DIRECTIVES.split():
        return f"unknown directive {directive[0]}{suggestion(directive[0], _DIRECTIVES.split())}"
    found = repr(str(error.found)) if rest.strip() else "end of line"
    if closing := [
        name for name in ('")"', '"]"', '"}"') if name in error.expected and not rest.strip()
    ]:
        return f"the line ends before the closing {closing[0]}"
    if "MODIFIERS" in error.expected:
        return f"unexpected {found}: expected a definition or a directive"
    if rest.startswith("$") and "AT_END" in error.expected:
        return "the end of the input is written $END"
    expected = ", ".join(_PLAIN_WORDS.get(n, n) for n in error.expected if n != "AT_END")
    return f"unexpected {found}: expected {expected}"


class _Reader:
    def __init__(self, source: Source, syntax: str, faults: Faults) -> None:
        self.source = source
        self.faults = faults
        self.settings = Settings(LARK if syntax == "lark" else PGEN)
        self.settled: set[str] = set()
        self.statements: list[Statement] = []
        self.imports: list[Import] = []
        self.ignored: list[tuple[Expression, Place]] = []
        self.precedence: list[PrecedenceLine] = []
        self.annotations: list[Annotation] = []
        self.alternative_count = 0

    def place(self, node: Tree | Token) -> Place:
        while isinstance(node, Tree):
            tokens = node.scan_values(lambda value: value is not None)
            node = next(tokens, Token("", "", 0))
        return Place(self.source, node.start_pos)

    def number(self, token: Token) -> int:
        if len(token) > 18:
            raise refusal("this number is too large", self.place(token))
        return int(token)

    def pgen_only(self, what: str, node: Tree | Token) -> None:
        if self.settings.syntax == "lark":
            message = f"{what} is not part of Lark's notation; a .pgen file can have it"
            self.faults.error(message, self.place(node))

    def read_definition(self, *children: Any) -> None:
        self.statements.append(Statement("define", self.definition(*children)))

    def read_override(self, definition: Tree) -> None:
        self.statements.append(Statement("override", self.definition(*definition.children)))

    def read_extend(self, definition: Tree) -> None:
        self.statements.append(Statement("extend", self.definition(*definition.children)))

    def read_ignore(self, alternatives: Tree) -> None:
        self.ignored.append((self.choice(alternatives, 0), self.place(alternatives)))

    def read_declare(self, *names: Token) -> None:
        for name in names:
            if not is_terminal_name(name):
                self.faults.error(
                    "only terminals, in upper case, can be declared", self.place(name)
                )
            definition = TerminalDefinition(str(name), None, self.place(name))
            self.statements.append(Statement("define", definition))

    def read_import(
        self, dot: Token | None, path: Tree, renamed: Token | None, names: Tree | None
    ) -> None:
        module = [str(name) for name in path.children]
        if names is None:
            name = module.pop()
            pairs = [(name, str(renamed or name))]
        else:
            pairs = [(str(name), str(name)) for name in names.children]
        if not module or (names and renamed):
            forms = "%import module.name, %import module.name -> other, or %import module (a, b)"
            self.faults.error(f"write {forms}", self.place(path))
        else:
            self.imports.append(Import(tuple(module), bool(dot), tuple(pairs), self.place(path)))

    def read_precedence(self, associativity: Token, *symbols: Tree | Token) -> None:
        self.pgen_only(associativity, associativity)
        leaves = tuple(self.leaf(symbol, 0) for symbol in symbols)
        self.precedence.append(PrecedenceLine(associativity[1:], leaves))

    def settle(self, directive: str, token: Token, **values: Any) -> None:
        if directive in self.settled:
            self.faults.error(f"{directive} is given twice", self.place(token))
        self.settled.add(directive)
        self.settings = replace(self.settings, **values)

    def read_expect(self, directive: Token, count: Token) -> None:
        self.pgen_only(directive, directive)
        if self.number(count) < 0:
            self.faults.error("a number of conflicts cannot be negative", self.place(count))
        elif directive == "%expect":
            self.settle(directive, count, expect=int(count))
        else:
            self.settle(directive, count, expect_reduce_reduce=int(count))

    def read_method(self, name: Token, k: Token | None) -> None:
        self.pgen_only("%method", name)
        method = name.lower()
        if method not in _METHODS:
            self.faults.error(
                f"unknown method {name}{suggestion(name, _METHODS)}", self.place(name)
            )
        self.settle("%method", name, method=method, k=self.number(k) if k else None)

    def read_indent(self, *names: Token) -> None:
        self.pgen_only("%indent (pass --indent instead)", names[0])
        self.settle("%indent", names[0], indent=tuple(map(str, names)))

    def annotate(self, directive: str, subject: Tree | Token, *words: Token) -> None:
        self.pgen_only(directive, subject)
        about, *leaves = (self.leaf(each, 0) for each in (subject, *words))
        self.annotations.append(Annotation(directive, about, (*leaves,), self.place(subject)))

    read_reserved = partialmethod(annotate, "%reserved")
    read_soft = partialmethod(annotate, "%soft")
    read_describe = partialmethod(annotate, "%describe")

    def read_no_ignore(self, *names: Token) -> None:
        for name in names:
            self.annotate("%no-ignore", name)

    def definition(
        self,
        modifiers: Token | None,
        name: Token,
        parameters: Tree | None,
        priority: Token | None,
        body: Tree,
    ) -> Definition:
        place = self.place(name)
        rank = self.number(priority) if priority else 0
        if is_terminal_name(name):
            if modifiers or parameters:
                self.faults.error("a terminal takes neither ?, ! nor parameters", place)
            return TerminalDefinition(str(name), self.choice(body, 0), place, rank)
        alternatives = []
        for before, node in zip([name, *body.children[1::2]], body.children[::2], strict=True):
            at = self.place(node) if node.children else Place(self.source, before.end_pos - 1)
            alternatives.append(self.alternative(node, at))
        spliced, collapses = name.startswith("_"), "?" in (modifiers or "")
        if spliced and (collapses or any(each.alias for each in alternatives)):
            message = f"{name} is spliced into its parent, so it can have neither ? nor an alias"
            self.faults.error(message, place)
        names = tuple(map(str, parameters.children)) if parameters else ()
        keeps = "!" in (modifiers or "")
        return Rule(str(name), tuple(alternatives), place, names, rank, spliced, collapses, keeps)

    def alternative(self, node: Tree, place: Place) -> Alternative:
        self.alternative_count += 1
        items, alias, precedence = [], None, None
        for child in node.children:
            kind = getattr(child, "data", None)
            if kind == "alias":
                alias = str(child.children[0])
            elif kind == "prec":
                self.pgen_only("%prec", child)
                precedence = self.leaf(child.children[0], 0)
            else:
                items.append(self.expression(child, 0))
        return Alternative(Sequence(tuple(items)), place, self.alternative_count, alias, precedence)

    def choice(self, node: Tree, depth: int) -> Choice:
        return Choice(
            tuple(
                Sequence(tuple(self.expression(item, depth) for item in option.children))
                for option in node.children[::2]
            )
        )

    def deeper(self, node: Tree, depth: int) -> int:
        if depth >= limits.NESTING:
            raise refusal(f"brackets nest deeper than the limit of {depth}", self.place(node))
        return depth + 1

    def expression(self, node: Tree | Token, depth: int) -> Expression:
        if isinstance(node, Token) or node.data in ("range", "application"):
            return self.leaf(node, depth)
        first, *others = node.children
        if node.data in ("group", "maybe"):
            choice = self.choice(first, self.deeper(node, depth))
            return choice if node.data == "group" else Maybe(choice)
        if node.data == "labelled":
            self.pgen_only("a field label", first)
            return Labelled(str(first), self.expression(others[0], depth))
        if node.data == "repeat":
            return Repeat(self.expression(first, depth), *_OPERATORS[str(others[0])])
        if node.data == "count":
            least, most = self.number(others[0]), self.number(others[1] or others[0])
            if not 0 <= least <= most:
                self.faults.error("a count is ~n or ~n..m, with 0 ≤ n ≤ m", self.place(others[0]))
                least = most = 1
            if most > limits.REPEAT_COUNT:
                message = f"the count is above the limit of {limits.REPEAT_COUNT:,}; use + or *"
                raise refusal(message, self.place(others[0]))
            return Repeat(self.expression(first, depth), least, most)
        message = "an alias or %prec belongs at the end of a rule's alternative, outside brackets"
        self.faults.error(message, self.place(node))
        return Sequence(())

    def leaf(self, node: Tree | Token, depth: int) -> Leaf:
        place = self.place(node)
        try:
            if isinstance(node, Token):
                if node.type == "AT_END":
                    self.pgen_only("$END", node)
                    return AT_END
                if node.type == "NAME":
                    return Reference(str(node), is_terminal_name(node), place)
                return self.literal(node) if node.type == "STRING" else self.pattern(node)
            if node.data == "range":
                return self.range(*node.children)
        except ValueError as error:
            self.faults.error(str(error), place)
            return Literal("?", place)
        name, *arguments = node.children
        depth = self.deeper(node, depth)
        return Application(
            str(name), tuple(self.argument(e, name, depth) for e in arguments), place
        )

    def argument(self, node: Tree, template: Token, depth: int) -> Expression:
        choice = self.choice(node, depth)
        items = [item for option in choice.options for item in parts(option)]
        alone = items[0] if len(items) == len(choice.options) == 1 else None
        if not items:
            self.faults.error(f"an argument of {template} is missing", self.place(template))
        elif not isinstance(alone, Leaf):
            self.pgen_only("an expression as a template's argument", node)
        return alone if isinstance(alone, Leaf | Choice) else choice

    def literal(self, token: Token) -> Literal:
        body, _, flags = token[1:].rpartition('"')
        if not body:
            raise ValueError("a string cannot be empty; for the empty word, write nothing")
        return Literal(decode_string(body, self.settings.syntax), self.place(token), bool(flags))

    def pattern(self, token: Token) -> Regex:
        body, _, flags = token[1:].rpartition("/")
        if "\n" in body and "x" not in flags:
            raise ValueError("a pattern goes on over a line end only with the flag x")
        source = decode_pattern(body, self.settings.syntax)
        return Regex(source, "".join(sorted(set(flags))), str(token), self.place(token))

    def range(self, first: Token, last: Token) -> Regex:
        low, high = self.literal(first).text, self.literal(last).text
        if len(low) != 1 or len(high) != 1 or low > high or "i" in (first[-1], last[-1]):
            raise ValueError('a range goes from one character up to another, as in "a".."z"')
        source = f"[{re.escape(low)}-{re.escape(high)}]"
        if self.settings.syntax == "lark":  # the length of the text decides the order of terminals
            source = f"[{first[1:-1]}-{last[1:-1]}]"
        return Regex(source, "", f"{first}..{last}", self.place(first))
