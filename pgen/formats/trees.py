"""Parse trees as JSON, as DOT and as derivations, and states as DOT. A tree can be of any depth."""

import json
from collections.abc import Iterator
from typing import Any

from pgen.formats import typed_trees
from pgen.formats.dot import dot_text
from pgen.grammar.lowered import LoweredGrammar


def _is_node(item: object) -> bool:
    return hasattr(item, "children")


def written_tree(tree: Any, form: str) -> str:
    """In the format `tree`, `json` or `dot`."""
    if form != "tree":
        return tree_as_json(tree) if form == "json" else tree_as_dot(tree)
    if typed_trees.is_typed(tree):
        return typed_trees.as_text(tree)
    return str(tree.pretty()).removesuffix("\n") if _is_node(tree) else str(tree)


def tree_as_json(tree: Any) -> str:
    if typed_trees.is_typed(tree):
        return typed_trees.as_json(tree)
    pieces, closing = [], object()
    pending = [tree]
    while pending:
        item = pending.pop()
        if item is closing:
            pieces.append("]")
        elif _is_node(item):
            pieces.append(f", [{json.dumps(item.data)}")
            pending += [closing, *reversed(item.children)]
        else:
            pieces.append(f", {json.dumps(item)}")
    return "".join(pieces)[2:]


def tree_as_dot(tree: Any) -> str:
    if typed_trees.is_typed(tree):
        return typed_trees.as_dot(tree)
    lines = ["digraph tree {", "  ordering=out;"]
    items = [tree]
    for number, item in enumerate(items):
        label, shape = (item.data, "ellipse") if _is_node(item) else (str(item), "box")
        lines.append(f'  n{number} [label="{dot_text(label)}", shape={shape}];')
        for child in item.children if _is_node(item) else ():
            lines.append(f"  n{number} -> n{len(items)};")
            items.append(child)
    return "\n".join([*lines, "}"])


def states_as_dot(states: list[Any]) -> str:
    lines = ["digraph states {", "  rankdir=LR;", "  node [shape=box];"]
    for state in states:
        rows = [
            f"state {state['state']}",
            *(each["item"] for each in state["items"] if each["kernel"]),
        ]
        label = "".join(dot_text(row) + "\\l" for row in rows[:60])
        lines.append(f'  s{state["state"]} [label="{label}"];')
        for symbol, target in state["transitions"].items():
            lines.append(f'  s{state["state"]} -> s{target} [label="{dot_text(symbol)}"];')
    return "\n".join([*lines, "}"])


def derivation_numbers(grammar: LoweredGrammar, tree: Any, leftmost: bool) -> Iterator[int]:
    """From a tree whose nodes are named by their productions."""
    pending = [tree]
    while pending:
        node = pending.pop()
        if number := grammar.productions[int(node.data)].number:  # pgen's own rules have none
            yield number
        pending += filter(_is_node, node.children[::-1] if leftmost else node.children)
