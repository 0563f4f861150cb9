"""What GLR adds to Earley's meaning: bounded work, recovery, and Bison's directives."""

import random
import shutil
import subprocess

import pytest
from hypothesis import assume, given, settings
from hypothesis import strategies as st

import pgen
from tests.runtime.counting import calls_of
from tests.support import EXAMPLES, cli, load, outcome, saved

IF_ELSE = 'start: s*\ns: "if" s ("else" s)? | e ";"\n?e: e "+" e | NAME\nNAME: /[a-z]/\n%ignore " "'
LINEAR = {
    "local ambiguity": (IF_ELSE, "pgen", lambda n: "if if x + x + x; else x; " * n),
    "dynamic lexing": (IF_ELSE, "lark", lambda n: "if if x + x + x; else x; " * n),
    "settled operators": (IF_ELSE + '\n%left "+"', "pgen", lambda n: "x + " * n + "x;"),
    "right recursion": ('start: a "." "*"\na: "x" | "x" "." a', "pgen", lambda n: "x." * n + "*"),
    "the same in Lark": ('start: a "." "*"\na: "x" | "x" "." a', "lark", lambda n: "x." * n + "*"),
    "readings that merge to the end": (
        "grammar G; s: x+ EOF; x: ('a' 'b'*)+ 'c'?;",
        "antlr",
        lambda n: "abbacab" * n,
    ),
    "a late decision": (
        'start: a b "!" | c b "?"\na: "x"\nc: "x"\nb: "(" b ")" |',
        "pgen",
        lambda n: "x" + "(" * n + ")" * n + "?",
    ),
}


@pytest.mark.parametrize("name", LINEAR)
def test_ten_times_the_input_is_ten_times_the_work(name):
    grammar, syntax, text = LINEAR[name]
    module = load(grammar, syntax, method="glr")
    module.parse(text(20))
    small, large = (calls_of(lambda n=n: module.parse(text(n))) for n in (40, 400))
    assert large < 11.5 * small


@pytest.mark.parametrize(
    "grammar", ['start: start start | "a"', 'start: start start start start | start start | "a"']
)
def test_the_work_is_at_most_cubic(grammar):
    module = load(grammar, method="glr")
    small, large = (calls_of(lambda n=n: module.parse("a" * n)) for n in (20, 40))
    assert large < 13 * small  # twice the input: 8 in the limit, and 16 if it were quartic


def test_a_fork_that_comes_again_is_not_worked_out_again():
    module = load(IF_ELSE, method="glr")
    module.parse("if if x + y + z; else x; " * 2)
    size = module._MEMORY.size
    module.parse("if if a + b + c; else d; " * 50)
    assert module._MEMORY.size == size > 0


def test_what_is_remembered_of_forks_is_bounded():
    grammar = 'start: a b "!" | c b "?"\na: "x"\nc: "x"\n!b: "(" b ")" | "[" b "]" |'
    glr, earley = (load(grammar, method=method) for method in ("glr", "earley"))
    glr._MOST_KEPT, chance = 200, random.Random(0)
    for _ in range(50):
        opening = "".join(chance.choices("([", k=12))
        text = "x" + opening + opening[::-1].translate(str.maketrans("([", ")]")) + "?"
        assert repr(glr.parse(text)) == repr(earley.parse(text))
        assert len(glr._MEMORY.bundles) <= 200


def test_a_chain_of_operators_is_reported_with_all_that_was_expected():
    grammar = """start: start "<" start | start "+" start | x | "b"
x: "a" | x "<"
%left "<"
%nonassoc "+"
"""
    glr, earley = (load(grammar, method=method) for method in ("glr", "earley"))
    assert outcome(glr, "a+a<+a") == outcome(earley, "a+a<+a")
    assert '"b"' in outcome(glr, "a+a<+a")[2]


@pytest.mark.parametrize("method", ["glr", "earley"])
def test_sentences_that_differ_in_what_is_ignored_after_them(method):
    module = load('start: "a" | "a" " "\n%ignore " "', "lark", method=method)
    (found,) = module.parse_forest("a ").ambiguities()
    assert (found.start_pos, found.end_pos) == (0, 2)


@pytest.mark.parametrize("pattern", ["[a-c]", "[^b]", "[a]b[c]", r"[a\]]", "[ab]+", "(?i:[A])"])
def test_a_class_of_characters_is_lexed_as_earley_does(pattern):
    glr, earley = (load(f"start: /{pattern}/+", "lark", method=m) for m in ("glr", "earley"))
    for text in ("a", "abc", "b", "a]", "A", "aé"):
        assert outcome(glr, text) == outcome(earley, text)


def test_hidden_left_recursion():
    grammar = 'start: none start "b" | "a"\nnone:'
    glr, earley = (load(grammar, method=method) for method in ("glr", "earley"))
    assert repr(glr.parse("a" + "b" * 200)) == repr(earley.parse("a" + "b" * 200))
    assert glr.recognize("a" + "b" * 3000)


def test_auto_takes_it(tmp_path):
    result = cli("build", saved(tmp_path, "g.pgen", IF_ELSE))
    assert "using GLR, since the grammar is not LR(3)" in result.stderr
    assert '"""The GLR parser' in result.stdout


