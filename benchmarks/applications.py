"""Parsers as applications call them, on real files, beside Lark's LALR with the same options.

Whatever a parser may put off is counted: each tree is walked to its leaves inside the timed run.
"""

import json
import sysconfig
from collections.abc import Callable, Iterator
from functools import cache, partial
from pathlib import Path
from types import SimpleNamespace
from typing import Any

import lark
from lark.indenter import PythonIndenter

import pgen
from benchmarks.languages import accepted
from benchmarks.measuring import Result, Work, agreeing, best_times, flat, walked
from benchmarks.published import ENDPOINTS, JSON_FILES, LANGUAGES, Language
from benchmarks.workloads import EXAMPLES, JSON_GRAMMAR, PYTHON_GRAMMAR, PYTHON_OPTIONS

# Builds a module, as `pgen.load` does.
Load = Callable[..., Any]
# Texts, each with its start rule.
Inputs = list[tuple[str, str]]


def load_pausing(grammar: Any, **options: Any) -> Any:
    """A module that is allowed to hold the cycle collector back."""
    module: Any = pgen.load(grammar, **options)
    module.PAUSE_COLLECTOR = True
    return module


def _compared(
    work: str, ours: Work, theirs: Work, must: float, view: Callable[[Any], object]
) -> Result:
    times = best_times(agreeing({"pgen": ours, "Lark": theirs}, view), 3, seconds=1)
    return Result(work, "Lark", times["pgen"], times["Lark"], must=must)


def _values(base: type) -> Any:
    """A transformer from JSON to Python's values, the same for both parsers."""

    class Values(base):
        def object(self, children: list[Any]) -> Any:
            return dict(children)

        def array(self, children: list[Any]) -> Any:
            return children

        def pair(self, children: list[Any]) -> Any:
            return children[0][1:-1], children[1]

        def string(self, children: list[Any]) -> Any:
            return children[0][1:-1]

        def number(self, children: list[Any]) -> Any:
            return float(children[0])

        def true(self, _: list[Any]) -> Any:
            return True

        def false(self, _: list[Any]) -> Any:
            return False

        def null(self, _: list[Any]) -> Any:
            return None

    return Values()


def _short_texts() -> list[str]:
    """Objects and arrays of about 20 characters, out of the JSON files."""
    texts, pending = [], [json.loads(files.text()) for files in JSON_FILES.values()]
    for value in pending:
        if isinstance(value, dict | list):
            pending += value.values() if isinstance(value, dict) else value
            texts.append(json.dumps(value))
    return [text for text in dict.fromkeys(texts) if 15 <= len(text) <= 25]


def _walk(parse: Callable[[str], Any], text: str) -> Any:
    return walked(parse(text))


def json_trees(load: Load) -> Iterator[Result]:
    parsers = load(EXAMPLES / "json.pgen", method="lalr"), lark.Lark(JSON_GRAMMAR, parser="lalr")
    for name, files in JSON_FILES.items():
        ours, theirs = (partial(_walk, parser.parse, files.text()) for parser in parsers)
        yield _compared(f"JSON to a tree: {name}", ours, theirs, 6, flat)


def _json_to_values(load: Load, texts: list[str]) -> tuple[Work, Work]:
    module = load(EXAMPLES / "json.pgen", method="lalr")
    values = _values(module.Transformer)
    peer = lark.Lark(JSON_GRAMMAR, parser="lalr", transformer=_values(lark.Transformer))
    return (
        lambda: [module.parse(text, transformer=values) for text in texts],
        lambda: [peer.parse(text) for text in texts],
    )


def json_values(load: Load) -> Iterator[Result]:
    for name, files in JSON_FILES.items():
        ours, theirs = _json_to_values(load, [files.text()])
        yield _compared(f"JSON with a transformer: {name}", ours, theirs, 5, repr)


def _each(function: Callable[[Any], Any], arguments: list[Any]) -> list[Any]:
    return [function(argument) for argument in arguments]


def short_inputs(load: Load) -> Iterator[Result]:
    texts = _short_texts() * 10  # or the job would be over before the processor's caches are warm
    ours, theirs = _json_to_values(load, texts)
    work = f"{len(texts)} inputs of about 20 characters, with a transformer"
    yield _compared(work, ours, theirs, 4, repr)


def tiny_trees(load: Load) -> Iterator[Result]:
    module, texts = load(EXAMPLES / "json.pgen", method="lalr"), _short_texts()
    pairs = (module, module.Transformer), (lark.Lark(JSON_GRAMMAR, parser="lalr"), lark.Transformer)
    ours, theirs = (
        partial(_each, _values(base).transform, _each(parser.parse, texts))
        for parser, base in pairs
    )
    yield _compared(f"`transform()` of {len(texts)} tiny trees", ours, theirs, 1, repr)


def _lark_for(language: Language, **options: Any) -> lark.Lark:
    return lark.Lark(language.grammar.text(), parser="lalr", start=[*language.starts], **options)


@cache
def _module_for(language: Language, load: Load, positions: bool = False) -> Any:
    grammar = pgen.Grammar.from_text(language.grammar.text(), "lark")
    return load(
        grammar, method="lalr", start=language.starts, prefer_shift=True, positions=positions
    )


