"""Rewrites a pattern into one that has the same matches, and takes linear time.

The pattern's ordered subsets are a deterministic automaton. Eliminating its states (Brzozowski and
McCluskey) gives a pattern that reads any text in one way only, so `re` never comes twice to one
place of the pattern at one place of the text. It needs no atomic group, which Python 3.9 lacks.

    (?:[a-z]+|[0-9]+|_)+=      becomes      [0-9_a-z]+=
"""

from typing import Any, TypeAlias

from pgen.grammar.regular.automaton import Automaton, BeyondAnalysisError, Work, automaton_of
from pgen.grammar.regular.characters import as_class, on_any_python
from pgen.grammar.regular.elimination import END, Edges, eliminate
from pgen.grammar.regular.ranges import Alphabet
from pgen.grammar.regular.subsets import Guard, Subsets
from pgen.grammar.regular.writing import written

# For each guard: whether the state accepts, and its moves, as pairs of a letter and a state.
_Row: TypeAlias = tuple[tuple[Guard, bool, tuple[tuple[int, int], ...]], ...]

_STEPS = 1_000_000
_MOST_STATES = 1_000


def unambiguous(regex: str) -> str:
    automaton = automaton_of(regex)
    alphabet = Alphabet([on_any_python(each) for each in automaton.sets])
    rows = _minimal(_rows(Subsets(automaton, alphabet.masks, Work(_STEPS))))
    return eliminate({state: _edges(row, automaton, alphabet) for state, row in enumerate(rows)})


def _rows(subsets: Subsets) -> list[_Row]:
    found, numbers, rows = [subsets.start], {subsets.start: 0}, []
    for threads in found:
        if len(found) > _MOST_STATES:
            raise BeyondAnalysisError
        row = []
        for case in subsets.cases(threads):
            for target in case.moves.values():
                if numbers.setdefault(target, len(found)) == len(found):
                    found.append(target)
            moves = tuple((letter, numbers[target]) for letter, target in case.moves.items())
            row.append((case.guard, case.accepts, moves))
        rows.append(tuple(row))
    return rows


def _minimal(rows: list[_Row]) -> list[_Row]:
    """Moore's algorithm. The start stays the state 0."""
    blocks = [0] * len(rows)
    while True:
        numbers: dict[_Row, int] = {}
        renamed = (
            tuple(
                (guard, accepts, tuple((letter, blocks[state]) for letter, state in moves))
                for guard, accepts, moves in row
            )
            for row in rows
        )
        finer = [numbers.setdefault(row, len(numbers)) for row in renamed]
        if finer == blocks:
            return list(numbers)
        blocks = finer


def _edges(row: _Row, automaton: Automaton, alphabet: Alphabet) -> Edges:
    """What all the cases of a state agree on needs no guard."""
    always_accepts = all(accepts for _, accepts, _ in row)
    agreed = set.intersection(*(set(moves) for _, _, moves in row))
    cases = [((), always_accepts, agreed)] + [
        (guard, accepts and not always_accepts, set(moves) - agreed)
        for guard, accepts, moves in row
    ]
    edges: Edges = {}
    for guard, accepts, moves in cases:
        tests = tuple(_test(*automaton.tests[number], holds) for number, holds in guard)
        by_target: dict[int, list[tuple[int, int]]] = {}
        for letter, target in sorted(moves):
            by_target.setdefault(target, []).extend(alphabet.letters[letter])
        for target, ranges in by_target.items():
            edges.setdefault(target, []).append((*tests, as_class(tuple(ranges))))
        if accepts:
            edges.setdefault(END, []).append(tests)
    return edges


def _test(node: Any, flags: int, holds: bool) -> str:
    text = written([node], flags)
    return text if holds else f"(?!{text})"
