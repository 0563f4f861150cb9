"""ANTLR grammars, beside the Python that ANTLR makes of them. ANTLR's tool needs Java."""

import importlib.util
import json
import shutil
import subprocess
import sys
import tempfile
import time
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from functools import partial
from pathlib import Path
from typing import Any

from benchmarks import antlr_peer as peer
from benchmarks.measuring import Result, best_times, walked
from benchmarks.published import Files

_JSON = r"""
grammar Records;
document: value EOF;
value: '{' (member (',' member)*)? '}' | '[' (value (',' value)*)? ']' | TEXT | NUMBER | WORD;
member: TEXT ':' value;
WORD: 'true' | 'false' | 'null';
TEXT: '"' ('\\' . | ~["\\])* '"';
NUMBER: '-'? [0-9]+ ('.' [0-9]+)? ([eE] [+-]? [0-9]+)?;
SPACE: [ \t\r\n]+ -> skip;
"""
# These inputs are model-written.
_FORMULAS = [
    r"a^2 + b^2 = c^2",
    r"\frac{-b + \sqrt{b^2 - 4 a c}}{2 a}",
    r"\int_{0}^{\infty} e^{-x} dx",
    r"\sum_{i = 0}^{n} (2 i + 1)",
    r"\cos(2 x) = 1 - 2 \sin^2 x",
    r"f(x, y) \geq |x| \cdot 3.5 / y!",
]
_OVERRIDES = [
    "model=resnet50",
    "+trainer.max_epochs=20",
    "optimizer.lr=0.1,0.03,3e-4",
    "data.splits={train:0.8,test:[0.1,0.1]}",
    "seed=range(0,100,step=5)",
    "~logger@run.logger",
    "name='first try'",
]


@dataclass(frozen=True)
class _Job:
    title: str
    files: dict[str, str]  # the lexer's first
    start: str
    texts: list[str]


def _jobs() -> Iterator[_Job]:
    latex = Files("sympy==1.14.0", "sympy/parsing/latex/LaTeX.g4").text()
    yield _Job("SymPy's `LaTeX.g4`", {"LaTeX": latex}, "math", _FORMULAS)
    names = ("OverrideLexer", "OverrideParser")
    files = {each: Files("hydra-core==1.3.2", f"hydra/grammar/{each}.g4").text() for each in names}
    yield _Job("Hydra's `OverrideParser.g4`", files, "override", _OVERRIDES)
    cars = Files("vega-datasets==0.9.0", "*/cars.json").text()
    yield _Job("`cars.json` by a `.g4` grammar", {"Records": _JSON}, "document", [cars])


def _parser(side: str, folder: Path) -> tuple[Callable[[str], Any], list[str]]:
    names, start, texts = json.loads((folder / "job.json").read_text(encoding="utf-8"))
    if side == "antlr":
        names = names if len(names) > 1 else [names[0] + part for part in ("Lexer", "Parser")]
        return partial(peer.parse, *(peer.generated(folder, each) for each in names), start), texts
    specification = importlib.util.spec_from_file_location("ours", folder / "ours.py")
    module = importlib.util.module_from_spec(specification)
    specification.loader.exec_module(module)
    return lambda text: walked(module.parse(text)), texts


def _pass(parse: Callable[[str], Any], texts: list[str]) -> list[Any]:
    return [parse(text) for text in texts]


def _first_pass(side: str, folder: Path) -> float:
    command = [sys.executable, "-m", "benchmarks.antlr", side, str(folder)]
    return float(subprocess.run(command, capture_output=True, check=True).stdout)


def _lists(tree: Any) -> Any:
    return str(tree) if isinstance(tree, str) else [tree.data, *map(_lists, tree.children)]


def _results(job: _Job, folder: Path) -> Iterator[Result]:
    for name, text in job.files.items():
        (folder / f"{name}.g4").write_text(text, encoding="utf-8")
    (folder / "job.json").write_text(json.dumps([[*job.files], job.start, job.texts]))
    paths = [f"{name}.g4" for name in job.files]
    build = [sys.executable, "-m", "pgen", "build", folder / paths[-1], "--start", job.start]
    builds = {
        "pgen": lambda: subprocess.run([*build, "-o", folder / "ours.py"], capture_output=True),
        "antlr": lambda: peer.generate(folder, paths),
    }
    building = best_times(builds, rounds=1, clock=time.perf_counter)
    works = {side: partial(_pass, *_parser(side, folder)) for side in builds}
    if list(map(_lists, works["pgen"]())) != list(map(peer.lists, works["antlr"]())):
        raise SystemExit(f"the trees for {job.title} differ")
    warm = best_times(works, rounds=3, seconds=1)
    cold = [min(_first_pass(side, folder) for _ in range(3)) for side in builds]
    yield Result(f"{job.title}: text to tree", "ANTLR, warm", *warm.values(), must=1)
    yield Result(f"{job.title}: first pass", "ANTLR, cold", *cold)
    yield Result(f"{job.title}: building", "ANTLR's tool", *building.values())


def results() -> Iterator[Result]:
    if not shutil.which("java"):
        print("The rows beside ANTLR need Java, and are left out.", file=sys.stderr)
        return
    for job in _jobs():
        with tempfile.TemporaryDirectory() as folder:
            yield from _results(job, Path(folder))


if __name__ == "__main__":  # the first pass of one side, in milliseconds, with its imports done
    work = partial(_pass, *_parser(sys.argv[1], Path(sys.argv[2])))
    print(best_times({"first": work}, rounds=1)["first"])
