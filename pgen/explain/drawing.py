"""Draws the part of a derivation that a decision is about, as a small tree in the author's rules."""

from collections.abc import Iterator
from dataclasses import dataclass, field

from pgen.analysis.table import SHIFT
from pgen.explain.derivations import Derivation, sentence
from pgen.explain.examples import Reading
from pgen.explain.samples import Samples
from pgen.grammar.lowered import END, LoweredGrammar

_MOST_LINES = 40
_LONGEST_CHAIN = 3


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


def focus(nodes: list[Node], reading: Reading, top_down: bool) -> Node:
    """The node that the action of a reading builds, or reads a token of."""
    if reading.action == SHIFT:
        token = next(node for node in nodes if node.step < 0 and node.start == reading.point)
        return token.parent or token
    return next(
        n
        for n in nodes
        if n.step == reading.action and (n.start if top_down else n.end) == reading.point
    )


def _differing(nodes: list[Node], others: list[Node]) -> set[Node]:
    """The nodes that the other derivation does not have, whole, at the same place."""
    numbers: dict[tuple[object, ...], int] = {}

    def identities(each: list[Node]) -> dict[Node, int]:
        found: dict[Node, int] = {}
        for node in reversed(each):
            key = (node.step, node.start, *map(found.__getitem__, node.children))
            found[node] = numbers.setdefault(key, len(numbers))
        return found

    theirs = set(identities(others).values())
    return {node for node, number in identities(nodes).items() if number not in theirs}


def draw(samples: Samples, reading: Reading, rival: Reading | None, top_down: bool) -> list[str]:
    """`rival` is the other reading, if it is of the same sentence."""
    grammar, words = samples.grammar, sentence(reading.derivation)
    nodes = nodes_of(grammar, reading.derivation)
    centre = focus(nodes, reading, top_down)
    opened = set(centre.lineage())

    def is_shown(node: Node) -> bool:
        left = grammar.productions[node.step].left if node.step >= 0 else None
        return left is None or (left in grammar.rules and not grammar.nonterminal(left).helper)

    def children(node: Node) -> list[Node]:
        shown, pending = [], node.children[::-1]
        while pending:
            child = pending.pop()
            shown += [child] * is_shown(child)
            pending += [] if is_shown(child) else child.children[::-1]
        return shown

    if rival:
        others = nodes_of(grammar, rival.derivation)
        opened |= _differing(nodes, others)
        root, twin = nodes[0], others[0]
        while root.step == twin.step and [c.end for c in root.children] == [
            c.end for c in twin.children
        ]:
            below = [
                (c, t)
                for c, t in zip(root.children, twin.children, strict=True)
                if c in opened and c.step >= 0
            ]
            if len(below) != 1:
                break
            root, twin = below[0]
    else:
        reach = min(reading.point + 1, len(words))
        root = next(
            (
                n
                for n in centre.lineage()
                if n.end >= reach and (top_down or n.start < max(reading.point, 1))
            ),
            nodes[0],
        )
    root = next((node for node in root.lineage() if is_shown(node)), nodes[1])

    def name(node: Node) -> str:
        return grammar.name(grammar.productions[node.step].left)

    lines: list[str] = []
    pending = [(root, "", "")]
    while pending and len(lines) < _MOST_LINES:
        node, lead, indent = pending.pop()
        if node.step < 0:
            lines.append(lead + grammar.spelling(~node.step))
            continue
        names = [name(node)]
        while node in opened and len(inner := children(node)) == 1 and inner[0].step >= 0:
            node = inner[0]
            names.append(name(node))
        label = " > ".join(
            names if len(names) <= _LONGEST_CHAIN else [names[0], "...", *names[-2:]]
        )
        inner = children(node)
        if node not in opened or not inner:
            text = samples.text(words[node.start : node.end])[0].replace("\n", "\\n")
            lines.append(f"{lead}{label}: {text[:60] or '(nothing)'}")
            continue
        lines.append(lead + label)
        pending.append((inner[-1], f"{indent}└─ ", f"{indent}   "))
        pending += [(child, f"{indent}├─ ", f"{indent}│  ") for child in reversed(inner[:-1])]
    return lines + ["..."] * bool(pending)
