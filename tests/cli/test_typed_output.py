import json

import pytest

from pgen.formats.trees import written_tree
from tests.support import cli, load, saved

GRAMMAR = """
start: _entry+
_entry: pairs=pair
pair: key=/[a-z]/ "=" value=/[0-9]/? _end
_end: ";"
"""


def pair(key, value):
    return {"_rule": "pair", "key": key, "value": value}


@pytest.fixture
def parse(tmp_path):
    def run(*flags, text="a=1;b=;", grammar=GRAMMAR):
        return cli("parse", saved(tmp_path, "g.pgen", grammar), "--ast", "--text", text, *flags)

    return run


@pytest.mark.parametrize("method", ["lalr", "ll", "earley", "cyk", "topdown", "bottomup"])
def test_json_names_the_fields(parse, method):
    tree = json.loads(parse("--format", "json", "--method", method).stdout)
    assert tree == {"_rule": "start", "pairs": [pair("a", "1"), pair("b", None)]}


def test_the_indented_tree_names_the_fields():
    assert written_tree(load(GRAMMAR, ast=True).parse("b=;"), "tree").splitlines() == [
        "Start",
        "  pairs[0]: Pair",
        '    key: "b"',
        "    value: None",
    ]


def test_dot_names_the_edges(parse):
    assert 'n0 -> n2 [label="pairs[1]"]' in parse("--format", "dot").stdout


def test_with_other_flags(parse):
    assert parse("--format", "count").stdout == "1\n"
    assert parse("--format", "left").stdout == "1 2 3 4 2 3 4\n"
    assert parse("--trace").exit_code == 2
    recovered = parse("--recover", "--format", "json", text="a=1")
    assert (recovered.exit_code, json.loads(recovered.stdout)["pairs"]) == (1, [pair("a", "1")])


@pytest.mark.parametrize("form", ["tree", "json", "dot"])
def test_any_depth(parse, form):
    result = parse("--format", form, text="(" * 1500 + ")" * 1500, grammar='s: "(" inner=s? ")"')
    assert (result.exit_code, len(result.stdout) > 1500) == (0, True)
