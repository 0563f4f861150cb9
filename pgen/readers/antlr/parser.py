"""Reads parser rules."""

from dataclasses import replace
from typing import Any

from pgen.grammar.faults import Faults, Place, suggestion
from pgen.grammar.lexer_rules import END_TYPE, TokenType
from pgen.grammar.surface import (
    AT_END,
    Alternative,
    Choice,
    Expression,
    Labelled,
    Literal,
    Occurrence,
    Reference,
    Repeat,
    Rule,
    Sequence,
    TerminalDefinition,
    walk,
    written,
)
from pgen.readers.antlr.antlr_parser import Token, Tree
from pgen.readers.antlr.characters import decode_string
from pgen.readers.antlr.files import GrammarFile, Written
from pgen.readers.antlr.vocabulary import Vocabulary

_COUNTS = {"?": (0, 1), "*": (0, None), "+": (1, None)}


class ParserReader:
    """`rule` is the one being read."""

    rule: Written

    def __init__(
        self, file: GrammarFile, lexer: GrammarFile, vocabulary: Vocabulary, faults: Faults
    ) -> None:
        self.lexer, self.vocabulary, self.faults = lexer, vocabulary, faults
        self.types = {TokenType(name): place for name, place in file.tokens} | vocabulary.types
        self.texts = {
            names[0]: text for text, names in vocabulary.aliases.items() if len(names) == 1
        }
        self.used: set[TokenType] = set()
        self.wildcards: dict[str, tuple[set[TokenType], Place]] = {}
        self.alternative_count = 0
        self.rules = [self.read_rule(rule) for rule in file.parser_rules.values()]
        self.rules += [self.wildcard_rule(name, *rest) for name, rest in self.wildcards.items()]

    def terminals(self) -> list[TerminalDefinition]:
        """The named ones that rules use. Their text is only what the rules know them by."""
        return [
            TerminalDefinition(
                each.name,
                Literal(self.texts[each.name], place) if each.name in self.texts else None,
                place,
            )
            for each, place in self.types.items()
            if each.named and each in self.used
        ]

    def number(self) -> int:
        self.alternative_count += 1
        return self.alternative_count

    def read_rule(self, rule: Written) -> Rule:
        self.rule, place = rule, rule.place(rule.name)
        alternatives = []
        for body, label in (each.children for each in rule.tree.children[2:-1]):
            first = next(body.scan_values(lambda value: value is not None), rule.name)
            alternatives.append(
                Alternative(
                    self.expression(body),
                    rule.place(first),
                    self.number(),
                    str(label) if label else None,
                    groups_right=self.groups_right(body.children[0]),
                )
            )
        return Rule(str(rule.name), tuple(alternatives), place, keeps_tokens=True)

    def groups_right(self, settings: Any) -> bool:
        value = _associativity(settings)
        if value not in (None, "left", "right"):
            self.faults.error("assoc is left or right", self.rule.place(value))
        return bool(value == "right")

    def expression(self, node: Any) -> Expression:
        children = node.children
        match node.data:
            case "alternative":
                parts = (e for e in children[1:] if e.data not in ("action", "predicate"))
                return Sequence(tuple(map(self.expression, parts)))
            case "group":
                return Choice(tuple(map(self.expression, children[2:])))
            case "repeat":
                item, operator = children
                return Repeat(self.expression(item), *_COUNTS[operator[0]], len(operator) == 1)
            case "labelled":
                return Labelled(str(children[0]), self.expression(children[1]))
            case "call":
                return Reference(str(children[0]), False, self.rule.place(children[0]))
            case "token":
                if value := _associativity(children[1]):
                    message = "ANTLR ignores assoc on a token; put it before the alternative"
                    self.faults.warn(message, self.rule.place(value), "skipped")
                found, leaf = self.token(children[0])
                self.used.add(found)
                return leaf
        return self.wildcard(children[0], children[1:] if node.data == "negation" else [])

    def token(self, token: Token) -> tuple[TokenType, Expression]:
        place = self.rule.place(token)
        if token == "EOF":
            return END_TYPE, AT_END
        if token.type != "STRING":
            found = TokenType(str(token))
            if found not in self.types:
                self.warn_of_missing(str(token), place)
                self.types[found] = place
            return found, Reference(str(token), True, place)
        text = decode_string(token, place, self.faults)
        names = self.vocabulary.aliases.get(text, [])
        found = TokenType(names[0]) if names else TokenType(text, named=False)
        if len(names) > 1:
            # To ANTLR, 'a' and '\u0061' are different strings.
            alike = [each for each in names if self.vocabulary.spellings[each] == str(token)]
            if len(alike) == 1:
                return TokenType(alike[0]), Reference(alike[0], True, place)
            self.faults.error(f"{token} could be {' or '.join(names)}; write the name", place)
        elif found not in self.types:
            message = f"no rule of {self.lexer.name} is just {token}; add one, or write a name"
            self.faults.error(message, place)
        return found, Literal(text, place)

    def warn_of_missing(self, name: str, place: Place) -> None:
        if name in self.lexer.lexer_rules:
            reason = f"{name} is a fragment, or has `more` or another type"
        else:
            known = (each.name for each in self.vocabulary.types if each.named)
            reason = f"{name} is not defined{suggestion(name, known)}"
        self.faults.warn(f"no token is ever a {name}: {reason}", place, "matches-nothing")

    def wildcard(self, sign: Token, exceptions: list[Any]) -> Expression:
        """`.` and `~` are rules with no node, which are made once all types are known."""
        tokens = [self.token(each.children[0]) for each in exceptions]
        name = "~" + written(Choice(tuple(leaf for _, leaf in tokens))) if tokens else "."
        place = self.rule.place(sign)
        self.wildcards.setdefault(name, ({each for each, _ in tokens}, place))
        return Reference(name, False, place)

    def wildcard_rule(self, name: str, exceptions: set[TokenType], place: Place) -> Rule:
        types = [each for each in self.types if each not in exceptions]
        self.used.update(types)
        leaves = (
            Reference(t.name, True, place) if t.named else Literal(t.name, place) for t in types
        )
        body = Sequence((Labelled("token", Choice(tuple(leaves))),))
        if not types:
            self.faults.error(f"{name} leaves no token to match", place)
        alternative = Alternative(body, place, self.number())
        return Rule(name, (alternative,), place, spliced=True, keeps_tokens=True, template=name)


