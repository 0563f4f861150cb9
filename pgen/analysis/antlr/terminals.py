"""Gives the terminals of an ANTLR grammar patterns, to make examples and to print it.

Each pattern matches what its own rules do. Which rule wins, and in which mode, is lost.
"""

from contextlib import suppress
from dataclasses import replace

from pgen.analysis.antlr.automaton import GIVE_UP, Automaton, State
from pgen.analysis.antlr.keywords import words_of
from pgen.analysis.antlr.spelling import Speller, TooLongError, set_pattern
from pgen.grammar.lexer_rules import Call, LexerRules, Loop, Options, Piece, Read, Series, TokenType
from pgen.grammar.lowered import LoweredGrammar, Terminal
from pgen.grammar.patterns import Pattern, syntax_tree

_LONGEST_PATTERN = 100_000
_DEEPEST = 40  # which recursion passes


def _as_written(piece: Piece, lexer: LexerRules, depth: int = 0) -> str:
    """A pattern of the same shape as the rule."""
    if depth > _DEEPEST:
        raise TooLongError
    match piece:
        case Read(characters):
            return set_pattern(characters) if characters else r"\Z"
        case Call(rule):
            return _as_written(lexer.bodies[rule], lexer, depth + 1)
        case Series(pieces) | Options((_,) as pieces):
            return "".join(_as_written(each, lexer, depth + 1) for each in pieces)
        case Options(pieces):
            return f"(?:{'|'.join(_as_written(each, lexer, depth + 1) for each in pieces)})"
    assert isinstance(piece, Loop)
    inner = _as_written(piece.piece, lexer, depth + 1)
    is_whole = len(syntax_tree(inner)) == 1 and inner[-1] not in "?*+Z"
    return (inner if is_whole else f"(?:{inner})") + piece.operator + "?" * (not piece.greedy)


def _spelled(lexer: LexerRules, rules: list[int]) -> Pattern | None:
    """Nesting is cut off at the depth where the automaton gives up."""
    automaton = Automaton(lexer, rules)
    found_states = automaton.finite()
    if len(rules) == 1 and found_states[0].rule is None and automaton.needs_no_backtracking():
        with suppress(TooLongError):
            return Pattern(_as_written(lexer.bodies[lexer.tokens[rules[0]].name], lexer))
    states = [
        State(
            None if each.rule in (None, GIVE_UP) else 0,
            None if each.rule_at_end is None else 0,
            each.moves,
        )
        for each in found_states
    ]
    states.append(State(None, None, states[0].moves))  # a start at which no match is empty
    try:
        found = Speller(states, _LONGEST_PATTERN).pattern(len(states) - 1)
    except TooLongError:
        return None
    return Pattern(found[0]) if found else None


def _pattern(lexer: LexerRules, rules: list[int]) -> Pattern | None:
    words = [words_of(lexer, rule) for rule in rules]
    if not rules or not all(words):
        return _spelled(lexer, rules) if rules else None
    literals = tuple(
        Pattern(text, "i" * (ignores_case and text != text.upper()), is_literal=True)
        for text, ignores_case in dict.fromkeys(word for each in words for word in each)
    )
    if len(literals) == 1:
        return literals[0]
    longest_first = sorted(literals, key=lambda each: -len(each.value))
    return Pattern("|".join(each.regex for each in longest_first), options=literals)


def with_patterns(grammar: LoweredGrammar) -> LoweredGrammar:
    """What the first mode skips or hides becomes ignored terminals, after the others."""
    lexer = grammar.settings.lexer
    if lexer is None:
        return grammar
    sources: dict[TokenType, list[int]] = {}
    ignored = []
    for index, rule in enumerate(lexer.tokens):
        if rule.effect.action == "emit" and not rule.effect.hidden:
            sources.setdefault(rule.effect.type, []).append(index)
        elif rule.effect.action != "more" and not rule.mode and (found := _pattern(lexer, [index])):
            ignored.append(Terminal(rule.name, rule.name, rule.place, found, ignored=True))
    terminals = [
        replace(each, pattern=_pattern(lexer, sources.get(TokenType(each.name, each.named), [])))
        for each in grammar.terminals
    ]

    def moved(symbol: int) -> int:
        return symbol if grammar.is_terminal(symbol) else symbol + len(ignored)

    productions = tuple(
        replace(each, left=moved(each.left), right=tuple(map(moved, each.right)))
        for each in grammar.productions
    )
    return replace(grammar, terminals=(*terminals, *ignored), productions=productions)
