"""Compares what two patterns match, by walking their automata in step.

The automata keep the match that `re` prefers, and take each anchor and lookaround both ways. Past
their limits, these functions raise BeyondAnalysisError with the pattern that is to blame.
"""

from collections.abc import Iterator, Sequence
from functools import lru_cache
from itertools import product

from pgen.grammar.regular.automaton import BeyondAnalysisError, Work, automaton_of
from pgen.grammar.regular.characters import Characters, on_this_python
from pgen.grammar.regular.ranges import (
    ASCII,
    Alphabet,
    Ranges,
    difference,
    example,
    intersection,
    readability,
)
from pgen.grammar.regular.subsets import Case, Subsets, Threads

_STEPS = 100_000


def common_texts(one: str, other: str) -> Iterator[str]:
    """Texts that both may match whole, the shortest first. Lookarounds may yet refuse them."""
    walk = _Walk(one, other)
    for text, first, second in walk:
        if first.accepts and second.accepts:
            yield text
        walk.go_on(text, first, second, first.moves.keys() & second.moves.keys())


def always_matches(one: str, other: str, any_length: bool) -> bool:
    """Whether the one matches wherever the other does; at least as far, unless `any_length`."""
    walk = _Walk(one, other)
    for text, first, second in walk:
        if second.accepts and not first.accepts:
            return False
        if not (any_length and first.accepts):
            walk.go_on(text, first, second, set(second.moves))
    return True


@lru_cache(maxsize=4096)
def _halves(characters: Characters) -> tuple[Ranges, Ranges]:
    ranges = on_this_python(characters)
    return intersection(ranges, ASCII), difference(ranges, ASCII)


@lru_cache(maxsize=256)
def _cut(sets: frozenset[Ranges]) -> tuple[dict[Ranges, int], list[str]]:
    ordered = sorted(sets)
    alphabet = Alphabet(ordered)
    return dict(zip(ordered, alphabet.masks, strict=True)), [*map(example, alphabet.letters)]


def _letters(sets: Sequence[Characters]) -> tuple[list[int], list[str]]:
    """The letters of each set, and a character of each letter.

    What lies beyond ASCII is cut on its own: that is the long part, and most pairs have the same.
    """
    narrow, wide = zip(*map(_halves, sets), strict=True) if sets else ((), ())
    (low, examples), (high, more) = _cut(frozenset(narrow)), _cut(frozenset(wide))
    masks = [
        low[one] | high[other] << len(examples) for one, other in zip(narrow, wide, strict=True)
    ]
    return masks, examples + more


class _Walk:
    """A breadth-first search of pairs of subsets, whose user says which letters to follow."""

    def __init__(self, one: str, other: str) -> None:
        self.regexes = one, other
        automata = []
        for regex in self.regexes:
            try:
                automata.append(automaton_of(regex))
            except BeyondAnalysisError:
                raise BeyondAnalysisError(regex) from None
            if not automata[-1].is_regular:
                raise BeyondAnalysisError(regex)
        first, second = automata
        masks, self.examples = _letters([*first.sets, *second.sets])
        self.first = Subsets(first, masks[: len(first.sets)], Work(_STEPS))
        self.second = Subsets(second, masks[len(first.sets) :], Work(_STEPS))
        self.queue: list[tuple[str, Threads, Threads]] = [("", self.first.start, self.second.start)]
        self.seen: set[tuple[Threads, Threads]] = set()

    def __iter__(self) -> Iterator[tuple[str, Case, Case]]:
        for text, one, other in self.queue:
            try:
                cases = list(product(self.first.cases(one), self.second.cases(other)))
                self.second.work.spend(sum(1 + len(second.moves) for _, second in cases))
            except BeyondAnalysisError:
                raise BeyondAnalysisError(self.regexes[self.second.work.left < 0]) from None
            for first, second in cases:
                yield text, first, second

    def go_on(self, text: str, first: Case, second: Case, letters: set[int]) -> None:
        for letter in sorted(letters, key=lambda each: (readability(self.examples[each]), each)):
            pair = first.moves.get(letter, ()), second.moves[letter]
            if pair not in self.seen:
                self.seen.add(pair)
                self.queue.append((text + self.examples[letter], *pair))
