import pytest

import pgen
from tests.antlr.support import grammar, tree_of
from tests.support import saved, warnings_of


@pytest.mark.parametrize(
    ("rules", "message"),
    [
        ("s: item; items: 'a';", "2:4: error: item is not defined; did you mean items?"),
        ("s: A; A: DIGT; fragment DIGIT: [0-9];", "2:10: error: DIGT is not defined; did you mean"),
        ("s: 'a'\nt: 'b';", '3:2: error: unexpected ":": does the rule before this one end'),
        ('s: "a";', "2:4: error: strings take straight single quotes"),
        ("s: 'a;", "this string is not closed"),
        ("s: A; A: [a;", "this set is not closed"),
        ("s: 'a' { if (x) { ;", "the file ends inside an action"),
        ("s: 'a'; /* to do", "this comment is not closed"),
        ("s: '';", "a string cannot be empty"),
        (r"s: '\x41';", r"2:5: error: \x is not an escape here; write \uXXXX"),
        ("s: A; A: [z-a];", "2:11: error: this range is empty"),
        (r"s: A; A: [\p{Lx}];", "Lx is not a property of Unicode"),
        ("s: A; A: ~'ab';", "'ab' is not one character"),
        ("s: A; A: 'a' -> skp;", "skp is not a lexer command; did you mean skip?"),
        ("s: A; A: 'a' -> pushMode(TAG); mode TAGS; B: 'b';", "no mode TAG; did you mean TAGS?"),
        ("s: A; A: 'a' -> channel(HIDEN);", "no channel HIDEN; did you mean HIDDEN?"),
        ("s: A; A: 'a' | 'b' -> skip;", "put the alternatives in parentheses"),
        ("s: A; A: s;", "a lexer rule cannot use the parser rule s"),
        ("s: 'a'; s: 'b';", "s is defined already, on line 2"),
        ("s: 'a'; A: 'a'; B: 'a';", "'a' could be A or B"),
        ("s: t 'a' | 'b'; t: s 'c';", "(s -> t -> s)"),
        ("s: A; A: A 'a' | 'a';", "a lexer rule cannot be left-recursive"),
        ("s: t*; t: 'a'?;", "t* can go round without reading a token"),
        ("s: s 'a'? | 'b';", "this alternative can be s and nothing more"),
        ("import Missing; s: 'a';", "cannot find Missing.g4"),
        ("s: " + "(" * 60 + "'a'" + ")" * 60 + ";", "nested past the limit"),
        ("A: 'a';", "G has no parser rules"),
    ],
)
def test_faults(rules, message):
    with pytest.raises(pgen.GrammarError) as caught:
        grammar(rules)
    assert message in str(caught.value)


def test_host_code_is_skipped_with_warnings():
    rules = """
        options { superClass = Base; }
        @parser::members { int depth() { return "}".length(); } // }
        }
        s returns [int[] n] @init { x = '{'; }: {ready()}?<fail='no'> t[1] {done();} | {false}? 'b';
        catch [Error e] { } finally { }
        t[int n] locals [int m]: 'a';
    """
    assert [tree_of(grammar(rules), text) for text in "ab"] == [["s", ["t", "a"]], ["s", "b"]]
    assert sorted(warnings_of(f"grammar G; {rules}", "antlr")) == [
        "superClass is skipped, with whatever that class does",
        "these arguments or variables are skipped, with 4 more lists in this file",
        "this action is skipped, with 4 more actions in this file",
        *["this predicate is not run: it counts as true"] * 2,
    ]


def test_a_token_that_never_comes_is_a_warning():
    assert warnings_of("grammar G; s: NUMBR | NUMBER; NUMBER: [0-9];", "antlr") == [
        "no token is ever a NUMBR: NUMBR is not defined; did you mean NUMBER?"
    ]


def test_imports_are_overridden_and_found_on_the_path(tmp_path):
    saved(tmp_path, "lib/Words.g4", "lexer grammar Words; ID: [a-z]+; N: [0-9]+;")
    saved(tmp_path, "Base.g4", "grammar Base; import Words, Main; item: N; pair: item item;")
    main = saved(tmp_path, "Main.g4", "grammar Main; import Base; s: pair; item: ID | K; K: [ab];")
    module = pgen.load(main, import_path=[tmp_path / "lib"])
    assert module.parse_tokens([("K", "a"), ("ID", "bc")]).children[0].data == "pair"
    assert tree_of(module, "1") is None
    with pytest.raises(pgen.GrammarError, match=r"Base\.g4:1:22: error: cannot find Words\.g4"):
        pgen.load(main)


def test_a_parser_grammar_takes_its_lexers_strings(tmp_path):
    lexer = saved(tmp_path, "L.g4", "lexer grammar L; PLUS: '+'; N: [0-9];")
    header = "parser grammar P; options { tokenVocab = L; }"
    module = pgen.load(saved(tmp_path, "P.g4", f"{header} s: N '+' N;"))
    assert [each.type for each in module.parse("1+2").children] == ["N", "PLUS", "N"]
    for path, message in [
        (saved(tmp_path, "P.g4", f"{header} s: N '-' N;"), "no rule of L is just '-'"),
        (saved(tmp_path, "QParser.g4", "parser grammar QParser; s: N;"), "tokenVocab = QLexer"),
        (lexer, "name the parser grammar"),
    ]:
        with pytest.raises(pgen.GrammarError, match=message):
            pgen.load(path)


def test_the_notation_is_recognised_from_the_text():
    text = "/** About it. */\r\ngrammar G; // %%\r\ns: 'a';\r\n"
    assert tree_of(pgen.load(pgen.Grammar.from_text(text)), "a") == ["s", "a"]


def test_of_two_rules_for_one_text_a_string_means_the_one_that_is_spelled_alike():
    assert grammar(r"s: 'a'; A: 'a'; B: '\u0061';").parse("a").children[0].type == "A"
