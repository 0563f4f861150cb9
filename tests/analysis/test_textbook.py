"""Worked examples with known answers."""

import json

import pytest

from pgen.analysis.budget import Budget
from pgen.analysis.first_follow import concatenate
from tests.reference.language import all_texts
from tests.support import check, cli, compiled, load, saved

ARITH = "K -> K + T | T ; T -> T * F | F ; F -> ( K ) | a"
ARITH_LL = "K -> T T' ; T' -> + T T' | ε ; T -> F F' ; F' -> * F F' | ε ; F -> ( K ) | a"
ARITH_RIGHT = "K -> T + K | T ; T -> F * T | F ; F -> ( K ) | a"
LIST = "S -> L ; L -> L * E | E ; E -> a | b"
CYK_1 = "S -> A A | A S | b | S A ; A -> A S | a"
CYK_2 = (
    "S -> A B | B C ; A -> X A | a ; X -> a ; C -> Y C | c ; Y -> c ; B -> U V | V W | X S ; "
    "U -> X X ; W -> Y Y | X S ; V -> Z Z ; Z -> b"
)
DANGLING = "S -> i E t S A | x ; A -> e S | ε ; E -> y"


def lines(grammar):
    return grammar.replace(" ; ", "\n")


@pytest.fixture
def run(tmp_path):
    def command(name, grammar, *arguments, status=0):
        result = cli(name, saved(tmp_path, "g.bnf", lines(grammar)), *arguments)
        assert result.exit_code == status, result.stderr
        return result.stdout if status == 0 else result.stdout + result.stderr

    return command


def test_concatenation():
    assert concatenate(2, ["", "abb"], ["b", "bab"], Budget()) == {"b", "ba", "ab"}


def test_first_and_follow(run):
    operand = [["("], ["a"]]
    first = {"K": operand, "T": operand, "F": operand, "T'": [[], ["+"]], "F'": [[], ["*"]]}
    assert json.loads(run("show", ARITH_LL, "first", "--json")) == first
    outer, inner = [[], [")"]], [[], [")"], ["+"]]
    follow = {"K": outer, "T'": outer, "T": inner, "F'": inner, "F": [[], [")"], ["*"], ["+"]]}
    assert json.loads(run("show", ARITH_LL, "follow", "--json")) == follow
    assert "FIRST_1(T') = {ε, +}" in run("show", ARITH_LL, "first")


def test_the_m_table(run):
    rows = json.loads(run("show", ARITH_LL, "table", "--method", "sll", "--json"))["rows"]
    table = {
        r["nonterminal"]: {"".join(e["lookahead"]): e["productions"] for e in r["entries"]}
        for r in rows
    }
    assert table == {
        "K": {"a": [1], "(": [1]},
        "T'": {"+": [2], ")": [3], "": [3]},
        "T": {"a": [4], "(": [4]},
        "F'": {"*": [5], "+": [6], ")": [6], "": [6]},
        "F": {"(": [7], "a": [8]},
    }


def test_the_full_ll_table_has_a_row_for_each_context(run):
    grammar = "S -> a A a a | b A b a ; A -> b | ε"
    assert json.loads(run("show", grammar, "contexts", "-k", 2, "--json"))["A"] == [
        [["a", "a"]],
        [["b", "a"]],
    ]
    rows = json.loads(run("show", grammar, "table", "--method", "ll", "-k", 2, "--json"))["rows"]
    assert [row["nonterminal"] for row in rows] == ["S", "A", "A"]
    assert all(len(entry["productions"]) == 1 for row in rows for entry in row["entries"])


def test_simple_ll1(run):
    assert "simple LL(1)" not in run("check", ARITH_LL)
    assert "simple LL(1)" in run("check", "S -> a S | b")


def test_canonical_states(run):
    assert check(lines(LIST), "bnf", class_="lr")["states"] == 8
    assert len(json.loads(run("show", LIST, "states", "--method", "lr", "--json"))["states"]) == 8


