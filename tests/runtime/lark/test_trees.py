import copy
import pickle

import pytest

from tests.runtime.lark.peers import SETTINGS, TEXT, module_for, same, shown

KINDS = [
    "Transformer",
    "Transformer_InPlace",
    "Transformer_InPlaceRecursive",
    "Transformer_NonRecursive",
]


def parsed(api, **options):
    return api.Lark(SETTINGS, parser="lalr", propagate_positions=True, **options).parse(TEXT)


def agree(program):
    return same(program, positions=True)


def test_helpers_of_trees():
    def program(api):
        tree = parsed(api)
        found = [
            list(tree.iter_subtrees()),
            list(tree.iter_subtrees_topdown()),
            list(tree.find_data("entry")),
            list(tree.find_pred(lambda each: not each.children)),
            list(tree.find_token("NUMBER")),
            list(tree.scan_values(lambda leaf: leaf is None)),
        ]
        texts = tree.pretty(), repr(tree), tree == copy.deepcopy(tree), len({tree, tree.copy()})
        return shown(found), texts, tree.expand_kids_by_data("entry"), tree

    agree(program)


def test_nodes_and_tokens_are_open():
    def program(api):
        tree = parsed(api)
        tree.note, tree.meta.comment, tree.meta.line = 1, "two", 3
        token = next(tree.find_token("NUMBER"))
        token.line, token.start_pos, token.value = 7, 8, "9"
        again = pickle.loads(pickle.dumps(tree))
        blank = api.Meta()
        borrowed = api.Token.new_borrow_pos("X", "y", token)
        return token, borrowed, again.note, vars(again.meta), vars(blank), hasattr(blank, "line")

    agree(program)


@pytest.mark.parametrize("kind", KINDS)
def test_transformers_call_their_methods_in_the_same_order(kind):
    def program(api):
        calls = []

        class Values(getattr(api, kind)):
            def NUMBER(self, token):
                calls.append(token)
                # After a Discard, Lark's Transformer_NonRecursive hands a node its sibling.
                discards = token == "2" and kind != "Transformer_NonRecursive"
                return api.Discard if discards else int(token)

            @api.v_args(meta=True, inline=True)
            def entry(self, meta, name, value):
                calls.append(meta.line)
                return name, value

            @api.v_args(wrapper=lambda method, data, children, meta: method(data))
            def name(self, data):
                return str(data)

            @api.v_args(tree=True)
            def most(self, tree):
                return tree.children[1]

        tree = parsed(api)
        return Values().transform(tree), calls, tree

    agree(program)


@pytest.mark.parametrize("kind", KINDS[:3])
def test_a_subclass_can_replace_a_step(kind):
    def program(api):
        names = []

        class Tracing(getattr(api, kind)):
            def _call_userfunc(self, tree, new_children=None):
                names.append(str(tree.data))
                return super()._call_userfunc(tree, new_children)

        return Tracing().transform(parsed(api)), names

    assert agree(program)[1]


def test_a_methods_error_is_wrapped():
    def program(api):
        faulty = type("Faulty", (api.Transformer,), {"name": lambda self, children: 1 / 0})
        with pytest.raises(api.VisitError) as caught:
            faulty().transform(parsed(api))
        return str(caught.value), caught.value.obj, type(caught.value.orig_exc)

    agree(program)


def test_chaining_merging_and_transforming_during_the_parse():
    def program(api):
        numbers = type("Numbers", (api.Transformer[api.Token, int],), {"NUMBER": int})()
        sizes = type("Sizes", (api.Transformer,), {"list": len})()
        merged = api.merge_transformers(other=sizes)
        return (
            (numbers * sizes * numbers).transform(parsed(api)),
            merged.transform(api.Tree("other__list", [1, 2])),
            parsed(api, transformer=numbers).pretty(),
        )

    agree(program)


@pytest.mark.parametrize("method", ["visit", "visit_topdown"])
@pytest.mark.parametrize("kind", ["Visitor", "Visitor_Recursive"])
def test_visitors(kind, method):
    def program(api):
        seen = []
        visitor = type("Seeing", (getattr(api, kind),), {"__default__": seen.append})
        getattr(visitor(), method)(parsed(api))
        return seen

    assert agree(program)


def test_interpreter():
    def program(api):
        class Reader(api.Interpreter):
            @api.v_args(inline=True)
            def entry(self, name, value):
                return self.visit(value) if name == "b" else None

            @api.visit_children_decor
            def most(self, values):
                return values[::-1]

        return Reader().visit(parsed(api))

    agree(program)


def test_a_transformer_takes_the_trees_of_another_module():
    one, other = module_for(SETTINGS, positions=True), module_for('start: "a"')
    numbers = type("Numbers", (other.Transformer,), {"NUMBER": int})()
    assert numbers.transform(parsed(one)).children[0] == one.Tree("entry", ["a", 1])


def test_a_node_knows_its_text():
    assert parsed(module_for(SETTINGS, positions=True)).children[0].meta.text == "a = 1;"
