import pytest

import pgen
from tests.antlr.support import grammar, tree_of
from tests.support import check, cli, lists, load, saved

OPERATORS = """
    e: <assoc=right> e '^' e | '-' e | e ('*' | '/') e | e '+' e | e '!' | '~' e | e '=' e | N;
    N: [0-9];
"""
GENERAL = ["glr", "earley", "cyk"]


def bracketed(tree):
    if isinstance(tree, str):
        return tree
    inner = "".join(map(bracketed, tree[1:]))
    return inner if len(tree) == 2 else f"({inner})"


@pytest.mark.parametrize("method", ["lalr", "lr", "glr", "earley", "cyk"])
def test_precedence_follows_the_order_of_alternatives(method):
    module = grammar(OPERATORS, method=method)
    for expected in [
        "((1+(2*3))+4)",
        "(1^(2^3))",
        "((-(1^2))*3)",
        "(((1+2)!)*3)",
        "((1*(~(2+3)))=4)",
    ]:
        assert bracketed(tree_of(module, expected.replace("(", "").replace(")", ""))) == expected


def test_operators_have_no_conflict():
    assert check(f"grammar G; {OPERATORS}", "antlr", class_="lalr")["holds"]
    assert not check("grammar G; s: 'a'* 'a'*;", "antlr", class_="lr")["holds"]


@pytest.mark.parametrize("method", GENERAL)
@pytest.mark.parametrize(
    ("rules", "text", "expected"),
    [
        ("s: a | b; a: 'x'; b: 'x';", "x", ["s", ["a", "x"]]),
        ("s: a 'y' | b; a: 'x'; b: 'x';", "x", ["s", ["b", "x"]]),
        ("s: a a; a: 'x'+;", "xxx", ["s", ["a", "x", "x"], ["a", "x"]]),
        ("s: a a; a: 'x'+?;", "xxx", ["s", ["a", "x"], ["a", "x", "x"]]),
        ("s: a a; a: 'x'??;", "x", ["s", ["a"], ["a", "x"]]),
        ("s: a+; a: 'x' | 'x' 'x';", "xx", ["s", ["a", "x"], ["a", "x"]]),
        ("s: 'i' s ('e' s)? | 'x';", "iixex", ["s", "i", ["s", "i", ["s", "x"], "e", ["s", "x"]]]),
        ("s: 'i' s | 'i' s 'e' | 'x';", "iixe", ["s", "i", ["s", "i", ["s", "x"], "e"]]),
        ("s: 'x' # One | s 'x' # Two;", "xx", ["Two", ["One", "x"], "x"]),
        ("s: ~'y' . EOF; Y: 'y'; Z: 'z';", "zy", ["s", "z", "y"]),
        (
            "s: a+ EOF; a: 'x' z; z: ';' | EOF;",
            "x;x",
            ["s", ["a", "x", ["z", ";"]], ["a", "x", ["z"]]],
        ),
        ("s: a+ EOF; a: 'x' z; z: ';' | EOF;", "xx", None),
        ("s: 'x' z? z? EOF; z: EOF;", "x", ["s", "x", ["z"], ["z"]]),
    ],
)
def test_the_first_alternative_that_leads_to_a_whole_parse_wins(method, rules, text, expected):
    assert tree_of(grammar(rules, method=method), text) == expected


def test_an_error_is_the_same_under_every_method():
    rules = "s: '(' e ')' | '[' e ']' | '[' e ']' '!'? '!'?; e: 'x' | 'x' 'y' | e '+' e;"
    for method in ("lalr", *GENERAL):
        module = grammar(rules, method=method)
        with pytest.raises(module.ParseError) as caught:
            module.parse("(x]")
        assert (caught.value.column, caught.value.expected) == (3, ('")"', '"+"', '"y"'))


def test_glr_puts_nothing_empty_under_what_it_built_before_a_fork():
    rules = "s: e ('b' | e) EOF; e: f; f: f 'c' | 'x'?? | f 'b' f;"
    glr, earley = (tree_of(grammar(rules, method=each), "bbb") for each in ("glr", "earley"))
    assert glr == earley


def test_the_start_is_the_first_unused_rule_that_ends_in_eof():
    rules = "a: 'a'; used: a EOF; b: 'b' used; file: 'f' EOF; other: 'o' EOF;"
    assert tree_of(grammar(rules), "f") == ["file", "f"]
    assert tree_of(grammar("a: 'a' b; b: 'b';"), "ab") == ["a", "a", ["b", "b"]]
    assert tree_of(grammar("a: 'a';"), "aa") is None
    several = grammar(rules, start=["b", "a"])
    assert lists(several.parse("ba")) == ["b", "b", ["used", ["a", "a"]]]
    assert lists(several.parse("a", start="a")) == ["a", "a"]


def test_labels_are_fields():
    rules = """
        s: (items+=e z)+ EOF; z: ';' | EOF;
        e: left=e op=('+' | '-') right=e # Sum | value=N # Number; N: [0-9];
    """
    first, second = grammar(rules, ast=True).parse("1-2;3").items
    assert (type(first).__name__, first.left.value, first.op) == ("Sum", "1", "-")
    assert (first.right.value, second.value) == ("2", "3")


def test_a_recognizer():
    module = grammar(OPERATORS + "W: ' ' -> channel(HIDDEN);", recognizer=True)
    assert [module.recognize(text) for text in ("1 + 2", "1 +", "?")] == [True, False, False]


def test_a_conflict_has_an_example_in_the_grammars_own_tokens(tmp_path):
    rules = (
        "grammar G; s: IF ID s (ELSE s)? | ID; IF: 'if'; ELSE: 'else'; ID: [a-z]+; W: ' ' -> skip;"
    )
    done = cli("check", saved(tmp_path, "G.g4", rules), "--class", "lalr")
    assert done.exit_code == 1
    assert "if a if a a else a" in done.output


def test_transform_keeps_the_trees_and_says_what_it_cannot(tmp_path):
    rules = f"grammar G; {OPERATORS} C: '/*' .*? '*/' -> skip;"
    done = cli("transform", saved(tmp_path, "G.g4", rules), "--to", "pgen")
    text = "1+/* * */-2*3!/**/"
    assert lists(load(done.stdout).parse(text)) == lists(pgen.load(tmp_path / "G.g4").parse(text))
    assert "what the parser expects" in done.stderr
    assert "modes" not in done.stderr
    modal = "grammar G; s: A B; A: 'a' -> mode(M); mode M; B: 'b';"
    assert "modes" in cli("transform", saved(tmp_path, "G.g4", modal), "--to", "pgen").stderr


def test_show_and_report(tmp_path):
    path = saved(tmp_path, "G.g4", f"grammar G; s: (e (';' | EOF))+? ~N?; {OPERATORS}")
    assert '"^"' in cli("show", path, "rules").stdout
    assert cli("report", path, "-o", tmp_path / "report.html").exit_code == 0
    assert "<svg" in (tmp_path / "report.html").read_text(encoding="utf-8")


def test_a_rule_may_be_called_annotations():
    module = grammar("s: annotations 'b'; annotations: 'a' 'a';")
    assert tree_of(module, "aab") == ["s", ["annotations", "a", "a"], "b"]
