"""Recovery does a bounded amount of work for each character, whatever the text is."""

import json
import random

import pytest

import pgen
from tests.runtime.counting import calls_of
from tests.support import EXAMPLES

SIZE = 20_000
# A valid text takes a call or two.
MOST_CALLS_A_CHARACTER = 150


def sample(name):
    return (EXAMPLES / name).read_text(encoding="utf-8")


def shuffled(text):
    return " ".join(random.Random(1).choices(text.split(), k=SIZE))


WRONG = {
    "Python as SQL": ("sql", sample("run_blocks.py")),
    "Python as JSON": ("json", sample("json_values.py")),
    "JSON as SQL": ("sql", json.dumps({"name": "a", "list": [1, 2.5, None], "in": {"b": True}})),
    "SQL as a calculation": ("calculator", sample("inputs/sample.sql")),
    "SQL as blocks": ("blocks", sample("inputs/sample.sql")),
    "shuffled SQL": ("sql", shuffled(sample("inputs/sample.sql"))),
    "shuffled JSON": ("json", shuffled('[ ] { } , : 1 "a"')),
}


@pytest.mark.parametrize(
    "name",
    [pytest.param(each, marks=[pytest.mark.slow] * (each != "JSON as SQL")) for each in WRONG],
)
def test_the_wrong_language_is_got_through(name):
    language, text = WRONG[name]
    module, results = pgen.load(EXAMPLES / f"{language}.pgen", recover=True), []
    text = (text * (SIZE // len(text) + 1))[:SIZE]
    calls_of(lambda: results.extend(module.parse_recovering(text)), MOST_CALLS_A_CHARACTER * SIZE)
    tree, errors = results
    assert isinstance(tree, module.Tree | module.Token)
    offsets = [error.offset for error in errors]
    assert offsets
    assert offsets == sorted(offsets)


def test_a_long_text_with_many_slips_has_each_repaired():
    module = pgen.load(EXAMPLES / "json.pgen", recover=True)
    records = ['{"a": [1, 2, 3], "b": null}', '{"a": [1, 2, 3], "b" null}'] * 300
    tree, errors = module.parse_recovering(f"[{', '.join(records)}]")
    assert len(tree.children) == 600
    assert [(error.inserted, error.deleted) for error in errors] == [((":",), ())] * 300
