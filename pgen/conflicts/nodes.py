"""A derivation as linked nodes, and what sets two derivations of one sentence apart."""

from collections.abc import Iterator
from dataclasses import dataclass, field

from pgen.conflicts.derivations import Derivation
from pgen.grammar.lowered import END, LoweredGrammar


@dataclass(eq=False)
class Node:
    step: int
    start: int
    parent: "Node | None"
    end: int = 0
    children: list["Node"] = field(default_factory=list)

    def lineage(self) -> Iterator["Node"]:
        node: Node | None = self
        while node:
            yield node
            node = node.parent


def nodes_of(grammar: LoweredGrammar, derivation: Derivation) -> list[Node]:
    """In preorder."""
    nodes: list[Node] = []
    parent, position = None, 0
    for step in derivation:
        node: Node | None = Node(step, position, parent)
        assert node
        nodes.append(node)
        position += step < 0 and ~step != END
        if parent:
            parent.children.append(node)
        while node and (
            node.step < 0 or len(node.children) == len(grammar.productions[node.step].right)
        ):
            node.end, node = position, node.parent
        parent = node
    return nodes


def _identities(*derivations: list[Node]) -> dict[Node, int]:
    """Nodes with the same subtree at the same place get the same number."""
    numbers: dict[tuple[int, ...], int] = {}
    found: dict[Node, int] = {}
    for node in (node for nodes in derivations for node in reversed(nodes)):
        key = (node.step, node.start, *map(found.__getitem__, node.children))
        found[node] = numbers.setdefault(key, len(numbers))
    return found


def differing(nodes: list[Node], others: list[Node]) -> set[Node]:
    """The nodes that the other derivation does not have, whole, at the same place."""
    identities = _identities(nodes, others)
    theirs = {identities[node] for node in others}
    return {node for node in nodes if identities[node] not in theirs}


def parting_nodes(nodes: list[Node], others: list[Node]) -> tuple[Node, Node]:
    """The lowest node of each derivation outside which the two are the same."""
    identities = _identities(nodes, others)
    one, other = nodes[0], others[0]
    while one.step == other.step:
        pairs = zip(one.children, other.children, strict=True)
        below = [(ours, theirs) for ours, theirs in pairs if identities[ours] != identities[theirs]]
        if len(below) != 1:
            break
        one, other = below[0]
    return one, other
