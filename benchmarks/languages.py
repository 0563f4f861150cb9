"""The speed of LALR parsers on the small samples of the examples and the corpus."""

import os
import re
import sys
from collections.abc import Callable, Iterator, Sequence
from functools import partial
from typing import Any

import lark
from lark.indenter import PythonIndenter

import pgen
from benchmarks.corpus import manifest, path_of
from benchmarks.measuring import Result, agreeing, best_times, flat, unordered, walked
from benchmarks.workloads import EXAMPLES, sample

# What is parsed in one timed run: the text of a file or each of its lines, with the start rule.
File = list[tuple[str, str]]


def _parse_all(parse: Callable[..., Any], file: File) -> list[Any]:
    return [walked(parse(text, start=start)) for text, start in file]


def _totals(parsers: dict[str, Any], files: list[File]) -> dict[str, float]:
    """The sum of the best times for each file. Small ones get many rounds, and warm caches."""
    totals = dict.fromkeys(parsers, 0.0)
    for file in files:
        works = {name: partial(_parse_all, parse, file) for name, parse in parsers.items()}
        for name, time in best_times(works, 3, seconds=0.2).items():
            totals[name] += time
    return totals


def accepted(parser: lark.Lark, texts: list[str], starts: Sequence[str]) -> File:
    """The texts that Lark parses: a project's grammar may not have all of its language."""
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
    files: list[File],
    view: Callable[[Any], object] = flat,
) -> Result:
    parsers = {"pgen": module.parse, "Lark": peer.parse}
    for text, start in (each for file in files for each in file):
        agreeing({name: partial(parse, text, start=start) for name, parse in parsers.items()}, view)
    times = _totals(parsers, files)
    return Result(work, "Lark", times["pgen"], times["Lark"])


def _short_and_long(
    work: str, module: Any, peer: lark.Lark, files: list[File], view: Callable[[Any], object] = flat
) -> Iterator[Result]:
    """The samples as they are and, if the language allows it, repeated to 100 kB."""
    yield _beside_lark(work, module, peer, files, view)
    text = "".join(text for file in files for text, _ in file)
    if all(len(file) == 1 for file in files) and (
        long := accepted(peer, [text * (100_000 // len(text))], [files[0][0][1]])
    ):
        yield _beside_lark(f"{work}, repeated to 100 kB", module, peer, [long], view)


def examples() -> Iterator[Result]:
    """Lark has no precedence: it gets the rules without, and shifts, so its trees lean right."""
    for name, extension in (("calculator", "calc"), ("sql", "sql"), ("blocks", "blocks")):
        path, text = EXAMPLES / f"{name}.pgen", sample(extension)
        plain = re.sub(r"(?m)^%(left|right|indent).*|%prec \w+", "", path.read_text("utf-8"))
        options: dict[str, Any] = {}
        if name == "blocks":  # Lark's indenter needs its own kind of newline, and no comment first
            plain = plain.replace(r"/\r?\n/", r"(/\r?\n[\t ]*/ | SH_COMMENT)+")
            plain += "%declare _INDENT _DEDENT\n"
            options["postlex"], text = PythonIndenter(), text.partition("\n")[2]
        module, peer = pgen.load(path), lark.Lark(plain, parser="lalr", **options)
        yield from _short_and_long(f"Example: {name}", module, peer, [[(text, "start")]], unordered)


def corpus() -> Iterator[Result]:
    if "PGEN_SHARED" not in os.environ:
        print("PGEN_SHARED is not set, so the corpus is left out", file=sys.stderr)
        return
    for entry in manifest():
        if entry.get("method") == "lalr" and entry["name"] != "python":
            path, starts = path_of(entry), entry["start"]
            module = pgen.load(path, method="lalr", start=starts, prefer_shift=True)
            peer = lark.Lark.open(str(path), parser="lalr", start=starts)
            texts = (each.read_text("utf-8") for each in sorted((path.parent / "inputs").iterdir()))
            files = [
                accepted(
                    peer, text.splitlines() if entry.get("one_input_a_line") else [text], starts
                )
                for text in texts
            ]
            yield from _short_and_long(f"Corpus: {entry['name']}", module, peer, files)
