"""The ABNF of 43 RFCs."""

import re

import pytest

import pgen
from benchmarks.corpus import shared
from pgen.pipeline.compilation import Compilation
from pgen.pipeline.options import Options

FILES = sorted((shared() / "cases" / "abnf").glob("*.abnf"))


def test_no_file_is_missing():
    assert len(FILES) == 43


@pytest.mark.parametrize("path", FILES, ids=lambda path: path.stem)
def test_every_rule_is_read(path):
    """All that may stand in the way is what the RFC leaves to prose, or to another RFC."""
    names = re.findall(r"(?m)^([\w-]+) =", path.read_text("utf-8"))
    try:
        faults = Compilation(path, Options(start=tuple(names))).faults.in_order()
        assert faults == []
    except pgen.GrammarError as error:
        for message in re.findall(r"(?m)^\S+ (?:error|warning): (.*)", str(error)):
            undefined = re.match(r"(\S+) is not defined", message)
            assert undefined or "needs this prose" in message
            assert not undefined or undefined[1].lower() not in map(str.lower, names)


@pytest.mark.parametrize(
    ("rfc", "start", "good", "bad"),
    [
        ("rfc3339", "date-time", "2031-03-09T17:05:59.5+01:00", "2031-03-09 17:05:59Z"),
        ("rfc3986", "URI-reference", "//[::ffff:10.0.0.1]:80/a?b#c", "//[::1::2]/"),
        ("rfc8941", "sf-dictionary", 'a=(1 2.5);x, b="c", d=:AA==:', "A=1"),
        ("rfc9110", "User-Agent", "a/1 (b (c) \\)) d", "a/1 (b (c) d"),
        ("rfc9402", "SEQUENCE", "2*cat+[@]=>(c/t)", "cat+"),
        ("rfc9485", "i-regexp", r"(a|[^b-d]\p{Lu}){2,}", "(a|b"),
        ("rfc9535", "jsonpath-query", "$..a[?@.b<1 && (!@['é'] || f(@))]", "$.a[01]"),
    ],
)
def test_parsers_of_some(rfc, start, good, bad):
    module = pgen.load(FILES[0].with_stem(rfc), start=start)
    assert "".join(module.parse(good).scan_values(bool)) == good
    assert not module.recognize(bad)
