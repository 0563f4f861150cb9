import pickle
import re
import typing

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import pgen
from tests.reference.language import all_texts
from tests.strategies import as_ebnf, expressions
from tests.support import METHODS, lists, load, python, saved

GRAMMAR = r"""
config: _line*
_line: entry | comments=COMMENT
entry: key=NAME "=" value=sum? tags=("#" NAME)* ";"
?sum: first=atom (signs=("+" | "-") rest=atom)*
?atom: INT -> number | NAME | "(" sum ")" | "<" _pair ">" -> pair
_pair: left=atom "," right=atom
NAME: /[a-z]+/
INT: /[0-9]+/
COMMENT: /![a-z]*/
%ignore " "
"""
TEXT = "a = 1 + <b, (2)> - c #x #y; !note d = ;"


@pytest.fixture(params=METHODS)
def module(request):
    return load(GRAMMAR, method=request.param, ast=True)


def test_fields(module):
    tree = module.parse(TEXT)
    pair = module.Pair("b", module.Number("2"))
    total = module.Sum(module.Number("1"), ["+", "-"], [pair, "c"])
    assert tree == module.Config(
        [module.Entry("a", total, ["x", "y"]), module.Entry("d", None, [])], ["!note"]
    )
    assert tree != module.parse("a = 1;")
    assert not hasattr(tree, "__dict__")
    assert pickle.loads(pickle.dumps(tree)) == eval(repr(tree), vars(module)) == tree
    assert repr(tree.entry[1]) == "Entry(key=Token('NAME', 'd'), value=None, tags=[])"
    match tree.entry[0]:
        case module.Entry(key, module.Sum(first=module.Number(digits))):
            assert (key, digits) == ("a", "1")
        case _:
            pytest.fail("no match")


def test_annotations(module):
    token = module.Token
    assert set(typing.get_args(module.Atom)) == {module.Number, module.Pair, module.Sum, token}
    assert typing.get_type_hints(module.Entry)["tags"] == list[token]
    assert type(None) in typing.get_args(typing.get_type_hints(module.Entry)["value"])
    assert typing.get_type_hints(module.Pair)["left"] == module.Atom
    assert module.parse.__annotations__["return"] == "Config"


def test_a_transformer_gets_the_fields(module):
    @module.v_args(inline=True)
    class Evaluate(module.Transformer):
        def number(self, digits):
            return int(digits)

        def sum(self, first, signs, rest):
            return first + sum(
                -value if sign == "-" else value for sign, value in zip(signs, rest, strict=True)
            )

    text, expected = "a = 7 - (1 + 2);", module.Config([module.Entry("a", 4, [])], [])
    assert (
        module.parse(text, transformer=Evaluate())
        == Evaluate().transform(module.parse(text))
        == expected
    )


@pytest.mark.parametrize("method", METHODS)
def test_positions(method):
    entry = load(GRAMMAR, method=method, ast=True, positions=True).parse(TEXT).entry[0]
    assert TEXT[entry.value.meta.start_pos : entry.value.meta.end_pos] == "1 + <b, (2)> - c"


def test_without_the_flag_labels_change_nothing():
    assert lists(load('start: sign="+" n=A?\nA: "a"').parse("+a")) == ["start", "a"]


def test_names_that_clash():
    module = load('none: class=token list=tree meta=A\ntoken: A\ntree: A\nA: "a"', ast=True)
    tree = module.parse("aaa")
    assert (type(tree), tree.class_, tree.list_, tree.meta_) == (
        module.None_,
        module.Token_("a"),
        module.Tree_("a"),
        "a",
    )
    assert isinstance(tree.meta_, module.Token)


@settings(max_examples=settings().max_examples // 2)
@given(expressions, expressions, st.sampled_from(["auto", "ll", "earley"]))
def test_each_field_has_its_own_tokens_and_its_declared_type(outer, inner, method):
    body = as_ebnf(outer).replace("A", "x=A").replace("C", "_inner")
    grammar = (
        f'start: {body}\n_inner: "<" {as_ebnf(inner).replace("A", "x=A")} ">"\n'
        'A: "a"\nB: "b"\nC: "c"'
    )
    try:
        module = load(grammar, method=method, ast=True, k=3)
    except pgen.ConflictError:
        return
    hints = typing.get_type_hints(module.Start)
    for text in [
        *all_texts("ab", 3),
        *(f"{a}<{b}>{a}" for a in all_texts("ab", 1) for b in all_texts("abc", 2)),
    ]:
        if module.recognize(text):
            tree = module.parse(text)
            for name in tree.__match_args__:
                value = getattr(tree, name)
                assert isinstance(
                    value, (typing.get_origin(hints[name]) is list and list) or hints[name]
                )
                tokens = value if isinstance(value, list) else [value] * (value is not None)
                letter = "a" if name == "x" else name
                assert [each.start_pos for each in tokens] == [
                    i for i, c in enumerate(text) if c == letter
                ]


def test_mypy_accepts_right_use_and_rejects_a_wrong_field(tmp_path):
    saved(tmp_path, "config.py", pgen.generate(pgen.Grammar.from_text(GRAMMAR), ast=True))
    saved(
        tmp_path,
        "right.py",
        "from config import parse\nkeys: list[str] = [e.key for e in parse('').entry]\n",
    )
    saved(
        tmp_path,
        "wrong.py",
        "from config import parse\nprint(parse('').entry[0].kay)\nparse('').entry[0].value.first\n",
    )
    lines = python(
        "-m", "mypy", "--strict", "right.py", "wrong.py", cwd=tmp_path
    ).stdout.splitlines()
    assert all(line.startswith("wrong.py") for line in lines[:-1])
    assert 'wrong.py:2: error: "Entry" has no attribute "kay"' in lines[0]
    assert any("wrong.py:3" in line and '"None"' in line for line in lines)


def test_mypy_knows_the_class_of_each_start(tmp_path):
    grammar = pgen.Grammar.from_text('pair: left=literal right=literal\nliteral: text="x"')
    saved(tmp_path, "pairs.py", pgen.generate(grammar, ast=True, start=["pair", "literal"]))
    calls = ["parse('')", "parse('', start='literal')", "parse_tokens([], start='pair')"]
    calls += ["parse('', transformer=object())"]
    saved(
        tmp_path, "use.py", "from pairs import *\n" + "".join(f"reveal_type({c})\n" for c in calls)
    )
    result = python("-m", "mypy", "--strict", "use.py", cwd=tmp_path)
    assert result.returncode == 0, result.stdout
    revealed = re.findall('Revealed type is "(.*)"', result.stdout)
    assert revealed == ["pairs.Pair", "pairs.Literal", "pairs.Pair", "Any"]
