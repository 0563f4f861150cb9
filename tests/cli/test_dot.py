"""The output for Graphviz."""

import html
import re
import shutil
import subprocess

import pytest

from tests.support import cli, saved

HOSTILE = r'e: e "<script>document.title=1</script>" e | "\"\\N&lt;" | /<img src=x>/ | "]]>"'


@pytest.mark.skipif(not shutil.which("dot"), reason="Graphviz is not installed")
def test_text_stays_text_in_dot(tmp_path):
    path = saved(tmp_path, "g.pgen", "!" + HOSTILE)
    for arguments, text in (
        (["parse", path, "--text", '"\\N&lt;', "--format", "dot"], '"\\N&lt;'),
        (["show", path, "states", "--dot"], "<script>"),
    ):
        svg = subprocess.run(
            ["dot", "-Tsvg"],
            input=cli(*arguments).stdout,
            capture_output=True,
            text=True,
            check=True,
        ).stdout
        assert any(
            text in html.unescape(label) for label in re.findall("<text[^>]*>(.*)</text>", svg)
        )
