"""Parses .g4 files, and joins a grammar with those that it imports."""

import re
from dataclasses import dataclass, field
from typing import Any, NamedTuple

from pgen.grammar import limits
from pgen.grammar.faults import Faults, Place, Source, refusal, suggestion
from pgen.readers.antlr import antlr_parser
from pgen.readers.antlr.antlr_parser import Token, Tree
from pgen.readers.antlr.host_code import warn_of_host_code
from pgen.readers.search_path import SearchPath, first_file

DEFAULT_MODE = "DEFAULT_MODE"
_PLAIN_WORDS = {
    "RULE_NAME": "a name",
    "TOKEN_NAME": "a name",
    "NUMBER": "a number",
    "STRING": "a string",
    "SET": "a set",
    "REPEAT": '"?", "*", "+"',
    "KIND": '"lexer", "parser"',
    "FRAGMENT": '"fragment"',
    "MODE": '"mode"',
    "TILDE": '"~"',
    "DOT": '"."',
    "OPEN": '"("',
    "BRACE": '"{"',
    "BRACKET": '"["',
    "_OPTIONS": '"options"',
    "_TOKENS": '"tokens"',
    "_CHANNELS": '"channels"',
    "$END": "the end of the file",
}


class Written(NamedTuple):
    """A rule as it stands in its file."""

    tree: Any
    source: Source
    mode: str = DEFAULT_MODE

    def place(self, token: Token) -> Place:
        return Place(self.source, token.start_pos)

    @property
    def name(self) -> Token:
        name: Token = next(each for each in self.tree.children if each and each != "fragment")
        return name


@dataclass
class GrammarFile:
    source: Source
    kind: str  # "lexer", "parser" or "combined"
    name: Token
    options: dict[str, Token] = field(default_factory=dict)
    imports: list[Token] = field(default_factory=list)
    tokens: list[tuple[str, Place]] = field(default_factory=list)
    channels: list[str] = field(default_factory=list)
    parser_rules: dict[str, Written] = field(default_factory=dict)
    lexer_rules: dict[str, Written] = field(default_factory=dict)

    def place(self, token: Token) -> Place:
        return Place(self.source, token.start_pos)


def options_in(tree: Any) -> dict[str, Token]:
    """Each value by its first word, which is all that the options with a meaning here have."""
    values = ((name, value) for name, value in (option.children for option in tree.children))
    return {
        str(name): value.children[0] if isinstance(value, Tree) else value for name, value in values
    }


def _complaint(error: antlr_parser.ParseError, text: str) -> str:
    rest = text[error.offset :].partition("\n")[0]
    if rest.startswith("'") and "STRING" in error.expected:
        return "this string is not closed"
    if rest.startswith("[") and "SET" in error.expected:
        return "this set is not closed"
    if rest.startswith("/*"):
        return "this comment is not closed"
    if rest.startswith(('"', "“", "‘")) and "STRING" in error.expected:
        return "strings take straight single quotes, as in 'text'"
    if "_CODE" in error.expected or "_ARGUMENT" in error.expected:
        return "the file ends inside an action or its arguments"
    if rest.startswith(":") and '";"' in error.expected:
        return 'unexpected ":": does the rule before this one end in ";"?'
    if rest.startswith("..") and "SET" not in error.expected:
        return "a range can only stand in a lexer rule, whose name begins with a capital"
    found = repr(str(error.found)) if error.offset < len(text) else "end of file"
    expected = dict.fromkeys(_PLAIN_WORDS.get(name, name) for name in error.expected)
    return f"unexpected {found}: expected {', '.join(expected)}"


def _parse(source: Source) -> Any:
    try:
        tree = antlr_parser.parse(source.text)
    except antlr_parser.ParseError as error:
        raise refusal(_complaint(error, source.text), Place(source, error.offset)) from None
    pending: list[tuple[Any, int]] = [(tree, 0)]
    while pending:
        node, depth = pending.pop()
        depth += node.data in ("group", "choice")
        if depth > limits.NESTING:
            message = f"groups are nested past the limit of {limits.NESTING}"
            raise refusal(message, Place(source, node.children[0].start_pos))
        pending += [(child, depth) for child in node.children if isinstance(child, Tree)]
    return tree


