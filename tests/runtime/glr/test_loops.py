"""GLR takes Earley's tree, in each notation, where loops within loops make a grammar ambiguous."""

import random
from collections import Counter

import pytest
from hypothesis import assume, given
from hypothesis import strategies as st

from pgen.analysis.greedy import needless_exits
from tests.antlr.support import grammar
from tests.runtime.glr.test_against_earley import (
    both,
    narrowed,
    observed,
    paths_taken,
    watch,
)
from tests.support import compiled

RULES = ["s", "x", "y", "z"]
MARKS = {"antlr": ["{}", "{}", "{}+", "{}+", "{}*", "{}?", "{}+?"], "abnf": ["{}", "1*{}", "[{}]"]}
MARKS |= dict.fromkeys(["pgen", "lark"], MARKS["antlr"][:-1])
RULE_FORMS = {"antlr": "{}: {};", "abnf": "{} = {}", "pgen": "!{}: {}", "lark": "!{}: {}"}


def random_grammar(chance, syntax):
    """A rule begins with itself or with later ones. In ABNF it nests, to pass the automaton."""
    quote, bar = "'" if syntax == "antlr" else '"', " / " if syntax == "abnf" else " | "
    a, b, c = letters = [f"{quote}{each}{quote}" for each in "abc"]
    lines, is_nested = [], chance.random() < 0.4
    for index, name in enumerate(RULES):
        atoms = letters + RULES[index + 1 :] * 3

        def item(atoms=atoms):
            atom = chance.choice([*atoms, f"({bar.join(chance.sample(atoms, 2))})"])
            return chance.choice(MARKS[syntax]).format(atom)

        sizes = chance.choices([1, 1, 1, 2, 3], k=chance.randint(1, 2))
        alternatives = [" ".join(item() for _ in range(size)) for size in sizes]
        if is_nested and name != "z":  # a loop is all there is in a round of another
            alternatives[0] = chance.choice(MARKS[syntax][1:4]).format(RULES[index + 1])
        recursive = [f"{c} s {c}", f"{name} {b} {name}", f"{name} {a}"]
        alternatives += chance.sample(recursive, chance.random() < 0.3)
        alternatives += [f"{c} {name} {c}"] * (syntax == "abnf")
        chance.shuffle(alternatives)
        lines.append(RULE_FORMS[syntax].format(name, bar.join(dict.fromkeys(alternatives))))
    if syntax == "antlr":
        lines = ["grammar G;", "top: s EOF;", *lines, "A: 'a'; B: 'b'; C: 'c';"]
    elif syntax != "abnf":
        lines = ["start: s", *lines]
    return "\n".join(lines) + "\n"


def compare(seed, syntax):
    chance = random.Random(seed)
    written = random_grammar(chance, syntax)
    if not (modules := both(written, syntax)):
        return None
    glr, earley, counts = narrowed(modules[0], chance), modules[1], {}
    for _ in range(40):
        letters = chance.choice(["a", "b", "c", "ab", "ac", "bc", "abc"])
        text = "".join(chance.choices(letters, k=chance.randint(1, 8)))
        expected = observed(earley, text)
        assert observed(glr, text) == expected, f"{text!r} by\n{written}"
        counts[text] = 0 if expected[0] == "error" else expected[3]
    return glr, counts


@pytest.mark.parametrize("syntax", MARKS)
@given(seed=st.integers(0, 2**32))
def test_they_agree(syntax, seed):
    assume(compare(seed, syntax))


@pytest.mark.parametrize("syntax", ["pgen", "lark"])
def test_the_grammars_reach_each_verdict(syntax):
    compared = filter(None, (compare(seed, syntax) for seed in range(30)))
    seen = sum((paths_taken(*each) for each in compared), Counter())
    wanted = ["verdict True", "verdict False", "_meetings"]
    assert min(seen[each, 2] for each in wanted) >= 5, seen


def test_the_antlr_grammars_reach_each_shortcut():
    seen = Counter()
    for glr, counts in filter(None, (compare(seed, "antlr") for seed in range(60))):
        events = set()
        if hasattr(glr, "_Unfinished"):
            watch(glr._Unfinished, "fillings", events)
        seen += paths_taken(glr, counts) + Counter(events)
        seen["needless exits"] += bool(glr._UNSETTLED)
    verdicts = [(f"verdict {each}", 2) for each in (True, False, None)]
    assert min(seen[each] for each in [*verdicts, "fillings", "needless exits"]) >= 3, seen


def test_a_loop_that_is_the_whole_round_of_another_needs_no_fork():
    module = grammar("s: x+ EOF; x: y+ | 'b'; y: 'a' | '(' x* ')';", method="glr")
    assert not hasattr(module, "_GeneralisedParser")
    assert [len(each.children) for each in module.parse("aa(aa)ba").children] == [3, 1, 1]
    assert module.parse_forest("aa(aa)ba").count() == 8


@pytest.mark.parametrize(
    "rules",
    [
        "s: x+ EOF; x: 'a'+?;",  # it is not greedy
        "s: x+ 'a' EOF; x: 'a'+;",  # what follows the outer loop begins alike
        "s: x+ EOF; x: 'a'+ | 'a' 'b';",  # so does another alternative
        "s: (x | 'a' 'b')+ EOF; x: 'a'+;",  # or another round
        "s: (x+ | 'b' x 'a') EOF; x: 'a'+;",  # the rule has another use
    ],
)
def test_an_exit_that_may_be_needed_stays(rules):
    facts = compiled(f"grammar G; {rules}", "antlr").analysis("glr").facts
    assert not any(needless_exits(facts).values())
