import sysconfig
from itertools import islice
from pathlib import Path

import pytest

import pgen
from tests.corpus.entries import MANIFEST, each, path_of
from tests.peers import lark_parser, lark_tree, pgen_options, sample_inputs
from tests.support import detailed, lists

PARTS = 4


def spans(tree):
    metas = (node.meta for node in tree.iter_subtrees_topdown() if not node.meta.empty)
    return [(m.start_pos, m.end_pos, m.line, m.column, m.end_line, m.end_column) for m in metas]


def assert_same(module, judge, text, start):
    theirs = lark_tree(judge, text, start)
    if theirs is None:
        assert not module.recognize(text, start=start)
    else:
        assert detailed(module.parse(text, start=start)) == detailed(theirs)


@each(lambda entry: entry.get("method") == "lalr")
def test_trees_are_larks(entry):
    path = path_of(entry)
    module, judge = pgen.load(path, **pgen_options(entry)), lark_parser(path, entry)
    inputs = list(islice(sample_inputs(path.parent, entry, judge), 12 if "indent" in entry else None))
    assert any(lark_tree(judge, text, start) for text, start in inputs)
    for text, start in inputs:
        assert_same(module, judge, text, start)


@each(lambda entry: entry.get("method") == "lalr")
def test_spans_and_kept_tokens_are_larks(entry):
    path = path_of(entry)
    module = pgen.load(path, positions=True, keep_tokens=True, no_placeholders=True, **pgen_options(entry))
    judge = lark_parser(path, entry, propagate_positions=True, keep_all_tokens=True, maybe_placeholders=False)
    for text, start in islice(sample_inputs(path.parent, entry, judge), 3):
        if (theirs := lark_tree(judge, text, start)) is not None:
            ours = module.parse(text, start=start)
            assert detailed(ours) == detailed(theirs)
            assert spans(ours) == spans(theirs)


@pytest.mark.parametrize("part", range(PARTS))
def test_python_grammar_on_the_standard_library(part):
    entry = next(entry for entry in MANIFEST if entry["name"] == "python")
    module, judge = pgen.load(path_of(entry), **pgen_options(entry)), lark_parser(path_of(entry), entry)
    files = sorted(Path(sysconfig.get_path("stdlib")).rglob("*.py"))
    files = [path for path in files if "site-packages" not in path.parts and 0 < path.stat().st_size < 20_000]
    assert len(files) >= 500
    for path in files[part::PARTS]:
        text = path.read_text(encoding="utf-8-sig", errors="replace") + "\n"
        assert_same(module, judge, text, "file_input")


@each(lambda entry: entry.get("method") == "earley")
def test_larks_earley_tree_is_among_ours(entry):
    path = path_of(entry)
    module, judge = pgen.load(path, **pgen_options(entry)), lark_parser(path, entry)
    for file in sorted((path.parent / "inputs").iterdir()):
        text = file.read_text(encoding="utf-8")
        theirs = lists(judge.parse(text))
        if lists(module.parse(text)) != theirs:
            assert any(lists(tree) == theirs for tree in islice(module.parse_forest(text).trees(), 50_000))


@each(lambda entry: entry.get("method") == "lalr")
def test_lalr_grammars_also_parse_as_earley(entry):
    path = path_of(entry)
    module, judge = pgen.load(path, **pgen_options(entry) | {"method": "earley"}), lark_parser(path, entry)
    for text, start in islice(sample_inputs(path.parent, entry, judge), 6):
        if lark_tree(judge, text, start) is not None:
            assert module.parse(text, start=start).data
