"""The modules of grammars over characters: their trees, and the automaton beside the parser."""

import pickle
from concurrent.futures import ThreadPoolExecutor
from random import Random

import pytest
from hypothesis import given
from hypothesis import strategies as st

import pgen
from tests.readers import abnf_strategies
from tests.reference import abnf as reference
from tests.support import METHODS, cli, detailed, lists, load, outcome, python, saved

PAIRS = """\
Pair-List = Pair *(";" CRLF pair)
pair      = key "=" gap 2DIGIT "%"
key       = ALPHA *(ALPHA / "-")
gap       = *SP
"""
TEXT = "a-b=12%;\r\nC= 34%"
TREE = [
    "pair_list",
    ["pair", ["key", "a-b"], "=", ["gap"], "12%"],
    ";\r\n",
    ["pair", ["key", "C"], "=", ["gap", " "], "34%"],
]
NESTED = 's = "(" *(ALPHA / s) ")"'


def by_the_parser(module, text):
    return outcome(module, text, postlex=iter)


def spans(tree):
    metas = (node.meta for node in tree.iter_subtrees_topdown())
    return [(m.start_pos, m.end_pos, m.line, m.column, m.end_column, m.empty) for m in metas]


@pytest.mark.parametrize("method", METHODS)
def test_rules_have_nodes_and_a_run_of_characters_is_a_token(method):
    module = load(PAIRS, "abnf", method=method)
    tree = module.parse(TEXT)
    assert lists(tree) == TREE
    assert detailed(tree)[3][1] == ["key", ("C", "TEXT", 10, 2, 1, 2, 2)]
    assert by_the_parser(module, TEXT) == detailed(tree)
    assert pickle.loads(pickle.dumps(tree)) == tree


def test_a_rule_that_only_shares_the_name_of_a_core_rule_has_a_node():
    grammar = 's = char DIGIT\nchar = letter / "-"\nletter = ALPHA\nDIGIT = "0" / "1"'
    assert lists(load(grammar, "abnf").parse("a1")) == ["s", ["char", ["letter", "a"]], "1"]


def test_start_takes_any_spelling():
    module = load(PAIRS, "abnf", start=["pair-list", "PAIR", "alpha"])
    for start in ("Pair-List", "pair_list", None):
        assert lists(module.parse(TEXT, start=start)) == TREE
    assert module.recognize("a=12%", start="Pair")
    assert lists(module.parse("q", start="Alpha")) == ["ALPHA", "q"]
    with pytest.raises(ValueError, match="start must be one of"):
        module.parse("", start="gap")


@pytest.mark.parametrize("method", ["lalr", "ll"])
def test_a_transformer_gets_whole_runs_and_its_tokens_stay_apart(method):
    class Flattening:
        def TEXT(self, token):
            return token if token.isalpha() else token.strip()

        def key(self, children):
            return children[0]

        def pair(self, children):
            return [children[0], children[-1]]

    module = load(PAIRS, "abnf", method=method)
    assert module.parse("ab=12%", transformer=Flattening()).children == [["ab", "12%"]]


def test_positions():
    module = load(PAIRS, "abnf", positions=True)
    found = spans(module.parse(TEXT))
    assert found[3:5] == [(4, 4, 1, 5, 5, True), (10, 16, 2, 1, 7, False)]
    assert found == spans(module.parse(TEXT, postlex=iter))


def test_typed_nodes():
    module = load(PAIRS + 'sign = "+"', "abnf", ast=True, start=["pair", "sign"])
    pair = module.parse("a-b= 12%")
    assert (pair.key.token, pair.token) == (["a-b"], ["=", "12%"])
    assert module.parse("+", start="sign").token == module.Token("TEXT", "+")


def test_forests_and_recovery_join_runs_too():
    forest = load("s = 1*word\nword = 1*ALPHA", "abnf").parse_forest("ab")
    assert sorted(map(lists, forest.trees())) == [
        ["s", ["word", "a"], ["word", "b"]],
        ["s", ["word", "ab"]],
    ]
    tree, (error,) = load(PAIRS, "abnf", recover=True).parse_recovering("ab12%")
    assert (error.offset, lists(tree)[1][1:]) == (2, [["key", "ab"], "=", ["gap"], "12%"])


