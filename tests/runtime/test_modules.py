"""The interface of a generated module: trees, errors and positions, for every method."""

import copy
import gc
import pickle
from concurrent.futures import ThreadPoolExecutor
from types import SimpleNamespace

import pytest

from tests.support import METHODS, detailed, lists, load

GRAMMAR = r"""
start: entry*
entry: NAME "=" value [note] ";"
?value: INT -> number | NAME | list | "(" value ")"
list: "[" _items? "]"
_items: value ("," value)*
!note: "!" | "?"
NAME: /[^\W\d]+/
INT: /\d+/
COMMENT: /#[^\n]*/
%ignore /\s+/
%ignore COMMENT
"""
TEXT = "a = 1;\né = [x, (2), []] !; # end\n"
TREE = [
    "start",
    ["entry", "a", ["number", "1"], None],
    ["entry", "é", ["list", "x", ["number", "2"], ["list"]], ["note", "!"]],
]


@pytest.fixture(params=METHODS)
def method(request):
    return request.param


@pytest.fixture
def module(method):
    return load(GRAMMAR, method=method)


def test_tree(module):
    tree = module.parse(TEXT)
    assert lists(tree) == TREE
    assert tree == module.parse(TEXT) != module.parse("a = 1;")
    assert hash(tree) == hash(module.parse(TEXT))
    assert tree.children[0].pretty() == "entry\n  a\n  number\t1\n  None\n"
    assert eval(repr(tree), vars(module)) == tree
    assert [each.children for each in tree.find_data("number")] == [["2"], ["1"]]
    assert [each.data for each in tree.iter_subtrees_topdown()][:3] == ["start", "entry", "number"]
    assert list(tree.iter_subtrees())[-1] is tree
    assert not hasattr(tree, "meta")


def test_children_are_a_list_that_can_be_changed(module):
    number = next(module.parse("a = 1;").find_data("number"))
    number.children.append("more")
    assert number == module.Tree("number", ["1", "more"])


def test_tokens(module):
    token = module.parse(" " * 1000 + TEXT).children[1].children[0]
    assert isinstance(token, str)
    assert (token.type, token.value, token.start_pos, token.end_pos) == ("NAME", "é", 1007, 1008)
    assert (token.line, token.column, token.end_line, token.end_column) == (2, 1, 2, 2)
    assert token == "é" == module.Token("NAME", "é")
    assert token != module.Token("INT", "é")
    assert detailed(token.update(value="e"))[2:] == detailed(token)[2:]


@pytest.mark.parametrize(
    ("text", "line", "column", "found", "expected"),
    [
        ("a = 1;\nb 2;", 2, 3, "2", ('"="',)),
        ("a = [1 2];", 1, 8, "2", ('","', '"]"')),
        ("a = (x;", 1, 7, ";", ('")"',)),
        ("a = x", 1, 6, None, ('"!"', '";"', '"?"')),
        ("a = 1; @", 1, 8, "@", ("$END", "NAME")),
        ("é =\t;", 1, 5, ";", ('"("', '"["', "INT", "NAME")),
    ],
)
def test_errors(module, text, line, column, found, expected):
    with pytest.raises(ValueError, match=f"line {line}, column {column}: unexpected") as caught:
        module.parse(text)
    for error in (caught.value, pickle.loads(pickle.dumps(caught.value))):
        assert isinstance(error, module.ParseError)
        assert (error.line, error.column, error.found, error.expected) == (
            line,
            column,
            found,
            expected,
        )
        assert text[error.offset :].startswith(found or "")
        source, caret = str(error).splitlines()[1:]
        assert source.strip() == text.splitlines()[line - 1]
        assert caret.index("^") == 4 + column - 1
    assert module.recognize(text) is False


def test_positions(method):
    module = load(GRAMMAR, method=method, positions=True)
    tree = pickle.loads(pickle.dumps(module.parse("  " + TEXT)))
    texts = [
        ("  " + TEXT)[each.meta.start_pos : each.meta.end_pos]
        for each in tree.iter_subtrees_topdown()
    ]
    assert texts[1:] == ["a = 1;", "1", "é = [x, (2), []] !;", "[x, (2), []]", "2", "[]", "!"]
    assert (tree.meta.line, tree.meta.column, tree.meta.end_line, tree.meta.end_column) == (
        1,
        3,
        2,
        20,
    )
    assert module.parse(" ").meta.empty


def test_an_empty_node_lies_within_its_parent(method):
    module = load(
        'start: "a" inner\ninner: none "b" none\nnone:\n%ignore " "', method=method, positions=True
    )
    inner = module.parse("a  b  ").children[0]
    assert [(each.meta.start_pos, each.meta.end_pos) for each in (inner, *inner.children)] == [
        (3, 4),
        (3, 3),
        (4, 4),
    ]


