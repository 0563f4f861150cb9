"""The Yacc reader, held against what Bison itself takes and refuses."""

import re
import shutil
import subprocess

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import pgen
from tests.support import check, cli, compiled, lists, load, saved

needs_bison = pytest.mark.skipif(not shutil.which("bison"), reason="Bison is not installed")
RULES = "%%\ns: 'a' ;\n"


def bison(folder, text):
    """Its errors and warnings about the grammar, without writing C."""
    path = saved(folder, "g.y", text)
    command = ["bison", "-Wno-other", "-Wno-deprecated", "--feature=syntax-only", path]
    return subprocess.run(command, capture_output=True, text=True, cwd=folder, timeout=20).stderr


def refusal(text):
    try:
        check(text, "yacc", class_="lalr")
    except pgen.GrammarError as error:
        return str(error)
    return None


VALID = """
%binary '<' | %code {} | %code top {} | %debug | %default-prec | %default_prec | %define api.pure
%define parse.error verbose | %define api.prefix {x} | %defines | %defines "g.h" | %header
%destructor {} <*> <> 'a' | %error-verbose | %error_verbose | %expect 0 | %expect-rr 0x0
%expect_rr 0 | %file-prefix "g" | %file-prefix = "g" | %fixed-output-files | %fixed_output-files
%glr-parser | %header "g.h" | %initial-action {} | %language "c" | %left <t> A 300, "b" 'c'
%lex-param {int a} {int b} | %locations | %name-prefix "x" | %name_prefix="x" | %no-default-prec
%no_default_prec | %no-lines | %no_lines | %nonassoc A | %nondeterministic-parser | %nterm <t> s
%output "g.c" | %output="g.c" | %param {int a} | %parse-param {int a} | %precedence A
%printer {} s | %pure-parser | %pure_parser | %require "3.2" | %right A | %skeleton "yacc.c"
%start s | %term A | %token A 300 "a" <t> B _("b") 'c' "c" | %token-table | %token_table
%type <t> s | %union {int t;} | %union name {int t;} | %verbose | %yacc ;
"""
INVALID = """
%letf '+' | %tokn A | %glr_parser | %parse_param {int a} | %ident "x" | %left. '+' | %prec A
%empty | %dprec 1 | %merge <f> | %verbose left '+' | %left '+' % right '-' | %expect | %expect x
%expect 1 2 | %token A : B | %token A 1B | %token 300 | %start | %code | %union {} A | %define
%define a b c | %require 3 | %type <t> s {} | %token '\\U00110000'
"""
IN_RULES = {
    "'a' %empty": "not empty",
    "%empty %empty": "at most one %empty",
    "'a' %prec 'a' %prec 'b'": "at most one %prec",
    "'a' %prec": "%prec takes a terminal",
    "'a' %dprec 0": "%dprec takes a number above 0",
    "'a' %dprec 'b'": "%dprec takes a number",
    "'a' %dprec 1 %dprec 2": "at most one %dprec",
    "'a' %expect 'b'": "%expect takes a number",
    "'a' %perc 'b'": "did you mean %prec?",
    "'a' %verbose 'b'": "unexpected b after %verbose",
}


def each_of(declarations):
    return re.split(r" \| |\n", declarations.strip())


@pytest.mark.parametrize("declaration", each_of(VALID))
def test_every_directive_of_bison_is_known(declaration):
    assert refusal(f"{declaration}\n{RULES}") is None


@pytest.mark.parametrize("declaration", each_of(INVALID))
def test_nothing_else_is_skipped(declaration):
    assert re.match(r"<grammar>:1:\d+: error: ", refusal(f"{declaration}\n{RULES}"))


@pytest.mark.parametrize(("body", "message"), IN_RULES.items())
def test_misused_directives_in_rules(body, message):
    assert message in refusal(f"%glr-parser\n%%\ns: {body} ;")


@needs_bison
def test_bison_agrees_on_all_of_those(tmp_path):
    for declaration in each_of(VALID):
        assert "error:" not in bison(tmp_path, f"{declaration}\n{RULES}"), declaration
    for declaration in each_of(INVALID):
        assert "error:" in bison(tmp_path, f"{declaration}\n{RULES}"), declaration
    for body in IN_RULES:
        assert "error:" in bison(tmp_path, f"%glr-parser\n%%\ns: {body} ;"), body


