"""No grammar, input or option ends in a traceback or a hang, and work grows as it should."""

import sys

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import pgen
from tests.readers.test_yacc import FULL
from tests.support import EXAMPLES, load, python, saved

DOUBLING = "start: T0\n" + "".join(f"T{n}: T{n + 1} T{n + 1}\n" for n in range(40)) + "T40: /a/"
HOSTILE = {
    "empty.pgen": ("", "no rules"),
    "empty.bnf": ("# nothing", "no rules"),
    "empty.y": ("%%", "no rules"),
    "binary.pgen": (bytes(range(256)) * 4, "binary"),
    "circle.pgen": ("start: a\n%import .circle.a", "circle"),
    "endless.pgen": ('start: t{"a"}\nt{x}: x | t{w{x}}\nw{x}: x', "without end"),
    "wide.pgen": ('start: t{"a"}\nt{x}: x | t{w{x, x}}\nw{x, y}: x y', "without end"),
    "count.pgen": ('start: "x"~1..1000000', "limit"),
    "counts.pgen": ('start: (("x"~5000)~5000)~5000', "limit"),
    "groups.pgen": ("start: " + "(" * 10_000 + '"a"' + ")" * 10_000, "limit"),
    "pattern.pgen": ("start: /" + "(" * 10_000 + "a" + ")" * 10_000 + "/", "nest too deeply"),
    "doubling.pgen": (DOUBLING, "limit"),
    "subsets.pgen": ('start: ("a" | "b")* "a" ("a" | "b")~40 ("a" | "b")*', "limit"),
    "states.bnf": (
        "S -> a S | b S | a A0\n"
        + "".join(f"A{n} -> a A{n + 1} | b A{n + 1}\n" for n in range(30))
        + "A30 -> c",
        "limit",
    ),
}
CAPPED = """
import resource, sys
resource.setrlimit(resource.RLIMIT_AS, (1 << 30, 1 << 30))
resource.setrlimit(resource.RLIMIT_CPU, (30, 30))
from pgen.cli import main
main()
"""


@pytest.mark.slow
@pytest.mark.skipif(sys.platform != "linux", reason="the caps need Linux")
@pytest.mark.parametrize("name", HOSTILE)
def test_refusals_under_a_cap_on_memory_and_time(tmp_path, name):
    text, message = HOSTILE[name]
    result = python("-c", CAPPED, "build", saved(tmp_path, name, text))
    assert (result.returncode, "Traceback" in result.stderr) == (2, False)
    assert message in result.stderr


@pytest.mark.slow
@pytest.mark.parametrize("method", ["ll", "lalr", "earley"])
def test_long_chains_and_wide_rules(method):
    chain = "".join(f'r{n}: r{n + 1} "!"\n' for n in range(1200)) + 'r1200: "a"'
    assert load(chain, method=method).parse("a" + "!" * 1200).data == "r0"
    wide = "start: (" + " | ".join(f'"k{n}." A' for n in range(300)) + ')*\nA: "a"'
    assert load(wide, method=method).parse("k299.ak0.ak7.a").children == ["a"] * 3
    nested = "start: " + '("(" ' * 40 + "A" + ' ")")*' * 40 + '\nA: "a"'
    assert load(nested, method=method).parse("(" * 40 + "a" + ")" * 40).children == ["a"]


SEEDS = {
    "pgen": (EXAMPLES / "calculator.pgen").read_text()
    + 'pair{x}: key=x ["," x]~1..2\nT.2: "a".."z" /b/i\n%extend start: pair{T}\n%expect 0',
    "lark": (EXAMPLES / "json.pgen").read_text()
    + '%declare X\n%override pair: X "\\x41"\n%import common.WS',
    "yacc": FULL,
    "bnf": "<e> ::= <e> \"+\" T' | ε # sum\nT' -> aT'b | ( <e> )\n  | id",
}
PIECES = [
    *"()[]{}|?*+~.:;,=<>%\"'/\\#!_- \n\0é€0aA",
    "->",
    "%%",
    "..",
    "%prec",
    "%import",
    "%token",
    "%left",
    "/*",
    "\\u",
    "99999999999999999999",
]


