"""When a parser for a Yacc file reads its tokens, and which it takes."""

import shutil
import subprocess
from types import SimpleNamespace

import pytest

from tests.support import METHODS, lists, load

LR_METHODS = ["slr", "lalr", "lr"]
LINES = "%token N\n%%\nlines: %empty | line lines ;\nline: N ';' | error ';' ;"
DECLARATIONS = """%token TYPE NAME TYPE_NAME
%%
program: %empty | program statement ;
statement: definition | declaration | product ;
definition: TYPE NAME ';' ;
declaration: TYPE_NAME '*' NAME ';' ;
product: NAME '*' NAME ';' ;
"""
# Declarations, the rules with their alternatives, and inputs, in which a character is a token.
ORDERS = {
    "lists": ("", {"s": ["", "s t"], "t": ["'a' ';'", "'{' s '}'", "'a' 'b'"]}, ["a;{ab{}}a;", ""]),
    "chains": ("", {"s": ["t 'c' t"], "t": ["u"], "u": ["v v"], "v": ["'a'"]}, ["aacaa"]),
    "markers": ("", {"s": ["m 'a' m m t m"], "m": [""], "t": ["'b'", "'b' 'c'"]}, ["ab", "abc"]),
    "tails": ("", {"s": ["'a' s", "'b'", "t 'c'"], "t": ["", "'d'"]}, ["aab", "ac", "adc"]),
    "operators": (
        "%left '+'\n%left '*'\n%right '^'",
        {"e": ["e '+' e", "e '*' e", "'(' e ')'", "'n'"]},
        ["n+n*n+n", "(n*n)*n"],
    ),
    "comparisons": ("%nonassoc '<'", {"e": ["e '<' e", "'n'"]}, ["n<n"]),
}
C_PROGRAM = """%{{
#include <stdio.h>
int yylex(void) {{ int c = getchar(); puts("read"); return c < 0 ? 0 : c; }}
void yyerror(const char *message) {{ puts(message); }}
%}}
{declarations}
%%
{rules}
%%
int main(void) {{ return yyparse(); }}
"""


def ply_tokens(*kinds):
    return [
        SimpleNamespace(type=kind, value="?", lineno=1, lexpos=n) for n, kind in enumerate(kinds)
    ]


@pytest.mark.parametrize("method", METHODS)
def test_a_lexers_token_of_the_type_error_is_an_error(method):
    module = load(LINES, "yacc", method=method)
    recognizer = load(LINES, "yacc", method=method, recognizer=True)
    made = [module.Token(kind, "?", n) for n, kind in enumerate(["N", ";", "error", ";"])]
    for tokens in (made, ply_tokens("N", ";", "error", ";"), [(t.type, "?") for t in made]):
        assert module.recognize(tokens[:2])
        assert not module.recognize(tokens)
        assert not recognizer.recognize(tokens)
        with pytest.raises(module.ParseError) as caught:
            module.parse_tokens(tokens)
        error = caught.value
        assert (error.offset, error.found.type, error.expected) == (2, "error", ("$END", "N"))


@pytest.mark.parametrize("method", LR_METHODS)
def test_a_token_of_the_type_error_is_reported_and_recovered_from(method):
    module, errors = load(LINES, "yacc", method=method), []
    tree = module.parse_tokens(ply_tokens("error", ";", "N", ";"), on_error=errors.append)
    assert [(error.offset, error.found.type) for error in errors] == [(0, "error")]
    assert tree.children[0].children[0].value is errors[0]
    assert lists(tree.children[1]) == ["lines", ["line", "?", "?"], ["lines"]]


@pytest.mark.parametrize("method", METHODS)
def test_in_other_notations_error_is_a_word_like_any_other(method):
    module = load('!start: "error" ";"', method=method)
    assert lists(module.parse_tokens([("error", "error"), (";", ";")])) == ["start", "error", ";"]


@pytest.mark.parametrize("options", [{}, {"positions": True}, {"ast": True}], ids=str)
@pytest.mark.parametrize("method", LR_METHODS)
def test_an_action_can_tell_the_lexer_of_a_type_name(method, options):
    module, types, statements = load(DECLARATIONS, "yacc", method=method, **options), set(), []

    def tokens():
        for word in ["t", "*", "x", ";", "type", "t", ";", "t", "*", "x", ";"]:
            kind = "TYPE" if word == "type" else "TYPE_NAME" if word in types else "NAME"
            yield kind if word.isalpha() else word, word

    class Actions(module.Transformer):
        def definition(self, children):
            types.add(str(children[1]))

        def declaration(self, _):
            statements.append("declaration")

        def product(self, _):
            statements.append("product")

    module.parse_tokens(tokens(), transformer=Actions())
    assert statements == ["product", "declaration"]


def events_of(module, text):
    events = []

    def tokens():
        for character in text:
            events.append("read")
            yield character, character
        events.append("read")

    class Actions(module.Transformer):
        def __default__(self, data, children, meta):
            events.append(data)

    module.parse_tokens(tokens(), transformer=Actions())
    return events


@pytest.mark.skipif(not (shutil.which("bison") and shutil.which("cc")), reason="needs Bison and cc")
@pytest.mark.parametrize(("declarations", "rules", "texts"), ORDERS.values(), ids=ORDERS)
def test_tokens_are_read_and_actions_run_in_bisons_order(declarations, rules, texts, tmp_path):
    written = "\n".join(
        f'{name}: {right} {{ puts("{name}"); }} ;' for name in rules for right in rules[name]
    )
    grammar = C_PROGRAM.format(declarations=declarations, rules=written)
    (tmp_path / "judge.y").write_text(grammar)
    subprocess.run(["bison", "-Wnone", "-o", "judge.c", "judge.y"], cwd=tmp_path, check=True)
    subprocess.run(["cc", "-o", "judge", "judge.c"], cwd=tmp_path, check=True)
    for text in texts:
        theirs = subprocess.check_output([tmp_path / "judge"], input=text, text=True).split()
        for method in LR_METHODS:
            assert events_of(load(grammar, "yacc", method=method), text) == theirs
