"""The characters that can come second in a match, against `re` on all short texts."""

import re
from itertools import product

from hypothesis import given, settings
from hypothesis import strategies as st

from pgen.analysis.second_characters import second_characters
from pgen.grammar.graphs import bit_set, members

LETTERS = "abcA"
EVERY = bit_set(map(ord, LETTERS))
TEXTS = ["".join(each) for size in (2, 3, 4) for each in product(LETTERS, repeat=size)]


def patterns(leaves, forms):
    def compound(inner):
        return st.builds(
            lambda form, *parts: form.format(*parts), st.sampled_from(forms), inner, inner
        )

    return st.recursive(st.sampled_from(leaves), compound, max_leaves=5)


LEAVES = ["a", "b", "c", "[ab]", "(?i:a)"]
FORMS = ["{}{}", "(?:{}|{})", "(?:{})?{}", "(?:{})*{}", "{}(?:{})+?", "(?:{}{})+"]
ODD_LEAVES = ["[^a]", r"\b", "(?<=a)", "$"]
ODD_FORMS = ["(?={}){}", "(?!{}){}", "(?:{}){{2}}{}", r"({})\1{}", "({})?(?(1){})"]


def allows(regex, text):
    found = second_characters(regex, EVERY).items()
    return all(then >> ord(text[1]) & 1 for first, then in found if first >> ord(text[0]) & 1)


@settings(max_examples=settings().max_examples * 5)
@given(patterns(LEAVES + ODD_LEAVES, FORMS + ODD_FORMS))
def test_no_match_is_ruled_out(regex):
    try:
        match = re.compile(regex).match
    except re.error:  # a reference from inside its own group
        return
    assert all(allows(regex, text) for text in TEXTS if (found := match(text)) and found[0])


@settings(max_examples=settings().max_examples * 5)
@given(patterns(LEAVES, FORMS))
def test_without_assertions_it_is_exact(regex):
    words = ["".join(each) for size in range(1, 7) for each in product("abc", repeat=size)]
    words = [word for word in words if re.fullmatch(regex, word)]
    for first in {word[0] for word in words}:
        seconds = {word[1:2] for word in words if word[0] == first}
        found = second_characters(regex, 1 << ord(first)).get(1 << ord(first))
        if "" in seconds:
            assert found is None
        else:
            assert set(map(chr, members(found))) - {"A"} == seconds


def test_a_string_with_a_prefix():
    found = second_characters(r'r?"[^"]*"|rb"', bit_set(map(ord, 'r"')))
    assert found == {1 << ord("r"): bit_set(map(ord, '"b'))}
