"""Builds the modules of some cases, and writes down all that they do with their inputs.

Its arguments are the file of cases and the file of results, both JSON. It runs on the release too.
"""

import json
import logging
import sys
from pathlib import Path

import pgen
from tests.compatibility.observing import attempt, command, seen

_MOST_TREES = 20


def _recorder(module):
    """A transformer whose value tells of every call. It drops some tokens and nodes."""

    class Recorder(module.Transformer):
        def __default__(self, data, children, meta):
            return [data, children, meta]

        def __default_token__(self, token):
            return [token]

        @module.v_args(inline=True)
        def item(self, *children):
            return ["inline", *children]

    class Discarder(Recorder):
        def B(self, _):
            return module.Discard

        leaf = B

    return Recorder() if hasattr(module, "Node") else Discarder()


def _forest(module, given, start):
    forest = module.parse_forest(given, start=start)
    count = forest.count()
    if count > _MOST_TREES:
        return [count]
    trees = sorted(json.dumps(seen(tree)) for tree in forest.trees())
    return [count, trees, sorted(seen(forest.ambiguities()))]


def _passing_on(tokens):
    yield from tokens


def _with_hooks(module, text, start):
    ignored = []
    yield "postlex", attempt(module.parse, text, start=start, postlex=_passing_on)
    yield "on_ignored", attempt(module.parse, text, start=start, on_ignored=ignored.append)
    if module.recognize(text, start=start):  # how far a failing parser has read is its own affair
        yield "ignored tokens", seen(ignored)


def _observations(module, text, start, has_lexer):
    given = text if has_lexer else [(word, word) for word in text.split()]
    yield "recognize", (is_sentence := module.recognize(given, start=start))
    if not hasattr(module, "parse_tokens"):
        return
    parse = module.parse if has_lexer else module.parse_tokens
    yield "parse", attempt(parse, given, start=start)
    yield "transformer", attempt(parse, given, start=start, transformer=_recorder(module))
    if is_sentence:
        yield "transform", attempt(lambda: _recorder(module).transform(parse(given, start=start)))
    if has_lexer:
        yield from _with_hooks(module, text, start)
    if hasattr(module, "parse_forest"):
        yield "forest", attempt(_forest, module, given, start)
    if hasattr(module, "parse_recovering"):
        yield "recovery", attempt(module.parse_recovering, text, start=start)


def _derivations(case, text, start):
    options = case["options"]
    flags = ["--method", options["method"], f"--text={text}", *["--start", start] * bool(start)]
    flags += ["--prefer-shift"] * options.get("prefer_shift", False)
    flags += [f"-k{options['k']}"] if "k" in options else []
    flags += [f"--indent={options['indent']}"] if options.get("indent") else []
    for form in case["formats"]:
        yield f"--format {form}", command("parse", case["path"], *flags, "--format", form)


def results_of(case):
    """For each input, the observations by name. None if the build is refused."""
    try:
        module = pgen.load(case["path"], **case["options"])
    except pgen.GrammarError:
        return None
    has_lexer = not case["path"].endswith(".y")
    results = [
        dict(_observations(module, text, start, has_lexer)) for text, start in case["inputs"]
    ]
    results[0].update(_derivations(case, *case["inputs"][0]))
    return results


def main():
    logging.getLogger("pgen").setLevel(logging.ERROR)
    sys.setrecursionlimit(5000)  # for `seen`
    cases = json.loads(Path(sys.argv[1]).read_text())
    Path(sys.argv[2]).write_text(json.dumps([results_of(case) for case in cases]))


if __name__ == "__main__":
    main()
