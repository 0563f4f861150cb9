"""Real grammars pass --strict once they have the comments that it asks for."""

import re
import shutil

import pytest

import pgen
from benchmarks.corpus import path_of
from tests.corpus.entries import each
from tests.peers import pgen_options


@each(lambda entry: entry.get("method") == "lalr" or entry.get("is_lr1"))
def test_every_warning_can_be_waived(entry, tmp_path):
    path = shutil.copytree(path_of(entry).parent, tmp_path / "copy") / path_of(entry).name
    options = pgen_options(entry) if "method" in entry else {"method": "lalr"}
    try:
        pgen.load(path, strict=True, **options)
    except pgen.GrammarError as error:
        offers = re.findall(r"(.*):(\d+):\d+: warning: .*\n.*\n.*\n.* above it: (.*)", str(error))
    else:
        pytest.skip("it has no warning")
    assert offers
    for name, number, comment in offers:
        file = path.with_name(name.rpartition("/")[2])
        lines = file.read_text(encoding="utf-8").split("\n")
        lines[int(number) - 1] += f"  {comment}"
        file.write_text("\n".join(lines), encoding="utf-8")
    pgen.load(path, strict=True, **options)
