"""Finds where backtracking takes exponential time: a state with two loops that read one text.

Two copies of the automaton read in step. The loops are there if the copies can part, and come back
together to the state where they parted. A state from which the pattern accepts is left out, since
nothing before it is ever tried again.
"""

from collections import Counter
from collections.abc import Callable, Iterator, Sequence
from contextlib import suppress
from functools import cache, partial
from itertools import islice, product
from typing import Any, TypeAlias

from pgen.grammar.graphs import cheapest_path, components, members
from pgen.grammar.patterns import (
    ONE_CHARACTER,
    REPEATS,
    UNBOUNDED,
    all_nodes,
    character_matcher,
    nodes,
    syntax_tree,
)
from pgen.grammar.regular.automaton import ACCEPT, Automaton, BeyondAnalysisError, Work
from pgen.grammar.regular.characters import Characters, characters, on_any_python, on_this_python
from pgen.grammar.regular.ranges import Alphabet, Ranges, example, readability

_Pair: TypeAlias = tuple[int, int]

_STEPS = 500_000
_MOST_CANDIDATES = 30
_VIEW = 16
# A count bounds the time, but with this many rounds the bound is no help.
_MANY_ROUNDS = 16
_FEW_ROUNDS = 3


def may_be_exponential(regex: str) -> bool:
    """On any Python, and however its anchors and lookarounds turn out."""
    if not _has_choice_in_loop(regex):
        return False
    tree = syntax_tree(regex)
    try:
        automaton = Automaton(tree, tree.state.flags, _ambiguous_counts(regex, _FEW_ROUNDS))
        return any(_Search(automaton, on_any_python).double_loops())
    except BeyondAnalysisError:
        return False


def exponential_text(regex: str) -> str | None:
    """A text that doubles the time to fail each time that it is repeated, if one is found."""
    if not _has_choice_in_loop(regex):
        return None
    tree = syntax_tree(regex)
    parts = [(tree, tree.state.flags)] + [
        (node[1] if node[0].name == "ATOMIC_GROUP" else node[1][-1], flags)
        for node, flags in all_nodes(regex)
        if node[0].name in ("ASSERT", "ASSERT_NOT", "ATOMIC_GROUP", "POSSESSIVE_REPEAT")
    ]
    endless = _ambiguous_counts(regex, _MANY_ROUNDS)
    for sequence, flags in parts:
        with suppress(BeyondAnalysisError):
            if text := _Search(Automaton(sequence, flags, endless), on_this_python).confirmed():
                return text
    return None


def is_ambiguous_loop(node: Any, flags: int) -> bool:
    """Whether a node is a repeat that, with no bound and before a failure, may be exponential."""
    if not _is_loop_over_choice(node, flags):
        return False
    try:
        alone = Automaton([node], flags, {id(node)})
        return any(_Search(alone, on_any_python, can_accept=False).double_loops())
    except BeyondAnalysisError:
        return False


def _is_loop_over_choice(node: Any, flags: int) -> bool:
    return (
        node[0].name in REPEATS
        and node[1][1] > 1
        and any(inner[0].name in ("BRANCH", *REPEATS) for inner, _ in nodes(node[1][2], flags))
    )


def _has_choice_in_loop(regex: str) -> bool:
    return any(_is_loop_over_choice(*each) for each in all_nodes(regex))


def _ambiguous_counts(regex: str, rounds: int) -> set[int]:
    """The ids of the repeats of at least so many rounds that would be exponential with no bound."""
    return {
        id(node)
        for node, flags in all_nodes(regex)
        if node[0].name in REPEATS
        and rounds <= node[1][1] < UNBOUNDED
        and is_ambiguous_loop(node, flags)
    }


