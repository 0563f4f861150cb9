"""Words, rules, indentation and errors, in each notation."""

import pytest
from hypothesis import given
from hypothesis import strategies as st

import pgen
from tests.interactive.modules import BLOCKS, METHODS, example, indented_texts
from tests.support import cli, load, outcome, saved

each_method = pytest.mark.parametrize("method", METHODS)


@each_method
@pytest.mark.parametrize(
    ("before", "word", "expected"),
    [
        ("", "SeL", ['"select"']),
        ("\ufeff", "sel", ['"select"']),
        ("select a ", "from", ['"from"']),
        ("select a ", "fromage", []),
        ("select ", "nu", ["NAME", "NULL"]),
        ("select a from t where a ", "i", ['"in"', '"is"']),
        ("select a from t order ", "", ['"by"']),
        ("select a.", "", ['"*"', "NAME"]),
        ("select ", "1.5", ["NUMBER"]),
        ("select ", "1e+", ["NUMBER"]),
        ("select ", "'it''s a ", ["STRING"]),
        ("select a ", "!", ["COMPARISON"]),
        ("select a -- not ", "fr", []),
        ("select 1", "fr", ['"from"']),
    ],
)
def test_the_word_is_set_aside(method, before, word, expected):
    found = example("sql", method).complete(before + word)
    spelled = [each.replace("STAR", '"*"') for each in found.expected]
    assert (found.start_pos, sorted(spelled)) == (len(before), expected)


@each_method
def test_rules_tell_kinds_of_name_apart(method):
    complete = example("sql", method).complete
    assert complete("select a from t join c").rules == ("join", "source", "table")
    assert complete("update t set a = 1, ").rules == ("_list", "assignment")
    assert complete("create table t (a ").rules == ("column_definition", "type")
    assert complete("select a zz").rules == ()


def test_a_loop_that_two_rules_share_is_named_after_the_one_at_hand():
    module = load('start: "a" X+ | "b" other\nother: "c" X+\nX: "x"\n%ignore " "', interactive=True)
    assert module.complete("a x ").rules == ("start",)
    assert module.complete("b c ").rules == module.complete("b c x ").rules == ("other",)


@each_method
@pytest.mark.parametrize("text", ["select )", "select ) fr", "select ? ", "selec a"])
def test_an_error_before_the_word_is_that_of_parse(method, text):
    module = example("sql", method)
    with pytest.raises(module.ParseError) as caught:
        module.complete(text)
    assert (caught.value.offset, caught.value.expected) == outcome(module, text)[1:3]


@each_method
@pytest.mark.parametrize("syntax", ["pgen", "lark"])
def test_an_open_comment_is_no_error(method, syntax):
    grammar = 'start: "a" ("/" "a")*\n%import common.C_COMMENT\n%ignore C_COMMENT\n%ignore " "'
    module = load(grammar, syntax, method=method, interactive=True)
    assert module.complete("a /* so, ").expected == module.complete("a /* so a").expected == ()


@each_method
@pytest.mark.parametrize("syntax", BLOCKS)
@given(text=indented_texts, margin=st.sampled_from(["", "  ", "    "]), data=st.data())
def test_with_indentation_it_expects_what_an_error_does(method, syntax, text, margin, data):
    module = example(syntax, method)
    cuts = [n + 1 for n, each in enumerate(text) if each in " \n:" and text[n - 1] != "#"]
    text = text[: data.draw(st.sampled_from(cuts))]
    text += margin * text.endswith("\n")
    _, offset, expected, found = outcome(module, text + "?")
    if (offset, found) == (len(text), "?"):
        assert module.complete(text).expected == expected
    else:
        try:
            assert module.complete(text).expected == ()
        except module.ParseError as error:
            assert error.offset == offset


@each_method
def test_each_start_rule(method):
    module = load('a: "x"\nb: "y"', start=["a", "b"], method=method, interactive=True)
    assert module.complete("").expected == ('"x"',)
    assert module.complete("", start="b") == module.Parser(start="b").complete()
    assert module.complete("", start="b").expected == ('"y"',)
    assert module.parse_prefix("yy", start="b") == (module.Tree("b", []), 1)


@each_method
def test_an_antlr_grammar(method):
    grammar = """grammar G;
        call: 'call' ID '(' (STRING (',' STRING)*)? ')' ;
        ID: [a-z]+ ; STRING: '"' ~["]* '"' ; COMMENT: '/*' .*? '*/' -> skip ; WS: ' '+ -> skip ;"""
    module = load(grammar, "antlr", method=method, interactive=True)
    assert len(module.complete("ca").expected) == 1
    assert module.complete('call f("a", "b c') == module.Completion(12, ["STRING"], ["call"])
    assert module.parse_prefix("call f() call") == (module.parse("call f()"), 8)
    parser, text = module.Parser(), 'call /* x */ fn("a", "b c")'
    for character in text:
        parser.feed(character)
    assert parser.finish() == module.parse(text)


@pytest.mark.parametrize(
    "options", [{"method": "earley"}, {"method": "ll"}, {"recognizer": True}], ids=str
)
def test_it_needs_an_lr_method_and_trees(options):
    with pytest.raises(pgen.GrammarError, match="--interactive"):
        load('start: "a"', interactive=True, **options)


def test_it_needs_a_lexer():
    with pytest.raises(pgen.GrammarError, match="no lexer"):
        load("%token A\n%%\ns: A ;", "yacc", interactive=True)


def test_only_the_flag_adds_it(tmp_path):
    path = saved(tmp_path, "g.pgen", 'start: "a"')
    assert "def complete(" in cli("build", path, "--interactive").stdout
    assert "def complete(" not in cli("build", path).stdout


@each_method
def test_an_abnf_grammar_goes_on_character_by_character(method):
    module = load('pair = 1*DIGIT %s"px"\n', "abnf", method=method, interactive=True)
    assert module.complete("10p") == module.Completion(3, outcome(module, "10p")[2], ["pair"])
    assert module.parse_prefix("10pxp") == (module.parse("10px"), 4)
    joining = type("Joining", (module.Transformer,), {"pair": staticmethod(tuple)})()
    assert module.parse_prefix("10pxp", transformer=joining)[0] == ("10px",)
