import pytest

import pgen
from benchmarks.corpus import shared
from tests.support import EXAMPLES


@pytest.mark.parametrize("method", ["lalr", "ll", "earley"])
def test_every_file_is_judged_rightly(method):
    module = pgen.load(EXAMPLES / "json.pgen", method=method)

    def accepts(data):
        try:
            return module.recognize(data.decode())
        except UnicodeDecodeError:
            return False

    files = sorted((shared() / "cases" / "json-suite").glob("[yn]_*"))
    assert len(files) == 283
    assert [
        path.name for path in files if accepts(path.read_bytes()) != (path.name[0] == "y")
    ] == []
