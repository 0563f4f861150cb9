from pathlib import Path

import lark
import pytest

import pgen
from tests.support import cli, lists, saved

MAIN = "%import words.WORD\nstart: WORD\n"


@pytest.mark.parametrize(
    "command",
    [
        ["check"],
        ["build"],
        ["parse", "--text", "a"],
        ["show", "rules"],
        ["transform", "bnf"],
        ["report", "-o", "page.html"],
    ],
)
def test_every_command_takes_it(tmp_path, monkeypatch, command):
    monkeypatch.chdir(tmp_path)
    saved(tmp_path, "lib/words.pgen", 'WORD: "a"\n')
    call = [command[0], saved(tmp_path, "g.pgen", MAIN), *command[1:], "--import-path", "other"]
    refused = cli(*call)
    assert (refused.exit_code, "nor is it in other" in refused.stderr) == (2, True)
    assert cli(*call, "--import-path", "lib").exit_code == 0


def test_the_importers_folder_comes_first_and_then_each_in_order(tmp_path):
    grammar = saved(tmp_path, "g.pgen", MAIN)
    saved(tmp_path, "one/words.lark", "%import .letters.LETTER\nWORD: LETTER\n")
    saved(tmp_path, "two/letters.pgen", 'LETTER: "1"\n')
    saved(tmp_path, "two/words.pgen", 'WORD: "2"\n')
    folders = [tmp_path / "one", str(tmp_path / "two")]
    assert pgen.load(grammar, import_path=folders).recognize("1")
    assert pgen.load(grammar, import_path=folders[::-1]).recognize("2")
    saved(tmp_path, "words.pgen", 'WORD: "0"\n')
    assert pgen.load(grammar, import_path=folders[0]).recognize("0")
    with pytest.raises(pgen.GrammarError, match="--import-path takes paths of folders"):
        pgen.check(grammar, import_path=[1])


@pytest.mark.parametrize("module", [".words", "words", "common"])
def test_a_lark_file_looks_where_lark_does(tmp_path, module):
    grammar = saved(tmp_path, "g.lark", f"%import {module}.WORD\nstart: WORD\n")
    saved(tmp_path, "words.lark", 'WORD: "beside"\n')
    saved(tmp_path, f"lib/{module.lstrip('.')}.lark", 'WORD: "1"\n')
    folders = [str(tmp_path / "lib")]
    theirs = lark.Lark.open(str(grammar), import_paths=folders).parse("1")
    assert lists(pgen.load(grammar, import_path=folders).parse("1")) == lists(theirs)


@pytest.mark.parametrize(("name", "text"), [("python.HEX_NUMBER", "0x1f"), ("lark.RULE", "?ab")])
def test_the_advice_on_the_grammars_of_lark_works(tmp_path, name, text):
    grammar = saved(tmp_path, "g.lark", f"%import {name} -> X\nstart: X\n")
    with pytest.raises(pgen.GrammarError, match=r"comes with Lark.*lark/grammars as --import-path"):
        pgen.load(grammar)
    folder = Path(lark.__file__).with_name("grammars")
    assert pgen.load(grammar, import_path=folder).recognize(text)


def test_settings_and_headers_have_relative_paths(tmp_path, monkeypatch):
    saved(tmp_path, "src/g.pgen", MAIN)
    saved(tmp_path, "lib/words.pgen", 'WORD: "a"\n')
    table = 'grammar = "src/g.pgen"\noutput = "out/p.py"\nimport-path = ["lib"]\n'
    saved(tmp_path, "pyproject.toml", f"[[tool.pgen.parsers]]\n{table}")
    monkeypatch.chdir(tmp_path / "src")
    assert cli("build").exit_code == 0
    command = "build ../src/g.pgen -o p.py --import-path ../lib"
    assert f" pgen {command}\n" in (tmp_path / "out/p.py").read_text()
    monkeypatch.chdir(tmp_path / "out")
    assert cli(*command.split(), "--check").exit_code == 0