class _Search:
    def __init__(
        self, automaton: Automaton, ranges: Callable[[Characters], Ranges], can_accept: bool = True
    ) -> None:
        self.automaton, self.work = automaton, Work(_STEPS)
        # The sets in lookarounds cut the letters too, so that some letter gets past them.
        looked_for = [
            characters(*each)
            for node, flags in automaton.tests
            for each in nodes([node], flags)
            if each[0][0].name in ONE_CHARACTER
        ]
        self.alphabet = Alphabet([ranges(each) for each in (*automaton.sets, *looked_for)])
        readers = [n for n, state in enumerate(automaton.states) if state.action == "read"]
        self.letters = {
            reader: self.alphabet.masks[automaton.states[reader].number]
            for reader in readers
            if not (can_accept and ACCEPT in self._following(reader, lambda test: False))
        }
        self.following = self._on_cycles()

    def _following(self, reader: int, holds: Callable[[int], bool]) -> Counter[int]:
        return Counter(self.automaton.closure([self.automaton.after(reader)], holds, self.work))

    def _on_cycles(self) -> dict[int, dict[int, int]]:
        """The moves that lie on a cycle, each with the number of ways to make it."""
        following = {each: self._following(each, lambda test: True) for each in self.letters}
        edges = [list(following.get(state, ())) for state in range(len(self.automaton.states))]
        return {
            state: {each: ways for each, ways in following[state].items() if each in cycle}
            for cycle in map(set, components(edges))
            for state in sorted(cycle)
            if state in following
        }

    def double_loops(self) -> Iterator[list[_Pair]]:
        """Cycles of pairs, each from a pair of equal states, on which the two copies part."""
        pairs = [(state, state) for state, moves in self.following.items() if moves]
        index = {pair: number for number, pair in enumerate(pairs)}
        edges: list[list[int]] = []
        for one, other in pairs:
            self.work.spend(len(self.following[one]) * len(self.following[other]))
            edges.append([])
            for pair in product(self.following[one], self.following[other]):
                if self.letters[pair[0]] & self.letters[pair[1]]:
                    if index.setdefault(pair, len(pairs)) == len(pairs):
                        pairs.append(pair)
                    edges[-1].append(index[pair])
        for cycle in map(set, components(edges)):
            for start in sorted(each for each in cycle if pairs[each][0] == pairs[each][1]):
                for second in (each for each in edges[start] if each in cycle):
                    one, other = pairs[second]
                    if one != other or self.following[pairs[start][0]][one] > 1:
                        path = cheapest_path(
                            [(0, second)],
                            lambda node: ((1, each) for each in edges[node]),
                            start.__eq__,
                        )
                        yield [pairs[each] for each in path or ()]

    def confirmed(self) -> str | None:
        """The text of a double loop that is still one when `re` decides the tests on that text."""
        for loop in islice(self.double_loops(), _MOST_CANDIDATES):
            choices = [
                [self.alphabet.letters[each] for each in members(self.letters[a] & self.letters[b])]
                for a, b in loop
            ]
            examples = [sorted(map(example, letters), key=readability) for letters in choices]
            for variant in range(min(max(map(len, examples)), _MOST_CANDIDATES)):
                text = "".join(each[variant % len(each)] for each in examples)
                if self._is_slow(loop[-1][0], text):
                    return text
        return None

    def _is_slow(self, state: int, text: str) -> bool:
        """Whether the ways from a state back to it double with each text, and all of them fail."""
        run = text * _VIEW  # as much comes before the state, for lookbehinds to see
        if self._ways(state, run + run, len(run), len(run) + len(text))[state] < 2:
            return False
        endings = ["", "\0", *map(example, self.alphabet.letters[:_MOST_CANDIDATES])]
        texts = (run + run + ending for ending in endings)
        return any(ACCEPT not in self._ways(state, each, len(run), len(each) + 1) for each in texts)

    def _ways(self, state: int, text: str, start: int, end: int) -> Counter[int]:
        """In how many ways each state is reached. It stops as soon as one is sure to accept."""
        ways = Counter([state])
        for place in range(start, end):
            holds = cache(partial(_holds, self.automaton.tests, text, place))
            letter = self.alphabet.letter_of(text[place : place + 1])
            reached: Counter[int] = Counter()
            for reader, count in ways.items():
                for each, times in self._following(reader, holds).items():
                    if each == ACCEPT:
                        return Counter([ACCEPT])
                    if self.alphabet.masks[self.automaton.states[each].number] >> letter & 1:
                        reached[each] += count * times
            ways = reached
        return ways


def _holds(tests: Sequence[tuple[Any, int]], text: str, place: int, number: int) -> bool:
    node, flags = tests[number]
    if any(inner[0].name.startswith("GROUPREF") for inner, _ in nodes([node], flags)):
        return bool(node[0].name == "ASSERT_NOT")  # as if the group held some other text
    # A short view, since the lookaround may itself be exponential.
    return bool(character_matcher(node, flags).match(text, place, place + _VIEW))
