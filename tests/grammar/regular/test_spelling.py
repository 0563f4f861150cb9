"""Properties and names of characters, spelled out."""

import re
import unicodedata

import pytest

from pgen.grammar.patterns import mentions_mark
from pgen.grammar.regular.spelling import spelled_out


@pytest.mark.parametrize("category", ["Lu", "Nd", "Zs", "Sm", "Cc", "Co"])
def test_categories_have_what_python_knows_them_to_have(category):
    matches = re.compile(spelled_out(rf"\p{{{category}}}")).match
    for character in map(chr, range(0x3000)):
        if unicodedata.category(character) != "Cn":
            assert bool(matches(character)) is (unicodedata.category(character) == category)


@pytest.mark.parametrize(
    "regex",
    ["\ufeff", r"\uFEFF", r"\U0000feff", r"\N{BOM}", r"a|[ \ufeff]+", r"[\ufe70-\ufeff]"],
)
def test_the_mark_is_noticed_in_any_spelling(regex):
    assert mentions_mark(regex)


@pytest.mark.parametrize("regex", [".", "[^a]", r"\\ufeff", r"[\x80-\uffff]", r"\p{Cf}", r"\P{L}"])
def test_to_match_the_mark_is_not_to_mention_it(regex):
    assert not mentions_mark(spelled_out(regex))
