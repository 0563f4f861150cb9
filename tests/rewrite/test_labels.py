"""Typed trees lose neither the text that a label is for, nor order without a warning."""

import pytest
from hypothesis import given

from tests.strategies import as_ebnf, expressions
from tests.support import METHODS, compiled, load

TERMINALS = '\nNAME: /[A-Z]/\n_NL: "\\n"\n%ignore " "\n'


def field(rules, text, **options):
    return load(rules + TERMINALS, ast=True, **options).parse(text).x


def warnings(rules):
    compilation = compiled(rules, ast=True)
    compilation.lint("earley")
    return [each.message for each in compilation.faults.in_order() if "unused" not in each.message]


@pytest.mark.parametrize("method", METHODS)
def test_a_keyword_beside_a_name_is_kept(method):
    assert field('start: x=(NAME | "get")', "get", method=method) == "get"
    assert field('start: x=(NAME | "get")+', "A get B", method=method) == ["A", "get", "B"]


@pytest.mark.parametrize(
    ("rules", "text", "value"),
    [
        ('start: x=[NAME | "get"]', "get", "get"),
        ('start: x=(n | "nil")\nn: NAME', "nil", "nil"),
        ('start: x=(n | "*")+\nn: NAME', "*", ["*"]),
        ("start: x=(NAME | _NL)", "\n", "\n"),
        ('start: x=(NAME | "not" "in")', "not in", ["not", "in"]),
        ('start: x=("(" (NAME | "get") ")")', "(get)", "get"),
        ('start: x=("(" NAME ")" | "(" "*" ")")', "(*)", "*"),
        ('start: x=((NAME | "get") ("," (NAME | "get"))*)', "get,A,get", ["get", "A", "get"]),
        ('start: x=(NAME | ",")*', "A,", ["A", ","]),
        ('start: x=(y=NAME | "get")', "get", "get"),
        ('start: x=_id\n_id: NAME | "get"', "get", "get"),
        ('start: x=_op\n_op: "+" | _minus\n_minus: "-"', "-", "-"),
        ('start: x=(NAME | _word)*\n_word: "get" | "set"', "set A", ["set", "A"]),
        ('start: x=_or{"get"}\n_or{word}: NAME | word', "get", "get"),
        # Punctuation stays out.
        ('start: x=(NAME ("," NAME)*)', "A,B", ["A", "B"]),
        ('start: x=(NAME (("," | "/") NAME)*)', "A,B/C", ["A", "B", "C"]),
        ('start: x=(NAME (_by NAME)*)\n_by: "," | "/"', "A/B", ["A", "B"]),
        ('start: x=_list\n_list: "(" ")" | "(" NAME+ ")"', "()", []),
        ("start: x=(NAME | _NL)*", "A\nB", ["A", "B"]),
        ("start: x=_line*\n_line: NAME | _NL", "A\nB", ["A", "B"]),
        ('start: x=(n | ";" | "\\r")*\nn: NAME', ";\r", []),
        ('start: x=(NAME? "!")', "!", None),
    ],
)
def test_what_a_label_keeps(rules, text, value):
    assert field(rules, text) == value
    assert warnings(rules + TERMINALS) == []


def test_a_spliced_rule_that_is_also_used_plainly_gets_a_warning():
    rules = 'start: x=_id "=" _id\n_id: NAME | "get"'
    (message,) = warnings(rules + TERMINALS)
    assert "write !_id" in message
    advised = rules.replace("\n_id", "\n!_id")
    assert (field(advised, "get = A"), warnings(advised + TERMINALS)) == ("get", [])


LETTERS = '\nA: "a"\nB: "b"\nC: "c"\n'


@pytest.mark.parametrize(
    ("rules", "group"),
    [
        ('start: C (A | "{" B "}")*', '(A | "{" B "}")*'),
        ("start: (A B?)+", "(A B?)+"),
        ("start: A* B A*", "(A* B A*)"),
        ("start: _item*\n_item: A | B", "_item*"),
        ("start: _items\n_items: | _items A | _items B", "_items"),
        ("start: A B | B A", "(A B | B A)"),
        ("start: (A B)*", None),
        ("start: A (B A)* C?", None),
        ("start: A B C | B A", None),
        ("start: A B -> one | B A -> other", None),
        ("start: x=(A | B)*", None),
        ("start: x=_item*\n_item: A | B", None),
        ('start: (A | "," | ";")*', None),
    ],
)
def test_lost_order_is_warned_of_with_a_label_that_keeps_it(rules, group):
    messages = warnings(rules + LETTERS)
    assert [each.partition("parts=")[2] for each in messages] == [group] * bool(group)
    if group:
        bare = group if group in rules else group[1:-1]
        assert warnings(rules.replace(bare, f"parts={group}", 1) + LETTERS) == []


def texts_of(expression, longest):
    if isinstance(expression, str):
        return {expression}

    def joined(parts):
        texts = {""}
        for part in parts:
            texts = {a + b for a in texts for b in part if len(a + b) <= longest}
        return texts

    operator, inner = expression
    if operator in ("sequence", "choice"):
        parts = [texts_of(each, longest) for each in inner]
        return joined(parts) if operator == "sequence" else set().union(*parts)
    counts = {"*": range(longest + 1), "+": range(1, longest + 1), "~2": [2], "~0..2": [0, 1, 2]}
    once = texts_of(inner, longest)
    return set().union(*(joined([once] * count) for count in counts.get(operator, [0, 1])))


@given(expressions)
def test_the_warning_comes_just_where_two_texts_differ_only_in_order(expression):
    ever_longer = (texts_of(expression, longest) for longest in range(2, 40))
    loses_order = any(len({tuple(sorted(t)) for t in texts}) < len(texts) for texts in ever_longer)
    assert bool(warnings(f"start: {as_ebnf(expression)}{LETTERS}")) == loses_order
