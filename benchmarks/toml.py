"""examples/toml_values.py beside `tomllib`, from text to the same values."""

import json
import runpy
from collections.abc import Iterator
from functools import partial

import tomli_w

from benchmarks.measuring import Result, agreeing, best_times
from benchmarks.published import ENDPOINTS, Files
from benchmarks.workloads import EXAMPLES

PLATFORMS = Files("cibuildwheel==2.21.3", "*/resources/build-platforms.toml")


def values() -> Iterator[Result]:
    import tomllib  # which came with Python 3.11

    loads = runpy.run_path(str(EXAMPLES / "toml_values.py"))["loads"]
    texts = {
        "our `pyproject.toml`": (EXAMPLES.parent / "pyproject.toml").read_text(encoding="utf-8"),
        "cibuildwheel's `build-platforms.toml`": PLATFORMS.text(),
        "botocore's `endpoints.json`, as TOML": tomli_w.dumps(json.loads(ENDPOINTS.text())),
    }
    for name, text in texts.items():
        works = {"pgen": partial(loads, text), "tomllib": partial(tomllib.loads, text)}
        times = best_times(agreeing(works, repr), 3, seconds=1)
        yield Result(f"TOML to values: {name}", "tomllib", *times.values(), must=round(1 / 1.5, 2))
