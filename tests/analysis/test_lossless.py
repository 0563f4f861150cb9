"""A table that is proven to lose no sentence is run on all the short ones."""

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from pgen.analysis.budget import Budget
from pgen.analysis.lossless import is_lossless
from tests.reference.language import words
from tests.reference.tables import accepts
from tests.strategies import as_pgen, grammars, operator_grammars, precedence_lines
from tests.support import compiled


def table_of(text, forks=False):
    return compiled(text).bottom_up.table("lalr", Budget()).decided(forks)


@settings(max_examples=settings().max_examples * 3)
@given(grammars | operator_grammars, precedence_lines("left", "right"), st.booleans())
def test_what_is_proven_loses_no_short_sentence(grammar, lines, forks):
    table = table_of(as_pgen(grammar) + lines, forks)
    if is_lossless(table):
        assert all(accepts(table, text) for text in words(grammar, 6))


@pytest.mark.parametrize(
    "grammar",
    [
        's: "i" s | "i" s "e" s | "w" s | "x"',
        's: "i" s rest | "x"\nrest: | "e" s',
        's: s "+" s | s "*" s | "-" s | s "!" | "x"\n%left "+" "-"\n%right "*"\n%left "!"',
        's: a | b\na: "x"\nb: "x"',
    ],
)
def test_the_usual_resolutions_are_proven(grammar):
    assert is_lossless(table_of(grammar))


@pytest.mark.parametrize(
    ("grammar", "lost"),
    [
        ('s: "i" s | "i" s "e" s | "j" s "e" | "x"', "jixe"),
        ('s: "i" s | "i" s "e" s | "x"\n%left "e"\n%left "i"', "ixex"),
        ('s: e | e "+" e "*" "y"\ne: e "+" e | e "*" e | "x"\n%left "+" "*"', "x+x*y"),
        ('s: a "y" | b "y" "z"\na: "x"\nb: "x"', "xyz"),
    ],
)
def test_a_resolution_that_loses_a_sentence_is_not(grammar, lost):
    table = table_of(grammar)
    assert not accepts(table, lost)
    assert not is_lossless(table)