def test_a_misspelt_directive_is_one_error_with_a_suggestion():
    message = refusal("%letf PLUS\n%%\ne: e PLUS e | 'n'")
    assert message.startswith(
        "<grammar>:1:1: error: there is no directive %letf; did you mean %left?"
    )
    assert message.count("error:") == 1


SUM = "{}\n%%\ne: e '+' e {} | 'n'"
TWINS = "%%\ns: a | b ;\na: 'x' {} ;\nb: 'x' {}"


@pytest.mark.parametrize(
    ("text", "status"),
    [
        (SUM.format("%expect 1", "%expect 1"), 0),
        (SUM.format("%expect 1 %expect 1", ""), 0),
        (SUM.format("%expect 5 %expect 1", ""), 0),
        (SUM.format("%expect 1 %expect 0", ""), 1),
        (SUM.format("%expect 0", "%expect 1"), 1),
        (SUM.format("%expect 1", "%expect 2"), 1),
        (SUM.format("", "%expect 1"), 0),
        (SUM.format("", "%expect 2"), 1),
        (TWINS.format("%expect-rr 1", "%expect_rr 1"), 0),
        (TWINS.format("%expect-rr 1", "%expect-rr 2"), 1),
        ("%expect-rr 1\n" + TWINS.format("%expect-rr 1", "%expect-rr 1"), 0),
        ("%%\ns: 'a' %expect 1 {} 'b' | 'a' 'b' 'c'", 0),
        ("%%\ns: 'a' {} 'b' %expect 1 | 'a' 'b' 'c'", 1),
    ],
)
def test_counts_of_conflicts(tmp_path, text, status):
    text = "%glr-parser\n" * ("rr" in text) + text
    grammar = saved(tmp_path, "counted.y", text)
    assert cli("build", grammar, "--method", "lalr", "--strict").exit_code == status
    if shutil.which("bison"):
        assert ("error:" in bison(tmp_path, text)) == bool(status)


SPELLINGS = {
    "A": ["A", r"\101", r"\x41", r"\x0000041", r"\u0041", r"\U00000041"],
    "\\": [r"\\", r"\134"],
    '"': [r"\""],
    "'": [r"\'"],
    "?": [r"\?"],
    "\n": [r"\n", r"\12"],
    "\a": [r"\a"],
}


@pytest.mark.parametrize("character", SPELLINGS)
def test_a_tokens_type_is_its_text_however_that_is_spelled(character):
    for spelled in SPELLINGS[character]:
        for text in (
            f"%%\ns: '{spelled}'",
            f'%%\ns: "{spelled}"',
            f'%token T "{spelled}"\n%%\ns: T',
        ):
            module = load(text, "yacc", method="lalr")
            assert lists(module.parse_tokens([(character, "v")])) == ["s", "v"], text


def test_an_unknown_escape_and_a_predicate_are_warned_of(caplog):
    load("%%\ns: '\\q' %?{ ok }", "yacc", method="lalr")
    assert "unknown escape" in caplog.text
    assert "counts as true" in caplog.text


INERT = ["x", "a <<% b", "'}'", '"%>"', "/* <% */", "// }\n", "a % b > c", "'\\''"]
BLOCKS = st.recursive(
    st.sampled_from(INERT),
    lambda inner: st.tuples(
        st.sampled_from(["{", "<%", "<\\\n%"]),
        st.lists(inner, max_size=3).map(" ".join),
        st.sampled_from(["}", "%>", "%\\\n>"]),
    ).map(" ".join),
    max_leaves=6,
)


@settings(max_examples=30)
@given(BLOCKS, st.sampled_from(["}", "%>"]))
def test_braces_may_be_digraphs(code, end):
    grammar = compiled(f"%%\ns: 'a' {{ {code} {end} | 'b' {{ }}", "yacc").bottom_up.grammar
    assert [each.text for each in grammar.productions[:-1]] == ['s: "a"', 's: "b"']


def test_what_is_declared_for_glr(caplog):
    rules = "%%\ns: a %dprec 2 | b %dprec 0x1 %merge <pick> | 'y' ;\na: 'x' ;\nb: 'x'"
    grammar = compiled(f"%glr-parser\n{rules}", "yacc").bottom_up.grammar
    assert grammar.settings.glr
    assert [each.dynamic_precedence for each in grammar.productions] == [2, 1, 0, 0, 0, 0]
    load(f"%glr-parser\n{rules}", "yacc")
    assert "3:30: warning: %merge is skipped" in caplog.text
    assert "no %glr-parser" not in caplog.text
    load(rules, "yacc")
    assert "no %glr-parser" in caplog.text
