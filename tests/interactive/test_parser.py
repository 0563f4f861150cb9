"""The parser that can be fed, copied and resumed, and the parse of a prefix."""

import copy
import re

import pytest
from hypothesis import given
from hypothesis import strategies as st

from tests.interactive.modules import BLOCKS, METHODS, example, indented_texts
from tests.runtime.counting import calls_of
from tests.support import EXAMPLES, detailed, lists, load

each_method = pytest.mark.parametrize("method", METHODS)


def result(module, work, *arguments):
    try:
        return work(*arguments)
    except module.ParseError as error:
        return error.offset, error.expected


def check_in_pieces(module, text, cuts, has_one_lexing=True):
    """However a text is cut, the parser completes, fails and ends as the functions do."""
    parser, cuts = module.Parser(), sorted({0, *(each % (len(text) + 1) for each in cuts)})
    whole = result(module, lambda: detailed(module.parse(text)))
    for start, end in zip(cuts, [*cuts[1:], len(text)], strict=True):
        completion = result(module, module.complete, text[:end])
        assert result(module, parser.complete, text[start:end]) == completion
        if error := result(module, parser.feed, text[start:end]):
            assert error == whole
            return
    assert result(module, lambda: detailed(parser.finish())) == whole
    if has_one_lexing and isinstance(whole, list):
        assert by_tokens(parser) == whole


def by_tokens(parser):
    while (token := parser.read_token()) is not None:
        parser.feed_token(token)
    return detailed(parser.finish())


@each_method
@pytest.mark.parametrize("name", ["sql", "lua", "json", "toml", "blocks"])
def test_a_sample_fed_character_by_character(method, name):
    module, parser = example(name, method), example(name, method).Parser()
    text = (EXAMPLES / "inputs" / f"sample.{name}").read_text(encoding="utf-8")
    for pos, character in enumerate(text):
        parser.feed(character)
        if pos % 97 == 0:
            assert parser.complete() == module.complete(text[: pos + 1])
    assert by_tokens(parser.copy()) == detailed(parser.finish()) == detailed(module.parse(text))


@each_method
@pytest.mark.parametrize("name", BLOCKS)
@given(text=indented_texts, cuts=st.lists(st.integers(0, 200), max_size=12))
def test_indented_text_in_pieces(method, name, text, cuts):
    check_in_pieces(example(name, method), text, cuts)


@each_method
@pytest.mark.parametrize("syntax", ["pgen", "lark"])
def test_tokens_that_later_text_changes(method, syntax):
    grammar = r"""
        start: (NUMBER | CALL | NAME | "if" | "." | "..." | "/" | "*" | "(" | ";" "e")*
        NUMBER: /1+(\.1+)?(e1)?/
        CALL.2: /[a-z]+(?= *\()/
        NAME: /[a-z]+/
        %ignore /\/\*.*?\*\//
        %ignore " "
    """
    module = load(grammar, syntax, method=method, interactive=True, keep_tokens=True)
    pieces = ["1", ".", "e", "if", "/", "*", "/*", "*/", " ", "(", ";", "?"]

    @given(st.lists(st.sampled_from(pieces), max_size=10).map("".join))
    def compare(text):
        check_in_pieces(module, text, range(len(text)), has_one_lexing=method != "glr")

    compare()


@each_method
@pytest.mark.parametrize("name", ["sql", "blocks", "lark blocks"])
def test_completing_after_a_long_text_costs_no_more_than_after_a_short_one(method, name):
    line, rest = ("select a from t;\n", "select b fr") if name == "sql" else ("a = b\n", "i")

    def cost(count):
        parser = example(name, method).Parser()
        parser.feed(line * count)
        assert parser.complete(rest).expected
        return calls_of(lambda: (parser.copy().feed(line), parser.complete(rest)))

    cost(1)
    assert cost(500) < 1.2 * cost(20)


@each_method
@pytest.mark.parametrize("ast", [False, True])
def test_copies_share_no_values(method, ast):
    module = load('start: X+\nX: /[a-z]/\n%ignore " "', method=method, ast=ast, interactive=True)
    first = module.Parser()
    first.feed("a b ")
    first.feed_token(("X", "c"))
    before, second, third = first.finish(), first.copy(), copy.copy(first)
    second.feed("d")
    third.feed_token(("X", "e"))
    trees = [before, second.finish(), third.finish(), first.finish()]
    assert ["".join(each.x if ast else each.children) for each in trees] == [
        "abc",
        "abcd",
        "abce",
        "abc",
    ]


@each_method
def test_an_error_leaves_the_parser_as_it_was(method):
    module = example("sql", method)
    parser = module.Parser()
    parser.feed("select a")
    for attempt in (lambda: parser.feed(" ) "), lambda: parser.feed_token((")", ")"))):
        with pytest.raises(module.ParseError) as caught:
            attempt()
        assert caught.value.expected == parser.expected
    with pytest.raises(TypeError, match="decode it first"):
        parser.feed(b"b")
    parser.feed("b from t")
    assert parser.finish() == module.parse("select ab from t")


@each_method
def test_text_can_be_skipped_and_the_rest_lexed(method):
    module = example("json", method)
    parser = module.Parser("\ufeff[1, ?? 2]")
    while (token := parser.read_token()).type != "$UNKNOWN":
        parser.feed_token(token)
    assert parser.pos == 6
    parser.pos += 1
    assert lists(parser.finish()) == lists(module.parse("[1, 2]"))
    with pytest.raises(ValueError, match="pos must be from 0 to 10"):
        parser.pos = 11


@each_method
def test_a_transformer_sees_each_node_once_and_only_the_sentence(method):
    module = load("start: pair+\npair: X X\nX: /[a-z]/", method=method, interactive=True)
    seen = []

    class Pairs(module.Transformer):
        start = list

        def pair(self, children):
            seen.append("".join(children))
            return seen[-1]

    assert module.parse_prefix("abcde", transformer=Pairs()) == (["ab", "cd"], 4)
    assert module.Parser("ef", transformer=Pairs()).finish() == ["ef"]
    assert seen == ["ab", "cd", "ef"]


@each_method
def test_a_prefix_has_its_place_in_the_whole_text(method):
    module, text = example("json", method, positions=True), '\ufeffsee\n [1, {"a": 2}] and [3'
    tree, end = module.parse_prefix(text, 4)
    assert (tree.meta.line, tree.meta.column, tree.meta.end_pos) == (2, 2, end)
    assert (tree.meta.text, text[end:]) == ('[1, {"a": 2}]', " and [3")
    with pytest.raises(module.ParseError) as caught:
        module.parse_prefix(text, end + 4)
    assert (caught.value.offset, caught.value.found) == (len(text), None)
    for pos in (-1, len(text) + 1):
        with pytest.raises(ValueError, match="pos must be"):
            module.parse_prefix(text, pos)


@each_method
@pytest.mark.parametrize("name", BLOCKS)
@given(text=indented_texts, cut=st.integers(0, 80), front=st.sampled_from(["", "?\n", "?"]))
def test_the_longest_indented_sentence(method, name, text, cut, front):
    module, text = example(name, method), "\n" + text[:cut] + "?"
    ends = [0, *(each.end() for each in re.finditer(r"#.*|\w+|[=():]", text) if each[0][0] != "#")]
    sentence = text[: max(end for end in ends if module.recognize(text[:end]))]
    tree, end = module.parse_prefix(front + text, len(front))
    assert lists(tree) == lists(module.parse(sentence))
    assert re.fullmatch(r"(\s|#.*)*", text[len(sentence) : end - len(front)])
    assert end - len(front) >= len(sentence)
