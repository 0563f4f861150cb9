"""The one lexing rule of .pgen files, Lark's order for .lark files, and the shortcuts of both."""

import re
from itertools import pairwise

import lark
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from pgen.grammar.matching import memoised_end
from pgen.grammar.patterns import without_captures
from pgen.readers.library import COMMON_NAMES
from tests.peers import lark_tree
from tests.reference.lexing import next_token
from tests.support import METHODS, detailed, lists, load, outcome

LITERALS = ["a", "ab", "abb", "b", "1", "=", "==", " ", "a=", "é"]
PATTERNS = [
    "[ab]+",
    "[ab][ab1]*",
    "1+",
    "1+=1+",
    "[ =]+",
    " +",
    "a+(?!=)",
    r"\w+",
    "ab?",
    "=+",
    "[^ ]",
]
bodies = st.sampled_from([(text, True) for text in LITERALS] + [(text, False) for text in PATTERNS])
texts = st.lists(st.sampled_from(["a", "b", "ab", "1", "=", " ", "A", "é"]), max_size=6).map(
    "".join
)


@st.composite
def lexers(draw):
    """Terminals, and a grammar in which two sets of them take turns."""
    chosen = draw(st.lists(bodies, min_size=3, max_size=6, unique=True))
    terminals = [
        (f"T{i}", *body, draw(st.sampled_from([0, 0, 0, 1]))) for i, body in enumerate(chosen)
    ]
    names = st.sets(st.sampled_from([each[0] for each in terminals]), min_size=1)
    turns, ignored = [draw(names), draw(names)], draw(st.sets(st.just(terminals[-1][0])))
    # `item` ends in a reduction that LALR cannot place, so its table expects too much.
    rules = 'start: ("<" item odd | ">" item even)*\nitem: "!" "!"\n'
    rules += f"odd: {' | '.join(sorted(turns[0]))}\neven: {' | '.join(sorted(turns[1]))}\n"
    rules += "".join(
        f"{n}.{p}: " + (f'"{b}"\n' if is_literal else f"/{b}/\n")
        for n, b, is_literal, p in terminals
    )
    used = [each for each in terminals if each[0] in turns[0] | turns[1] | ignored]
    return rules + "".join(f"%ignore {name}\n" for name in ignored), used, turns, ignored


def tokens_read(module, text):
    seen = []

    class Recorder(module.Transformer):
        def __default_token__(self, token):
            seen.append((token.type, token.start_pos, token.end_pos))

    try:
        module.parse(text, transformer=Recorder())
    except module.ParseError as error:
        return seen, error.offset
    return seen, None


@given(lexers(), st.lists(texts, min_size=8, max_size=8))
def test_the_rule_holds_under_lalr(lexer, samples):
    grammar, terminals, turns, ignored = lexer
    if ignored and re.match(terminals[-1][1], "<"):
        return
    module = load(grammar, method="lalr")
    for text, (opening, expected) in (
        (t, pair) for t in samples for pair in zip("<>", turns, strict=True)
    ):
        position, found = 0, next_token(terminals, expected, ignored, text)
        while found and found[0] not in expected:
            position += found[1]
            found = next_token(terminals, expected, ignored, text[position:])
        seen, error = tokens_read(module, f"{opening}!!{text}")
        assert seen[:1] == ([(found[0], position + 3, position + 3 + found[1])] if found else [])
        assert found or error == position + 3


@given(
    lexers(),
    st.lists(texts, min_size=12, max_size=12),
    st.sampled_from(["pgen", "lark"]),
    st.booleans(),
)
def test_shortcuts_give_what_the_plain_lexer_gives(lexer, samples, syntax, fold):
    grammar = re.sub(r'("ab?b?")', r"\1i", lexer[0]) if fold else lexer[0]
    lalr, ll = load(grammar, syntax, method="lalr"), load(grammar, syntax, method="ll")
    for first, second in pairwise(samples):
        for text in (f"<!!{first}", f">!!{first}", f">!!{first}<!!{second}"):
            plain = outcome(lalr, text, on_ignored=bool)  # with a hook, no blank is stepped over
            assert outcome(lalr, text) == plain
            assert outcome(ll, text) == plain