@pytest.mark.parametrize(
    ("method", "k"), [("slr", 1), ("lalr", 1), ("lr", 1), ("lalr", 2), ("lr", 2)]
)
def test_the_shown_lr_table_parses(run, method, k):
    rows = json.loads(run("show", LIST, "table", "--method", method, "-k", k, "--json"))["rows"]
    rules = {each["number"]: each for each in json.loads(run("show", LIST, "rules", "--json"))}
    rest, states, output = list("a*b*a"), [0], []
    while True:
        (action,) = next(
            each["actions"] for each in rows[states[-1]]["action"] if each["lookahead"] == rest[:k]
        )
        if action == "accept":
            break
        verb, number = action.split()
        if verb == "reduce":
            output.append(int(number))
            del states[-len(rules[output[-1]]["right"]) :]
            number = rows[states[-1]]["goto"][rules[output[-1]]["left"]]
        else:
            rest.pop(0)
        states.append(int(number))
    assert output[::-1] == [1, 2, 4, 2, 5, 3, 4]


@pytest.mark.parametrize(
    ("grammar", "least"),
    [
        (ARITH, [None, None, 1, 1, 1]),
        (ARITH_LL, [1, 1, 1, 1, 1]),
        ("S -> a A a a | b A b a ; A -> b | ε", [3, 2, 3, 2, 2]),
        ("S -> a A c | a B d | b A d | b B c ; A -> e ; B -> e", [3, 3, None, None, 1]),
        ("S -> L = R | R ; L -> * R | i ; R -> L", [None, None, None, 1, 1]),
        ("S -> a S a | b S b | ε", [None] * 5),
        (DANGLING, [None] * 5),
        ("S -> S a | a", [None, None, 1, 1, 1]),
    ],
)
def test_least_k(grammar, least):
    assert list(check(lines(grammar), "bnf")["least_k"].values()) == least


def test_a_no_says_when_it_holds_for_every_k(run):
    assert "for no k: left recursion: `K -> K + T`" in run("check", ARITH)
    assert "for no k: ambiguous, as in 'i y t i y t x e x'" in run("check", DANGLING, status=1)
    assert "for no k" not in run("check", "S -> a S a | b S b | ε", status=1)


@pytest.mark.parametrize(
    ("grammar", "methods", "text", "form", "output"),
    [
        (ARITH_LL, "sll ll lalr earley cyk", "a*(a+a)", "left", "1 4 8 5 7 1 4 8 6 2 4 8 6 3 6 3"),
        (LIST, "lr slr lalr", "a*b*a", "right", "1 2 4 2 5 3 4"),
        (ARITH_RIGHT, "earley", "(a+a)*a", "right", "2 3 4 6 5 1 2 4 6 4 6"),
        (CYK_1, "cyk", "abaab", "left", "2 6 4 3 5 6 2 6 3"),
        ("K -> T + K | T ; T -> a | b", "topdown", "b+a", "left", "1 4 2 3"),
        ("K -> K + T | T ; T -> a | b", "bottomup", "b+a", "right", "1 3 2 4"),
        ("E -> E + T | T ; T -> T * F | F ; F -> a", "bottomup", "a*a", "right", "2 3 5 4 5"),
        (CYK_1, "earley cyk", "abaab", "count", "13"),
        (CYK_2, "earley cyk", "aabbcc", "count", "2"),
        ("S -> S S | a", "earley cyk auto", "a" * 10, "count", "4862"),
        ("S -> S | a", "earley cyk", "a", "count", "inf"),
        (DANGLING, "earley", "iytiytxex", "count", "2"),
        (LIST, "lalr", "a*b", "count", "1"),
    ],
)
def test_derivations(run, grammar, methods, text, form, output):
    for method in methods.split():
        assert (
            run("parse", grammar, "--text", text, "--method", method, "--format", form)
            == output + "\n"
        )


def test_earley_sets(run):
    trace = run("parse", ARITH_RIGHT, "--text", "(a+a)*a", "--method", "earley", "--trace")
    assert [int(line.split()[-2]) for line in trace.splitlines() if line.startswith("set ")] == [
        6,
        7,
        6,
        7,
        7,
        5,
        5,
        6,
    ]
    assert "[F -> ( • K ), 0]" in trace


