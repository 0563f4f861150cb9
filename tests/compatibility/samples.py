"""Each kind of value that a program may have pickled. As a script, it writes the pickles."""

import importlib
import json
import pickle
import sys
from pathlib import Path
from types import SimpleNamespace

import pgen
from tests.compatibility.observing import seen
from tests.compatibility.program import TEXT

PROTOCOLS = (0, 2, 5)
MODULES = ("plain", "placed", "typed", "typed_placed", "lines", "sums")


def _error(function, argument):
    try:
        function(argument)
    except ValueError as error:
        return error
    raise AssertionError(f"{argument!r} was accepted")


def _of_settings(module):
    # The text is long enough that the release counts the later tokens from another base.
    tree, ignored = module.parse(TEXT + "\n\n" + " " * 300 + "far = 1; away = 2;"), []
    is_typed = not hasattr(tree, "children")
    last = tree.entries[-1].key if is_typed else tree.children[-2].children[0]
    changed = module.parse("a =\n 1 ;", on_ignored=ignored.append)
    (changed.entries[0].value if is_typed else changed.children[1].children[1]).value = 1
    tokens = [
        ("NAME", "a"),
        ("=", "="),
        SimpleNamespace(type="MADE_UP", value=2.5, lineno=3, lexpos=7),
        (";", ";"),
    ]
    yield "tree", tree
    yield "empty nodes", [module.parse(text) for text in ("", "\n a = ;")]
    yield "after a byte-order mark", module.parse("\ufeffa = 1;\nb = 2;")
    yield "supplied tokens", module.parse_tokens(tokens)
    yield "made tree", module.Tree("a", [None, 1, module.Token("B", "b"), module.Tree("c", [])])
    yield "lexed token", last
    yield "ignored tokens", ignored
    yield "updated tokens", [last.update(type="KEY"), last.update(value="longer than it was")]
    yield "token with a new value", changed
    yield "made tokens", [module.Token("A", "a"), module.Token("A", 12, 5, 2, 3, 2, 5, 7)]
    yield "errors", [_error(module.parse, text) for text in ("a =\n = 1;", "a = 1", "a $")]
    yield "error in tokens", _error(module.parse_tokens, tokens[:3] * 2)
    if hasattr(tree, "meta"):
        ends = (tree.flags, tree.tail) if is_typed else (tree.children[0], tree.children[-1])
        yield "metas", [node.meta for node in (tree, *ends)]
    if hasattr(module, "parse_recovering"):
        yield "recovery", module.parse_recovering("a = 1\nb = = 2; c = (3 + ;")


def samples(name, module):
    if name == "lines":
        return {"tree": module.parse("a\n  b\nc"), "error": _error(module.parse, "a\n  b\n c\n")}
    if name == "sums":
        tokens = [("NUMBER", 1), (";", ";"), ("+", "+"), (";", ";")]
        return {"error token": module.parse_tokens(tokens, on_error=id)}
    return dict(_of_settings(module))


def main():
    folder, lines = Path(sys.argv[1]), []
    sys.path.insert(0, "built")
    modules = {name: importlib.import_module(name) for name in MODULES}
    modules["loaded"] = pgen.load("settings.pgen", positions=True)
    for name, module in modules.items():
        for protocol in PROTOCOLS:
            data = pickle.dumps(samples(name, module), protocol)
            (folder / f"{name}.{protocol}.pickle").write_bytes(data)
        lines.append(f'"{name}": {json.dumps(seen(samples(name, module)))}')
    (folder / "samples.json").write_text("{\n" + ",\n".join(lines) + "\n}\n")


if __name__ == "__main__":
    main()
