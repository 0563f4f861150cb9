"""Spells a deterministic automaton as a pattern whose first match is the longest.

From a state, the pattern comes back to that state as often as it can. Then it leaves for good, or
else stops there if that is a match. Only one path fits the text, so `re` backs off along that path,
and meets the longest match first. An empty group at the very end tells which rule has matched.
"""

import re
from collections.abc import Callable, Sequence
from functools import lru_cache

from pgen.analysis.antlr.automaton import State
from pgen.grammar.characters import CharacterSet
from pgen.grammar.graphs import components

_LONGEST_PATH = 80
_MOST_STEPS = 5_000
_MARK = "\0{}\0"  # for a rule, until the groups are numbered; sets spell this character as \x00
_MARKS = re.compile("\0(-?[0-9]+)\0")


class TooLongError(Exception):
    pass


def compiling_cost(characters: CharacterSet) -> int:
    """`re` visits each member of a set up to U+FFFF, and searches the ranges above one by one."""
    return sum(max(0, min(last, 0xFFFF) - first) + 20 for first, last in characters.ranges)


@lru_cache(maxsize=1024)
def set_pattern(characters: CharacterSet) -> str:
    others, (first, last) = ~characters, characters.ranges[0]
    if not others.ranges:
        return "(?s:.)"
    if len(characters.ranges) == 1 and first == last and ord(" ") <= first <= ord("~"):
        return re.escape(chr(first))
    is_cheaper = compiling_cost(others) < compiling_cost(characters)
    return "[^" + others.regex[1:] if is_cheaper else characters.regex


def _either(options: list[str]) -> str | None:
    if len(options) < 2:
        return options[0] if options else None
    if not options[-1]:
        return f"(?:{'|'.join(options[:-1])})?"
    return f"(?:{'|'.join(options)})"


class Speller:
    """No pattern may be longer than `longest`."""

    def __init__(self, states: Sequence[State], longest: int) -> None:
        self.states, self.longest = states, longest
        self.steps = 0
        self.component = {
            state: number
            for number, found in enumerate(components([list(each.moves) for each in states]))
            for state in found
        }

    def pattern(self, start: int) -> tuple[str, tuple[int, ...]] | None:
        """The pattern, and its rule for no group and for each group. None if nothing matches."""
        self.steps = 0
        marked = self._onward(start, None, ())
        if marked is None:
            return None
        rules = [int(each) for each in _MARKS.findall(marked)]
        usual = max(rules, key=rules.count)
        regex = _MARKS.sub(lambda mark: "" if int(mark[1]) == usual else "()", marked)
        return regex, (usual, *(each for each in rules if each != usual))

    def _onward(self, state: int, goal: int | None, behind: tuple[int, ...]) -> str | None:
        """The paths to the goal or, with no goal, to a match, that keep off the states behind."""
        if state == goal:
            return ""
        if state in behind or (goal is not None and self.component[goal] != self.component[state]):
            return None
        self.steps += 1
        if len(behind) > _LONGEST_PATH or self.steps > _MOST_STEPS:
            raise TooLongError
        behind = (*behind, state)
        options = self._moves(state, lambda target: self._onward(target, goal, behind))
        rule, rule_at_end = self.states[state].rule, self.states[state].rule_at_end
        if goal is None and rule_at_end not in (None, rule):
            options.append(r"\Z" + _MARK.format(rule_at_end))
        if goal is None and rule is not None:
            options.append(_MARK.format(rule))
        if (leaving := _either(options)) is None:
            return None
        regex = self._rounds(state, behind) + leaving
        if len(regex) > self.longest:
            raise TooLongError
        return regex

    def _rounds(self, state: int, behind: tuple[int, ...]) -> str:
        own = self.states[state].moves.get(state)
        run = f"{set_pattern(own)}*" if own else ""
        detour = _either(self._moves(state, lambda target: self._onward(target, state, behind)))
        return f"{run}(?:{detour}{run})*" if detour else run

    def _moves(self, state: int, rest_from: Callable[[int], str | None]) -> list[str]:
        return [
            set_pattern(characters) + rest
            for target, characters in self.states[state].moves.items()
            if target != state and (rest := rest_from(target)) is not None
        ]
