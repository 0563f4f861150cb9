import pytest

from tests.support import METHODS, lists, load, outcome

RULES = """
start: _line*
_line: call _NEWLINE | block
block: NAME ":" _NEWLINE _INDENT _line+ _DEDENT
call: NAME ("(" NAME* ")")?
NAME: /[a-z]+/
COMMENT: /#[^\\n]*/
%ignore COMMENT
%ignore /[ \\t]+/
"""
NEWLINES = ["/\\n/", "/\\n[ \\t]*/", "(/\\r?\\n[ \\t]*/ | COMMENT)+"]
TREE = [
    "start",
    ["block", "a", ["call", "b", "x", "y"], ["block", "c", ["call", "d"]]],
    ["call", "e"],
]
TEXTS = [
    "a:\n  b(x y)\n  c:\n    d\ne\n",
    "a:\n\tb(x\ny\n   )\n\tc:\n\t\td\ne",
    "\n# top\n\na: # why\n\n      # odd\n  b(x # in\n y)\n# out\n  c:\n    d\n  \n\ne # end",
    "a:\n  b(x y)\n  c:\n    d\ne\n    ",
]


def parser(method, newline):
    return load(f"{RULES}_NEWLINE: {newline}\n%indent _NEWLINE _INDENT _DEDENT", method=method, k=2)


@pytest.mark.parametrize("method", METHODS)
@pytest.mark.parametrize("newline", NEWLINES)
def test_comments_blank_lines_tabs_and_the_last_newline(method, newline):
    module = parser(method, newline)
    for text in TEXTS:
        assert lists(module.parse(text)) == TREE
        assert lists(module.parse(text, on_ignored=bool)) == TREE
    assert lists(module.parse("a:\n b:\n  c")) == [
        "start",
        ["block", "a", ["block", "b", ["call", "c"]]],
    ]
    assert lists(module.parse("")) == lists(module.parse("\n\n")) == ["start"]


@pytest.mark.parametrize("method", METHODS)
@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("a:\n    b\n  c\n", "line 3, column 3: this indentation matches no outer level"),
        ("a\n  b\n", "line 2, column 3: unexpected indentation"),
        ("a:\nb\n", "line 2, column 1: unexpected NAME"),
        ("a:\n  b(x\n", "line 3, column 1: unexpected end of input"),
        ("a:\n  b)\n", 'line 2, column 4: unexpected "\\)"'),
    ],
)
def test_errors(method, text, message):
    module = parser(method, NEWLINES[0])
    with pytest.raises(module.ParseError, match=message):
        module.parse(text)


def test_each_comment_is_reported_once():
    seen = []
    parser("lalr", NEWLINES[0]).parse(TEXTS[2], on_ignored=seen.append)
    assert [each for each in seen if each.type == "COMMENT"] == [
        "# top",
        "# why",
        "# odd",
        "# in",
        "# out",
        "# end",
    ]


@pytest.mark.parametrize("method", METHODS)
def test_the_flag_serves_a_lark_file(method):
    grammar = f"{RULES}_NEWLINE: {NEWLINES[2]}\n%declare _INDENT _DEDENT"
    module = load(grammar, "lark", method=method, k=2, indent="_NEWLINE,_INDENT,_DEDENT")
    for text in (*TEXTS[:2], "\ufeff" + TEXTS[0] + "# end"):
        assert lists(module.parse(text)) == TREE


def one_ahead(tokens):
    waiting = []
    for token in tokens:
        yield from waiting
        waiting = [token]
    yield from waiting


@pytest.mark.parametrize("method", ["ll", "lalr", "glr", "earley", "cyk"])
@pytest.mark.parametrize("newline", NEWLINES)
def test_a_postlex_can_read_ahead(method, newline):
    module = parser(method, newline)
    for text in (*TEXTS, "", "\n", "a", "a:\n b:\n  c", "a:\n b:\n  c\nd\n", "a:\n b(", "a:"):
        for postlex in (iter, one_ahead, list):
            assert outcome(module, text, postlex=postlex) == outcome(module, text)