@pytest.mark.parametrize(
    ("grammar", "text", "triangle"),
    [
        (CYK_1, "abaab", "A S A A S / AS S S AS / AS S AS / AS S / AS"),
        (CYK_2, "aabbcc", "AX AX Z Z CY CY / AU - V - CW / - - - - / B - B / S S / BSW"),
    ],
)
def test_cyk_triangles(run, grammar, text, triangle):
    rows = run("parse", grammar, "--text", text, "--method", "cyk", "--trace").splitlines()[
        1 : len(text) + 1
    ]
    assert " / ".join(" ".join(row.split()[1:]) for row in rows) == triangle


@pytest.mark.parametrize(
    ("method", "actions"),
    [
        ("ll", "expand match expand match accept"),
        ("lr", "shift shift reduce reduce accept"),
    ],
)
def test_table_traces(run, method, actions):
    def actions_of(trace):
        header, *rows = trace.splitlines()
        return " ".join(
            row[header.index("action") :].split()[0]
            for row in rows
            if row[header.index("action") :]
        )

    arguments = ["--method", method, "--trace", "--format", "left"]
    assert actions_of(run("parse", "S -> a S | b", "--text", "ab", *arguments)) == actions
    assert " error" in run("parse", "S -> a S | b", "--text", "aa", *arguments, status=1)


def test_backtracking_configurations(run):
    trace = run(
        "parse", "K -> T + K | T ; T -> a | b", "--text", "b+a", "--method", "topdown", "--trace"
    )
    moves = {line.partition("(")[0].strip() for line in trace.splitlines() if "(" in line}
    assert moves == {
        "start",
        "expand",
        "match",
        "fail to match",
        "step back",
        "next alternative",
        "accept",
    }
    assert "(t, 4, K1 T2 b + K2 T1 a, ε)" in trace
    trace = run(
        "parse",
        "E -> E + T | T ; T -> T * F | F ; F -> a",
        "--text",
        "a*a",
        "--method",
        "bottomup",
        "--trace",
    )
    assert "(t, 4, E, 2 3 5 s s 4 5 s)" in trace


def test_backtracking_refuses_what_would_loop_and_stops_what_explodes(run):
    assert "remove-left-recursion" in run(
        "parse", ARITH, "--text", "a", "--method", "topdown", status=1
    )
    assert "remove-empty" in run("parse", ARITH_LL, "--text", "a", "--method", "bottomup", status=1)
    assert "remove-cycles" in run(
        "parse", "S -> S | a", "--text", "a", "--method", "bottomup", status=1
    )
    assert "column 3" in run("parse", ARITH_RIGHT, "--text", "a+", "--method", "topdown", status=1)
    assert "limit" in run(
        "parse", ARITH_RIGHT, "--text", "(" * 20 + "a" + ")" * 20, "--method", "topdown", status=3
    )


def test_reduction(run):
    grammar = "S -> A | b B D ; A -> A B | A C ; B -> ε | a | S S ; C -> A S | a b a ; D -> B B"
    assert run("transform", grammar, "reduce") == lines(
        "S -> b B D ; B -> ε | a | S S ; D -> B B\n"
    )


def test_normal_form_keeps_the_words(run):
    grammar = "S -> A B ; A -> a A a | C ; B -> b B b | C ; C -> C a b c | b | ε"
    for text in (lines(grammar), run("transform", grammar, "cnf")):
        module = load(text, "bnf", method="earley", recognizer=True)
        sizes = [len(word) for word in all_texts("abc", 7) if module.recognize(word)]
        assert [sizes.count(size) for size in range(8)] == [1, 1, 2, 4, 6, 10, 14, 20]


@pytest.mark.parametrize(
    ("grammar", "step"), [(ARITH_RIGHT, "left-factor"), (ARITH, "remove-left-recursion")]
)
def test_transformations_that_give_ll1(run, grammar, step):
    result = run("transform", grammar, step)
    assert check(result, "bnf", class_="ll")["holds"]
    assert "K'" in {each.name for each in compiled(result, "bnf").bottom_up.grammar.nonterminals}
