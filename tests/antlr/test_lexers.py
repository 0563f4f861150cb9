import pytest

from pgen.analysis.antlr.plan import plan_mode
from tests.antlr.support import any_tokens, grammar, tokens_of, tree_of
from tests.support import compiled

NESTED = "C: '/*' (C | .)*? '*/'; X: .;"
MODES = """
    OPEN: '<' -> pushMode(TAG); TEXT: ~'<'+;
    mode TAG; NAME: [a-z]+; INNER: '<' -> type(OPEN), pushMode(TAG); CLOSE: '>' -> popMode;
"""
MORE = """
    START: '"' -> more, mode(INSIDE); X: 'x';
    mode INSIDE; STRING: '"' -> mode(DEFAULT_MODE); PART: . -> more;
"""
EMPTY = "A: 'a' -> pushMode(M); X: 'x'; mode M; B: 'b'; BACK: -> popMode;"
FOLDED = "options { caseInsensitive = true; } "


@pytest.mark.parametrize(
    ("rules", "text", "expected"),
    [
        ("A: 'a' | 'ab'; B: 'b';", "aba", "A:ab A:a"),
        ("A: 'a'? 'ab'?  'c'; B: 'b';", "abc", "A:abc"),
        ("IF: 'if'; ID: [a-z]+; W: ' ' -> skip;", "if ifs", "IF:if ID:ifs"),
        ("ID: [a-z]+; IF: 'if';", "if", "ID:if"),
        ("N: [0-9]+ ('.' [0-9]+)?; D: '..';", "1..2.5", "N:1 D:.. N:2.5"),
        ("C: '<' .*? '>';", "<a><b>", "C:<a> C:<b>"),
        ("A: 'a' .*? ('b' | 'bc'); X: .;", "a-bc", "A:a-b X:c"),
        ("A: 'a' .*? ('bc' | 'b'); X: .;", "a-bc", "A:a-bc"),
        (NESTED, "/*/*/*a*/*/*/*/", "C:/*/*/*a*/*/*/ X:* X:/"),
        (MODES, "a<b<c>>d", "TEXT:a OPEN:< NAME:b OPEN:< NAME:c CLOSE:> CLOSE:> TEXT:d"),
        (MORE, 'x"ab"x', 'X:x STRING:"ab" X:x'),
        (EMPTY, "abx", "A:a B:b BACK: X:x"),
        ("L: 'a' (';' | EOF); A: 'a';", "aa;a", "A:a L:a; L:a"),
        (FOLDED + "IF: 'if'; ID: [a-zé]+; W: ' ' -> skip;", "iF IFÉ", "IF:iF ID:IFÉ"),
        (FOLDED + "A options { caseInsensitive = false; }: 'a'; X: ~'b';", "aA", "A:a X:A"),
        ("IF: I F; ID: [a-zA-Z]+; fragment I: [iI]; fragment F: 'f' | 'F';", "If", "IF:If"),
        (FOLDED + "OK: 'ok'; ID: ~' '+;", "o\u212a", "ID:o\u212a"),
        (r"U: [\p{Lu}]+; E: '\u{1F600}'; X: [\P{L}];", "ЖA😀1", "U:ЖA E:😀 X:1"),
        (r"S: [\]\-a-]+; Q: '\'\\';", "]-a'\\", "S:]-a Q:'\\"),
    ],
)
def test_tokens(tmp_path, rules, text, expected):
    found = tokens_of(any_tokens(tmp_path, f"lexer grammar L; {rules}"), text)
    assert " ".join(f"{kind}:{text}" for kind, text, _ in found) == expected


@pytest.mark.parametrize(
    ("rules", "text"),
    [
        ("A: 'a';", "ab"),
        ("A: 'a' -> popMode;", "a"),
        ("A: 'a'*;", "b"),
        ("A: 'a'; GO: -> mode(M); mode M; BACK: -> mode(DEFAULT_MODE), skip;", "b"),
    ],
)
def test_text_that_is_no_token_is_an_error(tmp_path, rules, text):
    assert tokens_of(any_tokens(tmp_path, f"lexer grammar L; {rules}"), text) is None


def test_comments_nest_to_any_depth(tmp_path):
    text = "/*" * 150 + "*/" * 150
    assert tokens_of(any_tokens(tmp_path, f"lexer grammar L; {NESTED}"), text) == [
        ("C", text, False)
    ]


def test_a_rule_whose_automaton_is_exponential_still_builds(tmp_path):
    module = any_tokens(tmp_path, f"lexer grammar L; A: [ab]* 'a' {'[ab] ' * 30}; B: 'b';")
    assert [kind for kind, _, _ in tokens_of(module, "ba" + "b" * 31)] == ["A", "B"]


def test_a_space_is_stepped_over_only_where_it_is_a_whole_ignored_token():
    module = grammar("s: (A | B)*; A: 'a'; B: ' b'; C: '<' -> more; W: ' ' -> skip;")
    assert module.parse("a a  b a ").children == ["a", "a", " b", "a"]
    assert module.parse("<a a").children == ["<a", "a"]


def test_only_other_channels_go_to_on_ignored():
    module = grammar("s: A+; A: 'a'; C: '#' -> channel(HIDDEN); W: [ \\n] -> skip;")
    hidden = []
    module.parse("a \n #a", on_ignored=hidden.append)
    assert [(each.type, str(each), each.line, each.column) for each in hidden] == [("C", "#", 2, 2)]


def test_the_lexer_ignores_the_parser():
    module = grammar("s: 'if' ID; ID: [a-z]+; UNUSED: '!'; W: ' ' -> skip;")
    assert [each.type for each in module.parse("if a").children] == ["if", "ID"]
    assert tree_of(module, "if if") is None
    with pytest.raises(module.ParseError, match='column 4: unexpected UNUSED "!"; expected ID'):
        module.parse("if !")


def test_postlex_and_supplied_tokens():
    module = grammar("tokens { MADE } s: A MADE; A: 'a';")

    def postlex(tokens):
        yield from tokens
        yield module.Token("MADE", "!")

    assert module.parse("a", postlex=postlex).children == ["a", "!"]
    assert module.parse_tokens([("A", "a"), ("MADE", "!")]).children == ["a", "!"]


def test_recovery_goes_back_through_modes():
    rules = "s: (A B)+ EOF; A: 'a' -> pushMode(M); mode M; B: 'b' -> popMode; C: 'c';"
    tree, errors = grammar(rules, recover=True).parse_recovering("abacbab")
    assert "".join(tree.children) == "ababab"
    assert [error.column for error in errors] == [4]
    tree, errors = grammar("s: 'a' ';' 'b' 'b';", recover=True).parse_recovering("abb")
    assert tree.children == ["a", ";", "b", "b"]


def test_keywords_stay_out_of_the_automaton():
    keywords = " ".join(f"K{number}: 'k{number}';" for number in range(500))
    text = f"grammar G; s: ID; {keywords} ID: [a-z] [a-z0-9]*;"
    plan = plan_mode(compiled(text, "antlr").settings.lexer, 0)
    assert [branch.regex for branch in plan.branches] == ["[0-9a-z]*"]
    assert len(plan.keywords[500].exact) == 500
    assert not plan.simulates
