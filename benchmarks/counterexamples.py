"""How many of the corpus's conflicts are proven ambiguous, beside Bison for two large grammars."""

import json
import subprocess
import sys
import tempfile
import time
from collections.abc import Iterator
from pathlib import Path

from benchmarks.corpus import manifest, path_of
from pgen.conflicts.examples import find_examples
from pgen.pipeline import checking
from pgen.pipeline.compilation import Compilation
from pgen.pipeline.options import Options


def _timed(*command: str | Path) -> tuple[subprocess.CompletedProcess[str], str]:
    start = time.perf_counter()
    result = subprocess.run(command, capture_output=True, text=True, check=False)
    return result, f"{time.perf_counter() - start:.1f} s"


def _proven(path: Path, starts: tuple[str, ...]) -> int:
    """The JSON also calls an example ambiguous whose derivations part at another conflict."""
    compilation = Compilation(path, Options(start=starts))
    conflicts = checking.ask(compilation, "lalr", 1).conflicts
    examples = find_examples(compilation.bottom_up, "lalr", 1, conflicts)
    return sum(examples[each].ambiguous for each in conflicts)


def report() -> Iterator[str]:
    yield "| Grammar | Tool | Examples | Proven ambiguous | Time |\n|---|---|---|---|---|"
    for entry in manifest():
        name, path = entry["name"], path_of(entry)
        options = [word for start in entry.get("start", ()) for word in ("--start", start)]
        command = [sys.executable, "-m", "pgen", "check", str(path), "--class", "lalr", "--json"]
        result, seconds = _timed(*command, *options)
        if conflicts := json.loads(result.stdout)["conflicts"]:
            shown = sum(each["example"] is not None for each in conflicts)
            proven = _proven(path, tuple(entry.get("start", ())))
            yield f"| {name} | pgen | {shown:,} of {len(conflicts):,} | {proven:,} | {seconds} |"
        if name in ("ansi-c", "gdb-c-exp"):
            with tempfile.TemporaryDirectory() as folder:
                result, seconds = _timed("bison", "-Wcounterexamples", "-o", f"{folder}/g.c", path)
            proven, apart = map(result.stderr.count, ("  Example:", "  First example:"))
            yield f"| {name} | Bison | {proven + apart} | {proven} | {seconds} |"
