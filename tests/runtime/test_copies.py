"""Copies and pickles cost what is copied, keep positions, and keep what is shared."""

import copy
import gc
import pickle
import tracemalloc
import weakref

import pytest

from tests.compatibility.observing import seen
from tests.runtime.counting import calls_of
from tests.support import METHODS, load

GRAMMAR = """
start: statements=statement*
statement: key=NAME "=" value=value rest=rest ";"
value: NUMBER | "(" value ")" -> group
rest:
NAME: /[a-z]+/
NUMBER: /[0-9]+/
%ignore /\\s+/
"""
KINDS = {
    "plain": {},
    "placed": {"positions": True},
    "typed": {"ast": True},
    "typed and placed": {"ast": True, "positions": True},
}
COPIERS = {
    "deepcopy": copy.deepcopy,
    **{
        f"pickle {protocol}": lambda value, p=protocol: pickle.loads(pickle.dumps(value, p))
        for protocol in (0, 2, 5)
    },
}
each_kind = pytest.mark.parametrize("options", KINDS.values(), ids=KINDS)
each_copier = pytest.mark.parametrize("copied", COPIERS.values(), ids=COPIERS)


def parts(node):
    if hasattr(node, "children"):
        return node.children
    values = [getattr(node, name) for name in node.__match_args__]
    return values[0] if values and isinstance(values[0], list) else values


def small_pieces(module, margin):
    """Of each kind of value, one that stands after so many empty lines."""
    text, ignored = "a=1;" + "\n" * margin + "b = (2);\n", []
    statement = parts(module.parse(text, on_ignored=ignored.append))[1]
    key, _, empty = parts(statement)
    with pytest.raises(module.ParseError) as caught:
        module.parse(text + "c = ;")
    pieces = [statement, key, key.update("OTHER"), empty, ignored[-1], caught.value]
    if hasattr(statement, "meta"):
        pieces += [statement.meta, empty.meta]
    if hasattr(module, "parse_recovering"):
        tree, errors = module.parse_recovering(text + "c = ;")
        pieces += [parts(tree)[2], *errors]
    return pieces


@each_kind
@pytest.mark.parametrize("method", METHODS)
def test_a_pickle_is_as_small_as_its_value_and_keeps_its_place(method, options):
    module = load(GRAMMAR, method=method, recover=method == "lalr", **options)
    for near, far in zip(small_pieces(module, 1), small_pieces(module, 100_000), strict=True):
        # Before any line is asked for, and after.
        for _ in range(2):
            data = pickle.dumps(far)
            assert len(data) < 1.5 * len(pickle.dumps(near)) + 100
            assert seen(pickle.loads(data)) == seen(far)


@each_kind
def test_a_deep_copy_is_as_small_as_its_value_and_keeps_its_place(options):
    for piece in small_pieces(load(GRAMMAR, recover=True, **options), 100_000):
        before = seen(piece)
        tracemalloc.start()
        try:
            twin = copy.deepcopy(piece)
            peak = tracemalloc.get_traced_memory()[1]
        finally:
            tracemalloc.stop()
        assert peak < 50_000
        assert seen(twin) == before


@each_kind
@each_copier
def test_copying_each_statement_is_linear(copied, options):
    module = load(GRAMMAR, **options)

    def cost(count):
        statements = parts(module.parse("a=1;\n" * count))
        assert parts(statements[-1])[0].line == count
        size = sum(len(pickle.dumps(each)) for each in statements)
        return calls_of(lambda: [copied(each) for each in statements]), size

    for small, large in zip(cost(100), cost(400), strict=True):
        assert large < 4.5 * small


@each_kind
@pytest.mark.parametrize("method", METHODS)
def test_copy_is_shallow(method, options):
    tree = load(GRAMMAR, method=method, **options).parse("a=1; b=(2);")
    statement = parts(tree)[1]
    for node in (tree, statement, parts(statement)[1], parts(statement)[2]):
        twin = copy.copy(node)
        assert twin is not node
        assert seen(twin) == seen(node)
        assert list(map(id, parts(twin))) == list(map(id, parts(node)))


def test_a_shallow_copy_has_attributes_of_its_own():
    tree = load(GRAMMAR).parse("a=1;")
    twin, token = copy.copy(tree), copy.copy(tree.children[0].children[0])
    twin.data, twin.children, token.type = "other", [], "OTHER"
    assert (tree.data, tree.children[0].children[0].type) == ("start", "NAME")
    assert (token.line, token.column) == (1, 1)


@each_kind
@each_copier
@pytest.mark.parametrize("order", [1, -1], ids=["tree first", "tree last"])
def test_a_node_that_is_copied_with_its_tree_is_in_the_copy(order, copied, options):
    tree = load(GRAMMAR, **options).parse("a=1; b=(2);")
    statement = parts(tree)[1]
    family = [tree, statement, *parts(statement)]
    new_tree, new_statement, *new_parts = copied(family[::order])[::order]
    assert new_statement is not statement
    assert parts(new_tree)[1] is new_statement
    assert list(map(id, parts(new_statement))) == list(map(id, new_parts))


@each_kind
@each_copier
def test_a_node_that_stands_twice_is_copied_once(copied, options):
    tree = load(GRAMMAR, **options).parse("a=1;")
    parts(tree).append(parts(tree)[0])
    first, second = parts(copied(tree))
    assert first is second


@each_kind
@each_copier
@pytest.mark.parametrize("order", [1, -1], ids=["tree first", "tree last"])
def test_a_node_deep_down_is_in_the_copy_too(order, copied, options):
    def innermost(tree):
        node = parts(parts(tree)[0])[1]
        for _ in range(3000):
            (node,) = parts(node)
        return node

    tree = load(GRAMMAR, **options).parse("a=" + "(" * 3000 + "1" + ")" * 3000 + ";")
    new_tree, new_node = copied([tree, innermost(tree)][::order])[::order]
    assert innermost(new_tree) is new_node


@each_kind
@pytest.mark.parametrize("method", METHODS)
def test_nodes_take_weak_references(method, options):
    tree = load(GRAMMAR, method=method, **options).parse("a=1;")
    references = [weakref.ref(tree), weakref.ref(parts(tree)[0])]
    assert references[0]() is tree
    assert references[1]() is parts(tree)[0]
    del tree
    gc.collect()
    assert [each() for each in references] == [None, None]
