import sysconfig
from itertools import islice, product
from pathlib import Path

import pytest

import pgen
from benchmarks.corpus import manifest, path_of
from pgen.grammar.graphs import derivable
from tests.corpus.entries import each
from tests.peers import lark_parser, lark_tree, pgen_options, sample_inputs
from tests.support import detailed, lists, outcome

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
    inputs = list(
        islice(sample_inputs(path.parent, entry, judge), 12 if "indent" in entry else None)
    )
    assert any(lark_tree(judge, text, start) for text, start in inputs)
    for text, start in inputs:
        assert_same(module, judge, text, start)


@each(lambda entry: entry.get("method") == "lalr")
def test_spans_and_kept_tokens_are_larks(entry):
    path = path_of(entry)
    module = pgen.load(
        path, positions=True, keep_tokens=True, no_placeholders=True, **pgen_options(entry)
    )
    judge = lark_parser(
        path, entry, propagate_positions=True, keep_all_tokens=True, maybe_placeholders=False
    )
    for text, start in islice(sample_inputs(path.parent, entry, judge), 3):
        if (theirs := lark_tree(judge, text, start)) is not None:
            ours = module.parse(text, start=start)
            assert detailed(ours) == detailed(theirs)
            assert spans(ours) == spans(theirs)


@pytest.mark.parametrize("part", range(PARTS))
def test_python_grammar_on_the_standard_library(part):
    entry = next(entry for entry in manifest() if entry["name"] == "python")
    module, judge = (
        pgen.load(path_of(entry), **pgen_options(entry)),
        lark_parser(path_of(entry), entry),
    )
    files = sorted(Path(sysconfig.get_path("stdlib")).rglob("*.py"))
    files = [
        path
        for path in files
        if "site-packages" not in path.parts and 0 < path.stat().st_size < 20_000
    ]
    assert len(files) >= 500
    for path in files[part::PARTS]:
        text = path.read_text(encoding="utf-8-sig", errors="replace") + "\n"
        assert_same(module, judge, text, "file_input")


def trees_within(module, text, tree):
    """Our trees whose nodes all have a name and a span that `tree` has.

    The whole forest is too large.
    """
    forest = module.parse_forest(text)
    packed, tokens = forest._packed, forest._packed.chart.tokens
    spans = {
        (n.data, n.meta.start_pos, n.meta.end_pos) for n in tree.iter_subtrees() if not n.meta.empty
    }
    starts = {}
    for _, before, token in (entry for column in tokens for entry in column):
        starts.setdefault(before, set()).add(token.start_pos)

    def fits(node, step):
        if not isinstance(step, int) or node[1] == node[2]:
            return True
        name, collapses = module._PRODUCTIONS[step].node, module._PRODUCTIONS[step].collapses
        end = tokens[node[2]][0][2].end_pos
        return (
            not name or collapses or any((name, start, end) in spans for start in starts[node[1]])
        )

    fitting = {
        node: [f for f in families if fits(node, f[0])] for node, _, families in packed.walk()
    }
    live = derivable([(node, f[1]) for node, families in fitting.items() for f in families], ())
    packed.families = lambda node: [
        family for family in fitting[node] if live.issuperset(family[1])
    ]
    return forest.trees() if packed.root in live else ()


@each(lambda entry: entry.get("method") == "earley")
def test_larks_earley_tree_is_among_ours(entry):
    path = path_of(entry)
    module = pgen.load(path, **pgen_options(entry))
    judge = lark_parser(path, entry, propagate_positions=True)
    for file in sorted((path.parent / "inputs").iterdir()):
        text = file.read_text(encoding="utf-8")
        theirs = judge.parse(text)
        if lists(module.parse(text)) != lists(theirs):
            assert lists(theirs) in map(lists, islice(trees_within(module, text, theirs), 5000))


@each(lambda entry: entry.get("method") == "lalr")
def test_lalr_grammars_also_parse_as_earley(entry):
    path = path_of(entry)
    module, judge = (
        pgen.load(path, **pgen_options(entry) | {"method": "earley"}),
        lark_parser(path, entry),
    )
    for text, start in islice(sample_inputs(path.parent, entry, judge), 6):
        if lark_tree(judge, text, start) is not None:
            assert module.parse(text, start=start).data


@each(lambda entry: "method" in entry)
def test_glr_gives_earleys_results(entry):
    path, options = path_of(entry), pgen_options(entry) | {"prefer_shift": False}
    glr, earley = (pgen.load(path, **options | {"method": name}) for name in ("glr", "earley"))
    files = sorted((path.parent / "inputs").iterdir())
    for text in [file.read_text("utf-8") for file in files if file.stat().st_size < 5000]:
        for line in text.splitlines()[:20] if entry.get("one_input_a_line") else [text]:
            cut = len(line) // 2
            for given, start in product([line, line[:cut] + line[cut + 3 :]], entry["start"]):
                assert outcome(glr, given, start=start) == outcome(earley, given, start=start)
