"""A transformer misses no token, no node and no method."""

import functools
import inspect

import pytest

from tests.support import METHODS, lists, load

GRAMMAR = 'start: pair+\npair: WORD ":" WORD\nWORD: /[a-z]+/\n%ignore " "'
OTHER_GRAMMAR = 'start: pair+\npair: a=N "=" b=N\nN: /[0-9]+/\n%ignore " "'


@pytest.fixture(params=METHODS)
def module(request):
    return load(GRAMMAR, method=request.param)


@pytest.fixture(params=["during", "after"])
def transformed(request, module):
    if request.param == "during":
        return lambda transformer: module.parse("a:b", transformer=transformer)
    return lambda transformer: transformer.transform(module.parse("a:b"))


@pytest.mark.parametrize("kind", ["N", "_N", "number", "__ANON_0"])
def test_a_token_of_a_type_that_the_grammar_lacks_is_converted(module, kind):
    tree = module.Tree("s", [module.Token(kind, "1"), module.Token("OTHER", "2")])
    methods = {kind: lambda _, token: int(token), "__default_token__": lambda _, token: [token]}
    transformer = type("Numbers", (module.Transformer,), methods)
    assert transformer().transform(tree).children == [1, ["2"]]
    assert transformer(visit_tokens=False).transform(tree) == tree


def test_a_token_whose_type_was_changed_is_converted(module):
    class Keys(module.Transformer):
        def KEY(self, token):
            return token.upper()

    tree = module.parse("a:b")
    tree.children[0].children[0].type = "KEY"
    assert lists(Keys().transform(tree)) == ["start", ["pair", "A", "b"]]


def test_a_method_that_is_added_later_is_called(module, transformed):
    transformer = type("Late", (module.Transformer,), {})()
    assert lists(transformed(transformer)) == ["start", ["pair", "a", "b"]]
    transformer.WORD = str.upper
    assert lists(transformed(transformer)) == ["start", ["pair", "A", "B"]]
    type(transformer).pair = staticmethod("".join)
    assert lists(transformed(transformer)) == ["start", "AB"]


def sums(module):
    class Sums(module.Transformer):
        def N(self, token):
            return module.Discard if token == "0" else int(token)

        @module.v_args(inline=True)
        def pair(self, *numbers):
            return sum(numbers)

        def start(self, children):
            return children

    return Sums()


@pytest.mark.parametrize("options", [{}, {"positions": True}, {"ast": True}], ids=str)
def test_what_another_module_made_is_handled_or_refused(options):
    module, other = load(GRAMMAR), load(OTHER_GRAMMAR, **options)
    expected = sums(other).transform(other.parse("1=2 3=4"))
    visits = []

    class Pairs(module.Visitor):
        def pair(self, _):
            visits.append("pair")

    def visited(visit):
        visits.clear()
        visit(other.parse("1=2 3=4"))
        return visits

    works = [
        (lambda: sums(module).transform(other.parse("1=2 3=4")), expected),
        (lambda: visited(Pairs().visit), ["pair"] * 2),
        (lambda: visited(Pairs().visit_topdown), ["pair"] * 2),
    ]
    if not options.get("ast"):
        mixed = module.Tree("start", [other.parse("1=2").children[0], other.Token("N", "5")])
        works += [
            (lambda: sums(module).transform(mixed), [3, 5]),
            (lambda: other.parse("1=2 3=4", transformer=sums(module)), [3, 7]),
        ]
    for work, value in works:
        try:
            assert work() == value
        except TypeError as error:
            assert "module" in str(error)


def test_v_args_on_a_class_leaves_a_bound_method_its_own_self(module, transformed):
    class Helper:
        def joined(self, *words):
            return self, "".join(words)

    helper = Helper()

    @module.v_args(inline=True)
    class Joiner(module.Transformer):
        pair = helper.joined

    assert transformed(Joiner()).children == [(helper, "ab")]


def test_v_args_on_a_class_takes_every_kind_of_callable(module, transformed):
    class Pair:
        def __init__(self, *words):
            self.words = words

        def __eq__(self, other):
            return self.words == other

    def joined(*words):
        return "".join(words)

    kinds = [
        (staticmethod(joined), "ab"),
        (classmethod(lambda cls, *words: cls.__name__ + joined(*words)), "Kindab"),
        (functools.partial(joined, ">"), ">ab"),
        (functools.partialmethod(lambda _, *words: joined(*words), ">"), ">ab"),
        ("{}-{}".format, "a-b"),
        (max, "b"),
        (Pair, ("a", "b")),
    ]
    for member, value in kinds:
        kind = module.v_args(inline=True)(type("Kind", (module.Transformer,), {"pair": member}))
        assert transformed(kind()).children == [value]


@pytest.mark.parametrize("on_class", [True, False])
def test_v_args_keeps_what_a_method_says_of_itself(on_class):
    module = load(GRAMMAR)
    inline = module.v_args(inline=True)

    class Joiner(module.Transformer):
        def pair(self, key, value):
            """Joins them."""
            return key + value

        pair = pair if on_class else inline(pair)

    joiner = inline(Joiner) if on_class else Joiner
    for method in (joiner.pair, joiner().pair):
        assert (method.__name__, method.__doc__) == ("pair", "Joins them.")
        assert method.__qualname__.endswith("Joiner.pair")
    assert list(inspect.signature(joiner().pair).parameters) == ["key", "value"]
    assert joiner().pair("a", "b") == joiner.pair(joiner(), "a", "b") == "ab"


def test_v_args_on_a_class_leaves_its_other_members_working(module, transformed):
    @module.v_args(inline=True)
    class Joiner(module.Transformer):
        @functools.cached_property
        def log(self):
            return []

        @property
        def glue(self):
            return "-"

        def pair(self, key, value):
            self.log.append(key)
            return key + self.glue + value

    joiner = Joiner()
    assert transformed(joiner).children == ["a-b"]
    assert joiner.log == ["a"]


def test_v_args_takes_methods_that_cache(module, transformed):
    class Joiner(module.Transformer):
        @module.v_args(inline=True)
        @functools.cached_property
        def pair(self):
            return "{}-{}".format

    @module.v_args(inline=True)
    class Remembering(module.Transformer):
        @functools.cache  # noqa: B019
        def pair(self, key, value):
            return key + value

    joiner, remembering = Joiner(), Remembering()
    for _ in range(2):
        assert transformed(joiner).children == ["a-b"]
        assert transformed(remembering).children == ["ab"]
    assert remembering.pair.cache_info().hits == 1


@pytest.mark.parametrize("method", METHODS)
def test_discarded_values_leave_the_lists_of_typed_nodes(method):
    module = load(
        'start: words=WORD* "." items=item*\nitem: "!"\nWORD: /[a-z]/', method=method, ast=True
    )

    class Sieve(module.Transformer):
        def WORD(self, token):
            return module.Discard if token == "b" else token

        def item(self, _):
            return module.Discard

    during = module.parse("abc.!!", transformer=Sieve())
    assert (during.words, during.items) == (["a", "c"], [])
    assert during == Sieve().transform(module.parse("abc.!!"))
