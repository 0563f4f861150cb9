"""Other parsers, other kinds of module and other methods, mostly on JSON."""

import json
import runpy
from collections.abc import Callable, Iterator
from functools import partial
from typing import Any

import lark
import lark_cython
import lark_rust

import pgen
from benchmarks import json_peers
from benchmarks.measuring import (
    Result,
    Work,
    agreeing,
    best_times,
    kept_megabytes,
    peak_megabytes,
    unordered,
    walked,
)
from benchmarks.published import ENDPOINTS, JSON_FILES
from benchmarks.workloads import EXAMPLES, JSON_GRAMMAR, json_text


def _json_module(**options: Any) -> Any:
    return pgen.load(EXAMPLES / "json.pgen", **options)


def _versus(work: str, peer: str, ours: Work, theirs: Work, must: float, rounds: int = 5) -> Result:
    times = best_times({"pgen": ours, peer: theirs}, rounds)
    return Result(work, peer, times["pgen"], times[peer], must=must)


def _walk(parse: Callable[[str], Any], text: str) -> Any:
    return walked(parse(text))


def memory() -> Iterator[Result]:
    parsers = _json_module(method="lalr").parse, lark.Lark(JSON_GRAMMAR, parser="lalr").parse
    for name, files in JSON_FILES.items():
        works = [partial(_walk, parse, files.text()) for parse in parsers]
        for work in works:
            work()  # fills the parser's own caches
        ours, theirs = map(kept_megabytes, works)
        yield Result(f"Memory of the walked tree: {name}", "Lark", ours, theirs, "MB", 1.5)


def other_parsers() -> Iterator[Result]:
    text = ENDPOINTS.text()
    parsers = {
        "pgen": _json_module(method="lalr").parse,
        "lark-rust": lark.Lark(JSON_GRAMMAR, parser="lalr", _plugins=lark_rust.plugins).parse,
        "lark-cython": lark.Lark(JSON_GRAMMAR, parser="lalr", _plugins=lark_cython.plugins).parse,
        "PLY": json_peers.ply_parser(),
        "parglare": json_peers.parglare_parser(),
    }
    times = best_times(
        agreeing({name: partial(_walk, parse, text) for name, parse in parsers.items()}), 3
    )
    for peer in list(parsers)[1:]:
        yield Result("`endpoints.json` to a tree", peer, times["pgen"], times[peer])


def json_variants() -> Iterator[Result]:
    text, example = ENDPOINTS.text(), runpy.run_path(str(EXAMPLES / "json_values.py"))
    trees = {
        "tree": _json_module(method="lalr").parse,
        "through `ll`": _json_module(method="ll").parse,
    }
    values = {"with a transformer": example["loads"], "json": json_peers.pure_python_json}
    works = {
        **agreeing({name: partial(_walk, parse, text) for name, parse in trees.items()}),
        **agreeing({name: partial(parse, text) for name, parse in values.items()}, json.dumps),
        "as recognizer": partial(_json_module(recognizer=True).recognize, text),
        "with `--ast`": partial(_json_module(ast=True).parse, text),
    }
    times = best_times(works, 7)
    for name in ("through `ll`", "with a transformer", "as recognizer", "with `--ast`"):
        yield Result(f"`endpoints.json` {name}", "our LALR tree", times[name], times["tree"])
    yield Result(
        "`endpoints.json` with a transformer",
        "pure-Python `json`",
        times["with a transformer"],
        times["json"],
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
        agreeing(works, unordered)
        yield _versus(work, "Lark", works["pgen"], works["Lark"], must, 3)
        if grammar is JSON_GRAMMAR:
            times = best_times({"pgen": works["pgen"], "lalr": partial(_json_module().parse, text)})
            yield Result(work, "our LALR", times["pgen"], times["lalr"])


def scaling() -> Iterator[Result]:
    """Ten times the input, against eleven times the cost of the small one."""
    right = pgen.Grammar.from_text('start: "a" start | "a"')
    cases = [
        (f"JSON, `{m}`", _json_module(method=m), json_text(30_000), json_text(300_000))
        for m in ("ll", "lalr", "earley")
    ]
    cases.append(
        (
            "right recursion, `earley`",
            pgen.load(right, method="earley"),
            "a" * 4_000,
            "a" * 40_000,
        )
    )
    for name, module, small, large in cases:
        works = {"small": partial(module.parse, small), "large": partial(module.parse, large)}
        times, peaks = (
            best_times(works, 3),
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
