"""Terminals made of pieces: what they match, how long they take, and their limits."""

import re
import unicodedata
from itertools import product

import lark
import pytest
from hypothesis import given
from hypothesis import strategies as st

import pgen
from pgen.readers.library import COMMON_NAMES
from tests.support import METHODS, cli, compiled, lists, load, python, saved, warnings_of

LIBRARY = f"\n%import common ({', '.join(sorted(COMMON_NAMES))})\n"
NAME = "maximum_connection_pool_size_per_worker_thread" * 2
# Each with a text that it matches, and one on which it fails late.
EXPONENTIAL = [
    ('(WORD | INT | "_")+ "="', "a_1=", NAME),
    ('(WORD "-"?)+ "!"', "ab-c-!", "a" * 90),
    ('((LETTER+)+)* ";"', "abc;", "a" * 90),
    ('(CNAME | NUMBER)+ ";"', "1e+5x;", "a1" * 50),
    (r'"<" (/[^>\\]+/ | /\\./)* ">"', r"<a\>b>", "<" + NAME),
    (r'(/\w+/ | /\d+/ | "-")+ /\b/ "="', "é-٣=", "٣" * 90),
    (r'(/[a-z]+/i | INT)+ "="', "aB1=", "aB" * 50),
    (r'(/\p{L}+/ | /\p{Nd}+/)+ "="', "न١=", "न" * 90),
    ('(ESCAPED_STRING | WS)+ ";"', '"a" "b";', '"a"  ' * 40),
    ('(WS | C_COMMENT)+ "x"', "/**/ x", "/**/" * 60),
    ('("a" | "aa")+ "b"', "aaab", "a" * 90),
    ('WORD~1..30 "="', "abc=", "a" * 90),
    ('(WORD | INT | "_")~1..30 "="', "a_1=", NAME),
    ('(WORD WS?)~1..40 "!"', "a b!", "abcdefghij " * 9),
    (r"(WORD | INT)+ /([.,])-\1/", "a1.-.", "a" * 90),
    ('(WORD | INT)+ "=" HEXDIGIT~1..200', "a=ff", "a" * 90),
]


def terminal_pattern(grammar, syntax="pgen"):
    """As it is joined, before any rewriting."""
    terminals = compiled(grammar, syntax).bottom_up.grammar.terminals
    return next(each.pattern for each in terminals if each.name == "X")


@pytest.mark.parametrize("syntax", ["pgen", "lark"])
def test_joined_patterns_are_not_exponential(syntax):
    """In a process of its own, since nothing can interrupt `re`."""
    script = f"""
from tests.rewrite.test_patterns import *
for body, good, bad in EXPONENTIAL:
    module = load("start: X\\nX: " + body + LIBRARY, {syntax!r}, method="lalr", strict=True)
    assert module.recognize(good) and not module.recognize(bad), body
"""
    assert python("-c", script, timeout=300).stderr == ""


def test_a_transformed_grammar_is_not_exponential_either(tmp_path):
    path = saved(
        tmp_path, "a.pgen", f"start: X\nX: {EXPONENTIAL[0][0]}\n%import common (WORD, INT)"
    )
    printed = cli("transform", path, "--to", "pgen").stdout
    assert not any("exponential" in each for each in warnings_of(printed))
    assert load(printed).recognize("a_1=")


def test_what_cannot_be_mended_draws_a_warning():
    (warning,) = warnings_of(r"start: X" + "\n" + r'X: (/(a)\1/ | /b+/)+ "c"')
    assert "exponential" in warning


pieces = st.recursive(
    st.sampled_from(['"a"', '"ab"', '"-"', "/a+/", "/[ab]+/", "/b+?/", "/a(?!b)/", '"A"i']),
    lambda inner: st.builds(
        str.format,
        st.sampled_from(
            ["{} {}", "({} | {})", "({} | {})+", "({} ({})?)+", "({})* {}", "({})~1..3"]
        ),
        inner,
        inner,
    ),
    max_leaves=4,
)


