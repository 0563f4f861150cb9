"""Runs a test on each of some grammars of the corpus."""

import pytest

from benchmarks.corpus import manifest


def each(wanted):
    entries = [entry for entry in manifest() if wanted(entry)]
    return pytest.mark.parametrize("entry", entries, ids=[entry["name"] for entry in entries])
