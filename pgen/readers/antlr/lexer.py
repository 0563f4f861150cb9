"""Reads lexer rules, with their modes and commands."""

from dataclasses import replace
from typing import Any

from pgen.grammar.characters import CharacterSet
from pgen.grammar.faults import Faults, Place, suggestion
from pgen.grammar.lexer_rules import (
    END_TYPE,
    Call,
    Effect,
    LexerRules,
    Loop,
    Options,
    Piece,
    Read,
    Series,
    TokenRule,
    TokenType,
)
from pgen.readers.antlr.antlr_parser import Token
from pgen.readers.antlr.characters import ANY, decode_set, decode_string, in_both_cases
from pgen.readers.antlr.files import DEFAULT_MODE, GrammarFile, Written, options_in
from pgen.readers.antlr.vocabulary import Vocabulary

_TAKES_ARGUMENT = {
    "skip": False,
    "more": False,
    "popMode": False,
    "mode": True,
    "pushMode": True,
    "type": True,
    "channel": True,
}


def read_lexer(file: GrammarFile, vocabulary: Vocabulary, faults: Faults) -> LexerRules:
    """The literals of a combined grammar's parser rules come before all its lexer rules."""
    rules = file.lexer_rules
    modes = tuple(dict.fromkeys([DEFAULT_MODE, *(rule.mode for rule in rules.values())]))
    ignores_case = file.options.get("caseInsensitive") == "true"
    bodies: dict[str, Piece] = {}
    tokens = []
    for text, place in vocabulary.implicit.items():
        bodies[repr(text)] = _string(text, ignores_case)
        tokens.append(TokenRule(repr(text), 0, Effect(TokenType(text, named=False)), place))
    commands = _Commands(file, vocabulary, modes, faults)
    for name, rule in rules.items():
        fragment, _, options, *alternatives = rule.tree.children
        own = options_in(options).get("caseInsensitive") if options else None
        reader = _Body(file, rule, own == "true" if own else ignores_case, faults)
        bodies[name] = Options(tuple(reader.piece(each.children[0]) for each in alternatives))
        effect = commands.effect(rule, alternatives)
        if not fragment:
            tokens.append(TokenRule(name, modes.index(rule.mode), effect, rule.place(rule.name)))
    return LexerRules(modes, tuple(tokens), bodies)


def _range(first: int, last: int, ignores_case: bool) -> CharacterSet:
    return CharacterSet.of(in_both_cases(first, last) if ignores_case else [(first, last)])


def _string(text: str, ignores_case: bool) -> Piece:
    return Series(tuple(Read(_range(ord(each), ord(each), ignores_case)) for each in text))


class _Body:
    def __init__(
        self, file: GrammarFile, rule: Written, ignores_case: bool, faults: Faults
    ) -> None:
        self.rules, self.place = file.lexer_rules, rule.place
        self.ignores_case, self.faults = ignores_case, faults

    def piece(self, node: Any) -> Piece:
        if isinstance(node, Token):
            return self.leaf(node)
        children = node.children
        match node.data:
            case "series":
                return Series(tuple(map(self.piece, children)))
            case "choice":
                return Options(tuple(map(self.piece, children[2:])))
            case "loop":
                return Loop(self.piece(children[0]), children[1][0], len(children[1]) == 1)
            case "token":
                return self.leaf(children[0])
            case "range":
                return Read(self.members(node))
            case "wildcard":
                return Read(ANY)
            case "complement":
                ranges = (each for child in children[1:] for each in self.members(child).ranges)
                return Read(~CharacterSet.of(ranges))
        return Series(())  # host code

    def leaf(self, token: Token) -> Piece:
        name, place = str(token), self.place(token)
        if token.type == "SET":
            return Read(self.members(token))
        if token.type == "STRING":
            return _string(decode_string(name, place, self.faults), self.ignores_case)
        if name == "EOF":
            return Read(None)
        if name in self.rules:
            return Call(name, place)
        if token.type == "RULE_NAME":
            self.faults.error(f"a lexer rule cannot use the parser rule {name}", place)
        else:
            self.faults.error(f"{name} is not defined{suggestion(name, self.rules)}", place)
        return Read(ANY)

    def members(self, node: Any) -> CharacterSet:
        if isinstance(node, Token) and node.type == "SET":
            return decode_set(str(node), self.place(node), self.ignores_case, self.faults)
        ends = [each for each in getattr(node, "children", [node]) if isinstance(each, Token)]
        first, last = self.character(ends[0]), self.character(ends[-1])
        if last < first:
            self.faults.error("this range is empty: it ends before it begins", self.place(ends[0]))
        return _range(first, max(first, last), self.ignores_case)

    def character(self, token: Token) -> int:
        is_string, place = token.type == "STRING", self.place(token)
        text = decode_string(str(token), place, self.faults) if is_string else str(token)
        if len(text) > 1 or not is_string:
            self.faults.error(f"{token} is not one character, as a range or ~ needs", place)
        return ord(text[0])


class _Commands:
    def __init__(
        self, file: GrammarFile, vocabulary: Vocabulary, modes: tuple[str, ...], faults: Faults
    ) -> None:
        self.modes, self.faults = modes, faults
        self.channels = ("DEFAULT_TOKEN_CHANNEL", "HIDDEN", *file.channels)
        self.types = (END_TYPE, *vocabulary.types)

    def effect(self, rule: Written, alternatives: list[Any]) -> Effect:
        effect = Effect(TokenType(str(rule.name)))
        written = [each.children[1] for each in alternatives if each.children[1] is not None]
        for command in (command for each in written for command in each.children):
            word, argument = command.children
            name, place = word[0].lower() + word[1:], rule.place(word)
            if len(alternatives) > 1:
                message = "a command is for a whole rule: put the alternatives in parentheses"
                self.faults.error(message, place)
            elif name not in _TAKES_ARGUMENT:
                hint = suggestion(name, _TAKES_ARGUMENT)
                self.faults.error(f"{name} is not a lexer command{hint}", place)
            elif _TAKES_ARGUMENT[name] != bool(argument):
                self.faults.error(f"{name} takes {'no' if argument else 'an'} argument", place)
            else:
                place = rule.place(argument or word)
                effect = self.after(effect, name, str(argument), place)
        return effect

    def after(self, effect: Effect, command: str, argument: str, place: Place) -> Effect:
        match command:
            case "skip":
                return replace(effect, action="skip")
            case "more":
                return replace(effect, action="more")
            case "type" if argument.isdigit() and int(argument[:9]) >= len(self.types):
                return replace(effect, action="emit", type=TokenType(argument))
            case "type":
                names = tuple(each.name if each.named else "" for each in self.types)
                index = self.index(argument, names, "token", place)
                return replace(effect, action="emit", type=self.types[index])
            case "channel" if argument.isdigit():
                return replace(effect, hidden=bool(argument.strip("0")))
            case "channel":
                index = self.index(argument, self.channels, "channel", place)
                return replace(effect, hidden=index > 0)
        mode = 0 if command == "popMode" else self.index(argument, self.modes, "mode", place)
        return replace(effect, moves=(*effect.moves, (command, mode)))

    def index(self, argument: str, names: tuple[str, ...], noun: str, place: Place) -> int:
        """An argument is a name, or the number that ANTLR gives that name."""
        if argument in names:
            return names.index(argument)
        if argument.isdigit() and len(argument) < 9 and int(argument) < len(names):
            return int(argument)
        self.faults.error(f"there is no {noun} {argument}{suggestion(argument, names)}", place)
        return 0
