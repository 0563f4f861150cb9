"""The grammars of other projects. PGEN_SHARED is the folder with `corpus/` and `cases/`."""

import json
import os
import subprocess
import sys
from functools import cache
from pathlib import Path
from typing import Any


def shared() -> Path:
    if "PGEN_SHARED" not in os.environ:
        raise SystemExit("set PGEN_SHARED to the folder that has corpus/")
    return Path(os.environ["PGEN_SHARED"])


def manifest() -> list[dict[str, Any]]:
    entries: list[dict[str, Any]] = json.loads((shared() / "corpus" / "manifest.json").read_text())
    return entries


@cache
def _downloads() -> Path:
    command = [sys.executable, str(shared() / "corpus" / "get")]
    return Path(subprocess.check_output(command, text=True).strip())


def path_of(entry: dict[str, Any]) -> Path:
    return _downloads() / str(entry["name"]) / str(entry["file"])
