"""An alternative is a regular expression over symbols, under both lowerings."""

import re

import lark
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import pgen
from tests.peers import lark_tree
from tests.reference.language import all_texts
from tests.strategies import as_ebnf, as_regex, expressions
from tests.support import METHODS, check, compiled, lists, load, outcome

TERMINALS = '\nA: "a"\nB: "b"\nC: "c"\n'
TEXTS = all_texts("abc", 4)


@given(expressions)
def test_one_sequence_of_symbols_is_one_derivation(expression):
    grammar = f"start: {as_ebnf(expression)}{TERMINALS}"
    earley = load(grammar, method="earley")
    others = [load(grammar)]
    if k := check(grammar)["least_k"]["ll"]:
        others.append(load(grammar, method="ll", k=k))
    for text in TEXTS:
        expected = outcome(earley, text)
        assert (expected[0] != "error") == bool(re.fullmatch(as_regex(expression), text))
        assert all(outcome(module, text) == expected for module in others)
        if expected[0] != "error":
            assert earley.parse_forest(text).count() == 1


@given(expressions.filter(lambda expression: "[" not in as_ebnf(expression)))
def test_any_one_alternative_over_terminals_is_ll1(expression):
    assert check(f"start: {as_ebnf(expression)}{TERMINALS}", class_="sll")["holds"]


@settings(max_examples=settings().max_examples * 2)
@given(
    st.lists(expressions, min_size=3, max_size=3), st.sampled_from(["inner", "_inner", "?inner"])
)
def test_what_is_lalr_for_lark_is_so_here_with_its_trees(bodies, inner):
    first, second, third = map(as_ebnf, bodies)
    name = inner.lstrip("?")
    grammar = f'start: {first.replace("C", name)} | "c" {second}\n{inner}: {third} "c"{TERMINALS}'
    try:
        judge = lark.Lark(grammar, parser="lalr", strict=True)
    except lark.GrammarError:
        return
    module = load(grammar, "lark", method="lalr")
    for text in TEXTS:
        theirs = lark_tree(judge, text)
        assert (lists(module.parse(text)) if module.recognize(text) else None) == lists(theirs)


@pytest.mark.parametrize("method", METHODS)
@pytest.mark.parametrize(
    ("body", "text", "children"),
    [
        ("[A]+", "", [None]),
        ("[A]+", "aa", ["a", "a"]),
        ("[A]*", "", []),
        ("([A] [B])+", "abba", ["a", "b", None, "b", "a", None]),
        ("[A] [A]", "a", ["a", None]),
        ("[[A] [C]] B", "b", [None, None, "b"]),
        ("[A~2..3] B", "b", [None, None, None, "b"]),
        ("[A | B C] B", "ab", None),
        ('A ("," A)* [","]', "a,a,", ["a", "a"]),
        ("A* A*", "aaa", ["a"] * 3),
        ("(A+ B?)+", "aaba", ["a", "a", "b", "a"]),
        ("A? B | B", "b", ["b"]),
        ("A~60..70", "a" * 65, ["a"] * 65),
    ],
)
def test_trees(method, body, text, children):
    module = load(f"start: {body}{TERMINALS}", method=method, k=2)
    assert lists(module.parse(text)) == ["start", *(["a", "b"] if children is None else children)]


def test_optionals_do_not_blow_up():
    body = " ".join(f'["t{number}."]' for number in range(100))
    assert len(compiled(f"!start: {body}").bottom_up.grammar.productions) < 5000
    children = load(f"!start: {body}", method="lalr").parse("t3.t99.").children
    assert children == [None] * 3 + ["t3."] + [None] * 95 + ["t99."]


def test_many_optionals_still_share_loops_with_other_rules():
    optionals = " ".join(f'"t{number}."?' for number in range(24))
    assert check(f'start: a | b\na: A+ {optionals} "x"\nb: A+ "y"{TERMINALS}', class_="lalr")[
        "holds"
    ]


def test_each_use_of_a_loop_keeps_its_own_tokens_but_as_in_lark_the_first_decides():
    grammar = 'start: a | b\na: "x"+ "y"\n!b: "x"+ "z"'
    assert lists(load(grammar, method="lalr").parse("xxz")) == ["start", ["b", "x", "x", "z"]]
    assert lists(load(grammar, "lark", method="lalr").parse("xxz")) == lists(
        lark.Lark(grammar, parser="lalr").parse("xxz")
    )


def test_a_loop_over_an_empty_rule_builds_with_prefer_shift_and_stops():
    grammar = 'start: "(" item* ")"\nitem: "a" |'
    module = load(grammar, method="lalr", prefer_shift=True)
    assert lists(module.parse("(aa)")) == ["start", ["item"], ["item"]]
    with pytest.raises(pgen.ConflictError):
        load(grammar, method="lalr")


@pytest.mark.slow
@pytest.mark.parametrize("method", ["lalr", "ll", "earley"])
def test_a_large_count(method):
    module = load('start: "a"~1..2000', method=method)
    assert [module.recognize("a" * size) for size in (0, 1, 2000, 2001)] == [
        False,
        True,
        True,
        False,
    ]
