"""examples/toml.pgen, with `tomllib` as its judge."""

import importlib.util
import runpy
from pathlib import Path

import pytest
import tomli_w
from hypothesis import given, settings
from hypothesis import strategies as st

from tests.support import EXAMPLES, ROOT

tomllib = pytest.importorskip("tomllib")
loads = runpy.run_path(EXAMPLES / "toml_values.py")["loads"]


def attempt(function, text):
    try:
        return repr(function(text))  # which tells 1 from 1.0 and True, and finds nan equal
    except ValueError:
        return None


def agree(text):
    assert attempt(loads, text) == attempt(tomllib.loads, text), text


scalars = st.one_of(
    st.booleans(), st.integers(), st.floats(), st.text(), st.dates(), st.times(), st.datetimes()
)
values = st.recursive(
    scalars, lambda inner: st.lists(inner) | st.dictionaries(st.text(), inner), max_leaves=10
)


@given(st.dictionaries(st.text(), values), st.booleans())
def test_written_documents(document, multiline):
    text = tomli_w.dumps(document, multiline_strings=multiline)
    assert repr(loads(text)) == repr(tomllib.loads(text))


def test_a_sample_with_any_one_character_changed():
    text = (EXAMPLES / "inputs" / "sample.toml").read_text(encoding="utf-8")
    assert loads(text)["server"]["ports"] == [8000, 8001]
    for place in range(len(text)):
        for character in ["", *"\"'\\[]=.,_0e\n\r\x7f"]:
            agree(text[:place] + character + text[place + 1 :])


keys = st.lists(st.sampled_from(["a", "a", "b", "'a'"]), min_size=1, max_size=3).map(".".join)
forms = ["[{}]", "[[{}]]", "{} = 1", "{} = {{}}", "{} = [{{}}]", "x = {{ {} = 1, {} = {{}} }}"]


@settings(max_examples=settings().max_examples * 10)
@given(st.lists(st.builds(str.format, st.sampled_from(forms), keys, keys), max_size=5))
def test_what_counts_as_defined_twice(lines):
    agree("\n".join(lines))


pieces = ['"', '"""', "'", "'''", "\\", "\n", "\r\n", " ", "a", "n", "u00e9", "ud800", "#"]
digits = ["0", "1", "_", ".", "e", "+", "-", "x", "inf", "1979-05-27", "T", " ", "07:32:60", "Z"]
digits += ["07:32:00", "24:00", "00:30", "1234567"]


@settings(max_examples=settings().max_examples * 10)
@given(
    st.sampled_from(pieces[:4]),
    st.lists(st.sampled_from(pieces), max_size=5),
    st.lists(st.sampled_from(digits), max_size=5),
)
def test_strings_numbers_and_dates(quote, inside, number):
    agree(f"a = {quote}{''.join(inside)}{quote}")
    agree(f"{quote}{''.join(inside)}{quote} = 1")
    agree(f"a = {''.join(number)}")


def test_real_files():
    """Python's own test cases count too, where it has been installed with them."""
    tests = importlib.util.find_spec("test")
    folders = tests.submodule_search_locations if tests else []
    found = [path for each in folders for path in Path(each, "test_tomllib").rglob("*.toml")]
    for path in [ROOT / "pyproject.toml", *found]:
        agree(path.read_bytes().decode(errors="replace"))
