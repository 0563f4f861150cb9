"""The size and start-up of generated modules, and the speed of the analysis."""

import json
import os
import subprocess
import sys
import tempfile
import time
from collections.abc import Iterator
from functools import partial
from pathlib import Path

import pgen
from benchmarks.measuring import Result, best_times
from benchmarks.workloads import (
    EXAMPLES,
    JSON_GRAMMAR,
    PYTHON_GRAMMAR,
    PYTHON_OPTIONS,
    large_yacc_grammar,
    sample,
)

_FIRST_PARSE = """
import time{loaded}
start = time.perf_counter()
import {module} as module
tree = {parser}.parse({text!r})
print((time.perf_counter() - start) * 1000)
"""
# Lark's standalone module has the indenter's logic, but not its settings for Python.
_LARK_PYTHON = """module.Lark_StandAlone(postlex=type("I", (module.Indenter,), dict(
    NL_type="_NEWLINE", INDENT_type="_INDENT", DEDENT_type="_DEDENT", tab_len=8,
    OPEN_PAREN_types=["LPAR", "LSQB", "LBRACE"],
    CLOSE_PAREN_types=["RPAR", "RSQB", "RBRACE"]))())"""


def _output(*command: str | Path, folder: Path | None = None) -> str:
    variables = {
        name: value for name, value in os.environ.items() if name != "PYTHONDONTWRITEBYTECODE"
    }
    return subprocess.run(
        command, capture_output=True, text=True, check=True, cwd=folder, env=variables
    ).stdout


def _first_parses(
    folder: Path, parsers: dict[str, str], text: str, loaded: str
) -> tuple[float, float]:
    scripts = [
        _FIRST_PARSE.format(module=module, parser=parser, text=text, loaded=loaded)
        for module, parser in parsers.items()
    ]
    # -S, so that neither gains from what `site` happens to import. The first run caches bytecode.
    runs = [
        [float(_output(sys.executable, "-S", "-c", each, folder=folder)) for each in scripts]
        for _ in range(10)
    ]
    ours, theirs = map(min, zip(*runs, strict=True))
    return ours, theirs


def modules() -> Iterator[Result]:
    program = "def area(r, n=2):\n    if r > 0 and n:\n        return [3.14 * r ** n, 'cm']\n"
    with tempfile.TemporaryDirectory() as name:
        folder = Path(name)
        (folder / "json.lark").write_text(JSON_GRAMMAR, encoding="utf-8")
        cases = [
            (
                "JSON",
                pgen.generate(EXAMPLES / "json.pgen"),
                [folder / "json.lark"],
                "module.Lark_StandAlone()",
                sample("json"),
            ),
            (
                "Python",
                pgen.generate(PYTHON_GRAMMAR, **PYTHON_OPTIONS),
                [PYTHON_GRAMMAR, "-s", "file_input"],
                _LARK_PYTHON,
                program,
            ),
        ]
        for language, ours, arguments, their_parser, text in cases:
            theirs = _output(sys.executable, "-m", "lark.tools.standalone", *map(str, arguments))
            sizes = [
                (folder / f"{owner}_{language}.py").write_bytes(source.encode()) / 1000
                for owner, source in (("ours", ours), ("theirs", theirs))
            ]
            parsers = {f"ours_{language}": "module", f"theirs_{language}": their_parser}
            work, peer = f"Import and first parse, {language}", "Lark's standalone"
            yield Result(work, peer, *_first_parses(folder, parsers, text, ""))
            loaded = _first_parses(folder, parsers, text, ", re")
            yield Result(f"{work}, `re` already loaded", peer, *loaded)
            yield Result(f"Size of the module, {language}", peer, sizes[0], sizes[1], "kB", 2)


def analysis() -> Iterator[Result]:
    with tempfile.TemporaryDirectory() as name:
        path = Path(name) / "large.y"
        path.write_text(large_yacc_grammar())
        ours = partial(_output, sys.executable, "-m", "pgen", "check", path, "--class", "lalr")
        answer = json.loads(ours("--json"))
        _output("bison", "-Werror", "--report=state", "-o", path.with_suffix(".c"), path)
        if path.with_suffix(".output").read_text().count("\nState ") != answer["states"] + 1:
            raise SystemExit("Bison's automaton differs from ours")
        productions = len(
            json.loads(_output(sys.executable, "-m", "pgen", "show", path, "rules", "--json"))
        )
        times = best_times(
            {"pgen": ours, "Bison": partial(_output, "bison", "-o", path.with_suffix(".c"), path)},
            3,
            clock=time.perf_counter,
        )
        work = f"`check --class lalr`, {productions:,} productions, {answer['states']:,} states"
        yield Result(work, "Bison", times["pgen"], times["Bison"], must=0.5)
