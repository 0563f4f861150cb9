"""Random grammars, against the slow reference."""

import re

import pytest
from hypothesis import given, reject
from hypothesis import strategies as st

import pgen
from pgen.analysis.antlr import plan
from pgen.analysis.antlr.terminals import with_patterns
from pgen.pipeline.methods import choose
from pgen.printing.antlr import antlr_losses
from tests.antlr import grammars
from tests.antlr.support import any_tokens, tokens_of, tree_of
from tests.reference import antlr as reference
from tests.support import compiled, load

RANDOMS = st.randoms(use_true_random=True)


@pytest.mark.parametrize("longest_pattern", [3_000, 0], ids=["patterns", "simulation"])
@given(RANDOMS)
def test_tokens_are_those_of_the_reference(tmp_path_factory, longest_pattern, random):
    rules = grammars.random_lexer(random)
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(plan, "_LONGEST_PATTERN", longest_pattern)
        module = any_tokens(tmp_path_factory.mktemp("lexer"), rules)
    for text in (grammars.random_text(random) for _ in range(20)):
        assert tokens_of(module, text) == reference.tokens(rules, text), text


@given(RANDOMS)
def test_a_printed_pattern_matches_what_its_rule_does(random):
    fragment, other, (name, mode, body, _), *_ = grammars.random_lexer(random)
    rules = [fragment, other, (name, mode, body, [])]
    text = grammars.lexer_text(rules, "G").removeprefix("lexer ") + f"s: {name};"
    lowered = compiled(text, "antlr").written
    if any("nest" in each for each in antlr_losses(lowered, "pgen")):
        reject()
    pattern = with_patterns(lowered).terminals[1].pattern
    if pattern is None:  # it would be too long
        reject()
    bodies = {name: body for name, _, body, _ in rules}
    for text in (grammars.random_text(random) for _ in range(30)):
        ends = [min(end, len(text)) for end in reference.match_ends(bodies, name, text, 0)]
        found = re.match(pattern.regex, text)
        assert (found and found.end()) == max(ends, default=None), text


@pytest.mark.parametrize("method", ["auto", "earley", "cyk", "ll"])
@given(RANDOMS)
def test_the_tree_is_the_first_that_backtracking_finds(method, random):
    rules = grammars.random_parser(random)
    written = grammars.parser_text(rules, "G")
    try:
        objection = choose(compiled(written, "antlr", method=method)).objection
    except pgen.GrammarError:  # as ANTLR would
        reject()
    if objection and method != "auto":
        reject()
    module = load(written, "antlr", method=method)
    for text in (grammars.random_sentence(random, rules) for _ in range(15)):
        assert tree_of(module, text) == reference.tree(rules, text), text
