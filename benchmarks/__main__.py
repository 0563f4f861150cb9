"""Runs the benchmarks, and prints Markdown tables. Exits with 1 if a target is missed."""

import argparse
import logging
import sys
from pathlib import Path

from benchmarks import chart, counterexamples, generating, languages, parsing, recovery

SUITES = {
    "json": parsing.json_trees,
    "variants": parsing.json_variants,
    "python": languages.python_files,
    "examples": languages.examples,
    "corpus": languages.corpus,
    "general": parsing.general_methods,
    "modules": generating.modules,
    "analysis": generating.analysis,
    "scaling": parsing.scaling,
}
REPORTS = {"recovery": recovery.report, "counterexamples": counterexamples.report}


def main() -> int:
    parser = argparse.ArgumentParser(prog="python -m benchmarks", description=__doc__)
    parser.add_argument(
        "names",
        nargs="*",
        help=f"of {', '.join([*SUITES, *REPORTS])}; all but the last unless told",
    )
    parser.add_argument("--chart", type=Path, help="an SVG or PNG file to write")
    arguments = parser.parse_args()
    names = arguments.names or [*SUITES, "recovery"]
    if unknown := set(names) - SUITES.keys() - REPORTS.keys():
        parser.error(f"there is no benchmark {', '.join(sorted(unknown))}")
    logging.getLogger("pgen").setLevel(logging.ERROR)
    results = []
    if SUITES.keys() & names:
        print("| Work | Beside | pgen | The other | Ratio | Target |\n|---|---|---|---|---|---|")
    for result in (result for name in names if name in SUITES for result in SUITES[name]()):
        results.append(result)
        print(result.row(), flush=True)
    for name in filter(REPORTS.__contains__, names):
        print("", *REPORTS[name](), sep="\n", flush=True)
    if arguments.chart:
        chart.draw(results, arguments.chart)
    return any(result.falls_short for result in results)


if __name__ == "__main__":
    sys.exit(main())
