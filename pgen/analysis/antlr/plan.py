"""Plans an ANTLR lexer: a pattern for each first character, and a simulation for the rest.

The simulation takes a token that recurs deeply, is empty, has too large an automaton, or has a
character outside ASCII at a place where sets are large: those would take `re` long to compile.
"""

import sys
from dataclasses import dataclass
from typing import NamedTuple

from pgen.analysis.antlr.automaton import GIVE_UP, Automaton, State
from pgen.analysis.antlr.keywords import Keywords, split_keywords
from pgen.analysis.antlr.spelling import Speller, TooLongError, compiling_cost
from pgen.grammar.characters import CharacterSet
from pgen.grammar.lexer_rules import LexerRules

_ASCII = CharacterSet(((0, 0x7F),))
_NOT_ASCII = CharacterSet(((0x80, sys.maxunicode),))
_LONGEST_PATTERN = 3_000
_MOST_COMPILING_COST = 1_000


class Branch(NamedTuple):
    """How a token goes on after its first character."""

    regex: str  # empty if it does not
    rules: tuple[int, ...]  # by the number of the last group that took part, or 0


SIMULATE = Branch("", (GIVE_UP,))


@dataclass(frozen=True)
class ModePlan:
    branches: dict[Branch, str]  # with their first characters, all of them ASCII
    beyond_ascii: Branch | None
    rules: list[int]  # all but the keywords
    keywords: dict[int, Keywords]
    simulates: bool
    after_space: str  # the characters before which a space is a whole token, and ignored


def _with_cheap_sets(states: list[State]) -> list[State]:
    """A last state gives up, and takes over all that is not ASCII wherever a set is costly."""

    def changed(state: State) -> State:
        costs = (min(compiling_cost(each), compiling_cost(~each)) for each in state.moves.values())
        if all(cost <= _MOST_COMPILING_COST for cost in costs):
            return state
        moves = {target: each & _ASCII for target, each in state.moves.items()}
        moves = {target: each for target, each in moves.items() if each.ranges}
        return State(state.rule, state.rule_at_end, {**moves, len(states): _NOT_ASCII})

    return [*map(changed, states), State(GIVE_UP, None, {})]


def _branch(speller: Speller, state: int) -> Branch | None:
    try:
        found = speller.pattern(state)
    except TooLongError:
        return SIMULATE
    return Branch(*found) if found else None


def _text(characters: CharacterSet) -> str:
    """The members that are ASCII."""
    ranges = (characters & _ASCII).ranges
    return "".join(chr(code) for first, last in ranges for code in range(first, last + 1))


def _after_space(lexer: LexerRules, states: list[State]) -> str:
    for target, characters in states[0].moves.items():
        if " " in _text(characters) and (rule := states[target].rule) not in (None, GIVE_UP):
            effect = lexer.tokens[rule or 0].effect
            is_ignored = effect.action == "skip" or (effect.action == "emit" and effect.hidden)
            if is_ignored and not effect.moves:
                going_on = "".join(map(_text, states[target].moves.values()))
                return "".join(each for each in map(chr, range(0x21, 0x7F)) if each not in going_on)
    return ""


def plan_mode(lexer: LexerRules, mode: int) -> ModePlan:
    own = [index for index, rule in enumerate(lexer.tokens) if rule.mode == mode]
    rules, keywords = split_keywords(lexer, own)
    states = _with_cheap_sets(Automaton(lexer, rules).finite())
    speller = Speller(states, _LONGEST_PATTERN)
    branches: dict[Branch, str] = {}
    beyond_ascii = None
    for target, characters in states[0].moves.items():
        if (branch := _branch(speller, target)) is None:
            continue
        if text := _text(characters):
            branches[branch] = branches.get(branch, "") + text
        if (others := characters & _NOT_ASCII).ranges:
            beyond_ascii = branch if others == _NOT_ASCII else SIMULATE
    can_be_empty = states[0].rule is not None or states[0].rule_at_end is not None
    gives_up = any(each and GIVE_UP in each.rules for each in (*branches, beyond_ascii))
    simulates = can_be_empty or gives_up
    return ModePlan(branches, beyond_ascii, rules, keywords, simulates, _after_space(lexer, states))