@given(lexers(), st.lists(texts, min_size=12, max_size=12), st.booleans())
def test_lark_files_lex_as_in_lark(lexer, samples, fold):
    grammar = re.sub(r'("ab?b?")', r"\1i", lexer[0]) if fold else lexer[0]
    for method in ("lalr", "earley"):
        module, judge = load(grammar, "lark", method=method), lark.Lark(grammar, parser=method)
        for text in (opening + text for text in samples for opening in ("<!!", ">!!")):
            try:
                theirs = lark_tree(judge, text)
            except RuntimeError:  # Lark's Earley gives up on some ties with ignored text
                continue
            if method == "earley":
                assert module.recognize(text) is (theirs is not None)
            if theirs is not None:
                trees = (
                    module.parse_forest(text).trees()
                    if method == "earley"
                    else [module.parse(text)]
                )
                assert detailed(theirs) in map(detailed, trees)


def test_an_ignored_keyword_that_a_pattern_finds_reaches_the_rules_as_in_lark():
    grammar = 'start: (RUN | ONE)+\nRUN: /=+/\nONE: "="\n%ignore ONE'
    theirs = lark.Lark(grammar, parser="lalr").parse("=")
    assert detailed(load(grammar, "lark", method="lalr").parse("=")) == detailed(theirs)


