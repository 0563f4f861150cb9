"""Three RFCs, beside the `abnf` package."""

from functools import cache
from random import Random

import abnf
import pytest
from hypothesis import given
from hypothesis import strategies as st

from benchmarks import rfcs

_loaded = cache(rfcs.load)
_STRAY = 'aZv059 \t"\\%/:@.,;=-+*()[]<>?#\x7f\xe9\u0100\u212a\u0663'


def _mutated(text, random):
    for _ in range(random.choice([1, 1, 2, 3])):
        start = random.randint(0, len(text))
        end = start + random.choice([0, 1, 1, 4])
        new = ["", text[start:end] * 2, text[start:end].swapcase(), random.choice(_STRAY + text)]
        text = text[:start] + random.choice(new) + text[end:]
    return text


def _peer_accepts(rfc, rule, text):
    try:
        rfcs.peer_rules(rfc)(rule).parse_all(text)
    except abnf.ParseError:
        return False
    return True


@pytest.mark.parametrize("rfc", rfcs.INPUTS)
@given(st.integers())
def test_mutated_inputs_are_judged_alike(rfc, seed):
    random = Random(seed)
    for rule, sample in random.choices(rfcs.INPUTS[rfc], k=5):
        text = _mutated(sample, random)
        ours = _loaded(rfc).recognize(text, start=rule)
        assert ours == _peer_accepts(rfc, rule, text), (rule, text)


@pytest.mark.parametrize("rfc", rfcs.INPUTS)
def test_the_trees_have_the_same_nodes(rfc):
    for rule, text in rfcs.INPUTS[rfc]:
        tree = _loaded(rfc).parse(text, start=rule)
        assert tree == _loaded(rfc).parse(text, start=rule, postlex=iter)
        theirs = rfcs.peer_spans(rfcs.peer_rules(rfc)(rule).parse_all(text))
        assert rfcs.spans(tree) == theirs
