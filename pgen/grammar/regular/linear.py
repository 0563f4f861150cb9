"""Rewrites a pattern that backtracks exponentially into one with the same matches that does not.

The pattern's ordered subsets are a deterministic automaton. Eliminating its states (Brzozowski and
McCluskey) gives a pattern that reads any text in one way only, so `re` never comes twice to one
place of the pattern at one place of the text. It needs no atomic group, which Python 3.9 lacks.

    (?:[a-z]+|[0-9]+|_)+=      becomes      [0-9_a-z]+=
"""

import re
from functools import lru_cache
from typing import Any, TypeAlias

from pgen.grammar.patterns import ONE_CHARACTER, UNBOUNDED, Pattern, subtrees
from pgen.grammar.regular.ambiguity import may_be_exponential
from pgen.grammar.regular.automaton import Automaton, BeyondAnalysisError, Work, automaton_of
from pgen.grammar.regular.characters import characters, on_any_python, written
from pgen.grammar.regular.elimination import END, Edges, eliminate
from pgen.grammar.regular.ranges import Alphabet
from pgen.grammar.regular.subsets import Guard, Subsets

# For each guard: whether the state accepts, and its moves, as pairs of a letter and a state.
_Row: TypeAlias = tuple[tuple[Guard, bool, tuple[tuple[int, int], ...]], ...]

_STEPS = 1_000_000
_MOST_STATES = 1_000
_ANCHORS = {
    "AT_BEGINNING": "^",
    "AT_BEGINNING_STRING": r"\A",
    "AT_BOUNDARY": r"\b",
    "AT_NON_BOUNDARY": r"\B",
    "AT_END": "$",
    "AT_END_STRING": r"\Z",
}


def to_run(pattern: Pattern) -> Pattern:
    """What the lexer is to match. Only what pgen has joined is rewritten, and only at need."""
    regex = linear(pattern.regex) if pattern.is_joined else None
    return Pattern(regex) if regex else pattern


@lru_cache(maxsize=1024)
def linear(regex: str) -> str | None:
    """None if the pattern is not exponential, or if it cannot be helped."""
    try:
        return unambiguous(regex) if may_be_exponential(regex) else None
    except BeyondAnalysisError:
        return None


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
            edges.setdefault(target, []).append((*tests, written(tuple(ranges))))
        if accepts:
            edges.setdefault(END, []).append(tests)
    return edges


def _test(node: Any, flags: int, holds: bool) -> str:
    text = _written([node], flags)
    return text if holds else f"(?!{text})"


def _written(sequence: Any, flags: int) -> str:
    """The text of an anchor or a lookaround, or of a part of one."""
    pieces = []
    for node in sequence:
        operator, argument = node[0].name, node[1]
        inner = "|".join([_written(*each) for each in subtrees(operator, argument, flags)])
        if operator in ONE_CHARACTER:
            pieces.append(written(on_any_python(characters(node, flags))))
        elif operator == "AT":
            scope = "a" * bool(flags & re.ASCII) + "m" * bool(flags & re.MULTILINE)
            pieces.append(f"(?{scope}:{_ANCHORS[argument.name]})")
        elif operator in ("ASSERT", "ASSERT_NOT"):
            sign = "=" if operator == "ASSERT" else "!"
            pieces.append(f"(?{'<' * (argument[0] < 0)}{sign}{inner})")
        elif operator in ("MAX_REPEAT", "MIN_REPEAT"):
            count = f"{argument[0]},{argument[1] if argument[1] < UNBOUNDED else ''}"
            pieces.append(f"(?:{inner}){{{count}}}{'?' * (operator == 'MIN_REPEAT')}")
        elif operator in ("SUBPATTERN", "BRANCH", "FAILURE"):
            pieces.append("(?!)" if operator == "FAILURE" else f"(?:{inner})")
        else:
            raise BeyondAnalysisError
    return "".join(pieces)
