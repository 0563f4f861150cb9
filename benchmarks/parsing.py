"""The speed and memory of generated parsers."""

import ast
import json
import os
import re
import runpy
import subprocess
import sys
import sysconfig
from collections.abc import Callable, Iterator
from functools import partial
from pathlib import Path
from typing import Any

import lark
import lark_cython
import lark_rust
from lark.indenter import PythonIndenter

import pgen
from benchmarks import json_peers
from benchmarks.measuring import Result, Work, agreeing, best_times, flat, peak_megabytes
from benchmarks.workloads import EXAMPLES, JSON_GRAMMAR, json_text, sample

PYTHON_GRAMMAR = Path(lark.__file__).parent / "grammars" / "python.lark"
PYTHON_OPTIONS = {"start": "file_input", "indent": "_NEWLINE,_INDENT,_DEDENT", "prefer_shift": True}


def _json_module(**options: Any) -> Any:
    return pgen.load(EXAMPLES / "json.pgen", **options)


def _versus(work: str, peer: str, ours: Work, theirs: Work, must: float, rounds: int = 5) -> Result:
    times = best_times({"pgen": ours, peer: theirs}, rounds)
    return Result(work, peer, times["pgen"], times[peer], must=must)


def json_trees() -> Iterator[Result]:
    text = json_text(1_000_000)
    parsers = {
        "pgen": _json_module(method="lalr").parse,
        "Lark": lark.Lark(JSON_GRAMMAR, parser="lalr").parse,
        "lark-rust": lark.Lark(JSON_GRAMMAR, parser="lalr", _plugins=lark_rust.plugins).parse,
        "lark-cython": lark.Lark(JSON_GRAMMAR, parser="lalr", _plugins=lark_cython.plugins).parse,
        "PLY": json_peers.ply_parser(),
        "parglare": json_peers.parglare_parser(),
    }
    works = agreeing({name: partial(parse, text) for name, parse in parsers.items()})
    times = best_times(works)
    musts = {"Lark": 8, "lark-rust": 3, "PLY": 3}
    for peer in list(parsers)[1:]:
        yield Result(
            "JSON, 1 MB, to a tree", peer, times["pgen"], times[peer], must=musts.get(peer)
        )
    yield Result(
        "Peak memory of that",
        "Lark",
        peak_megabytes(works["pgen"]),
        peak_megabytes(works["Lark"]),
        "MB",
        2,
    )


def json_variants() -> Iterator[Result]:
    text, example = json_text(1_000_000), runpy.run_path(str(EXAMPLES / "json_values.py"))
    trees = {
        "tree": _json_module(method="lalr").parse,
        "through `ll`": _json_module(method="ll").parse,
    }
    values = {"with a transformer": example["loads"], "json": json_peers.pure_python_json}
    works = {
        **agreeing({name: partial(parse, text) for name, parse in trees.items()}),
        **agreeing({name: partial(parse, text) for name, parse in values.items()}, json.dumps),
        "as recognizer": partial(_json_module(recognizer=True).recognize, text),
        "with `--ast`": partial(_json_module(ast=True).parse, text),
    }
    times = best_times(works, 15)
    for name in ("through `ll`", "with a transformer", "as recognizer", "with `--ast`"):
        yield Result(f"JSON, 1 MB, {name}", "our LALR tree", times[name], times["tree"], must=1)
    yield Result(
        "JSON, 1 MB, with a transformer",
        "pure-Python `json`",
        times["with a transformer"],
        times["json"],
    )


def _totals(parsers: dict[str, Any], inputs: list[tuple[str, str]]) -> dict[str, float]:
    """The sum of the best times for each input. Small ones get many rounds, and warm caches."""
    totals = dict.fromkeys(parsers, 0.0)
    for text, start in inputs:
        works = {name: partial(parse, text, start=start) for name, parse in parsers.items()}
        for name, time in best_times(works, *((3, 2) if len(text) > 20_000 else (40, 0))).items():
            totals[name] += time
    return totals


def _accepted(parser: lark.Lark, texts: list[str], starts: list[str]) -> list[tuple[str, str]]:
    inputs = []
    for text, start in ((text, start) for text in texts for start in starts):
        try:
            parser.parse(text, start=start)
        except lark.LarkError:
            continue
        inputs.append((text, start))
    return inputs


def _beside_lark(
    work: str,
    module: Any,
    peer: lark.Lark,
    inputs: list[tuple[str, str]],
    must: float,
    view: Callable[[Any], object] = flat,
) -> Result:
    parsers = {"pgen": module.parse, "Lark": peer.parse}
    for text, start in inputs:
        agreeing({name: partial(parse, text, start=start) for name, parse in parsers.items()}, view)
    times = _totals(parsers, inputs)
    return Result(work, "Lark", times["pgen"], times["Lark"], must=must)


def _unordered(tree: Any) -> list[str]:
    return sorted(map(str, flat(tree)))


