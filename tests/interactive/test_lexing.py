"""What a .pgen file can add to the lexing rule."""

import pytest

from tests.interactive.modules import METHODS
from tests.interactive.test_parser import check_in_pieces
from tests.support import lists, load

pytestmark = pytest.mark.parametrize("method", METHODS)


def test_a_terminal_that_must_touch_is_not_offered_after_a_gap(method):
    grammar = """
        start: size+
        size: INT UNIT?
        INT: /[0-9]+/
        UNIT: "px" | "em"
        %no-ignore size
        %ignore " "
    """
    module = load(grammar, method=method, interactive=True)
    assert module.complete("1 10p") == module.Completion(4, ["UNIT"], ["size"])
    assert module.complete("1 10 ").expected == ("$END", "INT")
    assert module.complete("1 10 p").expected == ()
    assert module.parse_prefix("1px 2 em")[1] == 5
    for text in ("1px 2 3em", "1 px"):
        check_in_pieces(module, text, range(len(text)))


@pytest.mark.parametrize("rule", ['start: (A (";" | $END))+', 'start: (A ";"?)+\n%no-ignore start'])
def test_a_prefix_ends_the_input(method, rule):
    module = load(f'{rule}\nA: "a"\n%ignore " "', method=method, interactive=True)
    for text in ("a;a", "a;a ?", "a;a?"):
        tree, end = module.parse_prefix(text)
        assert (lists(tree), end) == (["start", "a", "a"], 3)
    assert module.complete("a;").expected == ("$END", "A")
    check_in_pieces(module, "a;a", range(3))


def test_a_recursive_terminal_may_be_unfinished_at_any_depth(method):
    grammar = r"""
        start: ("(" | "*" | "a" | TEXT)*
        TEXT: "{" (TEXT | /[^{}]/)* "}"
        COMMENT: "(*" (COMMENT | /./)* "*)"
        %ignore COMMENT
    """
    module = load(grammar, method=method, interactive=True, keep_tokens=True)
    assert module.complete("a{ {{{x} {} ") == module.Completion(1, ["TEXT"], ["start"])
    assert "$END" in module.complete("a{ {{{x} {} }}}").expected
    text = "a(*(*(* a *)*)a*)(a{{}}"
    check_in_pieces(module, text, range(len(text)))


def test_reserved_and_soft_words(method):
    grammar = """
        start: "match" NAME | NAME "=" NAME | "if" NAME
        NAME: /[a-z]+/
        %reserved NAME
        %soft NAME "match"
        %ignore " "
    """
    module = load(grammar, method=method, interactive=True)
    assert module.complete("match ").expected[0] == '"="'
    assert module.complete("a = if").expected == ("NAME",)  # it may become `iffy`
    with pytest.raises(module.ParseError):
        module.complete("a = if ")
    assert module.parse_prefix("match = match x") == (module.parse("match = match"), 13)
