import pgen
from benchmarks.corpus import path_of
from tests.corpus.entries import each
from tests.support import cli


@each(lambda entry: "lalr" in entry)
def test_counts_are_bisons(entry):
    answer = pgen.check(path_of(entry), class_="lalr")
    assert {key: answer[key] for key in entry["lalr"]} == entry["lalr"]
    assert pgen.check(path_of(entry), class_="lr")["holds"] is entry["is_lr1"]


@each(lambda entry: True)
def test_every_conflict_has_an_example_in_the_language(entry):
    options = {"start": entry.get("start"), "indent": entry.get("indent")}
    conflicts = pgen.check(path_of(entry), class_="lalr", **options)["conflicts"]
    assert all(conflict["example"] is not None for conflict in conflicts)
    if conflicts and len(entry.get("start", ())) < 2:
        module = pgen.load(path_of(entry), method="earley", **options)
        for example in sorted({tuple(conflict["example"]) for conflict in conflicts})[:200]:
            if "error" not in example:
                assert module.parse_tokens([(name, name) for name in example]) is not None


@each(lambda entry: True)
def test_a_bare_check_decides_every_class(entry):
    result = cli(
        "check",
        path_of(entry),
        *(word for name in entry.get("start", ()) for word in ("--start", name)),
    )
    assert "recommended" in result.stdout
    assert "undecided" not in result.stdout
