"""Precedence, priorities and %expect mean the same under every method that takes them."""

import shutil

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import pgen
from tests.peers import bison_counts
from tests.strategies import grammars
from tests.support import check, lists, load, outcome, saved

OPERATORS = (
    '!e: e "+" e | e "*" e | e "<" e | e "^" e | "-" e %prec SIGN | e "!" | "(" e ")" | "1"\n'
)
ASSOCIATIVITIES = st.sampled_from(["%left", "%right", "%nonassoc"])
DANGLING = '!s: "i" s | "i" s "e" s | "x"\n'


@st.composite
def precedence_lines(draw):
    lines = []
    for symbol in draw(st.permutations(['"+"', '"*"', '"<"', '"^"', '"!"', "SIGN"])):
        lines += [draw(ASSOCIATIVITIES)] if not lines or draw(st.booleans()) else []
        lines[-1] += f" {symbol}"
    return "\n".join(lines)


operands = st.sampled_from(["1", "1", "1", "-1", "1!", "--1", "-1!", "(1+1)"])
sentences = st.lists(st.tuples(operands, st.sampled_from("+*<^")), min_size=2, max_size=5)


@settings(max_examples=settings().max_examples // 2)
@given(precedence_lines(), st.lists(sentences, min_size=8, max_size=8))
def test_operators_group_as_under_lr(lines, samples):
    lalr, *others = (
        load(OPERATORS + lines, method=method) for method in ("lalr", "lr", "glr", "earley", "cyk")
    )
    for text in ("".join(operand + sign for operand, sign in sample)[:-1] for sample in samples):
        expected = outcome(lalr, text)
        for module in others:
            assert (
                outcome(module, text)[:2] == expected[:2]
                if expected[0] == "error"
                else outcome(module, text) == expected
            )
            assert module.recognize(text) is (expected[0] != "error")


def test_precedence_changes_no_count():
    module = load('e: e "<" e | "1"\n%nonassoc "<"', method="earley")
    assert module.parse_forest("1<1<1").count() == 2
    assert not load('e: e "<" e | "1"\n%nonassoc "<"', method="earley", recognizer=True).recognize(
        "1<1<1"
    )


def test_a_nonassociative_operator_that_begins_another():
    module = load('!e: e "<" e | e "<<" e | "1"\n%left "<<"\n%nonassoc "<"', method="lalr")
    assert [module.recognize(text) for text in ("1<1<<1", "1<1<1")] == [True, False]


@pytest.mark.parametrize("method", ["slr", "lalr", "lr", "glr", "earley", "cyk"])
@pytest.mark.parametrize(
    "grammar",
    [
        DANGLING + "%expect 1",
        DANGLING + '%nonassoc "i"\n%nonassoc "e"',
        '!s: "i" s _rest | "x"\n!_rest: "e" s |\n%expect 1',
        '!s: "i" s ("e" s)? | "x"\n%expect 1',
    ],
)
def test_the_else_goes_to_the_nearest_if(grammar, method):
    x = ["s", "x"]
    assert lists(load(grammar, method=method).parse("iixex")) == ["s", "i", ["s", "i", x, "e", x]]


def test_expect_and_prefer_shift_let_the_build_go_on_but_change_no_verdict():
    assert check(DANGLING + "%expect 1", class_="lalr")["holds"] is False
    assert "LALR(1)" in load(DANGLING + "%expect 1").__doc__
    assert "LALR(1)" in load(DANGLING, prefer_shift=True).__doc__
    assert "GLR" in load(DANGLING).__doc__
    with pytest.raises(pgen.ConflictError, match="%expect says 2"):
        load(DANGLING + "%expect 2", method="lalr")
    with pytest.raises(pgen.ConflictError, match="reduce/reduce"):
        load('s: a | b\na: "x"\nb: "x"', method="lalr", prefer_shift=True)


def test_a_pinned_method_does_not_fall_back():
    with pytest.raises(pgen.ConflictError, match=r"not LALR\(2\)"):
        load(DANGLING + "%method lalr(2)")
    assert "Earley" in load(DANGLING + "%method lalr(2)", method="earley").__doc__


@pytest.mark.parametrize("method", ["lalr", "lr", "glr", "earley", "cyk"])
@pytest.mark.parametrize("syntax", ["pgen", "lark"])
def test_the_higher_priority_wins(method, syntax):
    assert lists(load('s: a | b\na: "x"\nb.2: "x"', syntax, method=method).parse("x")) == [
        "s",
        ["b"],
    ]


def test_lr_does_not_reduce_where_only_lalr_sees_a_conflict():
    grammar = '!s: "a" x "a" | "b" x "b"\n!x: "a" | "a" "a"\n%left "a"'
    assert load(grammar, method="lr").recognize("baab")
    assert not load(grammar, method="lalr").recognize("baab")


def test_a_resolution_that_would_loop_is_refused():
    grammar = 'start: nothing start "x" | "y"\nnothing: %prec HIGH\n%left "y"\n%left HIGH'
    with pytest.raises(pgen.ConflictError, match="would loop"):
        load(grammar, method="lalr")
    assert load(grammar).recognize("yxx")


@pytest.mark.skipif(not shutil.which("bison"), reason="bison is not installed")
@given(
    grammars,
    st.permutations("abc"),
    st.lists(ASSOCIATIVITIES | st.sampled_from(["%precedence", "%token"]), min_size=3, max_size=3),
    st.data(),
)
def test_counts_are_bisons(tmp_path_factory, grammar, terminals, kinds, data):
    lines = [f"{kind} {terminal}" for kind, terminal in zip(kinds, terminals, strict=True)]
    markers = st.sampled_from(["", "", "%prec a", "%prec b"])
    rules = [f"{left}: {' '.join(right)} {data.draw(markers)} ;" for left, right in grammar]
    path = saved(tmp_path_factory.mktemp("bison"), "g.y", "\n".join([*lines, "%%", *rules]))
    for name, automaton in (("lalr", "lalr"), ("lr", "canonical-lr")):
        theirs, ours = bison_counts(path, automaton), pgen.check(path, class_=name)
        if (
            name == "lr"
        ):  # Bison leaves the lookaheads out of some states, where they decide nothing
            del theirs["states"]
        assert {key: ours[key] for key in theirs} == theirs
        assert (pgen.check(path, max_k=1)["least_k"][name] is not None) == ours["holds"]


@pytest.mark.parametrize("method", ["glr", "earley", "cyk"])
def test_a_rule_on_a_cycle_can_be_chosen_without_going_round(method):
    grammar = 'e: word | path\npath.5: name | e\nname: A\nword: A\nA: "a"'
    assert lists(load(grammar, method=method).parse("a")) == ["e", ["path", ["name", "a"]]]


@pytest.mark.parametrize("method", ["lalr", "glr", "earley", "cyk"])
def test_a_prefix_operator_breaks_a_chain_even_if_its_operand_can_be_empty(method):
    module = load('!e: e "<" e | "-" e |\n%right "-"\n%nonassoc "<"', method=method)
    assert lists(module.parse("<-<")) == ["e", ["e"], "<", ["e", "-", ["e", ["e"], "<", ["e"]]]]
