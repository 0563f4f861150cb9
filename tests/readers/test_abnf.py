"""ABNF as RFCs have it: its language, its faults, and the commands on it."""

import json
import re

import pytest
from hypothesis import given
from hypothesis import strategies as st

import pgen
from tests.readers import abnf_strategies
from tests.reference import abnf as reference
from tests.reference.language import all_texts
from tests.support import METHODS, check, cli, compiled, load, saved, warnings_of

PASTED = """\
   ; A greeting, with the page break that it had in print.
   Greeting   = salute 1*SP
                ; a comment between two lines of a rule

                NAME [ "!" ]



Example & Sample            Standards Track                     [Page 7]
\f
RFC 9999                       Greetings                    January 2030


   salute     = "hi" /
                %s"Hello"
   name
              = 1*alpha
     SALUTE   =/ %d121.111\
"""


def accepted(grammar, texts, **options):
    module = load(grammar, "abnf", **options)
    return [text for text in texts if module.recognize(text)]


def errors_of(grammar, **options):
    with pytest.raises(pgen.GrammarError) as caught:
        compiled(grammar, "abnf", **options)
    return re.findall(r"(?m)^(?:<grammar>:)?(.*error: .*)", str(caught.value))


@pytest.mark.parametrize("line_end", ["\n", "\r\n", "\r"])
def test_text_is_read_as_it_was_pasted(line_end):
    grammar = PASTED.replace("\n", line_end)
    texts = ["HI bob", "Hello  Al!", "yo x", "hello Al", "YO x", "hi"]
    assert accepted(grammar, texts) == texts[:3]
    assert warnings_of(grammar, "abnf") == []


@pytest.mark.parametrize(
    ("body", "good", "bad"),
    [
        ('"aB"', ["ab", "AB"], ["a b", "ab\n"]),
        ('%s"aB" / %I"c"', ["aB", "c", "C"], ["ab", "AB"]),
        ('"k" / "s"', ["K", "s"], ["\u212a", "\u017f"]),
        ('"é"', ["é"], ["É"]),
        (r'"\" ";"', ["\\;"], [";"]),
        ('""', [""], [" "]),
        ("%b1000001 %d66.67 %X44-46", ["ABCD", "ABCF"], ["aBCD", "ABCG"]),
        ("%x0 %xD800-DFFF %x10000-FFFFFFFF", ["\0\ud800\U0010ffff"], ["\0\ue000\U0010ffff"]),
        ("%x5B-5E / %x2D", list("[\\]^-"), list("Z_,")),
        ('2"a" *1"b" 2*"c" 1*2"d"', ["aaccd", "aabccccdd"], ["aacd", "aabbccd", "aaccddd", "accd"]),
        ('*"a" "a"', ["a", "aaa"], [""]),
        ('("a" / "ab") ("c" / "bcd")', ["ac", "abc", "abcd", "abbcd"], ["ab"]),
        ('*(*"a" ["b"])', ["", "abba"], ["c"]),
        ('s "a" / "b"', ["b", "baa"], ["a"]),
        ('#"a"', ["", "a", "a,a \t, a"], [",", "a,", " a", "a,,a", "aa"]),
        ('2#3"a"', ["a,a", "a, a, a"], ["a", "a,a,a,a"]),
        ('1#"a"\nOWS = *"_"', ["a_,a"], ["a ,a"]),
        ('1#"a"\nOWS = <OWS, see [HTTP]>', ["a ,a"], ["a_,a"]),
        ('"a" 0<anything> *0undefined #0<more>', ["a"], ["aa"]),
        ('"a"\nunused = <prose\n   over two lines> undefined', ["a"], [""]),
        ("2digit\nDIGIT = <Defined in RFC 5234>", ["19"], ["1a"]),
        ('DIGIT HEXDIG\nDIGIT = "0"', ["09"], ["10"]),
        ('BIT\nBIT =/ "2"', ["0", "2"], ["3"]),
        ('t\nt =/ "a"\nt =/ "b"', ["a", "b"], [""]),
        ('t\nt = "a"\nT = "a"', ["a"], [""]),
        ("LWSP", ["", " \r\n\t"], ["\r\n"]),
    ],
)
def test_the_language_is_exact(body, good, bad):
    assert accepted(f"s = {body}", good + bad) == good


