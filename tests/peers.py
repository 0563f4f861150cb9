"""Lark and Bison, set up as judges."""

import re
import subprocess

import lark
from lark.indenter import PythonIndenter


def lark_parser(path, entry, **options):
    """For an entry of a corpus manifest."""
    postlex = PythonIndenter() if "indent" in entry else None
    return lark.Lark.open(
        str(path), parser=entry["method"], start=entry["start"], postlex=postlex, **options
    )


def pgen_options(entry):
    return {
        "method": entry["method"],
        "start": entry["start"],
        "indent": entry.get("indent"),
        "prefer_shift": True,
    }


def sample_inputs(folder, entry, parser):
    """Each text, with the start rule from which Lark parses it."""
    for path in sorted((folder / "inputs").iterdir()):
        text = path.read_text(encoding="utf-8")
        for each in text.splitlines() if entry.get("one_input_a_line") else [text]:
            starts = [
                start for start in entry["start"] if lark_tree(parser, each, start) is not None
            ]
            yield each, (starts or entry["start"])[0]


def lark_tree(parser, text, start=None):
    try:
        return parser.parse(text, start=start)
    except (lark.LarkError, AssertionError, IndexError):  # its indenter fails by the last two
        return None


def bison_counts(path, automaton="lalr"):
    """States (less the one after the end marker), and conflicts, unreachable ones included."""
    report = path.with_suffix(".output")
    settings = [f"-Flr.type={automaton}", "-Flr.keep-unreachable-state=true"]
    command = ["bison", "-Wnone", *settings, "--report=state,solved", f"--report-file={report}"]
    subprocess.run(
        [*command, "-o", path.with_suffix(".c"), path], check=True, capture_output=True, timeout=20
    )
    text = report.read_text()
    return {
        "states": len(re.findall(r"^State \d+$", text, re.M)) - 1,
        "shift_reduce": sum(
            map(int, re.findall(r"^State \d+ conflicts: (\d+) shift/", text, re.M))
        ),
        "reduce_reduce": sum(
            map(int, re.findall(r"^State \d+ conflicts:.* (\d+) reduce/", text, re.M))
        ),
        "resolved_by_precedence": text.count("Conflict between rule"),
    }