@pytest.mark.parametrize("options", [{}, {"method": "ll"}, {"recognizer": True}])
def test_nothing_is_skipped_and_bytes_are_refused(options):
    module = load('s = "a"', "abnf", **options)
    assert [module.recognize(text) for text in ("a", "\ufeffa", "a\n")] == [True, False, False]
    with pytest.raises(TypeError, match="decode it first"):
        module.recognize(b"a")


def test_an_error_has_its_place_and_the_classes_that_could_come():
    module = load(PAIRS, "abnf")
    assert outcome(module, "a=12%;\r\nb=1é") == ("error", 11, ("DIGIT",), "é")
    assert outcome(module, "a=12%%") == ("error", 5, ('";"', "$END"), "%")
    assert outcome(module, "a=") == ("error", 2, ('" "', "DIGIT"), None)


def test_a_file_is_parsed_with_its_own_line_ends(tmp_path):
    grammar = saved(tmp_path, "lines.abnf", "s = 1*(1*ALPHA [CR] LF)")
    result = cli("parse", grammar, saved(tmp_path, "good", "a\r\nb\n"), "--format", "json")
    assert result.stdout == '["s", "a\\r\\nb\\n"]\n'
    result = cli("parse", saved(tmp_path, "p.abnf", PAIRS), saved(tmp_path, "bad", TEXT + "?"))
    assert "line 2, column 7" in result.stderr


@given(abnf_strategies.backtrackable_grammars, st.sampled_from(["auto", "earley"]), st.integers())
def test_the_tree_is_the_one_that_backtracking_finds_first(grammar, method, seed):
    module, texts = abnf_strategies.module_and_texts(grammar, method, seed)
    for text in texts:
        if wanted := reference.first_tree(grammar, text):
            assert lists(module.parse(text)) == wanted
            assert lists(module.parse(text, postlex=iter)) == wanted


@given(abnf_strategies.grammars, st.sampled_from(["auto", "earley"]), st.integers())
def test_the_automaton_changes_no_tree_and_no_error(grammar, method, seed):
    module, texts = abnf_strategies.module_and_texts(grammar, method, seed)
    for text in texts:
        assert outcome(module, text) == by_the_parser(module, text)


@pytest.mark.parametrize("body", ['*(*"a") "b"', '*("a" / "aa" / t) "b"', '*t *t *t "b"'])
def test_what_makes_a_pattern_backtrack_never_reaches_the_parser(body, monkeypatch):
    module, text = load(f's = {body}\nt = *"a"', "abnf"), "a" * 20_000
    monkeypatch.setattr(module, "_Engine", None)
    assert not module.recognize(text)
    assert outcome(module, text + "c")[:2] == ("error", 20_000)
    assert "".join(module.parse(text + "b").scan_values(bool)) == text + "b"


def test_deep_nesting_is_left_to_the_parser():
    module, text = load(NESTED, "abnf"), "(a" * 3000 + ")" * 3000
    assert sum(1 for _ in module.parse(text).find_data("s")) == 3000
    assert not module.recognize(text[:-1])
    assert lists(module.parse("(a(bc))")) == ["s", "(a", ["s", "(bc)"], ")"]


def test_the_automaton_stops_growing_when_it_is_full(monkeypatch):
    module = load('s = *("a" / "b") "a" 12("a" / "b")', "abnf")
    monkeypatch.setattr(module, "_LARGEST_SIZE", 500)
    random = Random(0)
    for text in ("".join(random.choices("ab", k=30)) for _ in range(20)):
        assert module.recognize(text) == (text[-13] == "a")
    assert len(module._automaton().states) < 200


def test_threads_share_the_automaton():
    module = load(NESTED + ' *"!"', "abnf")
    texts = ["(a" * depth + ")!" * depth for depth in range(1, 40)] * 3
    with ThreadPoolExecutor(6) as pool:
        trees = list(pool.map(module.parse, texts))
    assert trees == [module.parse(text, postlex=iter) for text in texts]


@pytest.mark.slow
def test_the_generated_code_passes_ruff_and_mypy(tmp_path):
    grammar = pgen.Grammar.from_text(PAIRS + 'pair =/ 1*key "="', "abnf")
    variants = [{}, {"recognizer": True}, {"ast": True}, {"positions": True, "method": "earley"}]
    for number, options in enumerate(variants):
        saved(tmp_path, f"module{number}.py", pgen.generate(grammar, **options))
    for tool in (["ruff", "check", "--isolated", "--target-version", "py39"], ["mypy", "--strict"]):
        result = python("-m", *tool, ".", cwd=tmp_path)
        assert result.returncode == 0, result.stdout
