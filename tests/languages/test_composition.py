"""Expressions as the arguments of templates, and a terminal that arrives by two imports."""

import pytest

import pgen
from tests.support import METHODS, cli, detailed, lists, load, saved

TERMINALS = 'A: "a"\nB: "b"\n'


@pytest.mark.parametrize("method", ["lalr", "ll", "earley"])
@pytest.mark.parametrize(
    ("rules", "text", "expected"),
    [
        ('start: t{A | B}\nt{x}: x ("," x)*', "a,b", ["t", "a", "b"]),
        ('start: t{A "-" B}\nt{x}: x+', "a-ba-b", ["t", "a", "b", "a", "b"]),
        ('start: t{A "-"}\n!t{x}: x', "a-", ["t", "a", "-"]),
        ('start: t{A*, [B]}\nt{x, y}: x "," y', "aa,", ["t", "a", "a", None]),
        ('start: t{(A B)}\nt{x}: [x] ","', ",", ["t", None, None]),
        ('start: t{A?}\nt{x}: u{x B}\nu{y}: "(" y ")"', "(ab)", ["t", ["u", "a", "b"]]),
        ('start: t{(u{A | B} ",")}\nt{x}: x x\n?u{y}: y', "a,b,", ["t", "a", "b"]),
    ],
)
def test_arguments(method, rules, text, expected):
    assert lists(load(f"{rules}\n{TERMINALS}", method=method).parse(text)) == ["start", expected]


def test_labels_in_arguments():
    module = load('start: t{key=A "=" value=B}\nt{x}: "(" x ")"\n' + TERMINALS, ast=True)
    node = module.parse("(a=b)").t
    assert (node.key, node.value) == ("a", "b")


@pytest.mark.parametrize(
    ("rules", "message"),
    [
        ("start: t{}\nt{x}: x", "an argument of t is missing"),
        ("start: t{A -> a}\nt{x}: x", "an alias or %prec belongs at the end"),
        ("start: t{A | C}\nt{x}: x", "C is not defined"),
        ("start: t{A | B}\nt{x}: x{A}", r"\(A \| B\) is not a template"),
        ("start: t{A t}\nt{x}: x", "the template t takes 1 argument"),
        ("start: t{A}\nt{x}: x | t{x?}", "t expands without end"),
        ("start: t{A}\nt{x}: x | t{x x}", "t expands without end"),
    ],
)
def test_faults(rules, message):
    with pytest.raises(pgen.GrammarError, match=message):
        load(f"{rules}\n{TERMINALS}")


def diamond(folder, start):
    for name, sign in (("sums", "+"), ("products", "*")):
        saved(folder, f"{name}.pgen", f'%import common.INT\n{name[:-1]}: INT "{sign}" INT')
    return saved(folder, "a.pgen", f"{start}\n%import .sums.sum\n%import .products.product\n")


@pytest.mark.parametrize("method", METHODS)
def test_each_copy_keeps_its_type(method, tmp_path):
    path = diamond(tmp_path, "start: sum | product | INT\n%import common.INT")
    module = pgen.load(path, method=method, strict=True, **({"k": 2} if "ll" in method else {}))
    for text, type in (("1+2", "sums__INT"), ("1*2", "products__INT"), ("1", "INT")):
        tree = module.parse(text)
        assert {token.type for token in tree.scan_values(bool)} == {type}
        again = module.parse_tokens([(type if c.isdigit() else c, c) for c in text])
        assert again == tree


def test_copies_that_never_meet_stay_apart(tmp_path):
    module = pgen.load(diamond(tmp_path, 'start: "s" sum | "p" product'))
    assert detailed(module.parse("p1*2"))[1][1][1] == "products__INT"
    with pytest.raises(module.ParseError) as caught:
        module.parse("p")
    assert caught.value.expected == ("products__INT",)


def test_a_diamond_written_as_one_file(tmp_path):
    printed = cli("transform", diamond(tmp_path, "start: sum | product"), "bnf").stdout
    assert all(map(load(printed, method="lalr").recognize, ["1+2", "1*2"]))
