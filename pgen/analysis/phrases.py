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
from typing import NamedTuple

from pgen.analysis.lexer import NOT_ASCII, Matcher, has_contests, plan_lexer
from pgen.analysis.table import SHIFT, Table
from pgen.grammar.graphs import members, union
from pgen.grammar.patterns import widths
from pgen.grammar.regular.ranges import class_members, ranges_of

_MOST_STARTS = 2  # with more terminals to choose from, a phrase would fail too often
_LONGEST_CHAIN = _MOST_ENDINGS = 12


@dataclass(frozen=True)
class Phrase:
    """The terminals of a chain, of which each forces the next, and then perhaps one ending."""

    chain: tuple[int, ...]
    endings: tuple[int, ...]
    regex: str  # with one group for each of those, in order
    reduces: bool  # whether there may be reductions between them


def _pieces(matchers: Sequence[Matcher]) -> dict[int, Matcher]:
    """The terminals that are one pattern, which means the same inside a larger one."""
    counts = Counter(each.terminal for each in matchers)
    pieces = {}
    for each in matchers:
        if counts[each.terminal] == 1 and not each.network:
            compiled = re.compile(each.emitted)
            if not compiled.groups and compiled.flags == re.UNICODE:
                pieces[each.terminal] = each
    return pieces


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
        regex += f"({each.emitted})" if each.text else f"(?=({each.emitted}))(?:\\{group})"
        regex += gap
    return regex + f"(?:{''.join(f'({each.emitted})|' for each in endings)}){gap}"


class _Place(NamedTuple):
    """Where the parser is between two tokens, once it has made the reductions that it must."""

    state: int
    passable: int = -1  # the terminals on which it makes those
    reduces: bool = False


class _Finder:
    def __init__(self, table: Table, pieces: Mapping[int, Matcher]) -> None:
        self.table, self.pieces = table, pieces

    def choices(self, place: _Place) -> int:
        row = self.table.rows[place.state]
        return (row.shifts | union(row.reductions.values())).bit_count()

    def shifted(self, place: _Place) -> list[int]:
        """The terminals that a phrase can take."""
        row = self.table.rows[place.state]
        terminals = members(row.shifts & place.passable)
        return [each for each in terminals if each in self.pieces and row.actions(each) == (SHIFT,)]

    def after(self, place: _Place, terminal: int) -> _Place:
        """A reduction of one symbol, as by `key: STRING`, leads to a state that is known."""
        grammar, targets = (
            self.table.automaton.grammar,
            self.table.automaton.transitions[place.state],
        )
        state, passable, seen = targets[terminal], -1, set[int]()
        while len((row := self.table.rows[state]).reductions) == 1 and not row.shifts:
            ((number, lookaheads),) = row.reductions.items()
            production = grammar.productions[number]
            if len(production.right) != 1 or number in grammar.accepting or state in seen:
                break
            seen.add(state)
            state, passable = targets[production.left], passable & lookaheads
        return _Place(state, passable, place.reduces or bool(seen))

    def chain(self, place: _Place, terminal: int) -> tuple[tuple[int, ...], _Place]:
        """A terminal with those that it forces, and the place after them."""
        chain, place = [terminal], self.after(place, terminal)
        while len(chain) < _LONGEST_CHAIN and self.choices(place) == 1 and self.shifted(place):
            chain += self.shifted(place)
            place = self.after(place, chain[-1])
        return tuple(chain), place

    def phrase(self, state: int, gap: str) -> Phrase | None:
        start = _Place(state)
        if self.choices(start) > _MOST_STARTS:
            return None
        chains = [self.chain(start, terminal) for terminal in self.shifted(start)]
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
        return Phrase(chain, endings, regex, last.reduces)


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
