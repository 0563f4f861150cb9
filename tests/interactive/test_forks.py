"""Under GLR a text may be lexed in several ways, and all of them count."""

import pytest

from tests.interactive.test_parser import check_in_pieces
from tests.reference.language import all_texts
from tests.runtime.counting import calls_of
from tests.support import detailed, load, outcome

GRAMMARS = {
    "twins": (
        "pgen",
        """start: (X ";" | Y Y "!" | X Y X)+
        X: /[ab]/
        Y: /[ac]/
        %ignore " "
        """,
    ),
    "lengths": (
        "lark",
        """start: (ONE ";" | MANY "!" | ONE ONE "c")+
        ONE: /[ab]/
        MANY: /[ab]+/
        %ignore " "
        """,
    ),
}


@pytest.mark.parametrize("name", GRAMMARS)
def test_all_agree_with_earley(name):
    syntax, grammar = GRAMMARS[name]
    grammar = grammar.replace("        ", "")
    module = load(grammar, syntax, method="glr", interactive=True, keep_tokens=True)
    earley = load(grammar, syntax, method="earley", keep_tokens=True)
    for text in all_texts("abc;!", 4):
        _, offset, expected, _ = outcome(earley, text + " ?")
        if offset > len(text):
            assert module.complete(text + " ").expected == expected
        else:
            with pytest.raises(module.ParseError) as caught:
                module.complete(text + " ")
            assert (caught.value.offset, caught.value.expected) == (offset, expected)
        if ends := [end for end in range(len(text) + 1) if earley.recognize(text[:end])]:
            tree, end = module.parse_prefix(text)
            assert (detailed(tree), end) == (outcome(earley, text[:end]), ends[-1])
        else:
            with pytest.raises(module.ParseError):
                module.parse_prefix(text)
        check_in_pieces(module, text, range(len(text)), has_one_lexing=False)


@pytest.mark.parametrize("syntax", ["pgen", "lark"])
def test_many_ways_take_polynomial_time(syntax):
    grammar = "start: item+\nitem: X | Y | item item\nX: /[ab]/\nY: /[ac]/"
    module = load(grammar, syntax, method="glr", interactive=True)
    module.complete("aa")
    small, large = (calls_of(lambda n=n: module.complete("a" * n), 10**7) for n in (15, 30))
    assert large < 12 * small  # cubic is 8


def test_rules_are_those_of_every_stack():
    grammar = 'start: p one | q two\np: "+"\nq: "+"\none: name\ntwo: name\nname: "x"'
    module = load(grammar, method="glr", interactive=True)
    assert module.complete("+").rules == ("name", "one", "start", "two")
