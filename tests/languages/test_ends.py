"""`$END` in a rule."""

import pytest

import pgen
from tests.support import METHODS, lists, load

TERMINALS = 'NAME: /[a-z]/\n_NL: "\\n"\n%ignore " "\n'
LINES = "start: line+\nline: NAME (_NL | $END)\n" + TERMINALS


@pytest.mark.parametrize("method", METHODS)
@pytest.mark.parametrize(
    ("rules", "text", "expected"),
    [
        ("!start: NAME $END", "a ", ["a"]),
        ("start: $END", "", []),
        ("start: line $END\nline: NAME $END", "a", [["line", "a"]]),
        ("start: line*\nline: NAME? (_NL | $END)", "a\n", [["line", "a"]]),
        ("start: line*\nline: NAME? (_NL | $END)", "a\nb", [["line", "a"], ["line", "b"]]),
        ("start: NAME [NAME $END]", "a", ["a", None]),
        ("start: ended{$END}\nended{x}: NAME x", "a", [["ended", "a"]]),
        ("start: NAME $END NAME", "a b", None),
        ('start: "(" (NAME | $END)* ")"', "(a", None),
        ("start: NAME $END\n%no-ignore start", "a ", None),
    ],
)
def test_cases(method, rules, text, expected):
    module = load(f"{rules}\n{TERMINALS}", method=method)
    assert module.recognize(text) is (expected is not None)
    if expected is not None:
        assert lists(module.parse(text)) == ["start", *expected]


def test_it_matches_once_for_each_rule_that_is_open():
    module = load('start: "(" start? $END', method="lalr")
    assert module.recognize("(" * 1000)


@pytest.mark.parametrize("method", ["lalr", "glr", "ll", "earley"])
def test_after_other_sources_of_tokens(method):
    module, tree = load(LINES, method=method), ["start", ["line", "a"]]
    assert lists(module.parse_tokens([("NAME", "a")])) == tree
    assert lists(module.parse("a", postlex=iter)) == tree
    assert lists(module.parse("a", postlex=list)) == tree


@pytest.mark.parametrize("method", ["lalr", "glr", "ll", "earley"])
def test_it_adds_nothing_to_a_node(method):
    (line,) = load(LINES, method=method, positions=True).parse("a  ").children
    assert (line.meta.start_pos, line.meta.end_pos) == (0, 1)
    typed = load("start: NAME last=$END\n" + TERMINALS, method=method, ast=True).parse("a")
    assert typed.__match_args__ == ("name",)


def test_with_indentation():
    rules = "start: block $END\nblock: NAME _NL (_IN block _OUT)?\n%indent _NL _IN _OUT\n"
    tree = load(rules + TERMINALS).parse("a\n b")
    assert lists(tree) == ["start", ["block", "a", ["block", "b"]]]


def test_recovery_never_makes_one_up():
    module = load(LINES, recover=True)
    tree, (error,) = module.parse_recovering("a b\nc")
    assert {each.type for each in error.inserted} <= {"_NL"}
    assert lists(tree)[-1] == ["line", "c"]


@pytest.mark.parametrize(
    ("grammar", "message"),
    [("start: $EOF", r"is written \$END"), ('start: A\nA: "a" $END', r"terminals, not \$END")],
)
def test_faults(grammar, message):
    with pytest.raises(pgen.GrammarError, match=message):
        load(grammar)