def test_a_transformer_gives_the_same_during_the_parse_and_after(module):
    class Values(module.Transformer):
        start = dict
        NAME = staticmethod(str.upper)

        @module.v_args(inline=True)
        def entry(self, name, value, note):
            return name, (value, note)

        def number(self, children):
            return module.Discard if children == ["2"] else int(children[0])

        @module.v_args(tree=True)
        def list(self, tree):
            return tree.children

    expected = {"A": (1, None), "É": (["X", []], module.Tree("note", ["!"]))}
    assert module.parse(TEXT, transformer=Values()) == expected
    assert Values().transform(module.parse(TEXT)) == expected


def test_meta_reaches_a_transformer(method):
    module = load(GRAMMAR, method=method, positions=True)

    @module.v_args(meta=True, inline=True)
    class Lines(module.Transformer):
        def entry(self, meta, name, *_):
            return name, meta.line

    for tree in (module.parse(TEXT, transformer=Lines()), Lines().transform(module.parse(TEXT))):
        assert tree.children == [("a", 1), ("é", 2)]


def test_a_rule_may_be_named_like_a_transformers_own_method(method):
    module = load('start: transform visit\n!transform: "transform"\nvisit: "v"', method=method)
    tree = module.parse("transformv")
    assert (
        module.parse("transformv", transformer=module.Transformer())
        == tree
        == module.Visitor().visit(tree)
    )


def test_visitor(module):
    class Names(module.Visitor):
        def __init__(self):
            self.seen = []

        def entry(self, tree):
            self.seen.append(tree.children[0])

        def start(self, _):
            self.seen.append("start")

    up, down = Names(), Names()
    up.visit(module.parse(TEXT))
    down.visit_topdown(module.parse(TEXT))
    assert (up.seen, down.seen) == (["a", "é", "start"], ["start", "a", "é"])


def test_parse_tokens(module):
    number = SimpleNamespace(type="INT", value=7, lineno=3, lexpos=40)
    tree = module.parse_tokens(iter([("NAME", "a"), ("=", "="), number, (";", ";")]))
    (token,) = tree.children[0].children[1].children
    assert (token, token.value, token.line, token.start_pos) == ("7", 7, 3, 40)
    with pytest.raises(module.ParseError, match="OTHER") as caught:
        module.parse_tokens([("NAME", "a"), ("OTHER", "?")])
    assert (caught.value.offset, caught.value.expected) == (1, ('"="',))
    with pytest.raises(module.ParseError, match="end of input"):
        module.parse_tokens([("NAME", "a")])


def test_a_literal_and_a_terminal_of_one_type(method):
    module = load('!start: "INT" INT\nINT: /[0-9]+/', method=method)
    assert lists(module.parse_tokens([("INT", "INT"), ("INT", "1")])) == ["start", "INT", "1"]


def test_hooks(module):
    def with_semicolons(tokens):
        for token in tokens:
            yield token
            if token.type == "INT":
                yield token.update(";", ";")

    comments = []
    tree = module.parse("a = 1 # one\nb = 2", postlex=with_semicolons, on_ignored=comments.append)
    assert lists(tree) == lists(module.parse("a = 1; b = 2;"))
    assert [(each, each.line) for each in comments if each.type == "COMMENT"] == [("# one", 1)]
    assert module.parse(TEXT, postlex=list) == module.parse(TEXT)


def test_the_end_of_an_empty_text_has_a_place_after_a_postlex(method):
    module = load('start: "a"', method=method)
    with pytest.raises(module.ParseError) as caught:
        module.parse("", postlex=iter)
    assert (caught.value.line, caught.value.column) == (1, 1)


def test_postlex_keeps_the_context_and_sees_unused_terminals(method):
    module = load('start: "if" NAME\nNAME: /[a-z]+/\nNEWLINE: "\\n"\n%ignore " "', method=method)
    tree = module.parse(
        "if\n if", postlex=lambda tokens: (each for each in tokens if each.type != "NEWLINE")
    )
    assert lists(tree) == ["start", "if"]


def test_ignored_tokens_under_larks_dynamic_lexing():
    module, seen = load(GRAMMAR, "lark", method="earley"), []
    module.parse("a=1 ;# x\n", on_ignored=seen.append)
    assert seen == [" ", "# x", "\n"]


def test_several_start_rules(method):
    module = load(GRAMMAR, method=method, start=["entry", "_items", "value"])
    assert module.parse("a = b;").data == "entry"
    assert lists(module.parse("a, b", start="_items")) == ["_items", "a", "b"]
    assert module.parse("(a)", start="value") == "a"
    with pytest.raises(ValueError, match="one of entry, _items, value"):
        module.recognize("", start="start")


