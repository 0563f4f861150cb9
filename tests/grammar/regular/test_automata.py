"""Sets of characters and the automata of patterns, held against `re`."""

import re
from itertools import product

import pytest
from hypothesis import given, reject, settings
from hypothesis import strategies as st

from pgen.grammar.patterns import syntax_tree
from pgen.grammar.regular.ambiguity import exponential_text, may_be_exponential
from pgen.grammar.regular.automaton import BeyondAnalysisError
from pgen.grammar.regular.characters import as_class, characters, on_any_python, on_this_python
from pgen.grammar.regular.deterministic import unambiguous
from pgen.grammar.regular.loops import with_loops_mended
from pgen.lint.overlaps import always_matches, common_texts
from tests.reference.backtracking import is_quick

REPEATS = ["*", "+", "+", "?", "*?", "+?", "??", "{{2,3}}", "{{0,3}}", "{{1,4}}", "{{0,2}}?"]
FRAMES = ["{}{}", "{}{}", "(?:{}|{})", "(?:{}|{})", *("(?:{})" + each for each in REPEATS)]
LEAVES = ["a", "b", "a+", "b+", "[ab]", "[^a]", "-", ""]
TESTS = [r"\b", "$", "(?<=a)", "(?!a)", "(?=b+-)", "(?m:^)"]
SHORT_TEXTS = ["".join(each) for size in range(6) for each in product("ab-", repeat=size)]
MANY = settings(max_examples=settings().max_examples * 3)


def patterns(leaves, max_leaves=6):
    return st.recursive(
        st.sampled_from(leaves),
        lambda inner: st.builds(str.format, st.sampled_from(FRAMES), inner, inner),
        max_leaves=max_leaves,
    )


def loops(leaves, repeats=("+", "*", "+?")):
    """A loop over a choice, with something before it and after it."""
    part = patterns(leaves, 3)
    return st.builds("{}(?:{}|{}){}{}".format, part, part, part, st.sampled_from(repeats), part)


def ends(regex, texts=SHORT_TEXTS):
    return [found and found.end() for found in map(re.compile(regex).match, texts)]


def within_limits(function, *arguments):
    try:
        return function(*arguments)
    except BeyondAnalysisError:
        reject()


MEMBERS = ["a", "k", "S", "0-9", "é", "٣", "\u0100-\u2200", *(f"\\{c}" for c in "dDwWsSn")]
CHARACTERS = (
    "abkKsS_09 \n\x1c-éÉ٣٤ıİſ\u212a\u2003\u2200\u2201µ\u039cς\U0001d7d8\U00010400\U0010ffff"
)


@MANY
@given(
    st.sampled_from(["", "(?i)", "(?a)", "(?ai)"]),
    st.sampled_from(["[{}]", "[^{}]"]),
    st.lists(st.sampled_from(MEMBERS), min_size=1, max_size=3).map("".join),
)
def test_a_set_has_the_characters_that_re_matches(flags, frame, members):
    regex = flags + frame.format(members)
    tree = syntax_tree(regex)
    found, expected = characters(tree[0], tree.state.flags), re.findall(regex, CHARACTERS)
    ranges = on_this_python(found)
    assert [c for c in CHARACTERS if any(low <= ord(c) <= high for low, high in ranges)] == expected
    assert re.findall(as_class(on_any_python(found)), CHARACTERS) == expected


@MANY
@given(patterns(LEAVES + TESTS) | loops(LEAVES + TESTS))
def test_a_rewritten_pattern_ends_where_the_original_does(regex):
    assert ends(within_limits(unambiguous, regex)) == ends(regex)


@given(
    loops([r"\w+", r"\d+", r"[^\W\d]", r"\s", "(?i:k)", "[0-9é]+", r"(?a:\w)", "."]),
    st.lists(st.text("akK\u212a1٣é \u2003\n-", max_size=5), min_size=30),
)
def test_rewriting_keeps_categories_and_cases(regex, texts):
    assert ends(within_limits(unambiguous, regex), texts) == ends(regex, texts)


@MANY
@given(loops(LEAVES, ["+", "*", "{0,3}", "{1,3}", "{2,4}"]), st.sampled_from(["", r"(a|b)\1", "$"]))
def test_mended_loops_end_where_the_originals_do(front, tail):
    assert ends(with_loops_mended(front + tail) or front + tail) == ends(front + tail)


@MANY
@given(loops(LEAVES + TESTS), st.text("ab-", max_size=2), st.text("ab-", min_size=1, max_size=3))
def test_a_pattern_is_rewritten_or_is_not_exponential(regex, front, pump):
    text = front + pump * 30 + "!"
    if may_be_exponential(regex):
        rewritten = within_limits(unambiguous, regex)
        assert is_quick(rewritten, text, len(rewritten) * len(text))
        assert exponential_text(rewritten) is None
    elif len(re.findall(r"[*+]", regex)) <= 3:  # more loops in a row may be slow as well
        assert is_quick(regex, text, len(text) ** 3 * len(regex))


@MANY
@given(patterns(LEAVES, 3), patterns(LEAVES, 3))
def test_the_text_in_a_warning_does_take_exponential_time(one, other):
    regex = f"(?:{one}|{other})+!"
    if text := exponential_text(regex):
        assert any(not is_quick(regex, front + text * 30, 3_000) for front in SHORT_TEXTS)


@MANY
@given(patterns(LEAVES + TESTS[:1], 4), patterns(LEAVES, 4), st.booleans())
def test_comparisons_agree_with_all_short_texts(one, other, any_length):
    pairs = list(zip(ends(one), ends(other), SHORT_TEXTS, strict=True))
    wins = any(b is not None and (a is None or (a < b and not any_length)) for a, b, _ in pairs)
    if always_matches(one, other, any_length):
        assert not wins
    if r"\b" not in one:
        shortest = next((len(text) for a, b, text in pairs if a == b == len(text)), None)
        found = next(common_texts(one, other), None)
        assert shortest == (None if found is None or len(found) > 5 else len(found))
        assert found is None or ends(one, [found]) == ends(other, [found]) == [len(found)]


@given(patterns(LEAVES), patterns(LEAVES))
def test_a_pattern_covers_itself_and_its_first_alternative(one, other):
    assert always_matches(one, one, False)
    assert always_matches(f"{one}|{other}", one, False)
    assert always_matches(f"{other}|{one}", one, True)


def test_an_automaton_that_would_be_huge_is_given_up():
    with pytest.raises(BeyondAnalysisError):
        unambiguous("[ab]*a[ab]{30}")
