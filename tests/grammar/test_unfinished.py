"""Patterns for unfinished matches, against `re` on every short text."""

import re

import pytest
from hypothesis import given
from hypothesis import strategies as st

from pgen.grammar.regular.unfinished import unfinished
from tests.reference.language import all_texts


def _compound(inner, forms):
    pairs = st.tuples(st.sampled_from(["{}{}", "{}{}", "(?:{}|{})"]), inner, inner)
    return (pairs | st.tuples(st.sampled_from(forms), inner)).map(lambda x: x[0].format(*x[1:]))


LOOPS = ["(?:{})*", "(?:{})+", "(?:{})?", "(?:{})*?", "(?:{}){{2}}", "(?i:{})"]
ATOMS = ["a", "b", "A", "[ab]", "[^a]", ".", r"\w", r"\W"]
plain = st.recursive(st.sampled_from(ATOMS), lambda x: _compound(x, LOOPS), max_leaves=5)
looking = st.recursive(
    st.sampled_from([*ATOMS, r"\b", "$", "(?<=a)"]),
    lambda x: _compound(x, [*LOOPS, "(?={})", "(?!{})"]),
    max_leaves=5,
)
TEXTS = all_texts("ab\n", 3)


def end_of(regex, text):
    found = re.match(regex, text)
    return found and found.end()


@given(plain | looking)
def test_what_a_match_begins_with_is_an_unfinished_match(regex):
    begins = unfinished(regex)
    for text in all_texts("ab\n", 4):
        for end in range(1, (end_of(regex, text) or 0) + 1):
            if "(?!" not in regex and "(?=" not in regex and "$" not in regex:
                assert end_of(begins, text[:end]) == end
            assert end_of(unfinished(regex, looks_on=True), text[:end]) == end


@given(plain | looking)
def test_a_match_that_stops_short_of_the_end_is_final(regex):
    for text in TEXTS:
        end = end_of(unfinished(regex, looks_on=True), text)
        if end != len(text):
            assert {end_of(regex, text + more) for more in TEXTS} == {end}


@pytest.mark.parametrize(
    ("regex", "yes", "no"),
    [
        (r'".*?"', ['"', '"a b', '"a"'], ['"a" b', "a"]),
        (r"(?i)select", ["S", "sEl", "select"], ["selects", "e"]),
        (r"\d{4}-\d\d", ["20", "2024-", "2024-1"], ["20-", "20245"]),
        (r"if(?!\w)", ["i", "if"], ["ifx"]),
        (r"(?!if\b)[a-z]+", ["i", "if", "ifx"], ["1"]),
        (r"(?!if)[a-z]+", ["i", "ix"], ["if", "ifx"]),
        (r"[a-z]+(?=\()", ["f", "foo"], ["foo("]),
        (r"a|ab", ["a"], ["ab"]),
        (r"\[(=*)\[.*?\]\1\]", ["[=", "[==[ ]=] x", "[==[ ]="], ["[=[ ]=] x", "[x"]),
        (r"(<)?a(?(1)>|;)", ["<", "<a>", "a;"], ["a>", "<a;"]),
    ],
)
def test_what_can_begin_a_match(regex, yes, no):
    begins = unfinished(regex)
    assert [text for text in yes + no if end_of(begins, text) == len(text)] == yes
