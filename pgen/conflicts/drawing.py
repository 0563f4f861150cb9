"""Draws the part of a derivation that a decision is about, as a tree in the author's rules."""

from pgen.analysis.table import SHIFT
from pgen.conflicts.derivations import sentence
from pgen.conflicts.examples import Reading
from pgen.conflicts.nodes import Node, differing, nodes_of, parting_nodes
from pgen.conflicts.samples import Samples

_MOST_LINES = 40
_LONGEST_CHAIN = 3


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
        opened |= differing(nodes, others)
        root = parting_nodes(nodes, others)[0]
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
