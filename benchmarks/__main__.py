"""Runs the benchmarks, and prints Markdown tables. Exits with 1 if a target is missed."""

import argparse
import logging
import sys
from collections.abc import Iterator
from pathlib import Path

import pgen
from benchmarks import (
    abnf_speed,
    advice,
    antlr,
    applications,
    chart,
    counterexamples,
    editing,
    generalised,
    generating,
    languages,
    parsing,
    recovery,
    reporting,
    toml,
)
from benchmarks.measuring import Result

SUITES = {
    "memory": parsing.memory,
    "modules": generating.modules,
    "peers": parsing.other_parsers,
    "variants": parsing.json_variants,
    "examples": languages.examples,
    "toml": toml.values,
    "corpus": languages.corpus,
    "general": parsing.general_methods,
    "glr": generalised.suite,
    "abnf": abnf_speed.rfc_parsers,
    "antlr": antlr.results,
    "analysis": generating.analysis,
    "report": reporting.report,
    "completion": editing.completion,
    "scaling": parsing.scaling,
}
REPORTS = {
    "recovery": recovery.report,
    "advice": advice.report,
    "counterexamples": counterexamples.report,
}


def _arguments() -> argparse.Namespace:
    parser = argparse.ArgumentParser(prog="python -m benchmarks", description=__doc__)
    parser.add_argument(
        "names",
        nargs="*",
        default=["applications", *SUITES, "recovery"],
        help=f"of applications, {', '.join([*SUITES, *REPORTS])}; all but the last two "
        "unless told. The rows of applications also go by their own names: "
        f"{', '.join(applications.ROWS)}",
    )
    parser.add_argument(
        "--pause-collector",
        action="store_true",
        help="set PAUSE_COLLECTOR in the modules of applications",
    )
    parser.add_argument("--chart", type=Path, help="an SVG or PNG file to write")
    arguments = parser.parse_args()
    if unknown := set(arguments.names) - {"applications", *applications.ROWS, *SUITES, *REPORTS}:
        parser.error(f"there is no benchmark {', '.join(sorted(unknown))}")
    return arguments


def _results(names: list[str], load: applications.Load) -> Iterator[Result]:
    for name in names:
        for row, measure in applications.ROWS.items():
            if name in (row, "applications"):
                yield from measure(load)
        if name in SUITES:
            yield from SUITES[name]()


def main() -> int:
    arguments = _arguments()
    names = arguments.names
    load = applications.load_pausing if arguments.pause_collector else pgen.load
    logging.getLogger("pgen").setLevel(logging.ERROR)
    results = []
    if set(names) - REPORTS.keys():
        print("| Work | Beside | pgen | The other | Ratio | Target |\n|---|---|---|---|---|---|")
    for result in _results(names, load):
        results.append(result)
        print(result.row(), flush=True)
    for name in filter(REPORTS.__contains__, names):
        print("", *REPORTS[name](), sep="\n", flush=True)
    if arguments.chart:
        chart.draw(results, arguments.chart)
    return any(result.falls_short for result in results)


if __name__ == "__main__":
    sys.exit(main())
