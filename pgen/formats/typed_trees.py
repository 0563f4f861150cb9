"""Typed nodes with the names of their fields: indented, as JSON and as DOT, at any depth."""

import json
from collections.abc import Iterator
from typing import Any

from pgen.formats.dot import dot_text


def is_typed(item: object) -> bool:
    return hasattr(item, "_rule")


def _fields(node: Any) -> list[tuple[str, Any]]:
    return [(name, getattr(node, name)) for name in node.__match_args__]


def _edges(node: Any) -> Iterator[tuple[str, Any]]:
    """Each item of a list has an edge of its own."""
    for name, value in _fields(node):
        if isinstance(value, list) and value:
            yield from ((f"{name}[{index}]", each) for index, each in enumerate(value))
        else:
            yield name, value


def _title(item: Any) -> str:
    if is_typed(item):
        return type(item).__name__
    return json.dumps(item, ensure_ascii=False) if isinstance(item, str) else repr(item)


def as_text(root: Any) -> str:
    lines, pending = [], [(0, "", root)]
    while pending:
        depth, prefix, item = pending.pop()
        lines.append(f"{'  ' * depth}{prefix}{_title(item)}")
        if is_typed(item):
            pending += reversed([(depth + 1, f"{name}: ", each) for name, each in _edges(item)])
    return "\n".join(lines)


def as_json(root: Any) -> str:
    """No field begins with an underscore, so "_rule" clashes with none."""
    pieces, pending = [], [("", root)]
    closing = object()
    while pending:
        prefix, item = pending.pop()
        pieces.append(prefix)
        if is_typed(item):
            pieces.append(f'{{"_rule": {json.dumps(item._rule)}')
            members = [(f", {json.dumps(name)}: ", each) for name, each in _fields(item)]
            pending += [("}", closing), *reversed(members)]
        elif isinstance(item, list):
            pieces.append("[")
            members = [(", " * bool(index), each) for index, each in enumerate(item)]
            pending += [("]", closing), *reversed(members)]
        elif item is not closing:
            pieces.append(json.dumps(item))
    return "".join(pieces)


def as_dot(root: Any) -> str:
    lines, items = ["digraph tree {", "  ordering=out;"], [root]
    for number, item in enumerate(items):
        label, shape = (_title(item), "ellipse") if is_typed(item) else (str(item), "box")
        lines.append(f'  n{number} [label="{dot_text(label)}", shape={shape}];')
        for name, child in _edges(item) if is_typed(item) else ():
            lines.append(f'  n{number} -> n{len(items)} [label="{dot_text(name)}"];')
            items.append(child)
    return "\n".join([*lines, "}"])