@given(pieces, pieces, pieces, st.sampled_from(["pgen", "lark"]))
def test_tokens_are_those_of_the_plain_join(one, other, last, syntax):
    grammar = f"start: X REST?\nX: ({one} | {other})+ {last}\nREST.-1: /.+/"
    module, joined = load(grammar, syntax, method="lalr"), terminal_pattern(grammar, syntax)
    for text in map("".join, product("ab-", repeat=5)):
        found = re.match(joined.regex, text)
        assert module.recognize(text) is bool(found)
        assert not found or module.parse(text).children[0] == found[0]


def test_a_library_string_goes_on_past_a_quote_as_larks_does():
    grammar = 'start: S\nS: ESCAPED_STRING "!"\n%import common.ESCAPED_STRING'
    assert lists(load(grammar, "lark").parse('"a" "b"!')) == ["start", '"a" "b"!']
    assert not load(grammar, "pgen").recognize('"a" "b"!')


def all_ends(regex, text):
    """In the order in which backtracking offers them."""
    found = []
    while match := re.match(regex + "".join(rf"(?<!\A[\s\S]{{{end}}})" for end in found), text):
        found.append(match.end())
    return found


@pytest.mark.parametrize("name", sorted(COMMON_NAMES))
def test_library_terminals_backtrack_as_larks_do(name):
    grammar = f"start: X\nX: /[<\\\\]/ {name} /(?:)/\n%import common.{name}"
    ours = terminal_pattern(grammar, "lark").regex
    theirs = lark.Lark(grammar, parser="lalr").terminals[0].pattern.to_regexp()
    alphabet = (
        ['"', "\\", "a", "\n"]
        if "STRING" in name
        else ["/*", "*/", "//", "--", "#", "\n"]
        if "COMMENT" in name
        else ["1", ".", "e", "-"]
        if re.search("INT|FLOAT|NUMBER|DECIMAL|EXP", name)
        else ["a", "_", "1", " ", "\r", "\n"]
    )
    for parts in product("<\\", *[alphabet] * (5 if len(alphabet) == 4 else 3)):
        assert all_ends(ours, "".join(parts)) == all_ends(theirs, "".join(parts))


@pytest.mark.parametrize("method", METHODS)
@pytest.mark.parametrize("syntax", ["pgen", "lark"])
def test_names_in_any_script(method, syntax):
    grammar = 'start: (ID | "if")+\nID: /\\p{XID_Start}\\p{XID_Continue}*/\n%ignore " "'
    module = load(grammar, syntax, method=method, strict=True)
    assert lists(module.parse("नमस्ते été")) == ["start", "नमस्ते", "été"]
    assert not module.recognize("\u094d")


@pytest.mark.parametrize(
    ("pattern", "matched"),
    [
        (r"\p{Lu}", "AΩ"),
        (r"\pN", "1٣"),
        (r"\P{L}", r"1٣-_ \#"),
        (r"\p{^L}", r"1٣-_ \#"),
        (r"\p{Greek}", "Ωω"),
        (r"\p{Script=Greek}", "Ωω"),
        (r"\p{uppercase letter}", "AΩ"),
        (r"[\p{Lu}\p{Nd}_]", "AΩ1٣_"),
        (r"[^\p{L}\d]", r"-_ \#"),
        (r"[^\P{Ll}a]", "pω"),
        (r"[\p{Lu}-_]", "AΩ-_"),
        (r"[1-\p{Lu}]", "AΩ1-"),
        (r"[]\p{Lu}]", "AΩ"),
        (r"[\\p{L}]", "p\\"),
        (r"(?i:\p{Lu})", "AapΩω"),
        (r"(?!\p{ASCII})\p{L}", "Ωω"),
        ("(?x: [\\p{Z}\\p{Po}] # not \\p{this} [\n)", r" \#"),
    ],
)
def test_properties(pattern, matched):
    module = load(f"start: X\nX: /{pattern}/{'x' * (chr(10) in pattern)}", method="lalr")
    assert "".join(filter(module.recognize, r"AapΩω1٣-_ \#")) == matched


def test_properties_do_not_come_from_the_python_that_builds():
    """Garay is in Unicode 16, which is newer than the tables of Python 3.13."""
    assert load(r"start: /\p{Lu}/").recognize("\U00010d50")


