"""`pgen check --fix` keeps the language, and all of the file that it need not change."""

import codecs
import json
import os
import re
import tempfile
from pathlib import Path

import pytest
from hypothesis import event, given
from hypothesis import strategies as st

import pgen
from pgen.pipeline import fixing
from tests.reference.language import all_texts
from tests.strategies import as_pgen, grammars, operator_grammars, precedence_lines
from tests.support import cli, python, saved

BEFORE = '// sümme\ne: e op e   // two\n | "x"\n\nop: "+"  // plus\n  | "*"\n%left "+"\n%left "*"'
AFTER = '// sümme\ne: e ("+" | "*") e   // two\n | "x"\n\n// plus\n%left "+"\n%left "*"'


def language(path):
    return set(filter(pgen.load(path).recognize, all_texts("abc", 5)))


@pytest.mark.parametrize("kind", [operator_grammars, grammars], ids=["operators", "any"])
@given(
    data=st.data(),
    lines=st.just("") | precedence_lines("left", "right", "nonassoc"),
    expectation=st.sampled_from(["", "", "%expect 1\n"]),
)
def test_the_language_and_the_comments_stay(kind, data, lines, expectation):
    with tempfile.TemporaryDirectory() as folder:
        before = as_pgen(data.draw(kind)) + lines + expectation
        path = saved(Path(folder), "g.pgen", before)
        assert cli("check", path, "--fix", "--class", "lalr", "--json").exit_code in (0, 1)
        after = path.read_text()
        event("changed" if after != before else "unchanged")
        assert re.findall("//.*", after) == re.findall("//.*", before)
        if after != before:
            assert language(path) == language(saved(Path(folder), "old.pgen", before))


def test_changes_are_shown_and_made_one_after_the_other(tmp_path):
    path = saved(tmp_path, "g.pgen", 's: "i" s | "i" s "e" s | e\ne: e "+" e | "x"')
    result = cli("check", path, "--fix")
    assert re.findall(r"(?m)^\+.*", result.stdout) == ['+%left "+"', "+%expect 1"]
    assert "It builds as LALR(1)" in result.stdout
    assert path.read_text().endswith('"x"\n%left "+"\n%expect 1\n')
    assert "changed nothing" in cli("check", path, "--fix").stderr


def test_the_answer_is_about_the_file_as_it_is_afterwards(tmp_path):
    path = saved(tmp_path, "g.pgen", BEFORE)
    result = cli("check", path, "--fix", "--class", "lalr", "--json", "--strict")
    assert (result.exit_code, json.loads(result.stdout)["holds"]) == (0, True)
    assert '+e: e ("+" | "*") e' in result.stderr
    assert "warning" not in result.stderr


@pytest.mark.parametrize("line_end", ["\n", "\r\n", "\r"])
@pytest.mark.parametrize(
    ("mark", "encoding"),
    [
        (b"", "utf-8"),
        (codecs.BOM_UTF8, "utf-8"),
        (codecs.BOM_UTF16_BE, "utf-16-be"),
        (b"", "utf-16-le"),
        (codecs.BOM_UTF32_LE, "utf-32-le"),
        (b"", "cp1252"),
    ],
)
def test_encoding_and_line_ends_stay(tmp_path, mark, encoding, line_end):
    before, after = (mark + t.replace("\n", line_end).encode(encoding) for t in (BEFORE, AFTER))
    path = saved(tmp_path, "g.pgen", before)
    assert cli("check", path, "--fix", "--encoding", "cp1252").exit_code == 0
    assert path.read_bytes() == after


def test_mixed_line_ends_and_stray_bytes_in_host_code_stay(tmp_path):
    path = saved(tmp_path, "g.y", b"%{ /* \xe9 */ %}\n%token N\r\n%%\r\ne: e '+' e | N;\n")
    assert cli("check", path, "--fix").exit_code == 0
    expected = b"%{ /* \xe9 */ %}\n%token N\r\n%left '+'\r\n%%\r\ne: e '+' e | N;\n"
    assert path.read_bytes() == expected


def test_a_link_and_the_permissions_stay(tmp_path):
    path, link = saved(tmp_path, "g.pgen", BEFORE), tmp_path / "link.pgen"
    path.chmod(0o640)
    link.symlink_to(path)
    cli("check", link, "--fix")
    assert link.is_symlink()
    assert (path.read_text(encoding="utf-8"), path.stat().st_mode & 0o777) == (AFTER, 0o640)


@pytest.mark.parametrize("step", ["fsync", "replace"])
@pytest.mark.parametrize("error", [KeyboardInterrupt(), OSError(28, "No space left on device")])
def test_an_interruption_leaves_the_file_as_it_was(tmp_path, monkeypatch, step, error):
    def fail(*_):
        raise error

    path = saved(tmp_path, "g.pgen", BEFORE)
    monkeypatch.setattr(os, step, fail)
    assert cli("check", path, "--fix").exit_code not in (0, 1)
    assert list(tmp_path.iterdir()) == [path]
    assert path.read_text(encoding="utf-8") == BEFORE


def test_so_does_the_death_of_the_process(tmp_path):
    path = saved(tmp_path, "g.pgen", BEFORE)
    program = "import os; os.fsync = lambda _: os._exit(9); from pgen.cli import main; main()"
    assert python("-c", program, "check", path, "--fix").returncode == 9
    assert path.read_text(encoding="utf-8") == BEFORE


def test_what_the_author_saves_meanwhile_is_not_overwritten(tmp_path, monkeypatch):
    path, fixes = saved(tmp_path, "g.pgen", BEFORE), fixing.fixes

    def slow_fixes(compilation):
        yield from fixes(compilation)
        path.write_text('e: "new"')

    monkeypatch.setattr(fixing, "fixes", slow_fixes)
    result = cli("check", path, "--fix")
    assert (result.exit_code, path.read_text()) == (2, 'e: "new"')
    assert "has changed since it was read" in result.stderr


def test_a_change_that_brings_in_a_lexer_with_ties_is_left_to_the_author(tmp_path):
    text = 'e: e "+" e | A | B "!"\nA: /[ab]/\nB: /[bc]/\n'
    path = saved(tmp_path, "g.pgen", text)
    cli("check", path, "--fix")
    assert path.read_text() == text
