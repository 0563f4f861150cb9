"""The subset construction, with ordered subsets, so that it keeps the match that `re` prefers.

A subset lists the *threads* that are alive, best first. Once one accepts, those after it can never
give the match, and are dropped. So `re` ends its match at the last place where a subset accepts.
"""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import TypeAlias

from pgen.grammar.graphs import members
from pgen.grammar.regular.automaton import ACCEPT, Automaton, BeyondAnalysisError, Work

Threads: TypeAlias = tuple[int, ...]
Guard: TypeAlias = tuple[tuple[int, bool], ...]  # tests, and whether each holds


@dataclass(frozen=True)
class Case:
    """What a subset does where its guard holds. At any place, just one of its guards does."""

    guard: Guard
    accepts: bool
    moves: dict[int, Threads]  # by letter


class Subsets:
    """`masks` has the letters of each of the automaton's sets. `keeps_all` drops no thread."""

    def __init__(
        self, automaton: Automaton, masks: Sequence[int], work: Work, keeps_all: bool = False
    ) -> None:
        if not automaton.is_regular:
            raise BeyondAnalysisError
        self.automaton, self.work, self.keeps_all = automaton, work, keeps_all
        self.start: Threads = (automaton.start,)
        self._letters = [list(members(mask)) for mask in masks]
        self._cases: dict[Threads, list[Case]] = {}

    def cases(self, threads: Threads) -> list[Case]:
        if threads not in self._cases:
            cases = []
            guards: list[Guard] = [()]
            for guard in guards:
                try:
                    cases.append(self._case(threads, guard))
                except KeyError as undecided:
                    guards += [(*guard, (undecided.args[0], holds)) for holds in (True, False)]
            self._cases[threads] = cases
        return self._cases[threads]

    def _case(self, threads: Threads, guard: Guard) -> Case:
        """Raises KeyError with the first test that matters, and that the guard leaves open."""
        moves: dict[int, dict[int, None]] = {}
        accepts = False
        for state in self.automaton.closure(threads, dict(guard).__getitem__, self.work):
            if state == ACCEPT:
                accepts = True
                if self.keeps_all:
                    continue
                break
            letters = self._letters[self.automaton.states[state].number]
            self.work.spend(len(letters) // 4)
            for letter in letters:
                moves.setdefault(letter, {})[self.automaton.after(state)] = None
        return Case(guard, accepts, {letter: tuple(moves[letter]) for letter in sorted(moves)})