def test_tree_options(method):
    assert lists(load(GRAMMAR, method=method, no_placeholders=True).parse("a=b;")) == [
        "start",
        ["entry", "a", "b"],
    ]
    kept = ["start", ["entry", "a", "=", "b", None, ";"]]
    assert lists(load(GRAMMAR, method=method, keep_tokens=True).parse("a=b;")) == kept


def test_a_recognizer_offers_nothing_else(method):
    module = load(GRAMMAR, method=method, recognizer=True)
    assert (module.recognize(TEXT), module.recognize(TEXT + "=")) == (True, False)
    assert module.__all__ == ["recognize"]
    assert not {"parse", "Tree", "Token", "Transformer"} & vars(module).keys()


def test_a_byte_order_mark_is_skipped_unless_the_grammar_has_it(module, method):
    token = module.parse("\ufeffa = 1;").children[0].children[0]
    assert (token.start_pos, token.column) == (1, 1)
    assert lists(load('!start: "\\ufeff" "a"', method=method).parse("\ufeffa")) == [
        "start",
        "\ufeff",
        "a",
    ]


def test_bytes_get_advice(module):
    with pytest.raises(TypeError, match="decode"):
        module.parse(b"a = 1;")


@pytest.mark.slow
@pytest.mark.parametrize("method", ["ll", "lalr", "glr", "earley"])
def test_a_hundred_thousand_levels(method):
    module, depth = load('?start: box\nbox: "[" box "]" | "."', method=method), 100_000
    text = "[" * depth + "." + "]" * depth
    tree = module.parse(text)

    class Depth(module.Transformer):
        def box(self, children):
            return children[0] + 1 if children else 0

    assert Depth().transform(tree) == module.parse(text, transformer=Depth()) == depth
    assert repr(tree).count("Tree(") == depth + 1
    assert pickle.loads(pickle.dumps(tree)) == tree


@pytest.mark.parametrize("method", ["ll", "lalr", "glr", "earley"])
@pytest.mark.parametrize("options", [{}, {"positions": True}, {"ast": True}, {"recognizer": True}])
def test_deep_and_shallow_parts_are_built_alike(method, options):
    module, nested = load(GRAMMAR, method=method, **options), "[x, " * 200 + "1" + ", (2)]" * 200
    assert module.recognize(f"a = {nested};")
    assert not module.recognize(f"a = {nested[:900]}]]{nested[900:]};")
    if "recognizer" not in options:
        tree, reference = (
            each.parse(f"a = {nested};") for each in (module, load(GRAMMAR, method="lr", **options))
        )
        assert repr(copy.deepcopy(tree)) == repr(reference)
        if "positions" in options:
            assert [str(n.meta) for n in tree.iter_subtrees()] == [
                str(n.meta) for n in reference.iter_subtrees()
            ]


def test_threads_and_reentry(module):
    class Again(module.Transformer):
        def number(self, children):
            return lists(module.parse(f"n = [{children[0]}];")) and int(children[0])

    def work(number):
        tree = module.parse(f"a = [{', '.join([str(number)] * 20)}];", transformer=Again())
        return tree.children[0].children[1].children

    with ThreadPoolExecutor(8) as pool:
        assert list(pool.map(work, range(32))) == [[number] * 20 for number in range(32)]


def test_the_collector_is_paused_only_on_request_and_is_restored(monkeypatch):
    module, text, before = load(GRAMMAR), TEXT * 1000, gc.get_threshold()
    assert not module.PAUSE_COLLECTOR
    monkeypatch.setattr(module, "PAUSE_COLLECTOR", True)
    settings = []
    monkeypatch.setattr(
        gc, "set_threshold", lambda *new, real=gc.set_threshold: settings.append(new) or real(*new)
    )
    assert not module.recognize(text + "=")
    assert (len(settings), gc.get_threshold()) == (2, before)
    module.parse(text, transformer=module.Transformer())
    monkeypatch.setattr(module, "PAUSE_COLLECTOR", False)
    module.parse(text)
    assert len(settings) == 2
    monkeypatch.setattr(module, "PAUSE_COLLECTOR", True)
    with ThreadPoolExecutor(4) as pool:
        assert all(pool.map(module.recognize, [text] * 12))
    assert (gc.isenabled(), gc.get_threshold()) == (True, before)


def test_discarding_the_root_gives_none(method):
    module = load('start: "a"', method=method)

    class Dropper(module.Transformer):
        def start(self, children):
            return module.Discard

    assert module.parse("a", transformer=Dropper()) is None
    assert Dropper().transform(module.parse("a")) is None
