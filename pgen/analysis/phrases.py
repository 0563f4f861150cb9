"""Phrases: tokens that an LR parser shifts one after another, so that one pattern can match them.

After the "," in a JSON object come a STRING, a ":" and the first token of a value. A call of `re`
costs more than the matching, so one call for all three, and the blanks between, is much quicker.

This is for grammars in which no two terminals begin with the same character. There the text alone
tells what its tokens are, and a phrase that matches has found the very tokens that the lexer would.
"""

import re
from collections import Counter
from collections.abc import Mapping, Sequence
from dataclasses import dataclass

from pgen.analysis.lexer import NOT_ASCII, Matcher, has_contests, plan_lexer
from pgen.analysis.table import SHIFT, Table
from pgen.grammar.graphs import members, union
from pgen.grammar.patterns import widths, without_captures, without_warnings
from pgen.grammar.regular.ranges import class_members, ranges_of

_MOST_STARTS = 2  # with more terminals to choose from, a phrase would fail too often
_LONGEST_CHAIN = _MOST_ENDINGS = 12


@dataclass(frozen=True)
class Phrase:
    """The terminals of a chain, of which each forces the next, and then perhaps one ending."""

    chain: tuple[int, ...]
    endings: tuple[int, ...]
    regex: str  # with one group for each of those, in order


def _pieces(matchers: Sequence[Matcher]) -> dict[int, Matcher]:
    """The terminals that are one pattern, which means the same inside a larger one."""
    counts = Counter(each.terminal for each in matchers)
    pieces = {}
    for each in matchers:
        if counts[each.terminal] == 1 and not each.network:
            compiled = re.compile(_regex(each))
            if not compiled.groups and compiled.flags == re.UNICODE:
                pieces[each.terminal] = each
    return pieces


def _regex(matcher: Matcher) -> str:
    return without_warnings(without_captures(matcher.regex))


def blank_run(matchers: Sequence[Matcher]) -> Matcher | None:
    """The ignored pattern for spaces, if it is one character of some set, or a run of those."""
    return next((each for each in matchers if each.inside == 0), None)


def _gap(blank: Matcher | None) -> str:
    """A pattern for at most one token of blanks. At any other ignored text, a phrase fails."""
    if blank is None:
        return ""
    characters = class_members(ranges_of(map(chr, members(blank.first & ~NOT_ASCII))))
    return f"[{characters}]{'?' if widths(blank.regex)[1] == 1 else '*'}"


def _spelled(chain: Sequence[Matcher], endings: Sequence[Matcher], gap: str) -> str:
    """A pattern in the chain is put in a lookahead, so that `re` cannot go back and shorten it."""
    regex = gap
    for group, each in enumerate(chain, 1):
        regex += f"({_regex(each)})" if each.text else f"(?=({_regex(each)}))(?:\\{group})"
        regex += gap
    return regex + f"(?:{''.join(f'({_regex(each)})|' for each in endings)}){gap}"


class _Finder:
    def __init__(self, table: Table, pieces: Mapping[int, Matcher]) -> None:
        self.table, self.pieces = table, pieces

    def expected(self, state: int) -> int:
        row = self.table.rows[state]
        return row.shifts | union(row.reductions.values())

    def shifted(self, state: int) -> tuple[int, ...]:
        """The terminals that a phrase can take in a state."""
        row = self.table.rows[state]
        return tuple(
            t for t in members(row.shifts) if t in self.pieces and row.actions(t) == (SHIFT,)
        )

    def forced(self, state: int) -> tuple[int, ...]:
        return self.shifted(state) if self.expected(state).bit_count() == 1 else ()

    def chain(self, state: int, terminal: int) -> tuple[tuple[int, ...], int]:
        """A terminal with those that it forces, and the state after them."""
        chain = [terminal]
        state = self.table.automaton.transitions[state][terminal]
        while len(chain) < _LONGEST_CHAIN and (forced := self.forced(state)):
            chain += forced
            state = self.table.automaton.transitions[state][forced[0]]
        return tuple(chain), state

    def phrase(self, state: int, gap: str) -> Phrase | None:
        if self.expected(state).bit_count() > _MOST_STARTS:
            return None
        chains = [self.chain(state, terminal) for terminal in self.shifted(state)]
        chains = [(chain, last) for chain, last in chains if len(chain) > 1]
        if len(chains) != 1:
            return None
        chain, last = chains[0]
        # `re` tries them in order, and names, numbers and strings are commoner than any literal.
        ordered = sorted(self.shifted(last), key=lambda each: bool(self.pieces[each].text))
        endings = tuple(ordered[:_MOST_ENDINGS])
        if all(len(self.pieces[each].text) == 1 for each in chain + endings):
            return None  # single characters need no pattern
        regex = _spelled([self.pieces[t] for t in chain], [self.pieces[t] for t in endings], gap)
        return Phrase(chain, endings, regex)


def find_phrases(table: Table) -> dict[int, Phrase]:
    """The phrase that may come in each state that a token leads to, if there is one."""
    grammar = table.automaton.grammar
    matchers = plan_lexer(grammar)
    if has_contests(grammar, matchers):
        return {}
    finder, gap = _Finder(table, _pieces(matchers)), _gap(blank_run(matchers))
    after_tokens = {
        target
        for transitions in table.automaton.transitions
        for symbol, target in transitions.items()
        if grammar.is_terminal(symbol)
    }
    found = {state: finder.phrase(state, gap) for state in sorted(after_tokens)}
    return {state: phrase for state, phrase in found.items() if phrase}
