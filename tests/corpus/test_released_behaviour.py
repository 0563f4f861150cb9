"""On other projects' grammars, modules do what those of the release did."""

import json
import random

import pytest

from benchmarks.corpus import path_of
from tests.compatibility.comparing import SEARCH, SEED, assert_as_released, case, released_code
from tests.compatibility.random_grammars import damaged
from tests.corpus.entries import each
from tests.peers import lark_parser, pgen_options, sample_inputs
from tests.support import cli

pytestmark = pytest.mark.slow

_LONGEST, _LONGEST_FOR_CYK = 6000, 150


@pytest.fixture(scope="module")
def release(tmp_path_factory):
    return released_code(tmp_path_factory)


def with_slips(entry, inputs):
    chance = random.Random(f"{entry['name']} {SEED}")
    short = [pair for pair in inputs if len(pair[0]) < _LONGEST / 3] or inputs
    slips = chance.choices(short, k=8 * SEARCH)
    return [*inputs, *((damaged(chance, text), start) for text, start in slips)]


def samples_of(entry):
    path = path_of(entry)
    if len(entry["start"]) > 1:
        return list(sample_inputs(path.parent, entry, lark_parser(path, entry)))
    texts = [each.read_text("utf-8") for each in sorted((path.parent / "inputs").iterdir())]
    if entry.get("one_input_a_line"):
        texts = [line for text in texts for line in text.splitlines()]
    return [(text, entry["start"][0]) for text in texts if len(text) < _LONGEST * SEARCH]


@each(lambda entry: "method" in entry)
def test_lark_grammars(entry, release, tmp_path):
    path, options = path_of(entry), pgen_options(entry)
    inputs = with_slips(entry, samples_of(entry))
    if entry["method"] == "lalr":
        few = with_slips(entry, sorted(samples_of(entry), key=lambda pair: len(pair[0]))[:2])
        cases = [
            case(path, options, inputs, ["right"]),
            case(path, options | {"positions": True, "recover": True}, inputs),
            case(path, options | {"method": "lr", "ast": True}, few),
            case(path, options | {"method": "earley", "positions": True}, few),
        ]
        if short := [pair for pair in inputs if len(pair[0]) < _LONGEST_FOR_CYK][:10]:
            cases.append(case(path, options | {"method": "cyk"}, short))
    else:
        cases = [case(path, options | {"positions": True}, inputs)]
    (first, results), *_ = assert_as_released(cases, release, tmp_path)
    assert first == cases[0]
    assert any(result["recognize"] for result in results)


def sentences_of(path, chance):
    """Token types between spaces. Past some depth, each rule takes its quickest way to tokens."""
    productions = json.loads(cli("show", path, "rules", "--json").stdout)
    rights, quickest = {}, {}
    for production in productions:
        rights.setdefault(production["left"], []).append(production["right"])
    while len(quickest) < len(rights):
        for production in productions:
            if all(each in quickest or each not in rights for each in production["right"]):
                quickest.setdefault(production["left"], production["right"])

    def words(symbol, depth):
        if symbol not in rights:
            return [symbol]
        right = chance.choice(rights[symbol]) if depth < 7 else quickest[symbol]
        return [word for each in right for word in words(each, depth + 1)]

    found = [words(productions[0]["left"], 0) for _ in range(40 * SEARCH)]
    return list({" ".join(each): 0 for each in found if len(each) < 40 and "error" not in each})


@each(lambda entry: "lalr" in entry)
def test_yacc_grammars(entry, release, tmp_path):
    path = path_of(entry)
    sentences = sentences_of(path, random.Random(SEED))
    inputs = with_slips(entry, [(text, None) for text in sentences])
    cases = [
        case(path, {"method": "lalr", "prefer_shift": True}, inputs),
        case(path, {"method": "earley", "positions": True}, inputs),
    ]
    built = assert_as_released(cases, release, tmp_path)
    assert any(result["recognize"] for _, results in built for result in results)
