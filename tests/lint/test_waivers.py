"""A comment at its line waives a warning, in every notation."""

import re

import pytest

from pgen.grammar.waivers import WARNING_NAMES
from tests.support import ROOT, cli, saved, warnings_of

WARNED = {
    "unused.pgen": 'start: "a"\nother: "b"\nX: "x"\nloop: loop "c"',
    "rivals.pgen": "start: A | B\nA: /[a-z]+/\nB: /[a-c]+/ // a comment",
    "patterns.pgen": "start: /(a+)+b/ | /c[^\\s\\S]/",
    "idle.pgen": 'start: "a" "+" "b"\n%left "+"\n%left "a"\n%expect 1',
    "library.lark": "start: INT | NUMBER\n%import common.INT\n%import common.NUMBER",
    "idle.y": "%token a\n%left '+'\n%expect 2\n%%\ns: a 'a' '+';\nt: a;",
    "glued.bnf": "S -> aSb | a b | <t>\nT -> x",
    "skipped.g4": "grammar skipped;\ns: {ok()}? A EOF;\nA: 'a';",
    "layout.abnf": "a = b\nc\nb = %x61\nc = %x62",
    "misspelt.pgen": 'start: "a" // pgen: allow unusd',
}


def strictly(path):
    return cli("build", path, "--strict", "-o", path.with_suffix(".py"))


@pytest.mark.parametrize("is_above", [False, True])
@pytest.mark.parametrize("name", WARNED)
def test_the_comment_that_a_failure_offers_waives_the_warning(name, is_above, tmp_path):
    failure = strictly(saved(tmp_path, name, WARNED[name]))
    offers = re.findall(r":(\d+):\d+: warning: .*\n.*\n.*\n.* above it: (.*)", failure.stderr)
    assert failure.exit_code == 1 and len(offers) == failure.stderr.count("warning: ") > 0
    lines = WARNED[name].split("\n")
    for line, comment in offers:
        old = lines[int(line) - 1]
        lines[int(line) - 1] = f"{comment}\n{old}" if is_above else f"{old}  {comment}"
    success = strictly(saved(tmp_path, name, "\n".join(lines)))
    assert (success.exit_code, "warning" in success.stderr) == (0, False)


@pytest.mark.parametrize(
    ("comment", "left"),
    [
        ("", ["collides", "can"]),
        ("// pgen: allow", []),
        ("#pgen:allow -- B is for later", []),
        ("// pgen: allow collision", ["can"]),
        ("// pgen: allow never-wins -- B is for later", ["collides"]),
        ("# why // pgen: allow collision, never-wins", []),
        ("// pgen: allow unused", ["collides", "can"]),
        ("// pgen: allowed", ["collides", "can"]),
        ("\\\n  /x?/ // pgen: allow", []),
        ("\n// pgen: allow", ["collides", "can"]),
        ('"// pgen: allow"?', ["collides"]),
    ],
)
def test_forms_of_the_comment(comment, left):
    found = warnings_of(f"start: A | B\nA: /[a-z]+/\nB: /[a-c]+/ {comment}")
    assert [each.split()[1] for each in found] == left


def test_a_comment_is_for_one_line():
    grammar = 'start: "a"\nb: "b" // pgen: allow\nc: "c"\n// pgen: allow\nd: "d"\ne: "e"'
    assert [each.split()[0] for each in warnings_of(grammar)] == ["c", "e"]


def test_an_unknown_name_is_told_and_waives_nothing():
    assert warnings_of('start: "a"\nb: "b" // pgen: allow unusd') == [
        "b is unused: it cannot be reached from start",
        "no warning is called unusd; did you mean unused?",
    ]


def test_a_warning_in_an_imported_file_is_waived_there(tmp_path):
    path = saved(tmp_path, "main.pgen", "start: X\n%import .lib.X")
    for comment, status in [("", 1), ("// pgen: allow exponential", 0)]:
        saved(tmp_path, "lib.pgen", f"X: /(a+)+b/ {comment}")
        assert strictly(path).exit_code == status


def test_an_error_cannot_be_waived(tmp_path):
    assert strictly(saved(tmp_path, "a.pgen", "start: missing // pgen: allow")).exit_code == 2


def test_the_manual_lists_every_name():
    page = (ROOT / "docs" / "warnings.md").read_text(encoding="utf-8")
    assert sorted(re.findall(r"^\| `([a-z-]+)` \|", page, re.MULTILINE)) == sorted(WARNING_NAMES)
