"""`%no-ignore`, and the warning of text that is lost without it."""

from itertools import product

import pytest
from hypothesis import assume, example, given, settings
from hypothesis import strategies as st

import pgen
from tests.reference.gaps import accepts
from tests.support import METHODS, check, cli, lists, load, outcome, saved, warnings_of

bodies = st.recursive(
    st.sampled_from("aabbAB"),
    lambda inner: (
        st.tuples(
            st.sampled_from(["sequence", "sequence", "choice"]),
            st.lists(inner, min_size=2, max_size=3),
        )
        | st.tuples(st.sampled_from("?*+"), inner)
    ),
    max_leaves=4,
)
rule_sets = st.fixed_dictionaries(dict.fromkeys("SAB", bodies))
closed_sets = st.sets(st.sampled_from("SAB"), min_size=1, max_size=2)
TEXTS = ["".join(each) for size in range(6) for each in product("ab ", repeat=size)]
TEXTS = [each for each in TEXTS if "  " not in each and len(each.replace(" ", "")) <= 3]


def written(body):
    if isinstance(body, str):
        return f"rule_{body}".lower() if body.isupper() else f'"{body}"'
    operator, inner = body
    if operator in "?*+":
        return f"({written(inner)}){operator}"
    return "(" + (" " if operator == "sequence" else " | ").join(map(written, inner)) + ")"


def grammar_of(rules, closed):
    lines = [f"{written(name)}: {written(rules[name])}" for name in "SAB"]
    directive = f"%no-ignore {' '.join(map(written, sorted(closed)))}"
    return "\n".join([*lines, directive, '%ignore " "', ""])


SHARED_LOOP = {"S": ("sequence", ["A", "b", "B"]), "A": ("+", "a"), "B": ("+", "a")}
EMPTY_FRONT = {"S": ("sequence", ["a", "A"]), "A": ("sequence", ["B", "b"]), "B": ("?", "a")}
EITHER_GAP = {
    "S": ("choice", ["A", "B"]),
    "A": ("sequence", ["a", "b", "a"]),
    "B": ("sequence", ["a", "b", "b"]),
}