def _associativity(settings: Any) -> Any:
    for name, value in (each.children for each in settings.children) if settings else ():
        if name.children == ["assoc"] and value is not None:
            return value.children[0] if isinstance(value, Tree) else value
    return None


def _without_end(expression: Expression) -> Expression:
    """The same, with no EOF where nothing can follow it."""
    match expression:
        case Occurrence():  # the only one so far is AT_END
            return Sequence(())
        case Sequence((*front, last)):
            last = _without_end(last)
            return Sequence((*front, last) if last != Sequence(()) else tuple(front))
        case Choice(options):
            return Choice(tuple(map(_without_end, options)))
        case Repeat(item, 0, 1) | Labelled(_, item):
            return replace(expression, item=_without_end(item))
    return expression


def with_start(rules: list[Rule]) -> tuple[list[Rule], str]:
    """The rules, and the one to start from.

    A rule that nothing uses can only be a start, and the whole input must match, so its final EOF
    goes without saying. Most grammars are then left with no EOF at all.
    """
    users: dict[str, set[str]] = {}
    for rule in rules:
        for each in (e for alternative in rule.alternatives for e in walk(alternative.expression)):
            if isinstance(each, Reference):
                users.setdefault(each.name, set()).add(rule.name)
    result, starts = [], []
    for rule in rules:
        trimmed = tuple(
            replace(each, expression=_without_end(each.expression)) for each in rule.alternatives
        )
        if trimmed != rule.alternatives and users.get(rule.name, set()) <= {rule.name}:
            starts.append(rule.name)
        result.append(rule if rule.name in users else replace(rule, alternatives=trimmed))
    return result, starts[0] if starts else rules[0].name
