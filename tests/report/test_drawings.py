"""Diagrams, trees and the sentences beside them."""

import re
from itertools import combinations

from hypothesis import given
from hypothesis import strategies as st

from tests.reference.earley import error_of
from tests.reference.language import as_bnf, words
from tests.report.pages import page_of, rule_cards, texts
from tests.strategies import as_ebnf, expressions, grammars


def assert_is_tidy(svg):
    """Every box is inside the picture, and none covers another."""
    left, _, width, height = map(float, re.search('viewBox="(.*?)"', svg)[1].split())
    found = re.findall('<rect x="(.*?)" y="(.*?)" width="(.*?)" height="(.*?)"', svg)
    boxes = [(x, y, x + w, y + h) for x, y, w, h in (map(float, each) for each in found)]
    for x, y, right, bottom in boxes:
        assert left <= x and right <= left + width and y >= 0 and bottom <= height
    for one, other in combinations(boxes, 2):
        assert one[2] <= other[0] or other[2] <= one[0] or one[3] <= other[1] or other[3] <= one[1]


def drawings(page, kind):
    return re.findall(f'<svg class="{kind}.*?</svg>', page)


@given(st.lists(expressions, min_size=1, max_size=2))
def test_diagrams_that_wrap_stay_tidy(alternatives):
    body = " | ".join(f'"{n}" {as_ebnf(each)}' for n, each in enumerate(alternatives))
    text = re.sub("[ABC]", lambda found: f'"{found[0] * 24}"', body)
    for svg in drawings(page_of(f"start: {text}", max_k=1), "railroad"):
        assert_is_tidy(svg)
        assert svg.count("<rect") == text.count('"') // 2


@given(grammars, st.sampled_from(["lalr", "ll"]))
def test_samples_are_sentences_of_their_rules_and_trees_are_tidy(grammar, method):
    page = page_of(as_bnf(grammar), "bnf", method=method, max_k=1)
    for name, card in rule_cards(page).items():
        samples = [each.replace(" ", "") for each in texts(card, "samp")]
        assert samples or words(grammar, 6, name) <= {""}
        renamed = [tuple(p.translate({ord("S"): name, ord(name): "S"}) for p in e) for e in grammar]
        assert all(error_of(renamed, each) is None for each in samples)
    for svg in drawings(page, "tree"):
        assert_is_tidy(svg)


def along_the_bottom(svg):
    """The leaves from left to right, with ^ for the mark."""
    leaves = re.findall('<g class="(?:token|text|empty)">.*?<text x="(.*?)".*?>(.*?)<', svg)
    mark = re.search('class="mark" d="M(.*?) ', svg)[1]
    return " ".join(text for _, text in sorted((float(x), t) for x, t in [*leaves, (mark, "^")]))


def test_both_trees_are_marked_where_they_part():
    trees = drawings(page_of("E -> E + E | n", "bnf"), "tree")
    assert [along_the_bottom(each).replace("&#34;", "") for each in trees] == ["n + n ^ + n"] * 2
    shifted, reduced = (float(re.search('decided"><rect x="(.*?)"', each)[1]) for each in trees)
    assert reduced < shifted


def test_an_empty_rule_is_before_the_mark_once_it_is_reduced():
    for method, expected in (("lalr", "ε ^ ε a"), ("ll", "^ ε ε a")):
        page = page_of("S -> A C a | B C a\nA -> ε\nB -> ε\nC -> ε", "bnf", method=method)
        bottoms = {along_the_bottom(each).replace("&#34;", "") for each in drawings(page, "tree")}
        assert bottoms == {expected}


def test_readings_that_differ_only_in_a_loop_show_that_loop():
    one, other = drawings(page_of("grammar G; s: ('a' | ';')* ('b' | ';')*;", "antlr"), "tree")[:2]
    assert texts(one, "text") != texts(other, "text")
