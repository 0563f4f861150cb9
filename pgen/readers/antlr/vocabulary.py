"""The types of tokens, and which of them a string in a parser rule stands for."""

from dataclasses import dataclass
from typing import Any

from pgen.grammar.faults import Faults, Place
from pgen.grammar.lexer_rules import TokenType
from pgen.readers.antlr.antlr_parser import Token
from pgen.readers.antlr.characters import decode_string
from pgen.readers.antlr.files import GrammarFile


@dataclass(frozen=True)
class Vocabulary:
    types: dict[TokenType, Place]  # in the order in which ANTLR numbers them
    aliases: dict[str, list[str]]  # for a text, the lexer rules that are just that string
    spellings: dict[str, str]  # for each of those rules, its string as written
    implicit: dict[str, Place]  # the strings in parser rules that need a lexer rule made for them


def _only_string(rule: Any) -> Token | None:
    """The string of a rule that ANTLR takes for a name of it: little else may stand there."""
    fragment, _, options, alternative, *others = rule.children
    series, commands = alternative.children
    first, *code = series.children or [None]
    arguments = [each.children[1] for each in commands.children] if commands else []
    if 2 * len(code) + len(arguments) > 2 or len([each for each in arguments if each]) > 1:
        return None
    if fragment or options or others or getattr(first, "data", "") != "token":
        return None
    is_code = all(getattr(each, "data", "") in ("action", "predicate") for each in code)
    string: Token = first.children[0]
    return string if is_code and string.type == "STRING" else None


def _has_own_type(rule: Any) -> bool:
    commands = (each.children[0] for each in rule.find_data("command"))
    return not rule.children[0] and not any(name in ("type", "more") for name in commands)


def _strings(tree: Any) -> list[Token]:
    leaves = (each.children[0] for each in tree.find_data("token"))
    return sorted((each for each in leaves if each.type == "STRING"), key=lambda s: s.start_pos)


def vocabulary_of(file: GrammarFile, faults: Faults) -> Vocabulary:
    aliases: dict[str, list[str]] = {}
    spellings: dict[str, str] = {}
    for name, rule in file.lexer_rules.items():
        if string := _only_string(rule.tree):
            aliases.setdefault(decode_string(string, rule.place(string), faults), []).append(name)
            spellings[name] = str(string)
    implicit: dict[str, Place] = {}
    for rule in file.parser_rules.values():
        for string in _strings(rule.tree):
            text = decode_string(string, rule.place(string), faults)
            if text not in aliases:
                implicit.setdefault(text, rule.place(string))
    is_combined = file.kind == "combined"
    declared = {TokenType(name): place for name, place in file.tokens}
    types = {} if is_combined else dict(declared)
    types |= {TokenType(text, named=False): place for text, place in implicit.items()}
    for name, rule in file.lexer_rules.items():
        if _has_own_type(rule.tree) or _only_string(rule.tree):
            types[TokenType(name)] = rule.place(rule.name)
    types |= {each: place for each, place in declared.items() if each not in types}
    return Vocabulary(types, aliases, spellings, implicit)
