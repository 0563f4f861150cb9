import io
import pickle
import re

import pytest
from hypothesis import given
from hypothesis import strategies as st

from tests.runtime.lark.peers import LARK, SETTINGS, TEXT, failure, module_for, same, shown
from tests.support import lists

VALUES = st.recursive(
    st.sampled_from(["1", "x", "end", "[]"]),
    lambda inner: st.tuples(
        st.sampled_from(["({})", "[{}]", "[{}, {}]", "<=\n{}", "<= !! {}"]), inner, inner
    ).map(lambda each: each[0].format(*each[1:])),
    max_leaves=5,
)
SENTENCES = st.lists(VALUES.map("a = {};\n".format), max_size=3).map("".join)
TEXTS = st.builds(
    lambda text, cut, extra: text[:cut] + extra + text[cut + len(extra) :],
    SENTENCES,
    st.integers(0, 40),
    st.sampled_from(["", "", ";", "?", "end.", ")", "1", "#"]),
)


@pytest.mark.parametrize("positions", [False, True])
@pytest.mark.parametrize("lexer", ["contextual", "basic"])
def test_trees_spans_and_errors_under_lalr(lexer, positions):
    options = {"parser": "lalr", "lexer": lexer, "propagate_positions": positions}
    sides = [
        (api, api.Lark(SETTINGS, **options)) for api in (module_for(SETTINGS, positions=True), LARK)
    ]

    @given(TEXTS)
    def agree(text):
        ours, theirs = (failure(api, lambda p=parser: p.parse(text)) for api, parser in sides)
        assert shown(ours) == shown(theirs)

    agree()


@pytest.mark.parametrize("method", ["earley", "glr"])
@pytest.mark.parametrize("lexer", ["dynamic", "basic"])
def test_trees_and_errors_under_earley(lexer, method):
    grammar = SETTINGS.replace("[a-z]+", "[ax]").replace("[0-9]+", "1")
    module = module_for(grammar, method=method, positions=True)
    sides = [(api, api.Lark(grammar, lexer=lexer)) for api in (module, LARK)]

    @given(TEXTS.filter(lambda text: "#" not in text))
    def agree(text):
        ours, theirs = (failure(api, lambda p=parser: p.parse(text)) for api, parser in sides)
        assert shown(ours) == shown(theirs)

    agree()


def test_the_lexer_offers_all_that_the_table_has():
    grammar = 'start: "a" x "if" | "b" x NAME\nx: "x"\nNAME: /[a-z]+/\n%ignore " "'
    outcome = same(
        lambda api: failure(api, lambda: api.Lark(grammar, parser="lalr").parse("b x if")), grammar
    )
    assert outcome[0][0] == "UnexpectedToken"


@pytest.mark.parametrize("text", ["a = 1", "a = ;", "a =\n\t1 ?", "a = 1 2"])
def test_messages(text):
    def program(api):
        with pytest.raises(api.UnexpectedInput) as caught:
            api.Lark(SETTINGS, parser="lalr").parse(text)
        return sorted(str(caught.value).split("\n")), caught.value.get_context(text, 3)

    same(program)


def test_errors_and_parsers_can_be_pickled():
    module = module_for(SETTINGS)
    parser = pickle.loads(pickle.dumps(module.Lark("", parser="lalr")))
    with pytest.raises(module.UnexpectedToken) as caught:
        parser.parse("a = ;")
    copy = pickle.loads(pickle.dumps(caught.value))
    assert (type(copy), copy.column, copy.token) == (module.UnexpectedToken, 5, ";")
    parser.save(file := io.BytesIO())
    assert module.Lark.load(io.BytesIO(file.getvalue())).parse(TEXT) == parser.parse(TEXT)


def test_match_examples():
    def program(api):
        parser, labels = api.Lark(SETTINGS, parser="lalr"), []
        examples = {"value": ["a = ;"], "comma": ["a = ,"], "open": ["a = [1", "a = [1;"]}
        for text in ("b = ;", "b = ,", "b = ]", "b = [2;", "="):
            with pytest.raises(api.UnexpectedInput) as caught:
                parser.parse(text)
            labels.append(caught.value.match_examples(parser.parse, examples))
        return labels

    assert same(program) == ["value", "comma", "value", "open", None]


def test_callbacks_replace_tokens_and_see_ignored_ones():
    def program(api):
        comments = []
        callbacks = {
            "COMMENT": comments.append,
            "NAME": lambda token: token.update("NUMBER", "7") if token == "c" else token,
        }
        return api.Lark(SETTINGS, parser="lalr", lexer_callbacks=callbacks).parse(TEXT), comments

    assert same(program)[1] == ["# one"]


