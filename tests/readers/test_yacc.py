import pytest
import sly
from ply import lex

import pgen
from tests.support import METHODS, check, cli, compiled, lists, load, saved

FULL = r"""
%{
#include <stdio.h>  /* %% is no section here, and } no end */
const char *s = "%}";
%}
%require "3.2"
%define api.value.type {union { int i; struct { char c; } s; }}
%define parse.error verbose
%code requires { // an unbalanced } in a comment
  static char c = '}'; }
%union value { int number; }
%name-prefix = "calc_"
%token <std::vector<int>> NUMBER 300 "number"  LE "<="
%token END 0 "end of file"
%type <int> expr  list
%destructor { free($$); } <*> <> NUMBER
%nonassoc "<="
%left '+' '\055'
%precedence SIGN
%start list
%expect 0
%%
expr[result] : expr[l] '+' expr[r] { $result = $l + $r; }
     | expr '-' expr { printf("}\"{"); }
     | expr LE expr
     | '-' { begin(); }[mid] <int>{ $$ = 1; } expr %prec SIGN { /* } */ }
     | "number" | '\'' | '\\'
list : %empty
list : list expr '\n' ;;
     | list "keyword" %?{ ok }
%%
int main() { %% ' unclosed
"""


def pairs(text):
    return [("NUMBER" if word.isdigit() else word, word) for word in text.split(" ")]


def test_a_file_with_everything():
    grammar = compiled(FULL, "yacc").bottom_up.grammar
    assert [each.text for each in grammar.productions][3:6] == [
        "$@1: ε",
        "$@2: ε",
        'expr: "-" $@1 $@2 expr',
    ]
    answer = check(FULL, "yacc", class_="lalr")
    assert (answer["holds"], answer["resolved_by_precedence"]) == (True, 12)
    tree = load(FULL, "yacc").parse_tokens(pairs("- 1 <= 2 + \\ \n keyword"))
    left, right = ["expr", "-", ["expr", "1"]], ["expr", ["expr", "2"], "+", ["expr", "\\"]]
    assert lists(tree) == ["list", ["list", ["list"], ["expr", left, "<=", right], "\n"], "keyword"]


SUM = "%token NUMBER\n%%\nsum: NUMBER rest\nrest: | '+' NUMBER rest"


class PlyRules:
    tokens, literals, t_ignore = ["NUMBER"], "+", " "

    def t_NUMBER(self, token):
        r"\d+"
        token.value = int(token.value)
        return token

    def t_error(self, token):
        raise ValueError(token)


class SlyLexer(sly.Lexer):
    tokens, literals, ignore = {"NUMBER"}, {"+"}, " "
    NUMBER = r"\d+"


@pytest.mark.parametrize("method", METHODS)
def test_tokens_of_ply_and_sly(method):
    module, ply_lexer = load(SUM, "yacc", method=method), lex.lex(module=PlyRules())
    assert not hasattr(module, "parse")
    ply_lexer.input("1 + 22")
    for tokens, value in ((ply_lexer, 22), (SlyLexer().tokenize("1 + 22"), "22")):
        token = module.parse_tokens(tokens).children[1].children[1]
        assert (token, token.value, token.line, token.start_pos) == ("22", value, 1, 4)
    assert load(SUM, "yacc", method=method, recognizer=True).recognize(pairs("1 + 2"))
    assert not module.recognize(pairs("1 +"))


@pytest.mark.parametrize("method", METHODS)
def test_a_rule_can_read_the_end_of_the_input(method):
    module = load("%token EOF 0\n%%\nline: 'a' end\nend: ';' | EOF", "yacc", method=method)
    assert [module.recognize(pairs(text)) for text in ("a", "a ;", ";")] == [True, True, False]


STATEMENTS = (
    "%token NUMBER\n%%\nlist: | list statement\nstatement: NUMBER '=' NUMBER ';' | error ';'"
)


@pytest.mark.parametrize("positions", [False, True])
def test_error_rules(positions):
    module, errors = load(STATEMENTS, "yacc", positions=positions), []
    text = "= ; 1 = 2 ; = = 3 ; 4 = 5 ; 6 7 ; 8 9 ;"
    tree = module.parse_tokens(pairs(text), on_error=errors.append)
    statements = [
        each.children for each in tree.iter_subtrees_topdown() if each.data == "statement"
    ]
    assert [each[0].type for each in statements] == [
        "error",
        "NUMBER",
        "error",
        "NUMBER",
        "error",
        "error",
    ]
    # The last error comes within three tokens of the one before, so Yacc does not report it.
    assert [error.offset for error in errors] == [0, 6, 15]
    assert statements[0][0].value is errors[0]
    assert errors[0].expected == ("$END", "NUMBER")
    with pytest.raises(module.ParseError):
        module.parse_tokens(pairs(text))
    with pytest.raises(module.ParseError):
        module.parse_tokens(pairs("1 = = 2"), on_error=errors.append)


def test_the_command_takes_a_word_for_each_token(tmp_path):
    result = cli(
        "parse",
        saved(tmp_path, "g.yy", FULL),
        "--text",
        r"NUMBER + NUMBER '\n'",
        "--format",
        "right",
    )
    assert result.stdout == "11 1 7 7 10\n"


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("%%\na: b", "2:4: error: b is not defined"),
        ("%token a\n%%\na: 'x'", "3:1: error: a is"),
        ("%%\na: 'x' { if (", "2:8: error: this block of code is not closed"),
        ("%token a", "needs a line %%"),
        ("%%\na: 'x' @", "2:8: error: unexpected @"),
    ],
)
def test_faults(text, message):
    with pytest.raises(pgen.GrammarError, match=message):
        check(text, "yacc")


def test_a_lexer_may_end_with_the_token_numbered_zero():
    module = load("%token END 0\n%%\ns: 'a' { // \\\n } \n }\n%expect 0x0", "yacc")
    assert lists(module.parse_tokens([("a", "a"), ("END", "")])) == ["s", "a"]
    assert not module.recognize([("END", "")])
