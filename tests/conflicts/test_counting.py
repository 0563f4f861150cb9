"""The derivations of the sentences that messages show."""

import re

from hypothesis import given

from pgen.conflicts.counting import chart_of
from pgen.conflicts.derivations import sentence
from pgen.conflicts.examples import find_examples
from pgen.pipeline import checking
from tests.reference.language import as_bnf, count_derivations, words
from tests.strategies import grammars
from tests.support import cli, compiled, saved


@given(grammars)
def test_a_chart_counts_and_lists_the_derivations(grammar):
    analysis = compiled(as_bnf(grammar), "bnf").bottom_up
    numbers = {each.name: number for number, each in enumerate(analysis.grammar.terminals)}
    for text in sorted(words(grammar, 4))[:12]:
        tokens = [numbers[each] for each in text]
        chart = chart_of(analysis.facts, analysis.grammar.accepting[0], *tokens)
        assert chart.count == count_derivations(grammar, text)
        if chart.count < 50:
            listed = {chart.derivation(index) for index in range(chart.count)}
            assert len(listed) == chart.count
            assert all(sentence(each) == tokens for each in listed)


@given(grammars)
def test_every_reading_has_the_count_of_its_sentence(grammar):
    compilation = compiled(as_bnf(grammar), "bnf")
    analysis, verdict = compilation.bottom_up, checking.ask(compilation, "lalr", 1)
    for example in find_examples(analysis, "lalr", 1, verdict.conflicts[:4]).values():
        for reading in example.readings:
            text = "".join(map(analysis.grammar.name, sentence(reading.derivation)))
            assert reading.derivations == count_derivations(grammar, text)


def test_a_cycle_gives_no_end_of_derivations(tmp_path):
    shown = cli("check", saved(tmp_path, "g.bnf", "S -> S | a"), "--class", "lalr").stdout
    assert "(infinitely many derivations)" in shown


def test_a_rule_that_reads_the_end_is_counted(tmp_path):
    grammar = "%token A\n%%\ns: a YYEOF | b YYEOF;\na: A;\nb: A;"
    shown = cli("check", saved(tmp_path, "g.y", grammar), "--class", "lalr").stdout
    assert re.findall(r"\d+ derivations?", shown) == ["2 derivations"]
