"""Checks Lua files, as `luac -p` does: the grammar, and then what depends on the surroundings."""

import sys
from collections.abc import Iterator
from pathlib import Path

import pgen

parser = pgen.load(Path(__file__).with_name("lua.pgen"))

LOOPS = ("while", "repeat", "numeric_for", "generic_for")


def labels_of(block: parser.Tree) -> set[str]:
    statements = (each for each in block.children if isinstance(each, parser.Tree))
    return {str(each.children[0]) for each in statements if each.data == "label"}


def faults(tree: parser.Tree) -> Iterator[str]:
    # Each node, with whether it may use "...", whether it is in a loop, and the labels in sight.
    pending = [(tree, True, False, set())]
    while pending:
        node, has_vararg, in_loop, labels = pending.pop()
        if node.data == "body":
            parameters = node.children[0]
            has_vararg = bool(parameters and list(parameters.find_data("vararg")))
            in_loop, labels = False, set()
        elif node.data == "block":
            labels = labels | labels_of(node)
        elif node.data in LOOPS:
            in_loop = True
        elif node.data == "vararg" and not has_vararg:
            yield '"..." stands in a function that does not take it'
        elif node.data == "break" and not in_loop:
            yield "break stands outside a loop"
        elif node.data == "goto" and str(node.children[0]) not in labels:
            yield f"line {node.children[0].line}: no label {node.children[0]} is in sight"
        children = (each for each in node.children if isinstance(each, parser.Tree))
        pending += [(child, has_vararg, in_loop, labels) for child in children]


def check(text: str) -> str | None:
    """What is wrong with a program, if anything."""
    try:
        return next(faults(parser.parse(text)), None)
    except parser.ParseError as error:
        return str(error)


if __name__ == "__main__":
    for name in sys.argv[1:]:
        # Lua reads bytes, whatever their encoding.
        print(check(Path(name).read_bytes().decode("latin-1")) or "no faults")
