"""The names that ANTLR has for properties of Unicode."""

import sys
import unicodedata
from functools import cache
from itertools import groupby


@cache
def _categories() -> list[tuple[str, int, int]]:
    runs = groupby(range(sys.maxunicode + 1), lambda code: unicodedata.category(chr(code)))
    return [(name, codes[0], codes[-1]) for name, run in runs for codes in [list(run)]]


def property_ranges(name: str) -> list[tuple[int, int]] | None:
    return [(first, last) for each, first, last in _categories() if each.startswith(name)] or None