@pytest.mark.parametrize("syntax", ["pgen", "lark"])
@pytest.mark.parametrize(
    ("pattern", "message"),
    [
        (r"\p{Letterz}", r"\p{Letterz} is no Unicode property"),
        (r"[a\p{}]", r"\p{} is no Unicode property"),
        (r"\P{Any}", "has no characters"),
        (r"\p{L", r"bad escape \p"),
        (r"[\p{L}--\p{Lu}]", "no operators"),
        (r"[\p{L}&&[^a]]", "no operators"),
        (r"\N{NO SUCH THING}", "undefined character name"),
        ("a(?i)b", "write (?i:...)"),
        ("a|(?s)b", "write (?s:...)"),
        ("((?i)a)", "write (?i:...)"),
        ("(?t)a", "the flag t"),
        ("(a)(?(+1)b|c)", "bad character in group name"),
        ("(?<=a+)b", "fixed-width"),
    ],
)
def test_a_bad_pattern_is_refused_at_its_place(pattern, message, syntax):
    with pytest.raises(pgen.GrammarError, match=rf":2:4: error: .*{re.escape(message)}"):
        load(f"start: X\nX: /{pattern}/", syntax)


def test_leading_flags_are_for_their_own_piece():
    module = load('start: X\nX: /(?i)(?s)a./ "b"')
    assert module.recognize("A\nb") and not module.recognize("A\nB")


def test_a_module_has_no_character_name_that_an_older_python_may_lack(tmp_path):
    path = saved(tmp_path, "a.pgen", "start: X\nX: /\\N{MELTING FACE}[\\N{HYPHEN-MINUS}a]/")
    if unicodedata.name("\U0001fae0", None) is None:
        pytest.skip("this Python does not know the name either")
    assert "MELTING" not in cli("build", path).stdout
    assert load(path.read_text()).recognize("\U0001fae0-")


def chain(link, length):
    links = (f"T{n}: {link.format(f'T{n + 1}')}\n" for n in range(length))
    return f'start: T0 | "a"\n{"".join(links)}T{length}: "b"'


DEEP = {
    "groups": lambda n: f'start: X | "a"\nX: /{"(" * n}b{")" * n}/',
    "optional groups": lambda n: f'start: X | "a"\nX: /b{"(?:a" * n}{")?" * n}/',
    "choices": lambda n: f'start: X | "a"\nX: /{"(?:b|a" * n}{")" * n}/',
    "loops": lambda n: f'start: X | "a"\nX: /{"(b|a" * n}{")*" * n}c/',
    "lookaheads": lambda n: f'start: X | "a"\nX: /{"(?=" * n}b{")" * n}b/',
    "chain of options": lambda n: chain('"b" {}?', n),
    "chain of choices": lambda n: chain('"c" {} | "b"', n),
}


@pytest.mark.parametrize(
    ("kind", "deepest"),
    [
        ("groups", 400),
        ("optional groups", 400),
        ("choices", 400),
        ("loops", 133),
        ("lookaheads", 400),
        pytest.param("chain of options", 399, marks=pytest.mark.slow),
        pytest.param("chain of choices", 200, marks=pytest.mark.slow),
    ],
)
def test_deep_patterns_work_up_to_the_limit(kind, deepest):
    assert load(DEEP[kind](deepest), method="lalr").recognize("c" if kind == "loops" else "b")
    with pytest.raises(pgen.GrammarError, match=r":\d+:\d+: error: .* past the limit of 400"):
        load(DEEP[kind](deepest + 3))


@pytest.mark.parametrize(
    "body",
    ["/" + "a" * 250_000 + "/", '"' + "a" * 250_000 + '"', "/" + r"\p{L}" * 250 + "/"],
    ids=["pattern", "string", "properties"],
)
@pytest.mark.parametrize("frame", ["start: {}", "start: X\nX: {}", 'start: "a"\n%ignore {}'])
def test_one_long_pattern_is_past_the_limit(frame, body):
    with pytest.raises(pgen.GrammarError, match="pattern is past the limit of 200"):
        load(frame.format(body))
