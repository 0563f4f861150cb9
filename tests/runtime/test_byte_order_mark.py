"""To every pattern, a text with a skipped byte-order mark begins after the mark."""

import pytest

from tests.support import METHODS, load

# Each matches a heading only at the start of the text, or of a line.
HEADINGS = [
    r"/^#.*\n/m",
    r"/^#.*\n/",
    r"/\A#.*\n/",
    r"/(?<!.)#.*\n/",
    r"/(?<![^\n])#.*\n/",
    r"/(?:^|%)#.*\n/",
]
TEXT = "# one\nab\nc"


def places(tokens, shift=0):
    return [
        (t.type, str(t), t.start_pos - shift, t.end_pos - shift, t.line, t.column, t.end_column)
        for t in tokens
    ]


def grammar(heading, rest):
    return f"WORD: /[a-z]+\\n?/\nH: {heading}\n{rest}"


@pytest.mark.parametrize("heading", HEADINGS)
@pytest.mark.parametrize("syntax", ["pgen", "lark"])
@pytest.mark.parametrize("method", METHODS)
def test_an_anchor_matches_after_the_mark(method, syntax, heading):
    module = load(grammar(heading, "start: (H | WORD)+"), syntax, method=method)
    expected = places(module.parse(TEXT).children)
    assert expected[0][:2] == ("H", "# one\n")
    assert places(module.parse("\ufeff" + TEXT).children, 1) == expected
    assert places(module.parse("\ufeff" + TEXT, postlex=iter).children, 1) == expected
    assert module.recognize("\ufeff" + TEXT)
    assert not module.recognize("\ufeffab# one\n")


@pytest.mark.parametrize("syntax", ["pgen", "lark"])
@pytest.mark.parametrize("method", METHODS)
def test_an_ignored_terminal_is_anchored_after_the_mark(method, syntax):
    text = grammar(HEADINGS[0], "start: WORD+\n%ignore H")
    module, ignored = load(text, syntax, method=method), []
    assert module.parse("\ufeff" + TEXT).children == ["ab\n", "c"]
    module.parse("\ufeff" + TEXT, on_ignored=ignored.append)
    assert places(ignored) == [("H", "# one\n", 1, 7, 1, 1, 1)]
    assert load(text, syntax, method=method, recognizer=True).recognize("\ufeff" + TEXT)


def test_errors_and_repairs_keep_their_places_after_the_mark():
    module = load(grammar(HEADINGS[0], "start: H WORD+"), recover=True, positions=True)
    tree, (error,) = module.parse_recovering("\ufeff# one\nab$c")
    assert (tree.children[0], tree.meta.start_pos, tree.meta.column) == ("# one\n", 1, 1)
    assert (error.offset, error.line, error.column, error.deleted) == (9, 2, 3, ("$",))
