"""`postlex` and `on_ignored`, in every function that lexes."""

import re
from itertools import product
from types import SimpleNamespace

import lark
import pytest

from tests.peers import lark_tree
from tests.support import METHODS, detailed, lists, load

LR_METHODS = ["slr", "lalr", "lr"]
# In each, a terminal for free text would match anywhere, if it were tried out of its place.
QUOTES = r"""
start: (NAME | NL | "'" CHARS "'")+
NAME: /[a-z]+/
NL: /\n/
CHARS.1: /[^']+/
"""
SETTINGS = r"""
start: (setting | NL)+
setting: NAME "=" value
value: NUMBER | NAME | "'" CHARS "'"
NAME: /[a-z]+/
NUMBER: /[0-9]+/
NL: /\n/
CHARS.1: /[^']+/
"""
PIECES = {QUOTES: ["a", "\n", "'b\nc'"], SETTINGS: ["a=1", "\n", "b='c\n'"]}
STATEMENTS = r"""
start: statement*
statement: NAME "=" NUMBER _END
NAME: /[a-z]+/
NUMBER: /[0-9]+/
COMMENT: /#.*/
%declare _END
%ignore COMMENT
%ignore /\s+/
"""


def holding_newlines(tokens):
    """As a hook does that joins a line to the one before, if it begins with an operator."""
    held = []
    for token in tokens:
        yield from held
        held = [token] if token.type == "NL" else []
        if not held:
            yield token
    yield from held


def holding_runs_of_newlines(tokens):
    held = []
    for token in tokens:
        held.append(token)
        if token.type != "NL":
            yield from held
            held = []
    yield from held


def one_ahead(tokens):
    held = []
    for token in tokens:
        yield from held
        held = [token]
    yield from held


def dropping_second_newlines(tokens):
    before = None
    for token in tokens:
        if not token.type == before == "NL":
            yield token
        before = token.type


@pytest.mark.parametrize(
    "hook", [holding_newlines, holding_runs_of_newlines, one_ahead, dropping_second_newlines]
)
@pytest.mark.parametrize("syntax", ["lark", "pgen"])
@pytest.mark.parametrize("method", METHODS)
def test_what_lark_parses_through_a_hook_is_lexed_alike(method, syntax, hook):
    accepted = 0
    for grammar, pieces in PIECES.items():
        module = load(grammar, syntax, method=method)
        postlex = SimpleNamespace(process=hook, always_accept=())
        judge = lark.Lark(grammar, parser="lalr", postlex=postlex)
        for text in ("".join(each) for n in range(1, 5) for each in product(pieces, repeat=n)):
            if (theirs := lark_tree(judge, text)) is not None:
                accepted += 1
                assert detailed(module.parse(text, postlex=hook)) == detailed(theirs), text
    assert accepted >= 10


def with_ends(tokens):
    for token in tokens:
        yield token
        if token.type == "NUMBER":
            yield token.update("_END", "")


@pytest.mark.parametrize("options", [{}, {"recognizer": True}], ids=["full", "recognizer"])
@pytest.mark.parametrize("method", METHODS)
def test_recognize_takes_a_postlex(method, options):
    module = load(STATEMENTS, method=method, **options)
    assert module.recognize("a = 1 b = 2", postlex=with_ends)
    assert not module.recognize("a = 1 b = c", postlex=with_ends)
    assert not module.recognize("a = 1 b = 2", postlex=None)


@pytest.mark.parametrize("method", LR_METHODS)
@pytest.mark.parametrize(
    ("text", "inserted", "deleted"),
    [
        ("a = 1 # one\nb = 2 # two", [], []),
        ("a = 1 # one\nb 2 # two", ["="], []),
        ("a = = 1 # one\nb = 2 # two", [], ["="]),
        ("a 1 # one\nb = 2 $ # two", ["="], ["$"]),
    ],
)
def test_recovery_takes_hooks_and_shows_them_each_token_once(method, text, inserted, deleted):
    module, shown, ignored = load(STATEMENTS, method=method, recover=True), [], []

    def hook(tokens):
        for token in with_ends(tokens):
            shown.append((token.start_pos, token.type))
            yield token

    tree, errors = module.parse_recovering(text, postlex=hook, on_ignored=ignored.append)
    assert lists(tree) == ["start", ["statement", "a", "1"], ["statement", "b", "2"]]
    assert [token.type for error in errors for token in error.inserted] == inserted
    assert [str(token) for error in errors for token in error.deleted] == deleted
    assert [token for token in ignored if token.type == "COMMENT"] == ["# one", "# two"]
    assert len(shown) == len(set(shown))


@pytest.mark.parametrize("method", LR_METHODS)
@pytest.mark.parametrize(
    "text", ["a = 1; # one\nb = 2;", "a 1; # one\nb = = 2 ", " a = # one\n $ "]
)
def test_recovery_tells_of_each_ignored_token_once(method, text):
    module = load(STATEMENTS.replace("NUMBER _END", 'NUMBER ";"'), method=method, recover=True)
    ignored = []
    tree, errors = module.parse_recovering(text, on_ignored=ignored.append)
    plain_tree, plain_errors = module.parse_recovering(text)
    assert (tree, list(map(str, errors))) == (plain_tree, list(map(str, plain_errors)))
    spans = [each.span() for each in re.finditer(r"#.*|\s+", text)]
    assert [(token.start_pos, token.end_pos) for token in ignored] == spans


@pytest.mark.parametrize("method", METHODS)
def test_a_literal_is_not_taken_for_the_terminal_of_that_name(method):
    module = load('start: "INT" INT\nINT: /[0-9]+/\n%ignore " "', method=method)
    assert module.recognize("INT 1", postlex=iter)
    assert not module.recognize("INT INT", postlex=iter)
    assert not module.recognize("1 1", postlex=iter)


@pytest.mark.parametrize("method", METHODS)
def test_a_hook_may_drop_what_no_terminal_matches(method):
    def known(tokens):
        return (token for token in tokens if token.type != "$UNKNOWN")

    module = load('start: INT ("," INT)*\nINT: /[0-9]+/\nARROW: "->"', method=method)
    assert module.parse("1?,-2é", postlex=known).children == ["1", "2"]
