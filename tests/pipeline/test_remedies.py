"""Each remedy is offered where it works, and its edits or flags then give an LALR(1) parser."""

import pytest

from pgen.grammar.edits import edited
from pgen.pipeline import checking
from pgen.pipeline.remedies import Advisor
from tests.support import ROOT, cli, compiled, lists, load, saved

OPERATORS = 'e: e op e | N\n!op: "+" | "*"\nN: /[0-9]/\n'
LABELS = 's: label ":" "a" | name ":" "b"\nlabel: W\nname: W\nW: /w/\n'


def advice(text, syntax="pgen", **options):
    """The remedies for each cause."""
    compilation = compiled(text, syntax)
    verdict = checking.ask(compilation, "lalr", 1)
    groups = checking.grouped(compilation, verdict, None)
    advisor = Advisor(compilation, verdict, groups, **options)
    return [advisor.remedies(each) for each in groups]


def only(kind, text, syntax="pgen"):
    (remedy,) = [each for found in advice(text, syntax) for each in found if each.kind == kind]
    return remedy


def kinds(text, syntax="pgen"):
    return {each.kind for found in advice(text, syntax) for each in found}


def test_lua_gets_a_priority_and_an_expectation():
    text = (ROOT / "tests" / "cases" / "lua-first-try.pgen").read_text()
    expect, priority = (found[0] for found in advice(text))
    assert expect.diff[1:] == ("+%expect 1",)
    assert priority.diff[2].startswith("+?prefixexp.1: var")
    module = load(edited(text, expect.edits + priority.edits), method="lalr")
    assert module.recognize("f() (g)() a = b (c)")
    assert not module.recognize(expect.lost.text)
    assert load(text, method="earley").recognize(expect.lost.text)
    assert not expect.is_safe


@pytest.mark.parametrize("lines", ['%left "+"\n%left "*"\n', '%left "+"\n', ""])
def test_operators_are_written_in_place_and_stay_in_the_tree(lines):
    remedy = only("operators", OPERATORS + lines)
    tree = load(edited(OPERATORS + lines, remedy.edits), method="lalr").parse("1+2*3")
    assert lists(tree) == ["e", ["e", "1"], "+", ["e", ["e", "2"], "*", ["e", "3"]]]
    assert remedy.is_safe


def test_an_operator_that_stops_chaining_is_not_safe():
    assert not only("operators", OPERATORS + '%nonassoc "+"\n%left "*"\n').is_safe


@pytest.mark.parametrize("action", ["", " { $$ = apply($2, $1, $3); }"])
def test_yacc_gets_a_copy_of_the_alternative_for_each_operator(action):
    head = "%token N\n%left '+'\n%left '*'\n%%\n"
    text = f"{head}e : e op e{action}\n  | N\n  ;\nop: '+' /* sum */ | '*'\n%%\nint x;\n"
    remedy = only("operators", text, "yacc")
    rules = f"e : e '+' e{action}\n  | e '*' e{action}\n  | N\n  ;\n"
    assert edited(text, remedy.edits) == f"{head}{rules}/* sum */\n%%\nint x;\n"
    assert remedy.is_safe == (not action)


def test_twins_are_merged():
    assert edited(LABELS, only("twins", LABELS).edits) == (
        's: label ":" "a" | label ":" "b"\nlabel: W\nW: /w/\n'
    )


@pytest.mark.parametrize(
    ("use", "rule", "written"),
    [
        ("x", '"a" "b"', '"a" "b"'),
        ("x?", '"a" "b"', '("a" "b")?'),
        ("f=x", '"a" "b"', 'f=("a" "b")'),
        ("x", '"a" "b" | "#"\n  // none\n  |', '("a" "b" | "#")?'),
    ],
)
def test_an_inlined_rule_gets_the_brackets_that_it_needs(use, rule, written):
    text = f's: {use} "c" "d" | "a" "b" "c" "e"\nx: {rule}\n'
    changed = edited(text, only("inlining", text).edits)
    assert changed.startswith(f's: {written} "c" "d" |')
    assert load(changed, method="lalr").recognize("abcd")


