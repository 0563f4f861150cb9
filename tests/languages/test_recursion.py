"""Terminals that are built from themselves."""

from itertools import product

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import pgen
from tests.reference.recursion import ends
from tests.support import METHODS, cli, lists, load, saved, warnings_of

insides = st.recursive(
    st.sampled_from(["X", "X", "a", "b", "ab"]),
    lambda inner: (
        st.tuples(st.sampled_from(["sequence", "choice"]), st.lists(inner, min_size=2, max_size=3))
        | st.tuples(st.sampled_from("?*+"), inner)
    ),
    max_leaves=5,
)
TEXTS = [f"({''.join(each)})" for size in range(5) for each in product("ab()", repeat=size)]


def written(body):
    if isinstance(body, str):
        return body if body == "X" else f'"{body}"'
    operator, inner = body
    if operator in "?*+":
        return f"({written(inner)}){operator}"
    return "(" + (" " if operator == "sequence" else " | ").join(map(written, inner)) + ")"


@settings(max_examples=settings().max_examples // 3)
@given(insides)
def test_a_terminal_in_brackets_has_the_texts_that_a_rule_would(inside):
    body = ("sequence", ["(", ("choice", [("sequence", ["X", "b"]), inside, "a"]), ")"])
    module = load(f"start: X\nX: {written(body)}", method="lalr")
    assert [t for t in TEXTS if module.recognize(t) != (len(t) in ends(body, t))] == []


@pytest.mark.parametrize("method", METHODS)
@pytest.mark.parametrize(
    ("terminals", "tokens"),
    [
        ('X: "/*" (X | /./s)* "*/"', ["/* a /* b */ **/", "/**/"]),
        ('X: "{" (X | /./)* "}"', ["{{}a}", "{}"]),
        ('X: "(" /[^()]*/ (X /[^()]*/)* ")"', ["(a(b)()c)", "()"]),
        ('X: "a" X? "b"', ["aabb", "ab"]),
        ('X: "a" ("," X)?', ["a,a,a", "a"]),
        ('X: "#" X "#" | "\'" /.*?/ "\'"', ["##'a'##", "''"]),
        ('X: "[" _ITEMS "]"\n_ITEMS: (X | Y)*\nY: "<" X ">"', ["[<[]>[]]", "[]"]),
        ('X: "!" Y | "?"\nY: "(" Y* ")"', ["!(()())", "?"]),
        ('X: "begin"i (X | /\\s/)* "end"i', ["BEGIN begin End end"]),
    ],
)
def test_cases(method, terminals, tokens, tmp_path):
    grammar = f'start: X+\n{terminals}\n%ignore " "'
    assert lists(load(grammar, method=method).parse(" ".join(tokens))) == ["start", *tokens]
    if method == "lalr":
        printed = cli("transform", saved(tmp_path, "a.pgen", grammar), "bnf").stdout
        assert lists(load(printed).parse(" ".join(tokens))) == ["start", *tokens]


def test_any_depth_closed_or_not():
    module = load('start: "a"\nC: "(" (C | /[^)]/)* ")"\n%ignore C')
    assert module.recognize("(" * 20_000 + ")" * 20_000 + "a")
    assert not module.recognize("(" * 20_000 + "a")


def test_an_ignored_expression_may_use_one():
    assert load('start: "a"+\nC: "(" C* ")"\n%ignore "#" C | " "').recognize("a#(()) a")


def test_warnings_are_about_the_pieces():
    assert warnings_of('start: X\nX: "(" (X | /[^()]+/)* ")"') == []
    (warning,) = warnings_of('start: X\nX: "(" (X | /(a+)+b/)* ")"')
    assert "exponential" in warning


@pytest.mark.parametrize(
    ("terminals", "message"),
    [
        ('X: X "a" | "b"', "X can begin with itself"),
        ('X: "a"? Y\nY: X "c" | "b"', "X can begin with itself"),
        ('X: "a" X', "X matches no text"),
        ('X: ("a" X)?', "X can match the empty string"),
        ('X: "a" X? start', "not start"),
        ('X: "a" X? /(/', "bad pattern"),
    ],
)
def test_faults(terminals, message):
    with pytest.raises(pgen.GrammarError, match=message):
        load(f"start: X\n{terminals}")


def test_a_lark_file_has_none():
    with pytest.raises(pgen.GrammarError, match="X is built from itself"):
        load('start: X\nX: "a" X?', "lark")
