"""`meta.text`."""

import copy
import pickle

import pytest

from tests.support import METHODS, load

GRAMMAR = """
start: item*
item: NAME rest | "(" item* ")"
rest:
NAME: /[a-z]+/
%ignore /\\s+/
"""
TEXT = "\ufeff a ( b\n(c) ) "
SPANNED = ["a ( b\n(c) )", "a", "", "( b\n(c) )", "b", "", "(c)", "c", ""]


def texts(tree):
    return [each.meta.text for each in tree.iter_subtrees_topdown()]


@pytest.fixture(scope="module")
def module():
    return load(GRAMMAR, positions=True, recover=True)


@pytest.mark.parametrize("method", METHODS)
def test_it_is_the_input_that_a_node_spans(method):
    module = load(GRAMMAR, method=method, positions=True)
    assert texts(module.parse(TEXT)) == SPANNED
    assert texts(module.parse(TEXT, postlex=iter)) == SPANNED
    assert texts(module.Transformer().transform(module.parse(TEXT))) == SPANNED
    assert texts(module.parse("")) == [""]


def test_a_hook_may_replace_every_token(module):
    tree = module.parse(TEXT, postlex=lambda tokens: (each.update() for each in tokens))
    assert texts(tree) == SPANNED


def test_a_repaired_node_has_the_text_as_it_was(module):
    assert texts(module.parse_recovering("a ( b")[0]) == ["a ( b", "a", "", "( b", "b", ""]


def test_the_tokens_of_another_lexer_have_none(module):
    tree = module.parse_tokens([("NAME", "a")])
    assert texts(tree) == texts(pickle.loads(pickle.dumps(tree))) == [None] * 3


@pytest.mark.parametrize("copied", [copy.deepcopy, lambda x: pickle.loads(pickle.dumps(x))])
def test_a_copy_keeps_it(module, copied):
    tree = module.parse(TEXT)
    assert texts(copied(tree)) == texts(copied(copied(tree))) == SPANNED
    assert texts(copied(copied(tree).children[1])) == SPANNED[3:]
    assert copied(tree.children[1].meta).text == SPANNED[3]
    mixed = module.Tree("both", [tree, module.parse("x y")])
    assert list(map(texts, copied(mixed).children)) == list(map(texts, mixed.children))
    assert not module._EXCERPTS


def test_a_pickle_holds_its_own_text_once_and_no_other(module):
    def size(depth):
        return len(pickle.dumps(module.parse(("(" + " " * 200) * depth + ")" * depth)))

    assert size(400) < 4.2 * size(100)
    first, _, last = module.parse("a secret b").children
    assert b"secret" not in pickle.dumps(module.Tree("ends", [first, last]))