def _add_rule(file: GrammarFile, rule: Written, faults: Faults) -> None:
    is_lexical = rule.tree.data == "lexer_rule"
    rules = file.lexer_rules if is_lexical else file.parser_rules
    name, place = str(rule.name), rule.place(rule.name)
    if file.kind == ("parser" if is_lexical else "lexer"):
        kind = "lexer" if is_lexical else "parser"
        faults.error(f"{name} is a {kind} rule, which a {file.kind} grammar cannot have", place)
    elif name in rules:
        line = rule.place(rules[name].name).line
        faults.error(f"{name} is defined already, on line {line}", place)
    elif name == "EOF":
        faults.error("EOF is the end of the input, and cannot be defined", place)
    else:
        rules[name] = rule


def _read_file(source: Source, faults: Faults) -> GrammarFile:
    tree = _parse(source)
    warn_of_host_code(tree, source, faults)
    header, *parts = tree.children
    file = GrammarFile(source, str(header.children[0] or "combined"), header.children[1])
    for part in parts:
        match part.data:
            case "options":
                file.options |= options_in(part)
            case "imports":
                file.imports += [each.children[1] or each.children[0] for each in part.children]
            case "tokens":
                file.tokens += [(str(each), file.place(each)) for each in part.children]
            case "channels":
                file.channels += map(str, part.children)
            case "parser_rule" | "lexer_rule":
                _add_rule(file, Written(part, source), faults)
            case "mode":
                for rule in part.children[1:]:
                    _add_rule(file, Written(rule, source, str(part.children[0])), faults)
    return file


class Library:
    """Finds the grammars that one grammar names, beside it and then on the search path."""

    def __init__(self, source: Source, search_path: SearchPath, faults: Faults) -> None:
        self.search_path, self.faults = search_path, faults
        self.folders = search_path.around(source)

    def _find(self, name: str, place: Place, *others: str) -> Source:
        folders = list(dict.fromkeys([self.search_path.around(place.source)[0], *self.folders]))
        path = first_file(folders, *(f"{each}.g4" for each in (name, *others)))
        if path is None:
            known = (each.stem for folder in folders for each in sorted(folder.glob("*.g4")))
            hint = suggestion(name, known) or "; --import-path adds a folder"
            where = ", ".join(map(str, folders))
            raise refusal(f"cannot find {name}.g4 in {where}{hint}", place)
        return self.search_path.read(path)

    def with_imports(self, source: Source) -> GrammarFile:
        """Imports are taken depth first, and the first rule of a name overrides the others."""
        root = _read_file(source, self.faults)
        seen = {str(root.name)}
        pending = [(name, root) for name in reversed(root.imports)]
        while pending:
            name, importer = pending.pop()
            if str(name) in seen:
                continue
            seen.add(str(name))
            file = _read_file(self._find(name, importer.place(name)), self.faults)
            if importer.kind not in (file.kind, "combined"):
                message = f"a {importer.kind} grammar cannot import {name}, a {file.kind} grammar"
                self.faults.error(message, importer.place(name))
            pending += [(each, file) for each in reversed(file.imports)]
            root.tokens += file.tokens
            root.channels += file.channels
            for own, added in (
                (root.parser_rules, file.parser_rules),
                (root.lexer_rules, file.lexer_rules),
            ):
                own.update({each: rule for each, rule in added.items() if each not in own})
        return root

    def vocabulary(self, file: GrammarFile) -> GrammarFile | None:
        """The grammar that `tokenVocab` names. The lexer of a combined grammar X is XLexer."""
        value = file.options.get("tokenVocab")
        if value is None:
            return None
        name = re.sub(r"^'|'$", "", value)
        return self.with_imports(self._find(name, file.place(value), name.removesuffix("Lexer")))