def test_a_rule_with_closed_gaps_is_not_inlined():
    text = 's: x "c" "d" | "a" "b" "c" "e"\nx: "a" "b"\n%ignore " "\n'
    assert "inlining" in kinds(text)
    assert "inlining" not in kinds(text + "%no-ignore s\n")


def test_lists_of_keywords_become_soft():
    text = (
        's: label ":" "1" | name ":" "2" | "go" "!"\nlabel: W | "go"\nname: W | "to"\nW: /[a-z]+/\n'
    )
    remedy = only("soft", text)
    assert remedy.diff[-1] == '+%soft W "go"'
    module = load(edited(text, remedy.edits), method="lalr")
    assert all(map(module.recognize, ["go:1", "to:2", "go!"]))
    assert not remedy.is_safe


def test_the_priority_goes_to_the_rule_that_loses_nothing():
    text = 's: a "x" | b "x" "y"?\na.2: W\nb.2: W | "v"\nW: /w/\n'
    assert only("priority", text).diff[-1] == '+b.3: W | "v"'


def test_what_rejects_the_plainest_sentence_is_not_offered():
    assert kinds(LABELS).isdisjoint({"priority", "expect"})
    assert "expect" not in kinds('s: x "b" "c" | "a" "b" "d"\nx: "a"\n')


def test_an_expectation_hides_no_conflict_that_it_does_not_suit():
    text = 's: "i" s | "i" s "e" s | "x" | p\np: "a" p "a" | "a"\n'
    remedy = only("expect", text)
    assert remedy.summary.startswith("once you have removed the 1 conflict")
    assert remedy.diff[1:] == ("+%expect 1",)
    assert not remedy.is_safe


def test_yacc_declares_two_reductions():
    text = "%token W\n%%\ns: a | b;\na: W;\nb: W | 'v';\n"
    changed = edited(text, only("expect", text, "yacc").edits)
    assert "%expect-rr 1\n%%" in changed
    assert load(changed, "yacc", method="lalr").parse_tokens([("W", "w")]).children[0].data == "a"


def test_a_cycle_is_broken_in_place(tmp_path):
    text = 'list: "[" item "]" | item ("," item)*\nitem: "x" | list\n'
    shown = cli("check", saved(tmp_path, "g.lark", text), "--class", "lalr", "--all").stdout
    assert '+item: "x" | ("[" item "]" | item ("," item)+)' in shown
    assert "once the cycle is gone, --prefer-shift" in shown


def test_past_its_effort_an_advisor_tries_no_change():
    assert [each.kind for each in advice(LABELS, effort=0)[0]] == ["lookahead"]


def test_an_overview_says_why_a_grammar_with_conflicts_builds(tmp_path):
    dangling = 's: "i" s | "i" s "e" s | "x"\n'
    declared = cli("check", saved(tmp_path, "g.pgen", dangling + "%expect 1"))
    assert "It builds as LALR(1) with 1 conflict, allowed by %expect 1" in declared.stdout
    assert declared.exit_code == 1
    assert "It builds" not in cli("check", saved(tmp_path, "g.pgen", dangling)).stdout
    lark = cli("check", saved(tmp_path, "g.lark", dangling)).stdout
    assert lark.endswith("recommended: --method lalr --prefer-shift\n")


def test_glr_is_offered_with_the_states_that_fork(tmp_path):
    text = 'p: "a" p "a" | "a"\n'
    assert only("glr", text).summary.endswith("1 of its 5 states would fork")
    assert load(text, method="glr").recognize("aaaaa")
    assert cli("check", saved(tmp_path, "g.pgen", text)).stdout.endswith("--method glr\n")


def test_a_table_that_reduces_for_ever_is_not_followed():
    assert all(advice('s: "c" | s* | "b"+\n%right "b"\n'))