def test_operators_need_no_fork():
    assert not hasattr(pgen.load(EXAMPLES / "calculator.pgen", method="glr"), "_GeneralisedParser")


@pytest.mark.parametrize("syntax", ["pgen", "lark"])
def test_recovery(syntax):
    module = load(IF_ELSE, syntax, recover=True)
    tree, (error,) = module.parse_recovering("if if x + y + z else x; y; z;")
    assert error.inserted == (";",)
    assert tree == module.parse("if if x + y + z; else x; y; z;")
    tree, errors = module.parse_recovering("if " * 30 + "x + " * 30 + "else else +")
    assert (tree.data, bool(errors)) == ("start", True)


@pytest.mark.parametrize("method", ["glr", "earley", "cyk"])
def test_a_forest_of_another_lexers_tokens(method):
    tokens = [("NAME", "x"), ("+", "+")] * 3 + [("NAME", "x"), (";", ";")]
    assert load(IF_ELSE, method=method).parse_forest(tokens).count() == 5


DECLARATIONS = """%glr-parser
%expect-rr 1
%token ID TYPE
%%
all: %empty | all statement ;
statement: expression ';' %dprec 1 | declaration %dprec 2 | error ';' ;
expression: ID | TYPE '(' expression ')' | expression '+' ID ;
declaration: TYPE declarator ';' ;
declarator: ID | '(' declarator ')' ;
"""


def statements(module, text, **arguments):
    tree = module.parse_tokens([(word, word) for word in text.split()], **arguments)
    return [
        getattr(each.children[0], "data", "error")
        for each in tree.iter_subtrees_topdown()
        if each.data == "statement"
    ]


def test_glr_parser_and_dprec():
    module = load(DECLARATIONS, "yacc")
    assert statements(module, "TYPE ( ID ) ; TYPE ( ID ) + ID ;") == ["declaration", "expression"]


def test_error_rules_while_there_are_several_stacks():
    module, errors = load(DECLARATIONS, "yacc"), []
    found = statements(module, "TYPE ( ID ) ID ; TYPE ID ;", on_error=errors.append)
    assert found == ["error", "declaration"]
    assert [(each.offset, each.expected) for each in errors] == [(4, ('"+"', '";"'))]


PROLOGUE = r"""%{
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
static char *input, *tree;
static int yylex(void) { return *input ? *input++ : 0; }
static void yyerror(const char *message) { puts(message); }
static char *node(const char *name, int count, char **parts) {
  char *text = calloc(1, 1000);
  strcat(strcat(text, "("), name);
  for (int i = 0; i < count; i++) strcat(text, parts[i]);
  return strcat(text, ")");
}
%}
%glr-parser
%define api.value.type {char *}
%%
top: S { tree = $1; } ;
"""
EPILOGUE = "%%\nint main(int n, char **w) { while (input = *++w) yyparse() || puts(tree); }\n"


def random_rules(chance):
    for left in "SAB":
        rights = {chance.choice("ab")}
        rights |= {"".join(chance.choices("abSAB", k=chance.randint(1, 3))) for _ in range(3)}
        ranks = chance.sample(range(1, 9), len(rights))
        for right, rank in zip(sorted(rights), ranks, strict=True):
            symbols = " ".join(each if each.isupper() else f"'{each}'" for each in right)
            parts = ", ".join(f"${n}" if c.isupper() else f'"{c}"' for n, c in enumerate(right, 1))
            action = f'$$ = node("{left}", {len(right)}, (char *[]){{{parts}}});'
            yield f"{left}: {symbols} %dprec {rank} {{ {action} }} ;\n"


def bracketed(tree):
    if isinstance(tree, str):
        return tree
    return f"({tree.data}{''.join(map(bracketed, tree.children))})"


@pytest.mark.slow
@pytest.mark.skipif(not (shutil.which("bison") and shutil.which("cc")), reason="needs Bison and C")
@settings(max_examples=settings().max_examples // 4)
@given(st.integers(0, 2**32))
def test_dprec_picks_bisons_tree(tmp_path_factory, seed):
    chance, folder = random.Random(seed), tmp_path_factory.mktemp("bison")
    path = saved(folder, "g.y", PROLOGUE + "".join(random_rules(chance)) + EPILOGUE)
    module = pgen.load(path)
    assume(not getattr(module, "_ON_CYCLES", True))  # Bison's parser would not stop
    texts = ["".join(chance.choices("ab", k=chance.randint(1, 6))) for _ in range(60)]
    build = "bison -Wnone -o g.c g.y && cc -w -o g g.c"
    subprocess.run(build, shell=True, cwd=folder, check=True, capture_output=True)
    lines = subprocess.check_output([folder / "g", *texts], text=True, timeout=20).splitlines()
    assert len(lines) == len(texts)
    for text, line in zip(texts, lines, strict=True):
        tokens = [(each, each) for each in text]
        if line != "syntax is ambiguous":  # Bison stops there, perhaps before an error
            assert module.recognize(tokens) == (line != "syntax error")
        if line.startswith("("):
            assert bracketed(module.parse_tokens(tokens).children[0]) == line
