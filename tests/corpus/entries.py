"""The grammars of other projects. PGEN_SHARED is the folder with `corpus/` and `cases/`."""

import json
import os
import subprocess
import sys
from functools import cache
from pathlib import Path

import pytest

SHARED = Path(os.environ["PGEN_SHARED"])
MANIFEST = json.loads((SHARED / "corpus" / "manifest.json").read_text())


@cache
def _downloads():
    return Path(
        subprocess.check_output([sys.executable, SHARED / "corpus" / "get"], text=True).strip()
    )


def path_of(entry):
    return _downloads() / entry["name"] / entry["file"]


def each(wanted):
    entries = [entry for entry in MANIFEST if wanted(entry)]
    return pytest.mark.parametrize("entry", entries, ids=[entry["name"] for entry in entries])