@pytest.mark.parametrize("name", sorted(name for name in COMMON_NAMES if "INNER" not in name))
def test_common_terminals_match_what_larks_do(name):
    grammar = f"start: {name}\n%import common.{name}"
    theirs = lark.Lark(grammar, parser="lalr").terminals[0].pattern.to_regexp()
    ours = load(grammar, "lark")._MATCHERS[0].regex
    pieces = [*'019aefzAEZ_.+-"\\ \t\f\r\n#/*é', "/*", "*/", "//", "--", '\\"', "1.5", "e3"]

    @settings(max_examples=settings().max_examples // 2)
    @given(
        st.lists(st.sampled_from(pieces), max_size=6),
        st.sampled_from(["", "1", '"', "/*", "--", "//", "#"]),
    )
    def compare(parts, front):
        found = [re.match(pattern, front + "".join(parts)) for pattern in (ours, theirs)]
        assert len({each and each[0] for each in found}) == 1

    compare()


@pytest.mark.parametrize("method", METHODS)
@pytest.mark.parametrize(
    ("grammar", "text", "expected"),
    [
        ('!start: "T" INT | NAME\nNAME: /[A-Z]\\w*/\nINT: /\\d+/', "T10", ["T10"]),
        ('start: T INT | NAME\nT.2: "T"\nNAME: /[A-Z]\\w*/\nINT: /\\d+/', "T10", ["T", "10"]),
        ('!start: "if" NAME\nNAME: /[a-z]+/\n%ignore " "', "if if", ["if", "if"]),
        (
            '!start: ("select"i | NAME)+\nNAME: /[a-z]+/\n%ignore " "',
            "selECT selects",
            ["selECT", "selects"],
        ),
        ('!start: ("<" | ">" | ">>" "!")+', "<>>!>", ["<", ">>", "!", ">"]),
        ('!start: "<" "<" ">" ">" | ">>"', "<<>>", ["<", "<", ">", ">"]),
        ("start: X+\nX: /a+/ | /a+b?/ | /b/", "aab", ["aab"]),
        ("start: X\nX: /(a)\\1/ Y\nY: /(b)\\1/", "aabb", ["aabb"]),
        ("start: X\nX: /(?i)a/ /b/", "Ab", ["Ab"]),
        ('start: X\nX: /a # one\n b # two/x "c"', "abc", ["abc"]),
        ('start: X\nX: "]".."a" "\\\\" "\\x5c"', "^\\\\", ["^\\\\"]),
        ("start: X\nX: /[[a]+/", "[a", ["[a"]),
    ],
)
def test_cases(method, grammar, text, expected):
    assert lists(load(grammar, method=method).parse(text)) == ["start", *expected]


def test_a_collision_goes_to_the_first_defined_or_to_both():
    grammar = "start: a | b\na: ONE\nb: TWO\nTWO: /x+/\nONE: /[xy]+/"
    assert lists(load(grammar, method="lalr").parse("xx")) == ["start", ["b", "xx"]]
    assert load(grammar, method="earley").parse_forest("xx").count() == 2
    assert load(grammar, method="cyk").parse_forest("xx").count() == 2


def test_unnamed_literals_have_their_text_or_larks_name_as_type():
    grammar = '!start: "+" "if" "==" ("!=" /x/)'
    assert [token.type for token in load(grammar).parse("+if==!=x").children] == [
        "+",
        "if",
        "==",
        "!=",
        "/x/",
    ]
    assert detailed(load(grammar, "lark").parse("+if==!=x")) == detailed(
        lark.Lark(grammar).parse("+if==!=x")
    )


pattern_pieces = st.sampled_from(
    ["(a)", "(a|b)*", "([^(])+", "(?P<n>b)", "(?P=n)", r"\1", r"\(", "[(]", "(?#(c)", "(?(1)a|b)"]
)


@settings(max_examples=settings().max_examples * 5)
@given(
    st.lists(pattern_pieces, min_size=1, max_size=4).map("".join),
    st.sampled_from(["{}", "({})?", "(?x:{} # [(\n[(])"]),
    st.lists(st.text("ab(?:", max_size=4), min_size=5),
)
def test_dropping_captures_keeps_what_a_pattern_matches(inner, frame, samples):
    try:
        original = re.compile(frame.format(inner))
    except re.error:
        return
    plain = re.compile(without_captures(original.pattern))
    for text in samples:
        ours, theirs = plain.match(text), original.match(text)
        assert (ours and ours.end()) == (theirs and theirs.end())


def test_only_captures_that_nothing_refers_to_are_dropped():
    assert without_captures(r"'([^(])*\((?P<x>a)") == r"'(?:[^(])*\((?:a)"
    assert without_captures(r"(a)(b)\1") == r"(a)(b)\1"


FRAMES = ["{}{}", "(?:{}|{})", "(?={})", "(?!{})"] + [
    "(?:{})" + repeat for repeat in ("*", "+", "?", "*?", "+?", "??", "{{2,3}}", "{{0,2}}?")
]
patterns = st.recursive(
    st.sampled_from(["a", "b", "[ab]", "", r"\b", "$", "(?<=a)", "(?i:A)"]),
    lambda inner: st.builds(str.format, st.sampled_from(FRAMES), inner, inner),
    max_leaves=8,
)


@settings(max_examples=settings().max_examples * 10)
@given(patterns, st.lists(st.text("ab ", max_size=6), min_size=5))
def test_memoised_matching_ends_where_re_does(regex, samples):
    for text in samples:
        found = re.match(regex, text)
        assert memoised_end(regex, text) == (found and found.end())


@pytest.mark.parametrize("syntax", ["pgen", "lark"])
@pytest.mark.parametrize("pattern", [r"(\w+\s?)+;", r"\w*" * 20 + ";"])
def test_a_slow_pattern_beside_a_long_keyword_does_not_stall_the_build(syntax, pattern):
    grammar = f'start: STATEMENT | "{"keyword_" * 8}" "!"\nSTATEMENT: /{pattern}/'
    assert load(grammar, syntax, method="lalr").recognize("go;")


def test_of_two_ways_to_lex_a_word_earley_takes_larks():
    grammar = 'start: (CNAME | "true")+\n%import common.CNAME\n%ignore " "'
    text = "x trueish y"
    ours = load(grammar, "lark", method="earley").parse(text)
    assert detailed(ours) == detailed(lark.Lark(grammar).parse(text))