@settings(max_examples=settings().max_examples // 4)
@given(rule_sets, closed_sets)
@example(SHARED_LOOP, {"A"})
@example(EMPTY_FRONT, {"A"})
@example(EMPTY_FRONT, {"S"})
@example(EITHER_GAP, {"A"})
def test_a_gap_belongs_to_the_lowest_rule_that_spans_it(rules, closed):
    grammar = grammar_of(rules, closed)
    try:
        modules = [load(grammar, method="earley")]
    except pgen.GrammarError:
        assume(False)
    for method in ("auto", "ll", "glr", "cyk"):
        try:
            modules.append(load(grammar, method=method))
        except pgen.ConflictError:
            assert method in ("ll", "glr")
    for text in TEXTS:
        expected = outcome(modules[0], text)
        assert (expected[0] != "error") is accepts(rules, closed, text), text
        for module in modules[1:]:
            assert module.recognize(text) is (expected[0] != "error"), text
            if expected[0] == "error" or not module.__doc__.startswith("The CYK"):
                assert outcome(module, text) == expected, text


@pytest.mark.parametrize("step", ["bnf", "remove-empty", "remove-unit", "left-factor", "cnf"])
@pytest.mark.parametrize("rules", [SHARED_LOOP, EMPTY_FRONT, EITHER_GAP])
def test_transformations_keep_the_gaps(rules, step, tmp_path):
    result = cli("transform", saved(tmp_path, "a.pgen", grammar_of(rules, {"A"})), step)
    module = load(result.stdout, method="earley")
    assert [text for text in TEXTS if module.recognize(text) != accepts(rules, {"A"}, text)] == []


def test_a_step_that_joins_rules_of_both_kinds_says_so(tmp_path):
    grammar = 'a: b "x" | "y"\nb: a "z" "z"\n%no-ignore b\n%ignore " "'
    result = cli("transform", saved(tmp_path, "a.pgen", grammar), "remove-left-recursion")
    assert "%no-ignore may now close other gaps" in result.stderr


def test_closed_gaps_can_settle_a_conflict_and_hide_none():
    calls = 'start: (call | NAME | "(" NAME ")")+\ncall: NAME "(" NAME ")"\nNAME: /[a-z]/\n'
    grammar = calls + '%no-ignore call\n%ignore " "'
    assert check(grammar)["least_k"]["lr"] is None  # f(x) is still either
    with pytest.raises(pgen.ConflictError, match=r"a\(a\)") as caught:
        load(grammar, method="lalr")
    assert "_any_" not in str(caught.value)
    module = load(grammar, method="earley")
    assert [module.parse_forest(text).count() for text in ("f(x)", "f (x)")] == [2, 1]


@pytest.mark.parametrize("method", METHODS)
def test_each_start_rule_has_its_own_ends(method):
    grammar = 'tight: "a" "b"\nloose: "a" "b"\n%no-ignore tight\n%ignore " "'
    module = load(grammar, method=method, start=["tight", "loose"])
    for text in ("ab", " ab", "a b", "ab "):
        assert module.recognize(text, start="loose")
        assert module.recognize(text, start="tight") is (text == "ab")


@pytest.mark.parametrize("method", METHODS)
def test_a_closed_rule_can_ask_for_an_ignored_terminal(method):
    grammar = 'start: pair+\npair: "a" WS "b"\nWS: " "\n%no-ignore pair\n%ignore WS'
    module = load(grammar, method=method)
    assert lists(module.parse(" a b  a b ")) == ["start", ["pair", " "], ["pair", " "]]
    assert not module.recognize("a  b")


UNITS = 'start: (unit | NAME)+\nunit: INT "%"\nNAME: /[a-z]+/\nINT: /[0-9]+/\n%ignore " "\n'


def test_the_directive_comes_with_an_imported_rule_or_template(tmp_path):
    saved(tmp_path, "parts.pgen", 'touching{x}: x "%"\nunit: touching{"1"}\n%no-ignore touching')
    module = pgen.load(saved(tmp_path, "a.pgen", 'start: unit+\n%import .parts.unit\n%ignore " "'))
    assert module.recognize("1% 1%")
    assert not module.recognize("1 %")


def test_hooks_and_other_lexers_see_plain_tokens():
    module, ignored = load(UNITS + "%no-ignore unit"), []
    tree = module.parse("a 5% b", postlex=iter, on_ignored=ignored.append)
    assert (lists(tree), ignored) == (["start", "a", ["unit", "5"], "b"], [" ", " "])
    assert not module.recognize("5 %")
    assert lists(module.parse_tokens([("INT", "5"), ("%", "%")])) == ["start", ["unit", "5"]]


def test_with_indentation():
    lines = (
        'start: line+\nline: string _NL (_IN line+ _OUT)?\nstring: "\'" C* "\'"\nC: /[^\'\\n]/\n'
    )
    module = load(lines + '_NL: "\\n"\n%indent _NL _IN _OUT\n%no-ignore string\n%ignore / +/')
    inner = ["line", ["string", " ", " "]]
    assert lists(module.parse("' ' \n  '  '\n")) == ["start", ["line", ["string", " "], inner]]


@pytest.mark.parametrize(
    ("directive", "message"),
    [
        ("%no-ignore units", "there is no rule units; did you mean unit"),
        ("%no-ignore INT", "%no-ignore is for rules"),
        ("%no-ignore", "expected a name"),
    ],
)
def test_faults(directive, message):
    with pytest.raises(pgen.GrammarError, match=message):
        load(UNITS + directive)


STRINGS = 'start: string+\nstring: "\'" PART* "\'"\n'


@pytest.mark.parametrize(
    ("terminals", "sample"),
    [
        ("PART: /[^']/\n%ignore /\\s+/", '"  "'),
        ("PART: /[^']+/\n%ignore /#.*/", '"#\'"'),
    ],
)
def test_lost_text_draws_a_warning_that_the_directive_mends(terminals, sample):
    (warning,) = warnings_of(STRINGS + terminals)
    assert f"takes {sample}; write %no-ignore string" in warning
    assert warnings_of(STRINGS + terminals + "\n%no-ignore string") == []


@pytest.mark.parametrize(
    "grammar",
    [
        STRINGS + "PART: /[^']+/\n%ignore /\\s+/",
        'start: (/[-+\\/]/ | "*")+\n%ignore /\\/\\/.*/\n%ignore /\\/\\*.*?\\*\\//',
    ],
)
def test_text_that_is_safe_or_meant_to_go_draws_none(grammar):
    assert warnings_of(grammar) == []
