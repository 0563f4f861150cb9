import zipfile

import pytest
from hatchling.builders.wheel import WheelBuilder

from tests.support import saved

SETTINGS = """
[project]
name = "pkg"
version = "1"
[tool.hatch.build.hooks.pgen]
[[tool.pgen.parsers]]
grammar = "g.pgen"
output = '{}'
"""


@pytest.fixture
def root(tmp_path):
    saved(tmp_path, "project/pkg/__init__.py", "")
    saved(tmp_path, "project/g.pgen", 'start: "a"')
    saved(tmp_path, "project/.gitignore", "parser*\n")
    return tmp_path / "project"


def build(root, output, more="", **options):
    """The modules in the wheel."""
    saved(root, "pyproject.toml", SETTINGS.format(output) + more)
    wheels = list(WheelBuilder(str(root)).build(versions=["standard"], **options))
    names = [name for wheel in wheels for name in zipfile.ZipFile(wheel).namelist()]
    return [name for name in names if "parser" in name]


@pytest.mark.parametrize(
    ("output", "packed"),
    [
        ("pkg/../pkg/parser.py", "pkg/parser.py"),
        ("../project/pkg/./parser.py", "pkg/parser.py"),
        ("missing/../pkg/parser.py", "pkg/parser.py"),
        ("{root}/pkg/parser.py", "pkg/parser.py"),
        ("link/parser.py", "pkg/parser.py"),
        ("pkg/[v1] x/parser.py", "pkg/[v1] x/parser.py"),
    ],
)
def test_an_ignored_module_is_packed_however_it_is_spelled(root, output, packed):
    (root / "link").symlink_to("pkg")
    assert build(root, output.format(root=root)) == [packed]


@pytest.mark.parametrize("output", ["../parser.py", "{root.parent}/parser.py"])
def test_an_output_outside_the_project_is_refused_unless_it_is_included(root, output):
    with pytest.raises(SystemExit, match=r"parser\.py is outside the project"):
        build(root, output.format(root=root))
    assert not (root.parent / "parser.py").exists()
    included = '[tool.hatch.build.force-include]\n"../parser.py" = "pkg/parser.py"'
    assert build(root, output.format(root=root), included) == ["pkg/parser.py"]


def test_one_output_in_two_spellings_is_refused(root):
    second = '[[tool.pgen.parsers]]\ngrammar = "g.pgen"\noutput = "pkg/../pkg/parser.py"'
    with pytest.raises(SystemExit, match="the output of an earlier parser"):
        build(root, "pkg/parser.py", second)


def test_cleaning_removes_the_module_and_nothing_else(root):
    module = root / "pkg/parser.py"
    build(root, "pkg/parser.py")
    (root / "g.pgen").unlink()
    for _ in range(2):
        build(root, "pkg/parser.py", clean_only=True)
        assert not module.exists()
    module.write_text("precious")
    build(root, "pkg/parser.py", clean_only=True)
    assert module.read_text() == "precious"
