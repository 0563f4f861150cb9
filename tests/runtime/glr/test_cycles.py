"""GLR cuts a cycle of unit productions where Earley does."""

import itertools
import random

from hypothesis import assume, given
from hypothesis import strategies as st

from tests.runtime.glr.test_against_earley import both, narrowed, watch
from tests.support import outcome

RING = ["x", "y", "z"]


def random_grammar(chance):
    """Rules that derive one another in a ring, as lists with optional brackets do."""
    ring = RING[: chance.randint(1, 3)]
    lines = [chance.choice(["!start: x", '!start: (x "c")+', f'!start: "c" x | {ring[-1]}'])]
    for name, following in zip(ring, [*ring[1:], ring[0]], strict=True):
        one, other = chance.choices(ring, k=2)
        shapes = ['"a"', f'{one} "b" {other}', f'"c" {one} "c"', f'{one} "b"', '"a" "b" "a"']
        alternatives = {following, *chance.sample(shapes, chance.randint(0, 2))}
        alternatives |= {'"a"'} if name == ring[-1] else set()
        body = " | ".join(chance.sample(sorted(alternatives), len(alternatives)))
        lines.append(f"!{name}{chance.choice(['', '', '.1'])}: {body}")
    return "\n".join(lines) + "\n"


def compare(seed):
    """Gives what became of the spans on cycles."""
    chance, events = random.Random(seed), set()
    grammar = random_grammar(chance)
    if not (modules := both(grammar, chance.choice(["pgen", "lark"]))):
        return None
    glr, earley = narrowed(modules[0], chance), modules[1]
    watch(glr, "_open_ways", events, lambda ways: ways and ("cut" if ways[0][1] else "at the fork"))
    middles = ["a", "ab", "aba", "abab", "ababa", "cac", "cabac", "cacba", "abcabac"]
    for parts in itertools.product(["", "c", "ac"], middles, ["", "c"]):
        text = "".join(parts)
        assert outcome(glr, text) == outcome(earley, text), f"{text!r} by\n{grammar}"
    return events


@given(st.integers(0, 2**32))
def test_they_agree(seed):
    assume(compare(seed) is not None)


def test_the_grammars_reach_each_case():
    events = [event for seed in range(25) for event in compare(seed) or ()]
    assert min(map(events.count, ["cut", "at the fork", None])) >= 3, events
