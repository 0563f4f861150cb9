"""Examples, causes, remedies and warnings. GOLDEN=write rewrites the expected messages."""

import os
import re

import pytest
from hypothesis import example, given, settings
from hypothesis import strategies as st

import pgen
from tests.reference.language import as_bnf, count_derivations, words
from tests.strategies import grammars
from tests.support import EXAMPLES, ROOT, TABLE_METHODS, check, cli, load, warnings_of

GOLDEN = ROOT / "tests" / "golden"
FAULTY = sorted(path for path in GOLDEN.iterdir() if path.suffix != ".txt")


@settings(max_examples=settings().max_examples * 2)
@given(grammars, st.sampled_from(TABLE_METHODS), st.integers(0, 2))
@example([("S", ""), ("S", "SSB"), ("B", ""), ("B", "bbB"), ("B", "Ba")], "sll", 1)
def test_examples_are_sentences_and_short_ambiguities_are_proven(grammar, name, k):
    k = max(k, int(name in ("sll", "ll")))
    answer = check(as_bnf(grammar), "bnf", class_=name, k=k)
    assert answer["holds"] == (not answer["conflicts"])
    for conflict in {str(each): each for each in answer["conflicts"]}.values():
        text = "".join(conflict["example"])
        assert count_derivations(grammar, text) >= 1 + conflict["ambiguous"]
        if not conflict["spurious"]:
            assert [*text[conflict["point"] :], "$END"][:k] == conflict["lookahead"]
    if any(count_derivations(grammar, text) > 1 for text in words(grammar, 4)):
        assert any(conflict["ambiguous"] for conflict in answer["conflicts"])


def test_an_example_is_parted_by_whatever_is_ignored():
    grammar = 'start: start start | NAME\nNAME: /[a-z]+/\n%ignore /#.*/\n%ignore ","'
    (conflict,) = check(grammar, class_="lalr")["conflicts"]
    assert conflict["ambiguous"]
    with pytest.raises(pgen.GrammarError, match="a,a,a"):
        load(grammar, method="lalr")
    assert load(grammar, method="earley").parse_forest("a,a,a").count() == 2


def test_an_approximation_is_called_spurious():
    grammar = "S -> a A c | a B d | b A d | b B c\nA -> e\nB -> e"
    assert [
        (c["spurious"], c["ambiguous"]) for c in check(grammar, "bnf", class_="lalr")["conflicts"]
    ] == [(True, False)] * 2


@pytest.mark.parametrize("path", FAULTY, ids=lambda path: path.name)
def test_messages(path, monkeypatch):
    monkeypatch.chdir(GOLDEN)
    command, *flags = re.search(r"pgen (.*)", path.read_text(encoding="utf-8"))[1].split()
    result = cli(command, path.name, *flags)
    message = f"{result.stderr}{result.stdout}exit status {result.exit_code}\n"
    if os.environ.get("GOLDEN") == "write":
        path.with_suffix(".txt").write_text(message, encoding="utf-8")
    assert message == path.with_suffix(".txt").read_text(encoding="utf-8")
    assert not re.search(r"\b_[a-z]+_\d", message), "a helper's name"


def test_an_example_can_be_pasted_into_parse(tmp_path):
    path = tmp_path / "g.pgen"
    for grammar in (
        (EXAMPLES / "sql.pgen").read_text().replace('%left "or"i', ""),
        (EXAMPLES / "blocks.pgen").read_text().replace("ADDITIVE product", "ADDITIVE sum"),
        "e: e COMMENT e | NAME\nCOMMENT: /#.*/\nNAME: /[a-z]+/\n%ignore /\\s/",
        'e: e e | NAME\nNAME: /[a-z]+/\n%ignore "\\t"',
        'e: e e | NAME\nNAME: /[a-z]+/\n%ignore "\\n"',
    ):
        path.write_text(grammar)
        shown = (
            cli("check", path, "--class", "lalr")
            .stdout.partition("at the mark:\n")[2]
            .partition("  Reading")[0]
        )
        text = "\n".join(line[6:] for line in shown.splitlines() if line.strip() != "^")
        assert int(cli("parse", path, "--text", text, "--format", "count").stdout) >= 2


@pytest.mark.parametrize(
    ("terminals", "warning"),
    [
        (
            "A: /[a-f]+/\nB: /[0-9]*f+/",
            'B collides with A: both can be expected at one place, and both match "f"',
        ),
        ("A: /x{3}[a-c]z/\nB: /x+c[yz]/", 'both match "xxxcz"'),
        ('A: "x"\nB: "x"', "B collides with A"),
        ('A.2: /[a-z]+/\nB: "if"', "B can never win"),
        ("A: /[a-z]+/\nB: /[a-c]+/", "B can never win"),
        ("A: /a(?!b)[a-z]/\nB: /ab+/", "matches the same text as A"),
        ("A: /(a|b)*a(a|b){30}/\nB: /[ab]+c/", "matches the same text as A"),
        ("A: /(\\n *|#.*)+x/\nB: /c/", "A has nested unbounded repeats"),
        ("A: /(a+)+b/\nB: /c/", "A has nested unbounded repeats"),
        ('A: /"([^"]+|x)*"/\nB: /c/', "A has nested unbounded repeats"),
        ("A: /a[^\\s\\S]/\nB: /c/", "A matches no text"),
    ],
)
def test_lexer_warnings(terminals, warning):
    assert any(warning in each for each in warnings_of(f"start: A | B\n{terminals}"))


@pytest.mark.parametrize(
    "grammar",
    [
        'start: "<" A | ">" B\nA: /[a-z]+/\nB: /[a-z]+/',
        'start: A | "if" | B\nA: /[a-z]+/\nB: /[0-9]+(\\.[0-9]+)*/',
        "start: A | B\nA.2: /[a-z]+/\nB: /[a-z0-9]+/",
        "start: NEWLINE\nNEWLINE: (/\\n */ | /#.*/)+",
        'start: "<" | "<=" | A\nA: /"[^"\\\\]*(\\\\.[^"\\\\]*)*"/',
    ],
)
def test_sound_lexers_draw_no_warning(grammar):
    assert warnings_of(grammar) == []


def test_warnings_reach_the_logger(caplog):
    load('start: "a"\nother: "b"')
    assert "other is unused" in caplog.text