@cache
def _inputs_of(language: Language) -> Inputs:
    return accepted(_lark_for(language), language.inputs.texts(), language.starts)


def _over_files(
    work: str,
    inputs: Inputs,
    parsers: tuple[Callable[..., Any], Callable[..., Any]],
    must: float,
    read: Callable[[Any], Any] = walked,
) -> Result:
    """One file after another, as a tool goes through them: each tree is read, and dropped."""

    def job(parse: Callable[..., Any]) -> None:
        for text, start in inputs:
            read(parse(text, start=start))

    for text, start in inputs:
        works = (partial(parse, text, start=start) for parse in parsers)
        agreeing(dict(zip(("pgen", "Lark"), works, strict=True)))
    times = best_times({parse: partial(job, parse) for parse in parsers}, 3, seconds=1)
    size = sum(len(text) for text, _ in inputs) / 1000
    work = f"{work}, {len(inputs)} files, {size:.0f} kB"
    return Result(work, "Lark", times[parsers[0]], times[parsers[1]], must=must)


def _lines(tree: Any) -> list[int]:
    """The line of each node. Lark gives none to a node with no tokens."""
    lines, nodes, node_class = [], [tree], type(tree)
    for node in nodes:
        lines.append(getattr(node.meta, "line", 0))
        for child in node.children:
            if type(child) is node_class:
                nodes.append(child)
    return lines


def _placed(load: Load, work: str, must: float, read: Callable[[Any], Any]) -> Iterator[Result]:
    for language in LANGUAGES:
        module = _module_for(language, load, positions=True)
        parsers = module.parse, _lark_for(language, propagate_positions=True).parse
        yield _over_files(f"{work}: {language.name}", _inputs_of(language), parsers, must, read)


def positions(load: Load) -> Iterator[Result]:
    return _placed(load, "`--positions`", 5, walked)


def lines(load: Load) -> Iterator[Result]:
    return _placed(load, "`--positions`, and every node's line", 4, _lines)


def _passing_on(tokens: Iterator[Any]) -> Iterator[Any]:
    for token in tokens:  # noqa: UP028, since a real hook looks at each token
        yield token


def _hooked(load: Load) -> Iterator[tuple[str, Any, Callable[..., lark.Lark], Inputs]]:
    """For each language: its name, our module, what makes Lark's parser, and the inputs."""
    for each in LANGUAGES:
        yield each.name, _module_for(each, load), partial(_lark_for, each), _inputs_of(each)
    inputs = [(files.text(), "start") for files in JSON_FILES.values() if files != ENDPOINTS]
    module = load(EXAMPLES / "json.pgen", method="lalr")
    yield "JSON", module, partial(lark.Lark, JSON_GRAMMAR, parser="lalr"), inputs


def postlex(load: Load) -> Iterator[Result]:
    hook = SimpleNamespace(process=_passing_on, always_accept=())
    for name, module, peer, inputs in _hooked(load):
        parsers = partial(module.parse, postlex=_passing_on), peer(postlex=hook).parse
        yield _over_files(f"A `postlex` that passes every token on: {name}", inputs, parsers, 3)


def _collecting(parse: Callable[..., Any], ignored: list[Any], text: str, start: str) -> Any:
    ignored.clear()
    return parse(text, start=start)


def on_ignored(load: Load) -> Iterator[Result]:
    for name, module, peer, inputs in _hooked(load):
        our_tokens: list[Any] = []
        their_tokens: list[Any] = []
        callbacks = dict.fromkeys(peer().ignore_tokens, their_tokens.append)
        ours = partial(module.parse, on_ignored=our_tokens.append)
        theirs = peer(lexer_callbacks=callbacks).parse
        parsers = partial(_collecting, ours, our_tokens), partial(_collecting, theirs, their_tokens)
        yield _over_files(f"`on_ignored`: {name}", inputs, parsers, 4)
        if not our_tokens or [*map(str, our_tokens)] != [*map(str, their_tokens)]:
            raise SystemExit("the ignored tokens of pgen and Lark differ")


def python_files(load: Load) -> Iterator[Result]:
    module = load(PYTHON_GRAMMAR, method="lalr", **PYTHON_OPTIONS)
    peer = lark.Lark.open(
        str(PYTHON_GRAMMAR), parser="lalr", start="file_input", postlex=PythonIndenter()
    )
    paths = sorted(Path(sysconfig.get_path("stdlib")).glob("[a-c]*.py"))
    texts = [path.read_text(encoding="utf-8") + "\n" for path in paths]
    inputs = accepted(peer, texts, ("file_input",))
    work = "Lark's Python grammar on the standard library"
    yield _over_files(work, inputs, (module.parse, peer.parse), 6)


ROWS = {
    "json": json_trees,
    "transformer": json_values,
    "short": short_inputs,
    "tiny": tiny_trees,
    "positions": positions,
    "lines": lines,
    "postlex": postlex,
    "ignored": on_ignored,
    "python": python_files,
}
