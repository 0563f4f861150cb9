"""On random grammars, under every method, modules do what those of the release did.

tests/corpus/test_released_behaviour.py holds the same on other projects' grammars.
"""

import random

import pytest

from tests.compatibility.comparing import SEARCH, SEED, assert_as_released, case, released_code
from tests.compatibility.random_grammars import FAMILIES, damaged

pytestmark = pytest.mark.slow

LL_METHODS, LR_METHODS, GENERAL_METHODS = ["sll", "ll"], ["slr", "lalr", "lr"], ["earley", "cyk"]
GRAMMARS = {"shaped": 16, "colliding": 16, "operators": 12, "textbook": 18, "indented": 6}


@pytest.fixture(scope="module")
def release(tmp_path_factory):
    return released_code(tmp_path_factory)


def options_for(chance, sample, method):
    odds = {"positions": 0.5, "ast": 0.25, "keep_tokens": 0.1, "no_placeholders": 0.15}
    if method in LR_METHODS:
        odds |= {"prefer_shift": 1, "recover": 0.5 * (sample.syntax != "yacc")}
    options = {name: True for name, odd in odds.items() if chance.random() < odd}
    if chance.random() < 0.08:
        options = {"recognizer": True, "prefer_shift": method in LR_METHODS}
    options |= {"method": method, **sample.options}
    if method in GENERAL_METHODS:
        options.pop("k", None)
    return options


def cases_of(family, folder):
    for number in range(GRAMMARS[family] * SEARCH):
        chance = random.Random(f"{family} {number} {SEED}")
        sample = FAMILIES[family](chance)
        path = folder / f"grammar{number}.{'y' if sample.syntax == 'yacc' else sample.syntax}"
        path.write_text(sample.text, encoding="utf-8")
        texts = [*sample.sentences, *(damaged(chance, each) for each in sample.sentences), ""]
        inputs = [(text, None) for text in dict.fromkeys(texts)]
        # The methods of a kind take turns, which leaves time for more grammars.
        for kind in (LL_METHODS, LR_METHODS, GENERAL_METHODS):
            method = kind[number % len(kind)]
            formats = [chance.choice(["left", "right", "count"])] if chance.random() < 0.4 else []
            yield case(path, options_for(chance, sample, method), inputs, formats)


@pytest.mark.parametrize("family", FAMILIES)
def test_random_grammars(family, release, tmp_path):
    built = assert_as_released(list(cases_of(family, tmp_path)), release, tmp_path)
    # Equal refusals and equal rejections alone would prove little.
    methods = {each["options"]["method"] for each, _ in built}
    assert methods >= {*LR_METHODS, *GENERAL_METHODS, *LL_METHODS * (family != "operators")}
    verdicts = [result["recognize"] for _, results in built for result in results]
    assert 0.2 < sum(verdicts) / len(verdicts) < 0.9
