"""Warns of the code in a .g4 file, which pgen does not run."""

from typing import Any

from pgen.grammar.faults import Faults, Place, Source
from pgen.readers.antlr.antlr_parser import Tree

_SKIPPED = {
    "action": ("this action is skipped", "action"),
    "arguments": ("these arguments or variables are skipped", "list"),
}


def warn_of_host_code(tree: Any, source: Source, faults: Faults) -> None:
    """A predicate can change the language, so each has a warning. The others share one a file."""
    offsets: dict[str, list[int]] = {kind: [] for kind in _SKIPPED}
    pending = [tree]
    while pending:
        node = pending.pop()
        if node.data in offsets:
            offsets[node.data].append(node.children[0].start_pos)
        elif node.data == "predicate":
            place = Place(source, node.children[0].children[0].start_pos)
            faults.warn("this predicate is not run: it counts as true", place, "skipped")
        elif node.data == "option" and node.children[0] == "superClass":
            place = Place(source, node.children[0].start_pos)
            faults.warn("superClass is skipped, with whatever that class does", place, "skipped")
        else:
            pending += [child for child in node.children if isinstance(child, Tree)]
    for kind, (message, noun) in _SKIPPED.items():
        if found := offsets[kind]:
            others = len(found) - 1
            more = f", with {others} more {noun}{'s' * (others > 1)} in this file" if others else ""
            faults.warn(message + more, Place(source, min(found)), "skipped")
