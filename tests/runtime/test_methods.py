"""On random grammars, every method accepts the language, and gives one tree and one error."""

import math
from itertools import islice

from hypothesis import given, settings

import pgen
from pgen.analysis.budget import Budget
from pgen.backtracking import search as backtracking
from pgen.formats import traces
from pgen.pipeline import building, loading
from pgen.pipeline.methods import attempt
from tests.reference.earley import earley_sets, error_of
from tests.reference.language import all_texts, as_bnf, count_derivations, words
from tests.strategies import grammars
from tests.support import TABLE_METHODS, compiled, lists, load, outcome

TEXTS = all_texts("abc", 3)


def texts_for(grammar):
    sentences = sorted(words(grammar, 6), key=lambda word: (len(word), word))[:25]
    return sorted(
        {*TEXTS, *sentences, *(word[:-1] + last for word in sentences for last in ("", "a", "b"))}
    )


def general_parsers(grammar, **options):
    yield from (load(as_bnf(grammar), "bnf", method=each, **options) for each in ("earley", "cyk"))
    try:
        yield load(as_bnf(grammar), "bnf", method="glr", **options)
    except pgen.ConflictError as error:
        assert "derives itself; use --method earley" in str(error)


def table_parsers(grammar, **options):
    compilation = compiled(as_bnf(grammar), "bnf", **options)
    for name in TABLE_METHODS:
        fitting = (attempt(compilation, name, k, Budget()) for k in range(name in ("sll", "ll"), 4))
        if method := next((each for each in fitting if not each.objection), None):
            yield loading.module_of(building.blueprint(compilation, method))


@given(grammars)
def test_all_methods_agree_with_the_reference(grammar):
    earley, *general = general_parsers(grammar)
    others, language = [*general, *table_parsers(grammar)], words(grammar, 6)
    for text in texts_for(grammar):
        expected = outcome(earley, text)
        assert (expected[0] != "error") == (text in language)
        if expected[0] == "error":
            assert expected[1:3] == error_of(grammar, text)
        for module in others:
            assert outcome(module, text) == expected


@settings(max_examples=settings().max_examples // 3)
@given(grammars)
def test_recognizers_accept_the_language(grammar):
    modules = general_parsers(grammar, recognizer=True)
    language = words(grammar, 6)
    for module in [*modules, *table_parsers(grammar, recognizer=True)]:
        for text in texts_for(grammar):
            assert module.recognize(text) is (text in language)


@given(grammars)
def test_forests_hold_the_derivations_that_brute_force_counts(grammar):
    for module in general_parsers(grammar):
        for text in sorted(words(grammar, 4))[:8]:
            forest, count = module.parse_forest(text), count_derivations(grammar, text)
            assert forest.count() == count
            assert bool(forest.ambiguities()) == (count > 1)
            trees = list(islice(forest.trees(), 40))
            assert len(trees) == min(count, 40)
            assert all("".join(tree.scan_values(bool)) == text for tree in trees)
            if len(set(grammar)) == len(grammar):
                assert len(set(trees)) == len(trees)
            if count <= 40:
                assert module.parse(text) in trees


@given(grammars)
def test_the_sets_behind_the_states_are_earleys_own(grammar):
    analysis, module = (
        compiled(as_bnf(grammar), "bnf").bottom_up,
        load(as_bnf(grammar), "bnf", method="earley"),
    )
    lowered = analysis.grammar
    for text in sorted(words(grammar, 5))[-8:]:
        sets = traces.earley_sets(analysis, module.parse_forest(text)._packed.chart)
        ours = [
            {(lowered.item_production[i], lowered.dot(i), origin) for origin, i in each}
            for each in sets
        ]
        assert ours == earley_sets(grammar, text)


@given(grammars)
def test_a_parser_with_resolved_conflicts_stops_and_accepts_only_sentences(grammar):
    language = words(grammar, 6)
    for k in (1, 2):
        try:
            module = load(as_bnf(grammar), "bnf", method="lalr", k=k, prefer_shift=True)
        except pgen.ConflictError:
            continue
        assert {text for text in texts_for(grammar) if module.recognize(text)} <= language


def test_an_endless_forest_yields_every_tree_in_time():
    forest = load("S -> S S | a | ε", "bnf", method="earley").parse_forest("a")
    assert forest.count() == math.inf
    trees = [lists(tree) for tree in islice(forest.trees(), 200)]
    assert trees[0] == ["S", "a"]
    assert ["S", ["S"], ["S", "a"]] in trees
    assert ["S", ["S", "a"], ["S"]] in trees


@given(grammars)
def test_backtracking_parsers_accept_the_language(grammar):
    analysis, language = compiled(as_bnf(grammar), "bnf").bottom_up, words(grammar, 3)
    kinds = {each.name: number for number, each in enumerate(analysis.grammar.terminals)}
    for method, search in (
        ("topdown", backtracking.top_down),
        ("bottomup", backtracking.bottom_up),
    ):
        for text in [] if backtracking.objection(analysis, method) else TEXTS:
            steps = search(
                analysis.grammar,
                [kinds.get(letter, 0) for letter in text],
                Budget(),
                lambda *_: None,
            )
            assert (steps is not None) == (text in language)
