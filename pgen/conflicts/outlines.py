"""The part of a derivation that a decision is about, as a small tree in the author's rules."""

from dataclasses import dataclass, field

from pgen.analysis.table import SHIFT
from pgen.conflicts.derivations import sentence
from pgen.conflicts.examples import Reading
from pgen.conflicts.nodes import Node, differing, nodes_of, parting_nodes
from pgen.conflicts.samples import Samples
from pgen.grammar.lowered import LoweredGrammar


@dataclass(eq=False)
class Outline:
    """A token, or a chain of rules each of which is the only child of the one before."""

    names: list[str] = field(default_factory=list)  # none for a token
    text: str = ""  # a token's spelling, or the text of a rule whose children are left out
    children: list["Outline"] = field(default_factory=list)
    decided: int | None = None  # which of the names the action builds, or reads a token of
    is_read: bool = False  # it lies before the point of decision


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


def _is_shown(grammar: LoweredGrammar, node: Node, helper: Node | None) -> bool:
    left = grammar.productions[node.step].left if node.step >= 0 else None
    if left is None or left not in grammar.rules:
        return left is None
    return node is helper or grammar.is_written(left)


def _shown_children(grammar: LoweredGrammar, node: Node, helper: Node | None) -> list[Node]:
    shown, pending = [], node.children[::-1]
    while pending:
        if _is_shown(grammar, child := pending.pop(), helper):
            shown.append(child)
        else:
            pending += child.children[::-1]
    return shown


def _name(grammar: LoweredGrammar, node: Node) -> str:
    rule = grammar.nonterminal(grammar.productions[node.step].left)
    return rule.spelling if rule.helper else rule.name


def _around(centre: Node, reading: Reading, top_down: bool) -> Node:
    """The lowest node from the centre up that has the tokens next to the point."""
    reach = min(reading.point + 1, len(sentence(reading.derivation)))
    lineage = list(centre.lineage())
    fitting = (
        n for n in lineage if n.end >= reach and (top_down or n.start < max(reading.point, 1))
    )
    return next(fitting, lineage[-1])


def _read(nodes: list[Node], centre: Node, reading: Reading, top_down: bool) -> set[Node]:
    """The nodes before the point. Where an empty one is at the point, its turn decides."""
    if top_down:
        nodes = nodes[: nodes.index(centre)]
    elif reading.action != SHIFT:
        last = centre
        while last.children:
            last = last.children[-1]
        nodes = nodes[: nodes.index(last) + 1]
    return {node for node in nodes if node.end <= reading.point}


def outline(
    samples: Samples,
    reading: Reading,
    rival: Reading | None,
    top_down: bool,
    with_loop: bool = False,
) -> Outline:
    """`rival` is the other reading, if it is of the same sentence.

    Loops and groups have no nodes. `with_loop` gives one to that which the action builds, since
    two readings may differ in nothing else.
    """
    grammar, words = samples.grammar, sentence(reading.derivation)
    nodes = nodes_of(grammar, reading.derivation)
    centre = focus(nodes, reading, top_down)
    opened, read = set(centre.lineage()), _read(nodes, centre, reading, top_down)
    if rival:
        others = nodes_of(grammar, rival.derivation)
        opened |= differing(nodes, others)
        root = parting_nodes(nodes, others)[0]
    else:
        root = _around(centre, reading, top_down)
    helper = centre if with_loop and reading.action != SHIFT else None
    root = next((node for node in root.lineage() if _is_shown(grammar, node, None)), nodes[1])
    decided = next((node for node in centre.lineage() if _is_shown(grammar, node, helper)), root)

    whole = Outline()
    pending = [(root, whole)]
    while pending:
        node, part = pending.pop()
        part.is_read = node in read
        if node.step < 0:
            part.text = grammar.spelling(~node.step)
            continue
        chain, inner = [node], _shown_children(grammar, node, helper)
        while node in opened and len(inner) == 1 and inner[0].step >= 0:
            chain.append(node := inner[0])
            inner = _shown_children(grammar, node, helper)
        part.names = [_name(grammar, each) for each in chain]
        part.decided = chain.index(decided) if decided in chain else None
        if node in opened and inner:
            part.children = [Outline() for _ in inner]
            pending += zip(inner, part.children, strict=True)
        else:
            part.text = samples.text(words[node.start : node.end])[0].replace("\n", "\\n")
    return whole
