"""Verdicts and sets, against known answers and against the definitions."""

from collections import Counter

import pytest
from hypothesis import given, settings

from pgen.analysis.budget import Budget
from pgen.analysis.canonical import canonical_item_sets, merged_item_sets
from pgen.analysis.deremer_pennello import lalr_lookaheads
from pgen.analysis.verdicts import decide, decide_fully
from pgen.formats.listings import Listings
from tests.reference.classes import Definitions
from tests.reference.language import as_bnf
from tests.strategies import grammars
from tests.support import TABLE_METHODS, cases, check, compiled


@pytest.mark.parametrize("case", cases("classes"), ids=lambda case: case["grammar"])
def test_known_least_k(case):
    assert check(case["grammar"], "bnf") == {
        "max_k": 3,
        "least_k": case["least_k"],
        "undecided": [],
    }


def test_verdicts_and_counts_are_the_definitions():
    reached = Counter()

    @settings(max_examples=max(400, settings().max_examples * 4))
    @given(grammars)
    def compare(grammar):
        analysis, least = compiled(as_bnf(grammar), "bnf").bottom_up, {}
        for k in range(4):
            reference = Definitions(grammar, k)
            for name in TABLE_METHODS[2 if k == 0 else 0 :]:
                holds = reference.holds(name)
                assert decide(analysis, name, k, Budget()).holds is holds
                least |= {name: least.get(name, k)} if holds else {}
                if name in ("slr", "lalr", "lr"):
                    states, verdict = (
                        reference.lr_states(name),
                        decide_fully(analysis, name, k, Budget()),
                    )
                    assert verdict.states == len(states)
                    assert len(verdict.conflicts) == sum(map(reference.conflict_count, states))
        reached.update(f"{name}({k})" for name, k in least.items())
        reached["lr, not lalr"] += least.get("lr", 9) < least.get("lalr", 9)
        reached["ll, not sll"] += least.get("ll", 9) < least.get("sll", 9)

    compare()
    for kind in (
        "ll(2)",
        "ll(3)",
        "lr(2)",
        "lr(3)",
        "lalr(2)",
        "lalr(3)",
        "lr, not lalr",
        "ll, not sll",
    ):
        assert reached[kind] >= 2, kind


@given(grammars)
def test_sets_are_the_definitions(grammar):
    analysis = compiled(as_bnf(grammar), "bnf").bottom_up
    for k in range(4):
        ours, reference = Listings(analysis, "ll", k, Budget()), Definitions(grammar, k)
        for left in {left for left, _ in grammar}:
            assert set(map("".join, ours.first()[left])) == reference.first(left)
            assert set(map("".join, ours.follow()[left])) == reference.follow(left)
            assert set(map("".join, ours.eff()[left])) == reference.epsilon_free_first(left)
            contexts = {frozenset(map("".join, each)) for each in ours.contexts()[left]}
            assert contexts == {context for a, context in reference.contexts() if a == left}


@given(grammars)
def test_deremer_pennello_gives_the_merged_canonical_lookaheads(grammar):
    automaton = compiled(as_bnf(grammar), "bnf").bottom_up.automaton
    canonical = canonical_item_sets(automaton, 1, Budget())
    merged = [dict.fromkeys(automaton.reductions(state), 0) for state in range(len(automaton))]
    for core, reductions in zip(canonical.automaton.cores, canonical.reductions(), strict=True):
        for production, terminals in reductions.items():
            merged[core][production] |= terminals
    assert lalr_lookaheads(automaton) == merged
    assert list(merged_item_sets(automaton, 1, Budget()).reductions()) == merged


def test_a_large_k_is_found():
    answer = check("S -> A c c c c c c c a | B c c c c c c c b\nA -> x\nB -> x", "bnf", max_k=12)
    assert answer["least_k"] == {"sll": 9, "ll": 9, "slr": 8, "lalr": 8, "lr": 8}


def test_a_spent_budget_is_undecided_and_no_guess():
    grammar = "S -> A c c a | B c c b\nA -> x\nB -> x"
    answer = check(grammar, "bnf", timeout=0)
    assert "lalr" in answer["undecided"]
    assert answer["least_k"]["lalr"] is None
    assert check(grammar, "bnf", class_="lalr", k=3, timeout=0)["holds"] is None


def test_precedence_settles_first_and_lookahead_the_rest():
    grammar = 'e: e "+" e | p "." "*"\np: "i" | "i" "." p\n%left "+"'
    assert check(grammar)["least_k"] == {"sll": None, "ll": None, "slr": 2, "lalr": 2, "lr": 2}


def test_priority_that_only_lalr_can_use_does_not_make_a_grammar_lr():
    # After "p" the favourite has no chance, and two equals are left.
    grammar = (
        'start: "p" (a "x" | b "x" | c "y") | "q" (a "z" | b "w" | c "x")\na: "e"\nb: "e"\nc.2: "e"'
    )
    assert check(grammar, class_="lalr")["holds"] is True
    assert check(grammar, class_="lr")["holds"] is False
    assert check(grammar)["least_k"]["lr"] is None
