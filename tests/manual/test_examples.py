import json
import runpy
import shutil
import subprocess
import sys
import venv
import zipfile

import pytest
from hypothesis import given
from hypothesis import strategies as st

import pgen
from tests.support import EXAMPLES, cli, python

PROGRAMS = {
    "json_values": (
        "json",
        "{'name': 'pgen', 'methods': ['ll', 'lr', 'earley'], 'max_k': 3, 'dependencies': None}\n",
    ),
    "calculate": ("calc", "-2.0\n"),
    "sql_tables": ("sql", "line 10: select uses customers, orders, visits\n"),
    "toml_values": ("toml", "'limits': {'load': 0.75, 'retry': {'times': 3}}"),
    "check_lua": ("lua", "no faults\n"),
    "render_template": ("template", "PGEN  has:\n  - ll\n  - lr\n  - earley (any grammar)\n"),
    "run_blocks": ("blocks", "steps: 111\n"),
    "list_rules": ("rules", "list -> %empty\nitem -> NUMBER\n"),
}


@pytest.mark.parametrize("name", PROGRAMS)
def test_program(name):
    extension, output = PROGRAMS[name]
    result = python(EXAMPLES / f"{name}.py", EXAMPLES / "inputs" / f"sample.{extension}")
    assert output in result.stdout
    assert result.stderr == ""


@pytest.mark.parametrize("path", sorted(EXAMPLES.rglob("*.pgen")), ids=lambda path: path.name)
def test_grammars_draw_no_warning(path):
    assert cli("check", path, "--strict").exit_code == 0


def test_yacc_rules_need_two_tokens():
    assert pgen.check(EXAMPLES / "yacc_rules.pgen")["least_k"]["lr"] == 2


def test_json_agrees_with_the_standard_library():
    loads = runpy.run_path(EXAMPLES / "json_values.py")["loads"]
    scalars = (
        st.none()
        | st.booleans()
        | st.integers()
        | st.floats(allow_nan=False, allow_infinity=False)
        | st.text()
    )
    values = st.recursive(
        scalars, lambda inner: st.lists(inner) | st.dictionaries(st.text(), inner), max_leaves=12
    )

    def attempt(function, text):
        try:
            return repr(function(text))
        except ValueError:
            return None

    @given(
        values,
        st.booleans(),
        st.sampled_from([None, 0, "\t"]),
        st.integers(0, 60),
        st.sampled_from('"\\,]}0-.eu \n'),
    )
    def compare(value, ensure_ascii, indent, place, character):
        text = json.dumps(value, ensure_ascii=ensure_ascii, indent=indent)
        assert repr(loads(text)) == repr(json.loads(text))
        for damaged in (text[:place] + character + text[place:], text[:place] + text[place + 1 :]):
            assert attempt(loads, damaged) == attempt(json.loads, damaged)

    compare()


def test_the_application_runs_from_its_wheel_where_pgen_is_absent(tmp_path):
    project = shutil.copytree(EXAMPLES / "settings_app", tmp_path / "project")
    assert python("-m", "hatchling", "build", "-t", "wheel", cwd=project).returncode == 0
    (wheel,) = (project / "dist").iterdir()
    assert "settings_app/parser.py" in zipfile.ZipFile(wheel).namelist()
    venv.create(tmp_path / "clean", symlinks=sys.platform != "win32")
    (interpreter,) = (tmp_path / "clean").glob(
        "*/python.exe" if sys.platform == "win32" else "bin/python"
    )
    assert (
        python("-m", "pip", "--python", interpreter, "install", "--no-index", wheel).returncode == 0
    )

    def run(*arguments):
        return subprocess.run(
            [interpreter, "-I", *arguments], capture_output=True, text=True, check=False
        )

    assert run("-c", "import pgen").returncode == 1
    lines = ["server.port = 8080", "server.verbose = True", "server.hosts = ['alpha', 'beta']"]
    assert run("-m", "settings_app", project / "sample.settings").stdout.splitlines() == lines
