"""The speed of parsers for RFCs, beside the `abnf` package and its Rust back end.

The package picks its back end when it is imported, so each gets a process of its own.
"""

import os
from collections.abc import Iterator
from concurrent.futures import ProcessPoolExecutor
from multiprocessing import get_context
from typing import Any

from benchmarks import rfcs
from benchmarks.measuring import Result, best_times

# For each RFC: what its inputs are, and the least ratio to the package's Python.
_TREES = {"rfc3986": ("A URI", 20), "rfc3339": ("A date", 8), "rfc9110": ("An HTTP header", 8)}
_RECOGNIZER = 100
_PARSES = 40  # in one timed run


def _beside(work: str, rfc: str, ours: Any, peer: str, must: float | None) -> Result:
    inputs = rfcs.INPUTS[rfc] * (_PARSES // len(rfcs.INPUTS[rfc]))
    theirs = [(rfcs.peer_rules(rfc)(rule).parse_all, text) for rule, text in inputs]
    works = {
        "pgen": lambda: [ours(text, start=rule) for rule, text in inputs],
        "peer": lambda: [parse(text) for parse, text in theirs],
    }
    if not all(works["pgen"]()):
        raise SystemExit(f"an input of {rfc} was rejected")
    times = best_times(works, seconds=1)
    ours_each, theirs_each = (times[name] * 1000 / len(inputs) for name in works)
    return Result(work, peer, ours_each, theirs_each, "µs", must)


def _rows(with_rust: bool) -> list[Result]:
    os.environ["ABNF_NO_RUST"] = "" if with_rust else "1"
    import abnf.parser

    if ("rust" if with_rust else "python") != abnf.parser._BACKEND:
        raise SystemExit("this benchmark needs abnf[rust]")
    peer = "`abnf`, Rust" if with_rust else "`abnf`"
    rows = [
        _beside(f"{what} to a tree", rfc, rfcs.load(rfc).parse, peer, None if with_rust else must)
        for rfc, (what, must) in _TREES.items()
    ]
    recognize, must = rfcs.load("rfc3986", recognizer=True).recognize, _RECOGNIZER
    work = "A URI with `--recognizer`"
    return [*rows, _beside(work, "rfc3986", recognize, peer, None if with_rust else must)]


def rfc_parsers() -> Iterator[Result]:
    for with_rust in (False, True):
        with ProcessPoolExecutor(1, get_context("spawn")) as pool:
            yield from pool.submit(_rows, with_rust).result()
