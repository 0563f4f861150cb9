"""How many conflicts of two large Yacc grammars are proven ambiguous, beside Bison's search."""

import json
import os
import subprocess
import sys
import tempfile
import time
from collections.abc import Iterator
from pathlib import Path

_BISON_SECONDS = 900


def report() -> Iterator[str]:
    get = Path(os.environ["PGEN_SHARED"]) / "corpus" / "get"
    downloads = Path(subprocess.check_output([sys.executable, get], text=True).strip())
    yield (
        "| Grammar | Tool | Conflicts with an example | Proven ambiguous | Time |\n"
        "|---|---|---|---|---|"
    )
    for name, file in (("ansi-c", "ansiC.y"), ("gdb-c-exp", "c-exp.y")):
        path, start = downloads / name / file, time.perf_counter()
        command = [sys.executable, "-m", "pgen", "check", str(path), "--class", "lalr", "--json"]
        conflicts = json.loads(subprocess.run(command, capture_output=True, check=False).stdout)[
            "conflicts"
        ]
        shown, proven = (
            sum(bool(each[key]) for each in conflicts) for key in ("example", "ambiguous")
        )
        yield f"| {name} | pgen | {shown} | {proven} | {time.perf_counter() - start:.1f} s |"
        with tempfile.TemporaryDirectory() as folder:
            start = time.perf_counter()
            command = [
                "timeout",
                str(_BISON_SECONDS),
                "bison",
                "-Wcounterexamples",
                "-o",
                f"{folder}/out.c",
                str(path),
            ]
            text = subprocess.run(command, capture_output=True, text=True, check=False).stderr
        proven, apart = text.count("  Example:"), text.count("  First example:")
        yield (
            f"| {name} | Bison | {proven + apart} | {proven} "
            f"| {time.perf_counter() - start:.1f} s |"
        )
