"""Pickles of trees from `pgen.load` outlive the release that made them."""

import json

from tests.compatibility.release import PROJECT, RECORDED
from tests.support import python

READER = """
import json, pickle, sys
import pgen
from tests.compatibility.observing import seen
module = pgen.load(sys.argv[1], positions=True)
with open(sys.argv[2], "rb") as file:
    values = pickle.load(file)
assert type(values["tree"]) is module.Tree
print(json.dumps(seen(values)))
"""


def test_a_process_that_has_loaded_the_same_grammar_reads_them():
    done = python("-c", READER, PROJECT / "settings.pgen", RECORDED / "loaded.5.pickle")
    assert done.returncode == 0, done.stderr
    assert json.loads(done.stdout) == json.loads((RECORDED / "samples.json").read_text())["loaded"]
