"""Warnings about terminals are true, and are not missed."""

import sys

import pytest

from tests.support import load, warnings_of


def never_wins(grammar, syntax="pgen"):
    return [each.split()[0] for each in warnings_of(grammar, syntax) if "never win" in each]


@pytest.mark.parametrize(
    ("one", "other", "text"),
    [
        ("/[0-9]+/", r"/\d+/", "٣"),
        ("/[a-z0-9_]+/i", r"/\w+/", "é"),
        (r"/[ \t\n\r\f\v]+/", r"/\s+/", "\u2003"),
        (r"/(?a)\w+/", r"/\w+/", "é"),
        (r"/\D+/", "/[^0-9]+/", "٣"),
        ("/[A-Za-z]+/", "/[a-z]+/i", "\u212a"),
        ("/<.*?>/", "/<[a-z]>[a-z]>/", "<a>b>"),
        ("/a|ab/", "/abc?/", "ab"),
        ("/.+/", r"/[\s\S]+/", "\n"),
        ("/[a-z]+(?!;)/", "/[a-z]/", "a;"),
    ],
)
def test_a_terminal_that_can_win_is_not_said_never_to(one, other, text):
    grammar = f'start: (A | B) ";"?\nA: {one}\nB: {other}'
    assert load(grammar, method="lalr").parse(text).children[0].type == "B"
    assert never_wins(grammar) == []


def test_a_literal_wins_where_a_lookahead_refuses_its_rival():
    grammar = 'start: (A | B) "("?\nA.2: /[a-z]+(?![a-z(])/\nB: "if"'
    assert load(grammar, method="lalr").parse("if(").children[0].type == "B"
    assert never_wins(grammar) == []


@pytest.mark.parametrize(
    ("terminals", "syntax"),
    [
        ("A: /\\d+/\nB: /[0-9]+/", "pgen"),
        ("A: /\\w+/\nB: /[a-z0-9_]+/i", "pgen"),
        ("A: /<.*>/\nB: /<[a-z]>[a-z]>/", "pgen"),
        ("A: /\\p{L}+/\nB: /\\p{Lu}\\p{Ll}*/", "pgen"),
        ("A: /[a-z]+/\nB: /[a-z]+\\b/", "pgen"),
        ("A.2: /<.*?>/\nB: /<[a-z]>[a-z]>/", "pgen"),
        ("A: /<.*?>/\nB: /<[a-z]>[a-z]>/", "lark"),
    ],
)
def test_a_terminal_that_cannot_win_is_told(terminals, syntax):
    assert never_wins(f"start: (A | B)+\n{terminals}", syntax) == ["B"]


def test_a_collision_beyond_ascii_is_found():
    (warning,) = warnings_of("start: A | B\nA: /x\\d|y/\nB: /x[^\\x00-\\x7f]/")
    assert 'both match "x٠"' in warning


@pytest.mark.parametrize(
    "pattern",
    [
        r'"(\\z\s*(?!\s)|\\[^z]|[^"\\\n])*"',
        r"(\w+\b\s?)+;",
        r"([a-z]+(?![a-z])|[0-9])+;",
        r"((?<![a-z])[a-z]+ ?)+;",
        r"([a-z]+-)*[a-z]+;",
        r"([0-9a-f]{2})+;",
        r"([0-9]{1,3}\.){3}x",
        r"(a+)+",
        r"(a+)+[ab]",
        r"(a+)+([^a]|$)",
        r"(\s*#.*\n)+x",
        r"(ab*c|b)+d",
        r"\/\*(.|\n)*?\*\/",
        r"\/\*([^*]|\*+[^*\/])*\*+\/",
    ],
)
def test_a_pattern_that_is_not_exponential_draws_no_warning(pattern):
    assert warnings_of(f"start: X\nX: /{pattern}/") == []


@pytest.mark.parametrize(
    ("pattern", "cause"),
    [
        (r"(\w+\s?)+;", "nested unbounded repeats"),
        (r'"(\\z\s*|\\[^z]|[^"\\\n])*"', "nested unbounded repeats"),
        (r"((?!a)[a-z]+)+;", "nested unbounded repeats"),
        (r"([а-я]+)*!", "nested unbounded repeats"),
        (r"x(a*)*$", "nested unbounded repeats"),
        (r"(?=(a+)+b)a", "nested unbounded repeats"),
        (r"(['x])(\w+|-)*\1", "nested unbounded repeats"),
        (r'"(\\.|[^"])*"', "an ambiguous repeat"),
        (r"\/\*(.|\s)*?\*\/", "an ambiguous repeat"),
        (r"'(\\'|\\\\|[^'])*?'", "an ambiguous repeat"),
        (r"(\w+){1,30};", "an ambiguous repeat"),
    ],
)
def test_an_exponential_pattern_draws_a_warning(pattern, cause):
    (warning,) = warnings_of(f"start: X\nX: /{pattern}/")
    assert warning.startswith(f"X has {cause}, which can take exponential time")


def test_a_terminal_for_a_postlex_function_is_not_unused():
    grammar = "start: (NAME END)+\nNAME: /[a-z]+/\nNL: /\\n/\n%declare END"

    def ends(tokens):
        return (each.update("END", "") if each.type == "NL" else each for each in tokens)

    assert load(grammar, strict=True).parse("a\n", postlex=ends).children == ["a", ""]
    (warning,) = warnings_of("start: NAME\nNAME: /[a-z]+/\nNL: /\\n/")
    assert warning.startswith("NL is unused, unless by a postlex function")


def test_wide_classes_are_compared_exactly_and_with_no_tracing(monkeypatch):
    monkeypatch.setattr(sys, "settrace", None)
    wide = r"\u00a0-\ud7ff\uf900-\ufdcf\U00010000-\U0001fffd\p{XID_Continue}"
    terminals = "".join(f"T{n}: /[{wide}]+<{n}>/\n" for n in range(20))
    rule = " | ".join(f"T{n}" for n in range(20))
    (warning,) = warnings_of(f"start: {rule} | X\n{terminals}X: /\\W\\U0001fffd<7[!>]/")
    assert warning.startswith("X collides with T7")