def test_the_core_rules():
    letters = "ABCDEFGHIJKLMNOPQRSTUVWXYZ"
    characters = [chr(code) for code in range(0x180)]
    wanted = {
        "ALPHA": letters + letters.lower(),
        "BIT": "01",
        "CHAR": characters[1:128],
        "CR": "\r",
        "CRLF": ["\r\n"],
        "CTL": [*characters[:32], "\x7f"],
        "DIGIT": "0123456789",
        "DQUOTE": '"',
        "HEXDIG": "0123456789ABCDEFabcdef",
        "HTAB": "\t",
        "LF": "\n",
        "OCTET": characters[:256],
        "SP": " ",
        "VCHAR": characters[33:127],
        "WSP": "\t ",
    }
    module = load('s = "a"', "abnf", start=list(wanted), method="lalr")
    for name, texts in wanted.items():
        found = [each for each in [*characters, "\r\n"] if module.recognize(each, start=name)]
        assert found == list(texts)


@given(abnf_strategies.grammars, st.sampled_from(["auto", "earley", "cyk"]), st.integers())
def test_random_grammars_have_the_language_of_the_reference(grammar, method, seed):
    module, texts = abnf_strategies.module_and_texts(grammar, method, seed)
    wanted = [text for text in texts if reference.accepts(grammar, text)]
    assert [text for text in texts if module.recognize(text)] == wanted
    for text in texts:
        if text in wanted:
            assert "".join(module.parse(text).scan_values(bool)) == text
        else:
            with pytest.raises(module.ParseError):
                module.parse(text)


@pytest.mark.parametrize("method", METHODS)
def test_every_method_takes_abnf(method):
    grammar = 'list = "(" *(DIGIT / list) ")"'
    assert accepted(grammar, ["(1(23))", "(1", "( )"], method=method) == ["(1(23))"]


def test_characters_are_split_only_as_far_as_the_needed_rules_tell_them_apart():
    grammar = 's = ("!" / "$" / ALPHA) HEXDIG "."\nunused = "q"'
    terminals = compiled(grammar, "abnf").bottom_up.grammar.terminals
    spellings = {each.spelling for each in terminals}
    assert spellings == {"$END", "[!$G-Zg-z]", "[A-Fa-f]", "DIGIT", '"."'}


@pytest.mark.parametrize(
    ("grammar", "message"),
    [
        ("s = A-Nmae\nA-Name = SP", "1:5: error: A-Nmae is not defined; did you mean A-Name?"),
        ("s = [t]\nt = <a letter>", "2:5: error: the start rule needs this prose"),
        ('s = <t>\nt = "a"', "write t without the brackets"),
        ('s = "a" | "b"', "1:9: error: alternatives are separated by /"),
        ('s ::= "a"', "1:1: error: a rule is written as in name = elements"),
        ('s = "a"\nt := "b"', "2:3: error: a rule is written as in name = elements"),
        ("s = 'a'", "1:5: error: strings take straight double quotes"),
        ("s = “a”", "1:5: error: strings take straight double quotes"),
        ('s = "a\nt = "b"', "1:5: error: this string is not closed"),
        ("s = <a", "1:5: error: this prose is not closed"),
        ('s = ("a" ; (\nt = "b"', '1:9: error: the rule ends before the closing ")"'),
        ('s = ["a"', '1:9: error: the rule ends before the closing "]"'),
        ('s = "a" /\nt = "b"', "1:10: error: the rule ends before its last element"),
        ('s = "a")', "1:8: error: unexpected ')': expected \"/\""),
        ('s = "a" t = "b"', "1:9: error: a rule begins on a line of its own"),
        ('my_rule = "a"', "a name is made of letters, digits and hyphens"),
        ("s = DIGIT+", "1:10: error: a repeat comes before its element"),
        ("s = DIGIT* SP", "1:10: error: a repeat comes before its element"),
        ("s = DIGIT?", "1:10: error: what is optional goes in brackets"),
        ("s = 3*2DIGIT", "1:5: error: 3*2 asks for at least 3, but at most 2"),
        ("s = 99999DIGIT", "1:5: error: this count is past the limit"),
        ("s = %41", "1:5: error: a value is written as in %x41"),
        ("s = %d4A", "1:5: error: %d4A is no number in base 10"),
        ("s = %x41-5A.30", "1:5: error: %x41-5A.30 is no number in base 16"),
        ("s = %x5A-41", "1:5: error: the range %x5A-41 runs backwards"),
        ("s = %x110000", "1:5: error: %x110000 is past the last code point"),
        ('s = "a"\nS = "b"', "2:1: error: S is defined twice; the first is at <grammar>:1:1"),
        ("s = " + "(" * 999 + "SP" + ")" * 999, "groups nest past the limit"),
        ("; nothing", "1:1: error: the grammar has no rules"),
    ],
    ids=lambda text: text[:30],
)  # fmt: skip
def test_a_fault_is_told_once_with_its_place(grammar, message):
    (error,) = errors_of(grammar)
    assert message in error


