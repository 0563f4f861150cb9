"""Runs a script of this folder on today's pgen, or on the released one."""

import io
import os
import subprocess
import sys
import tarfile
from pathlib import Path

RELEASE = "a533b06"
HERE = Path(__file__).resolve().parent
ROOT = HERE.parent.parent
PROJECT = HERE / "project"
RECORDED = HERE / "recorded"


def extract_release(folder):
    """Whether git has the release, whose packages are then in the folder."""
    command = ["git", "-C", ROOT, "archive", RELEASE, "pgen", "templates"]
    try:
        archive = subprocess.run(command, capture_output=True, check=True).stdout
    except (OSError, subprocess.CalledProcessError):
        return False
    with tarfile.open(fileobj=io.BytesIO(archive)) as files:
        files.extraction_filter = getattr(tarfile, "data_filter", None)
        files.extractall(folder)
    return True


def run_script(name, *arguments, folder, code=ROOT):
    """Run it in `folder`, with the pgen that is in `code`."""
    variables = {**os.environ, "PYTHONPATH": os.pathsep.join(map(str, (code, ROOT)))}
    variables.pop("PYTHONDONTWRITEBYTECODE", None)
    # An installed pgen must not stand in for the one that is meant.
    program = (
        "import pgen, runpy\n"
        f"assert pgen.__file__.startswith({str(code)!r}), pgen.__file__\n"
        f"runpy.run_module('tests.compatibility.{name}', run_name='__main__')"
    )
    done = subprocess.run(
        [sys.executable, "-c", program, *map(str, arguments)],
        cwd=folder,
        env=variables,
        capture_output=True,
        text=True,
        check=False,
    )
    assert done.returncode == 0, done.stderr
