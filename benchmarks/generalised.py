"""GLR beside Earley, where a grammar is not LR, and beside LALR, where it is."""

import os
import statistics
import subprocess
import sys
import sysconfig
import tempfile
from collections.abc import Callable, Iterator
from functools import partial
from pathlib import Path
from types import ModuleType
from typing import Any

import pgen
from benchmarks.corpus import manifest, path_of
from benchmarks.measuring import Result, agreeing, best_times, flat, peak_megabytes, walked
from benchmarks.published import JSON_FILES
from benchmarks.workloads import EXAMPLES, PYTHON_GRAMMAR, PYTHON_OPTIONS, sample
from tests.compatibility.release import RELEASE, extract_release

Inputs = list[tuple[str, str | None]]


def _job(module: Any, inputs: Inputs) -> list[Any]:
    return [walked(module.parse(text, start=start)) for text, start in inputs]


def _beside(work: str, peer: str, ours: Any, theirs: Any, inputs: Inputs, must: float) -> Result:
    works = {"glr": partial(_job, ours, inputs), peer: partial(_job, theirs, inputs)}
    times = best_times(agreeing(works, lambda trees: [*map(flat, trees)]), 3, seconds=1)
    return Result(f"GLR: {work}", peer, times["glr"], times[peer], must=must)


def _released_earley(release: str, path: Path, options: dict[str, Any]) -> Any:
    """The module that the first release generates, or None if `auto` did not pick Earley there."""
    program = f"import pgen; print(pgen.generate({str(path)!r}, **{options!r}))"
    variables = {**os.environ, "PYTHONPATH": release, "PYTHONUTF8": "1"}
    command = [sys.executable, "-c", program]
    done = subprocess.run(command, cwd=release, env=variables, capture_output=True, check=True)
    module = ModuleType("released")
    exec(done.stdout, vars(module))
    return module if hasattr(module, "parse_forest") else None


def _inputs_for(entry: dict[str, Any], recognize: Callable[..., bool]) -> Inputs:
    paths = sorted((path_of(entry).parent / "inputs").iterdir())
    texts = [path.read_text("utf-8") for path in paths if path.stat().st_size < 12_000]
    return [(t, s) for t in texts for s in entry["start"] if recognize(t, start=s)]


def corpus() -> Iterator[Result]:
    """The corpus's grammars that are not LR, or were written for Earley."""
    results = []
    with tempfile.TemporaryDirectory() as release:
        if "PGEN_SHARED" not in os.environ or not extract_release(release):
            print(f"without PGEN_SHARED and commit {RELEASE}, these are left out", file=sys.stderr)
            return
        for entry in (each for each in manifest() if "method" in each):
            options = {"start": entry["start"], "indent": entry.get("indent")}
            method = "auto" if entry["method"] == "lalr" else "earley"
            if earley := _released_earley(release, path_of(entry), options | {"method": method}):
                glr = pgen.load(path_of(entry), method="glr", **options)
                inputs = _inputs_for(entry, earley.recognize)
                results.append(_beside(entry["name"], "Earley of 0.1", glr, earley, inputs, 1.5))
                yield results[-1]
    median = statistics.median(each.ratio for each in results)
    yield Result("GLR: the median of those", "Earley of 0.1", 1, median, "", must=5)


def deterministic() -> Iterator[Result]:
    lalr = pgen.load(PYTHON_GRAMMAR, method="lalr", **PYTHON_OPTIONS)
    glr = pgen.load(PYTHON_GRAMMAR, method="glr", **PYTHON_OPTIONS | {"prefer_shift": False})
    paths = sorted(Path(sysconfig.get_path("stdlib")).glob("[a-c]*.py"))
    texts = filter(lalr.recognize, (path.read_text("utf-8") + "\n" for path in paths))
    inputs: Inputs = [(text, None) for text in texts]
    times = best_times({each: partial(_job, each, inputs) for each in (glr, lalr)}, 3)
    work, peer = "GLR: Lark's Python grammar", "our LALR with `--prefer-shift`"
    yield Result(work, peer, times[glr], times[lalr], must=1 / 2)
    ours, theirs = (peak_megabytes(partial(_job, each, inputs)) for each in (glr, lalr))
    yield Result(f"{work}, peak memory", peer, ours, theirs, "MB", 1 / 2)
    for name, text in ("json", [*JSON_FILES.values()][2].text()), ("sql", sample("sql") * 100):
        modules = [pgen.load(EXAMPLES / f"{name}.pgen", method=each) for each in ("glr", "lalr")]
        yield _beside(f"{name}, no conflict", "our LALR", *modules, [(text, None)], 1 / 1.2)


def ambiguous() -> Iterator[Result]:
    grammar = pgen.Grammar.from_text('start: start start | "a"')
    glr, earley = (pgen.load(grammar, method=each) for each in ("glr", "earley"))
    for size in (50, 100, 200):
        work = f"`start start`, {size} tokens"
        yield _beside(work, "our Earley", glr, earley, [("a" * size, None)], 1 / 3)
    local = 'start: s*\ns: "if" s ("else" s)? | e ";"\ne: e "+" e | "x"\n%ignore " "'
    glr = pgen.load(pgen.Grammar.from_text(local), method="glr")
    unit = "if if x + x + x; else x; x; "
    times = best_times({n: partial(_job, glr, [(unit * n, None)]) for n in (100, 1000)}, 3)
    work = "GLR: 10 times the input, with local ambiguity"
    yield Result(work, "10 times the small one", times[1000], 10 * times[100], must=1 / 1.5)


def suite() -> Iterator[Result]:
    for part in (corpus, deterministic, ambiguous):
        yield from part()
