"""Faults of the kinds that users report against other tools."""

import pickle

import pytest

import pgen
from tests.support import METHODS, cases, lists, load, warnings_of

CASES = {case["id"]: case for case in cases("reports")}


@pytest.mark.parametrize("case", CASES.values(), ids=CASES)
def test_case(case):
    expect, text = case["expect"], case["input"]
    if expect.get("refused"):
        with pytest.raises(pgen.ConflictError, match="cycle"):
            load(case["grammar"], method=case["method"])
        assert load(case["grammar"]).recognize(text)
        return
    module = load(case["grammar"], method=case["method"])
    assert module.recognize(text) is expect.get("accept", True)
    if "line" in expect:
        with pytest.raises(module.ParseError) as caught:
            module.parse(text)
        assert (caught.value.line, caught.value.column) == (expect["line"], expect["column"])
    elif "count" in expect:
        assert module.parse_forest(text).count() == expect["count"]
    elif "tree" in expect:
        assert lists(module.parse(text)) == expect["tree"]
    else:
        assert pickle.loads(pickle.dumps(module.parse(text))) == module.parse(text)


def test_twin_terminals_warn_under_lalr():
    assert any(
        "VAR collides with LABEL" in each and '"a"' in each
        for each in warnings_of(CASES["twin-terminals"]["grammar"])
    )


def test_terminals_that_only_lalr_brings_together_do_not_warn():
    assert warnings_of(CASES["merged-state-lexing"]["grammar"]) == []


def test_two_tokens_of_lookahead_are_needed_and_enough():
    grammar = CASES["needs-two-lookahead"]["grammar"]
    with pytest.raises(pgen.ConflictError, match="-k 2"):
        load(grammar, method="lalr")
    assert "LALR(2)" in load(grammar).__doc__


@pytest.mark.parametrize("method", METHODS)
def test_empty_nodes_have_positions(method):
    case = CASES["empty-rule-position"]
    tree = load(case["grammar"], method=method, positions=True).parse(case["input"])
    spans = {node.data: (node.meta.start_pos, node.meta.end_pos) for node in tree.iter_subtrees()}
    assert spans == {"start": (0, 4), "head": (0, 3), "mid": (3, 3), "tail": (4, 4)}
