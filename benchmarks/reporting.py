"""The size of the HTML report of a large grammar, and the time to write, open and filter it."""

import subprocess
import sys
import tempfile
import time
from collections.abc import Iterator
from functools import partial
from pathlib import Path

from benchmarks.browser import CHROMIUM, result_of
from benchmarks.measuring import Result, best_times
from benchmarks.workloads import large_yacc_grammar

# Milliseconds from asking for the file until it is laid out, filtered, and laid out again.
_OPEN_AND_FILTER = """
document.body.offsetHeight;
const filter = document.getElementById("filter");
filter.value = "expr";
filter.dispatchEvent(new Event("input"));
document.body.offsetHeight;
if (!document.querySelector(".rule[hidden]")) throw new Error("nothing was filtered out");
return performance.now();
"""


def report() -> Iterator[Result]:
    run = partial(subprocess.run, check=True, capture_output=True)
    with tempfile.TemporaryDirectory() as name:
        path = Path(name) / "large.y"
        path.write_text(large_yacc_grammar())
        page, text = path.with_suffix(".html"), path.with_suffix(".output")
        commands = {
            "pgen": [sys.executable, "-m", "pgen", "report", path, "-o", page],
            "Bison": ["bison", "--report=state", "-o", path.with_suffix(".c"), path],
        }
        works = {owner: partial(run, command) for owner, command in commands.items()}
        times = best_times(works, 3, clock=time.perf_counter)
        states = text.read_text().count("\nState ") - 1  # Bison has one after the end of the input
        work, peer = f"Report of {states:,} states", "Bison's `--report=state`"
        size = page.stat().st_size / 1e6
        yield Result(f"{work}, size", peer, size, text.stat().st_size / 1e6, "MB")
        yield Result(f"{work}, writing", peer, times["pgen"], times["Bison"])
        yield Result(f"{work}, size", "our limit", size, 5, "MB", must=1)
        yield Result(f"{work}, writing", "our limit", times["pgen"], 5000, must=1)
        if CHROMIUM:
            source = page.read_text(encoding="utf-8")
            opening = min(result_of(source, _OPEN_AND_FILTER, waits=False) for _ in range(3))
            yield Result(f"{work}, opening and filtering", "our limit", opening, 2000, must=1)