def python_files() -> Iterator[Result]:
    module = pgen.load(PYTHON_GRAMMAR, method="lalr", **PYTHON_OPTIONS)
    peer = lark.Lark.open(
        str(PYTHON_GRAMMAR), parser="lalr", start="file_input", postlex=PythonIndenter()
    )
    paths = sorted(Path(sysconfig.get_path("stdlib")).glob("[a-c]*.py"))
    inputs = _accepted(
        peer, [path.read_text(encoding="utf-8") + "\n" for path in paths], ["file_input"]
    )
    work = f"Python, {len(inputs)} standard-library files"
    yield _beside_lark(work, module, peer, inputs, 6)
    times = _totals({"pgen": module.parse, "ast": lambda text, start: ast.parse(text)}, inputs)
    yield Result(work, "`ast.parse`", times["pgen"], times["ast"])


def examples() -> Iterator[Result]:
    """Lark has no precedence: it gets the rules without, and shifts, so its trees lean right."""
    for name, extension in (("calculator", "calc"), ("sql", "sql"), ("blocks", "blocks")):
        text = (EXAMPLES / f"{name}.pgen").read_text(encoding="utf-8")
        plain = re.sub(r"(?m)^%(left|right|indent).*|%prec \w+", "", text)
        options: dict[str, Any] = {}
        if name == "blocks":
            plain = (
                plain.replace(r"/\r?\n/", r"(/\r?\n[\t ]*/ | SH_COMMENT)+")
                + "%declare _INDENT _DEDENT\n"
            )
            options["postlex"] = PythonIndenter()
        source = sample(extension) if name != "blocks" else sample(extension).partition("\n")[2]
        module, peer = (
            pgen.load(EXAMPLES / f"{name}.pgen"),
            lark.Lark(plain, parser="lalr", **options),
        )
        yield _beside_lark(
            f"examples/{name}.pgen", module, peer, [(source, "start")], 5, _unordered
        )


def corpus() -> Iterator[Result]:
    if "PGEN_SHARED" not in os.environ:
        print("PGEN_SHARED is not set, so the corpus is left out", file=sys.stderr)
        return
    folder = Path(os.environ["PGEN_SHARED"]) / "corpus"
    downloads = Path(subprocess.check_output([sys.executable, folder / "get"], text=True).strip())
    for entry in json.loads((folder / "manifest.json").read_text()):
        if entry.get("method") == "lalr" and entry["name"] != "python":
            path = downloads / entry["name"] / entry["file"]
            module = pgen.load(path, method="lalr", start=entry["start"], prefer_shift=True)
            peer = lark.Lark.open(str(path), parser="lalr", start=entry["start"])
            texts = [
                each.read_text(encoding="utf-8")
                for each in sorted((path.parent / "inputs").iterdir())
            ]
            texts = texts[0].splitlines() if entry.get("one_input_a_line") else texts
            yield _beside_lark(
                f"Corpus: {entry['name']}", module, peer, _accepted(peer, texts, entry["start"]), 5
            )


def general_methods() -> Iterator[Result]:
    brackets = 'start: start start | "(" start ")" | "(" ")"'
    cases = [
        ("JSON, 50 kB, Earley", JSON_GRAMMAR, json_text(50_000), "earley", 10),
        ("Right recursion, 400 tokens, Earley", 'start: "a" start | "a"', "a" * 400, "earley", 50),
        ("`start start`, 90 tokens, Earley", 'start: start start | "a"', "a" * 90, "earley", 10),
        ("Balanced brackets, 160 tokens, CYK", brackets, "(()(()))" * 20, "cyk", 30),
    ]
    for work, grammar, text, method, must in cases:
        module = pgen.load(pgen.Grammar.from_text(grammar, "pgen"), method=method)
        peer = lark.Lark(grammar, parser=method, lexer="basic")
        works = {"pgen": partial(module.parse, text), "Lark": partial(peer.parse, text)}
        # Of an ambiguous input each picks another tree, with the same nodes.
        agreeing(works, _unordered)
        yield _versus(work, "Lark", works["pgen"], works["Lark"], must, 3)
        if grammar is JSON_GRAMMAR:
            times = best_times({"pgen": works["pgen"], "lalr": partial(_json_module().parse, text)})
            yield Result(work, "our LALR", times["pgen"], times["lalr"])


def scaling() -> Iterator[Result]:
    """Ten times the input, against eleven times the cost of the small one."""
    right = pgen.Grammar.from_text('start: "a" start | "a"')
    cases = [
        (f"JSON, `{m}`", _json_module(method=m), json_text(100_000), json_text(1_000_000))
        for m in ("ll", "lalr", "earley")
    ]
    cases.append(
        (
            "right recursion, `earley`",
            pgen.load(right, method="earley"),
            "a" * 10_000,
            "a" * 100_000,
        )
    )
    for name, module, small, large in cases:
        works = {"small": partial(module.parse, small), "large": partial(module.parse, large)}
        times, peaks = (
            best_times(works),
            {size: peak_megabytes(work) for size, work in works.items()},
        )
        yield Result(
            f"Time of 10 times the input: {name}",
            "11 times the small one",
            times["large"],
            11 * times["small"],
        )
        yield Result(
            f"Memory of 10 times the input: {name}",
            "11 times the small one",
            peaks["large"],
            11 * peaks["small"],
            "MB",
        )
