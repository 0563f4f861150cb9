import pickle

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import pgen
from benchmarks.recovery import exact_reports
from tests.reference.language import as_bnf, words
from tests.strategies import grammars
from tests.support import EXAMPLES, cli, lists, load


@pytest.fixture(scope="module")
def json_parser():
    return pgen.load(EXAMPLES / "json.pgen", recover=True, positions=True)


@pytest.mark.parametrize(
    ("text", "repaired", "inserted", "deleted"),
    [
        ('{"a": 1 "b": 2}', '{"a": 1, "b": 2}', [","], []),
        ("[1, 2]]", "[1, 2]", [], ["]"]),
        ("[[1, 2]", "[[1, 2]]", ["]"], []),
        ("[1, @@ 2]", "[1, 2]", [], ["@", "@"]),
        ('{"a"; 1}', '{"a": 1}', [":"], [";"]),
        ('{"k": 1, 2, 3, 4, 5], "z": 0}', '{"k": [1, 2, 3, 4, 5], "z": 0}', ["["], []),
    ],
)
def test_one_slip(json_parser, text, repaired, inserted, deleted):
    tree, (error,) = json_parser.parse_recovering(text)
    assert tree == json_parser.parse(repaired)
    for each in (error, pickle.loads(pickle.dumps(error))):
        assert (list(each.inserted), list(each.deleted)) == (inserted, deleted)
    assert ("inserted" in str(error), "deleted" in str(error)) == (bool(inserted), bool(deleted))
    with pytest.raises(json_parser.ParseError) as caught:
        json_parser.parse(text)
    assert (error.offset, error.expected) == (caught.value.offset, caught.value.expected)


def test_inserted_tokens_are_marked(json_parser):
    tree, _ = json_parser.parse_recovering("{: 1}")
    assert [(each.type, each.inserted) for each in tree.scan_values(lambda _: True)] == [
        ("STRING", True),
        ("NUMBER", False),
    ]


def test_correct_input_has_no_errors(json_parser):
    assert json_parser.parse_recovering("[1]") == (json_parser.parse("[1]"), [])


def test_past_the_bound_it_skips_ahead(json_parser):
    tree, errors = json_parser.parse_recovering("[1, " + ": " * 300 + '2, {"a": ' + "[" * 3000)
    assert lists(tree.children[1]) == ["number", "2"]
    assert [(len(each.deleted), len(each.inserted)) for each in errors] == [(300, 0), (0, 3002)]


@pytest.mark.parametrize(
    ("name", "extension"),
    [("json", "json"), ("sql", "sql"), ("blocks", "blocks"), ("yacc_rules", "rules")],
)
def test_any_text_gives_a_tree(name, extension):
    module = pgen.load(EXAMPLES / f"{name}.pgen", recover=True)
    sample = (EXAMPLES / "inputs" / f"sample.{extension}").read_text()[-250:]
    places = st.integers(0, len(sample))

    @settings(max_examples=settings().max_examples // 5)
    @given(places, places, st.text("a1 \n(['\":;@", max_size=4))
    def damage(start, end, noise):
        text = sample[:start] + noise + sample[end:]
        tree, errors = module.parse_recovering(text)
        assert isinstance(tree, module.Tree)
        assert bool(errors) != module.recognize(text)
        assert [each.offset for each in errors] == sorted(each.offset for each in errors)

    damage()


@given(grammars, st.text("abc", max_size=5))
def test_the_repairs_make_a_sentence_and_one_slip_costs_one_edit(grammar, text):
    try:
        module = load(as_bnf(grammar), "bnf", method="lr", k=2, recover=True)
    except pgen.ConflictError:
        return
    tree, errors = module.parse_recovering(text)
    tokens = list(tree.scan_values(lambda _: True))
    assert module.recognize("".join(tokens))
    deleted = [token for error in errors for token in error.deleted]
    original = sorted(
        [*deleted, *(each for each in tokens if not each.inserted)], key=lambda each: each.start_pos
    )
    assert "".join(original) == text
    if any(text[:i] + text[i + 1 :] in words(grammar, 5) for i in range(len(text))):
        assert len(errors) <= 1


@pytest.mark.slow
@pytest.mark.parametrize("name", ["json", "sql"])
def test_one_error_for_each_slip(name):
    assert exact_reports(name, 1, 50) >= 49
    assert exact_reports(name, 3, 20) >= 19


@pytest.mark.parametrize("method", ["ll", "earley", "cyk"])
def test_other_methods_refuse(method):
    with pytest.raises(pgen.GrammarError, match="--recover needs an LR method"):
        pgen.load(EXAMPLES / "json.pgen", method=method, recover=True)


def test_the_command_lists_the_errors():
    result = cli(
        "parse",
        EXAMPLES / "json.pgen",
        "--text",
        "[1 2, 3, 4, 5 6]",
        "--recover",
        "--format",
        "json",
    )
    assert (result.exit_code, result.stderr.count("repaired at")) == (1, 2)
    assert result.stdout.startswith('["array", ["number", "1"]')