def test_all_faults_are_told_in_one_run():
    errors = errors_of('s = t u v\nt = "a" | "b"\nu = (\nw = %x5-1')
    assert [each.partition(": ")[0] for each in errors] == ["1:9", "2:9", "3:6", "4:5"]


def test_a_line_that_may_have_lost_its_equals_sign_draws_a_warning():
    (warning,) = warnings_of('s = "a"\nt "b"\nt = "c"', "abnf")
    assert warning.startswith("t goes on with s")


def test_the_start_rule_is_the_first_or_is_named_in_any_spelling():
    grammar = 'first = "a"\nstart = "b"\nFull-Date = "c"'
    assert accepted(grammar, "abc") == ["a"]
    for name in ("Full-Date", "full-date", "full_date"):
        assert accepted(grammar, "abc", start=name) == ["c"]
    assert errors_of(grammar, start=("ful-date",)) == [
        "error: there is no rule ful-date to start from; did you mean Full-Date?"
    ]


def test_the_notation_is_known_by_its_extension_or_its_first_rule(tmp_path):
    for name in ("greeting.abnf", "greeting.txt"):
        assert pgen.load(saved(tmp_path, name, PASTED)).recognize("hi Al")


def test_check_gives_verdicts_and_examples(tmp_path):
    assert check('s = "ab" / "ac"', "abnf")["least_k"]["ll"] == 2
    result = cli("check", saved(tmp_path, "g.abnf", "s = 1*word\nword = 1*ALPHA"))
    assert result.exit_code == 1
    assert "ambiguous, as in 'aa'" in result.stdout


def test_show_and_report(tmp_path):
    path = saved(tmp_path, "g.abnf", 'Two-Digits = 2DIGIT ["."]')
    assert "two_digits -> DIGIT DIGIT" in cli("show", path, "rules").stdout
    assert json.loads(cli("show", path, "states", "--json").stdout)["states"]
    assert cli("report", path, "-o", tmp_path / "g.html").exit_code == 0
    assert "two_digits" in (tmp_path / "g.html").read_text("utf-8")


@pytest.mark.parametrize(
    ("arguments", "syntax"),
    [(["--to", "pgen"], "pgen"), (["remove-left-recursion"], "abnf"), (["cnf"], "abnf")],
)
def test_transform_keeps_the_language(tmp_path, arguments, syntax):
    grammar = 'Sum = sum DQUOTE start / start\nstart = 1*2ALPHA / %s"A" "/" / "a" %xE9'
    result = cli("transform", saved(tmp_path, "g.abnf", grammar), *arguments)
    module, texts = load(result.stdout, syntax, method="earley"), all_texts('aAb"/é', 4)
    assert [text for text in texts if module.recognize(text)] == accepted(grammar, texts)
    assert ("each character is a token of its own" in result.stderr) == (syntax == "pgen")
