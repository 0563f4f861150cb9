"""The ANTLR grammars of published packages, held against ANTLR by the shared judge."""

import json
import os
import shutil
from pathlib import Path

import pytest

from tests.support import python

SHARED = Path(os.environ["PGEN_SHARED"])
MANIFEST = SHARED / "antlr" / "manifest.json"
ENTRIES = json.loads(MANIFEST.read_text(encoding="utf-8")) if MANIFEST.exists() else []


@pytest.mark.slow
@pytest.mark.skipif(not shutil.which("java"), reason="needs Java")
@pytest.mark.parametrize("entry", ENTRIES, ids=lambda entry: entry["name"])
def test_verdicts_and_trees_agree(entry):
    fetched = python(SHARED / "corpus" / "get", MANIFEST)
    assert fetched.returncode == 0, fetched.stderr
    folder = Path(fetched.stdout.splitlines()[-1]) / entry["name"]
    inputs = sorted((folder / "inputs").iterdir())
    lines = ["--lines"] * entry["one_input_a_line"]
    judge = SHARED / "antlr" / "judge"
    done = python(judge, *lines, folder / entry["file"], entry["antlr_start"], *inputs)
    assert done.returncode == 0, done.stdout + done.stderr
    assert json.loads(done.stdout.splitlines()[-1])["accepted"] == 10