@pytest.mark.parametrize("dont_ignore", [False, True])
def test_lex(dont_ignore):
    same(lambda api: list(api.Lark(SETTINGS, parser="lalr").lex(TEXT, dont_ignore)))


def test_a_slice_keeps_its_place():
    same(lambda api: api.Lark(SETTINGS, parser="lalr").parse(api.TextSlice("?\na = 1;?", 2, -1)))


BLOCKS = r"""
start: line+
line: NAME ("(" NAME* ")")? _NEWLINE [_INDENT line+ _DEDENT]
NAME: /\w+/
_NEWLINE: /\n[\t ]*/+
%declare _INDENT _DEDENT
%ignore " "
"""


@pytest.mark.parametrize("parser", ["lalr", "earley"])
def test_indenter(parser):
    def program(api):
        blocks = api.Lark(BLOCKS, parser=parser, postlex=api.PythonIndenter())
        with pytest.raises(api.DedentError) as caught:
            blocks.parse("a\n    b\n  c\n")
        text = "a\n  b (c\nd)\n  e\n\tf\ng\n  h\n"
        return str(caught.value), blocks.parse(text), list(blocks.lex(text))

    same(program, BLOCKS, method=parser)


def test_a_lexer_of_the_users():
    grammar = "start: (STR INT)+\n%declare STR INT"

    def program(api):
        class ByType(api.Lexer):
            def __init__(self, conf):
                pass

            def lex(self, data):
                return (api.Token(type(each).__name__.upper(), each) for each in data)

        return api.Lark(grammar, parser="lalr", lexer=ByType).parse(["a", 1, "b", 2])

    same(program, grammar)


@pytest.mark.parametrize("parser", ["lalr", "earley"])
def test_tree_class(parser):
    def program(api):
        own = type("Own", (api.Tree,), {})
        options = {"parser": parser, "tree_class": own, "propagate_positions": True}
        tree = api.Lark(SETTINGS, **options).parse("a = [1];")
        return tree, {type(each).__name__ for each in tree.iter_subtrees()}

    assert same(program, method=parser, positions=True)[1] == {"Own"}


@pytest.mark.parametrize(
    ("grammar", "lexer", "text", "count"),
    [
        ('?start: start "+" start -> add | N\nN: /[0-9]/', "dynamic", "1+2+3+4", 5),
        ('start: _a+\n_a: b | c\n!b: "x"\n!c: "x" "x"?', "basic", "xxx", 12),
        ("start: WORD+\nWORD: /[a-z]+/", "dynamic_complete", "abc", 4),
    ],
)
def test_explicit_ambiguity(grammar, lexer, text, count):
    def program(api):
        tree = api.Lark(grammar, lexer=lexer, ambiguity="explicit").parse(text)
        trees = api.CollapseAmbiguities().transform(tree)
        return tree.data, len(tree.children), sorted(str(lists(each)) for each in trees)

    assert len(same(program, grammar, method="earley")[2]) == count


def test_terminals_and_rules():
    def program(api):
        parser = api.Lark(SETTINGS, parser="lalr")
        terminals = {each.name: (repr(each), each.user_repr()) for each in parser.terminals}
        rules = {(str(each.origin.name), each.alias) for each in parser.rules if each.alias}
        return terminals, rules, sorted(parser.ignore_tokens)

    same(program)


@pytest.mark.parametrize("priority", ["normal", "invert", None])
def test_priority(priority):
    grammar = 'start: A B | AB\nA.2: "a"\nB: "b"\nAB.1: "ab"'
    tree = same(
        lambda api: api.Lark(grammar, parser="lalr", priority=priority).parse("ab"),
        grammar,
        priority=priority or "none",
    )
    assert len(tree.children) == (2 if priority == "normal" else 1)


def test_regex_flags():
    grammar = 'start: (IF | NAME | REST)+\nIF: "if"\nNAME: /[a-z]+/\nREST: /#.+$/\n%ignore /\\s/'
    tree = same(
        lambda api: api.Lark(grammar, parser="lalr", g_regex_flags=re.I | re.M).parse(
            "IF Ify #a\nb"
        ),
        grammar,
        regex_flags="mi",
    )
    assert [each.type for each in tree.children] == ["IF", "NAME", "REST", "NAME"]