@pytest.mark.parametrize("syntax", SEEDS)
@settings(max_examples=settings().max_examples * 2)
@given(
    edits=st.lists(
        st.tuples(st.floats(0, 1), st.integers(0, 12), st.sampled_from(["", *PIECES])),
        min_size=1,
        max_size=3,
    )
)
def test_damaged_grammars_get_a_message(syntax, edits):
    text = SEEDS[syntax]
    for share, length, piece in edits:
        start = int(share * len(text))
        text = text[:start] + piece + text[start + length :]
    try:
        assert pgen.check(pgen.Grammar.from_text(text, syntax), max_k=0)["max_k"] == 0
    except pgen.GrammarError as error:
        assert "error: " in str(error)


def work(function):
    """Lines run, which no noise can change."""
    lines = 0

    def count(*_):
        nonlocal lines
        lines += 1
        return count

    previous = sys.gettrace()
    sys.settrace(count)
    try:
        function()
    finally:
        sys.settrace(previous)
    return lines


@pytest.mark.slow
@pytest.mark.parametrize(
    ("grammar", "method", "unit", "ending"),
    [
        ('start: "a" start | "a"', "earley", "a", "a"),
        ('start: item "," start none | item\nitem: "a" "b"?\nnone:', "earley", "ab,", "a"),
        ('start: "a" other\nother: start | "b"', "earley", "a", "b"),
        ('start: start "a" | "a"', "earley", "a", "a"),
        ('start: "a" start | "a"', "glr", "a", "a"),
        ('start: path "." "*"\npath: "a" | "a" "." path', "auto", "a.", "*"),
        ('start: _list\n_list: A _list | "."\nA: "a"', "ll", "a", "."),
    ],
)
def test_ten_times_the_input_is_ten_times_the_work(grammar, method, unit, ending):
    module = load(grammar, method=method)
    module.parse(unit * 300 + ending)
    small, large = (
        work(lambda size=size: module.parse(unit * size + ending)) for size in (1000, 10_000)
    )
    assert large <= 11.5 * small


@pytest.mark.slow
def test_a_right_recursive_list_of_a_hundred_thousand_items():
    tree = load('start: _list\n_list: A _list | A\nA: "a"', method="earley").parse("a" * 100_000)
    assert [token.start_pos for token in tree.children] == list(range(100_000))


@pytest.mark.parametrize(
    ("name", "opening"),
    [("json", '["'), ("sql", "select '"), ("blocks", 'a = "'), ("yacc_rules", "a: /*")],
)
@pytest.mark.parametrize("filler", ["a", '\\"', "\\\\", "''", "* /"])
def test_an_unclosed_string_or_comment_fails_in_linear_time(name, opening, filler):
    """A quadratic pattern would need hours for this."""
    module = pgen.load(EXAMPLES / f"{name}.pgen", recognizer=True)
    assert not module.recognize(opening + filler * 300_000 + "\\")


def test_ambiguities_name_rule_span_and_alternatives():
    forest = load('start: "[" e "]"\ne: e "+" e | e "*" e | "1"', method="earley").parse_forest(
        "[1+1*1]"
    )
    (found,) = forest.ambiguities()
    assert (found.rule, found.start_pos, found.end_pos) == ("e", 1, 6)
    assert found.alternatives == ('e: e "+" e', 'e: e "*" e')


def test_a_rule_and_span_is_one_ambiguity():
    module = load('start: a* b*\na: "x" | "x" "x"\nb: "x"', method="earley")
    forest = module.parse_forest("xx")
    (found,) = forest.ambiguities()
    assert (found.rule, found.start_pos, found.end_pos) == ("start", 0, 2)
    assert len(found.alternatives) == forest.count() == 4
