"""Compares the languages of patterns, through interegular's automata."""

import logging
import re
import sys
from collections.abc import Callable, Iterator
from functools import lru_cache
from types import FrameType
from typing import Any, TypeVar

from pgen.analysis.budget import OutOfBudgetError
from pgen.grammar.patterns import all_nodes

Result = TypeVar("Result")

_MOST_CALLS = 400_000
_MOST_PAIRS = 20_000
_LOOKS_AROUND = ("AT", "ASSERT", "ASSERT_NOT")


class BeyondAnalysisError(Exception):
    pass


def _bounded(work: Callable[[], Result]) -> Result:
    """interegular has no limit of its own, and an automaton can be exponential. Count its calls."""
    calls = 0

    def count(frame: FrameType, *_: object) -> None:
        nonlocal calls
        # It calls `final` once for each state, and then searches a list of them all.
        calls += 100 if frame.f_code.co_name == "final" else 1
        if calls > _MOST_CALLS:
            raise OutOfBudgetError

    previous = sys.gettrace()
    sys.settrace(count)
    try:
        return work()
    finally:
        sys.settrace(previous)


@lru_cache(maxsize=1024)
def _automaton(regex: str) -> Any:
    import interegular  # only a grammar with rival patterns pays for the import

    if any(node[0].name in _LOOKS_AROUND for node, _ in all_nodes(regex)):
        return None
    logging.getLogger("interegular").setLevel(logging.CRITICAL)
    # It knows neither \u escapes nor the flags a and u, which make no difference to it.
    plain = re.sub(
        r"\\\\|\\u(\w{4})|\\U(\w{8})",
        lambda m: re.escape(chr(int(m[1] or m[2], 16))) if m.lastindex else m[0],
        regex,
    )
    try:
        return _bounded(
            lambda: interegular.parse_pattern(re.sub(r"\(\?[au]:", "(?:", plain)).to_fsm()
        )
    except Exception:  # besides Unsupported, it raises whatever its parser runs into
        return None


def _walk(one: str, other: str) -> Iterator[tuple[str, bool, bool]]:
    """A shortest text for each pair of states, and whether each pattern matches it."""
    machines = [_automaton(one), _automaton(other)]
    for regex, machine in zip((one, other), machines, strict=True):
        if machine is None:
            raise BeyondAnalysisError(regex)
    letters = {each for machine in machines for each in machine.alphabet if isinstance(each, str)}
    classes: dict[tuple[Any, ...], str] = {}
    for letter in sorted(
        {*letters, *"a0 é"},
        key=lambda c: (not c.islower(), not c.isalnum(), not c.isprintable(), c),
    ):
        classes.setdefault(tuple(machine.alphabet[letter] for machine in machines), letter)
    first, second = machines
    texts = {(first.initial, second.initial): ""}
    pairs = list(texts)
    for pair in pairs:
        if len(pairs) > _MOST_PAIRS:
            raise BeyondAnalysisError(one)
        yield texts[pair], pair[0] in first.finals, pair[1] in second.finals
        for keys, letter in classes.items():
            following = (
                first.map.get(pair[0], {}).get(keys[0]),
                second.map.get(pair[1], {}).get(keys[1]),
            )
            if following[0] is not None and following not in texts:
                texts[following] = texts[pair] + letter
                pairs.append(following)


def common_texts(one: str, other: str) -> Iterator[str]:
    """Candidates: `re` has the last word, since laziness and Unicode are beyond an automaton."""
    return (text for text, in_one, in_other in _walk(one, other) if in_one and in_other)


def is_covered(one: str, other: str) -> bool:
    """Whether the other pattern has every text of the one."""
    return all(in_other for _, in_one, in_other in _walk(one, other) if in_one)
