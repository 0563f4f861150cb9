"""The manual's commands and code run, and print what it says.

A block whose first line is a comment with a file's name is saved as that file.
"""

import doctest
import re
import shlex
import sys

import pytest

from pgen.grammar import limits
from tests.support import EXAMPLES, ROOT, cli

PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").glob("*.md"))]
LOOSELY = doctest.ELLIPSIS


def run_commands(block):
    for command, expected in re.findall(r"^\$ pgen (.*)\n((?:(?!\$ ).*\n)*)", block, re.M):
        result = cli(*shlex.split(command))
        output = result.stderr + result.stdout
        assert doctest.OutputChecker().check_output(expected, output, LOOSELY), output


def blocks(page):
    return re.findall(r"^```(\w+)\n(.*?)^```", page.read_text(encoding="utf-8"), re.M | re.S)


@pytest.mark.parametrize(
    "page",
    [
        each
        for each in PAGES
        if "```console" in each.read_text("utf-8") or "```pycon" in each.read_text("utf-8")
    ],
    ids=lambda page: page.name,
)
def test_examples(page, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    monkeypatch.syspath_prepend(tmp_path)
    monkeypatch.setattr(sys, "path_importer_cache", {})
    names = {}
    for language, block in blocks(page):
        if file := re.match(r"(?://|#|;) (\w+\.\w+)\n", block):
            (tmp_path / file[1]).write_text(block, encoding="utf-8")
        elif language == "console":
            run_commands(block)
        elif language == "pycon":
            sys.path_importer_cache.clear()
            test = doctest.DocTestParser().get_doctest(block, names, page.name, None, 0)
            assert not doctest.DocTestRunner().run(test, clear_globs=False).failed
            names = test.globs
        elif language == "python":
            assert cli("build", EXAMPLES / "json.pgen", "-o", "json_parser.py").exit_code == 0
            exec(block, names)


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_links_and_paths_lead_somewhere(page):
    text = page.read_text(encoding="utf-8")
    for target, heading in re.findall(r"\]\(([^)#]*)#?([^)]*)\)", text):
        path = page.parent / target if target else page
        assert path.exists(), target
        if heading:
            headings = re.findall(r"^#+ (.*)", path.read_text(encoding="utf-8"), re.M)
            assert heading in [
                re.sub(r"[^\w -]", "", each).lower().replace(" ", "-") for each in headings
            ]
    for name in re.findall(r"`((?:pgen|templates|tests)/[\w/.]*)`", text):
        assert (ROOT / name).exists(), name


def test_every_limit_is_stated():
    text = (ROOT / "docs" / "limits.md").read_text(encoding="utf-8")
    assert [
        name for name, value in vars(limits).items() if name.isupper() and f" {value:,}" not in text
    ] == []
