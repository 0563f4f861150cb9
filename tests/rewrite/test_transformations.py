"""Each step keeps the language and has the property that it promises, also when read again."""

import pytest
from hypothesis import given
from hypothesis import strategies as st

import pgen
from pgen.grammar.faults import Faults
from pgen.printing.grammars import print_grammar
from pgen.rewrite.plain import PlainGrammar
from pgen.rewrite.transformations import STEPS, transform
from tests.reference.language import as_bnf, fixed_point, words
from tests.strategies import grammars
from tests.support import EXAMPLES, check, cli, compiled, lists, load, saved


def transformed(text, steps, notation="bnf", syntax="bnf"):
    plain = PlainGrammar.of(compiled(text, syntax).bottom_up.grammar)
    transform(plain, steps)
    return print_grammar(plain, notation, Faults())


def read_again(text, syntax="bnf"):
    """As pairs of a name and a tuple of names, and the start."""
    compilation = compiled(text, syntax)
    assert compilation.faults.in_order() == []
    grammar = compilation.bottom_up.grammar

    def name(symbol):
        return grammar.name(symbol) if grammar.is_terminal(symbol) else f"<{grammar.name(symbol)}>"

    *rules, added = [
        (name(each.left), tuple(map(name, each.right))) for each in grammar.productions
    ]
    return rules, added[1][0]


def recursive(rules, reaches):
    nullable = fixed_point(lambda known: (left for left, right in rules if known.issuperset(right)))
    steps = {
        (left, x)
        for left, right in rules
        for i, x in enumerate(right)
        if reaches(nullable, right[:i], right[i + 1 :])
    }
    closure = fixed_point(
        lambda known: steps | {(a, d) for a, b in known for c, d in steps if b == c}
    )
    return any(a == b for a, b in closure)


def has_only_the_start_empty(rules, start):
    empty = {left for left, right in rules if not right}
    return not empty or (empty == {start} and not any(start in right for _, right in rules))


def is_normal(rules, start):
    shapes = {tuple(symbol[0] == "<" for symbol in right) for _, right in rules}
    return shapes <= {(), (False,), (True, True)} and has_only_the_start_empty(rules, start)


PROMISES = {
    "remove-empty": has_only_the_start_empty,
    "remove-unit": lambda rules, _: (
        not any(len(right) == 1 and right[0][0] == "<" for _, right in rules)
    ),
    "remove-cycles": lambda rules, _: (
        not recursive(rules, lambda nullable, a, b: nullable.issuperset(a + b))
    ),
    "remove-left-recursion": lambda rules, _: (
        not recursive(rules, lambda nullable, a, _: nullable.issuperset(a))
    ),
    "left-factor": lambda rules, _: len({(left, right[:1]) for left, right in rules}) == len(rules),
    "cnf": is_normal,
}


@pytest.mark.parametrize("step", PROMISES)
@given(grammar=grammars)
def test_step(step, grammar):
    rules, start = read_again(transformed(as_bnf(grammar), [step]))
    assert words(rules, 5, start) == words(grammar, 5)
    assert PROMISES[step](rules, start)
    if step == "cnf":
        size = sum(1 + len(right) for _, right in grammar)
        assert sum(1 + len(right) for _, right in rules) <= size**2


@given(
    grammars, st.lists(st.sampled_from(STEPS), max_size=3), st.sampled_from(["bnf", "pgen", "yacc"])
)
def test_any_steps_in_any_notation(grammar, steps, notation):
    rules, start = read_again(transformed(as_bnf(grammar), steps, notation), notation)
    assert words(rules, 4, start) == words(grammar, 4)


def test_many_nullable_symbols_do_not_blow_up():
    rules, start = read_again(
        transformed("S -> " + "A B " * 20 + "\nA -> a | ε\nB -> b | ε", ["remove-empty"])
    )
    assert len(rules) < 200
    assert len(words(rules, 3, start)) == 15


@pytest.mark.parametrize(
    ("name", "extension"),
    [("json", "json"), ("calculator", "calc"), ("sql", "sql"), ("blocks", "blocks")],
)
def test_examples_keep_their_terminals_precedence_and_trees(tmp_path, name, extension):
    path, text = (
        EXAMPLES / f"{name}.pgen",
        (EXAMPLES / "inputs" / f"sample.{extension}").read_text(),
    )
    expanded = load(cli("transform", path, "bnf").stdout, method="lalr")
    assert lists(expanded.parse(text)) == lists(pgen.load(path, no_placeholders=True).parse(text))
    for step in ("cnf", "remove-left-recursion"):
        assert load(
            cli("transform", path, step).stdout, method="earley", recognizer=True
        ).recognize(text)
    as_yacc = cli("transform", path, "--to", "yacc").stdout
    assert (
        check(as_yacc, "yacc", class_="lalr")["states"] == pgen.check(path, class_="lalr")["states"]
    )
    again = cli("transform", saved(tmp_path, "g.y", as_yacc), "--to", "pgen").stdout
    assert check(again, class_="lalr")["holds"]


@pytest.mark.parametrize("notation", ["bnf", "pgen"])
def test_awkward_names_and_terminals(notation):
    grammar = r"""<a list> -> start "|" | "S" S' '"' | "ε" "a b" "#" "\\" | eps
start -> "start" | "->" "<x>"
S' -> "aS'b" | S | "eps"
S -> é"""
    module = load(transformed(grammar, ["cnf"], notation), notation)
    assert all(
        map(module.recognize, ["", "start|", "-><x>|", "SaS'b\"", 'Sé"', 'Seps"', "εa b#\\"])
    )
    assert not module.recognize("start")


@pytest.mark.parametrize("step", ["cnf", "remove-left-recursion", "left-factor", "remove-unit"])
def test_kept_tokens_stay_in_the_tree(step):
    grammar = 'start: sum\n!sum: sum "+" N | sum "+" "+" | N\nN: /[0-9]/'
    tree = load(transformed(grammar, [step], "pgen", "pgen")).parse("1+2++")
    assert str(lists(tree)).count("+") == 3


@pytest.mark.parametrize(
    ("name", "grammar", "arguments", "notice"),
    [
        ("g.pgen", 'e: e "<" e | "1"\n%nonassoc "<"', ["cnf"], "precedence does not reach"),
        ("g.pgen", 'e: e "<" e | "1"\n%nonassoc "<"', ["reduce"], ""),
        ("g.lark", 'start: "a"', ["--to", "pgen"], "lexed by the longest match"),
        ("g.lark", 'start: "a"', ["cnf"], ""),
        ("g.y", "%token END 0\n%%\ns: 'a' END", ["--to", "pgen"], "becomes a plain terminal"),
        ("g.y", "%start s t\n%%\ns: 'a'\nt: 'b'", ["--to", "bnf"], "--start s --start t"),
        ("g.y", "%no-default-prec\n%%\ns: 'a'", ["--to", "pgen"], "no %no-default-prec"),
    ],
)
def test_what_is_lost_is_told(tmp_path, name, grammar, arguments, notice):
    told = cli("transform", saved(tmp_path, name, grammar), *arguments).stderr
    assert notice in told
    assert bool(told) == bool(notice)


def test_yacc_keeps_its_conflicts_without_default_precedence():
    grammar = "%no-default-prec\n%left '+' '-'\n%%\ne: e '+' e %prec '+' | e '-' e | 'n'"
    again = transformed(grammar, ["reduce"], "yacc", "yacc")
    assert [check(each, "yacc", class_="lalr")["shift_reduce"] for each in (grammar, again)] == [
        2,
        2,
    ]
