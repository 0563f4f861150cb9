"""Draws the outline of a reading as SVG: the root on top, and the sentence along the bottom."""

from dataclasses import dataclass, field

from markupsafe import Markup, escape

from pgen.conflicts.outlines import Outline
from pgen.report.text import CELL_WIDTH, columns, legible, shortened

# In pixels.
_ROW_HEIGHT, _BOX_HEIGHT, _GAP, _BEND = 40, 22, 10, 6
_LONGEST_LABEL = 32
_LONGEST_CHAIN = 3


@dataclass(eq=False)
class _Box:
    text: str
    kind: str  # its class in the stylesheet
    row: int
    is_read: bool
    children: list["_Box"] = field(default_factory=list)
    span: float = 0  # the width of all that hangs from it
    left: float = 0
    x: float = 0

    @property
    def label(self) -> str:
        return shortened(legible(self.text), _LONGEST_LABEL)

    @property
    def width(self) -> int:
        return columns(self.label) * CELL_WIDTH + 14

    @property
    def y(self) -> int:
        return self.row * _ROW_HEIGHT + _BOX_HEIGHT // 2 + 2


def _column(part: Outline) -> list[tuple[str, str]]:
    """The text and kind of each box that a part of the outline becomes, from the top."""
    count = len(part.names)
    column: list[tuple[str, str]] = []
    for index, name in enumerate(part.names):
        if count <= _LONGEST_CHAIN or index in (0, count - 1, part.decided):
            column.append((name, "decided" if index == part.decided else "nonterminal"))
        elif column[-1][1] != "gap":
            column.append(("⋮", "gap"))
    if not part.children:
        kind = "token" if not part.names else "text" if part.text else "empty"
        column.append((part.text or "ε", kind))
    return column


def _boxes(whole: Outline) -> list[_Box]:
    """In preorder."""
    boxes: list[_Box] = []
    pending: list[tuple[Outline, _Box | None]] = [(whole, None)]
    while pending:
        part, parent = pending.pop()
        for text, kind in _column(part):
            boxes.append(_Box(text, kind, parent.row + 1 if parent else 0, part.is_read))
            if parent:
                parent.children.append(boxes[-1])
            parent = boxes[-1]
        pending += [(child, parent) for child in reversed(part.children)]
    return boxes


def _lay_out(boxes: list[_Box]) -> None:
    bottom = max(box.row for box in boxes)
    for box in reversed(boxes):
        box.span = max(box.width + _GAP, sum(child.span for child in box.children))
        box.row = box.row if box.children else bottom
    for box in boxes:
        left = box.left + (box.span - sum(child.span for child in box.children)) / 2
        for child in box.children:
            child.left, left = left, left + child.span
    for box in reversed(boxes):
        middle = box.left + box.span / 2
        wanted = (box.children[0].x + box.children[-1].x) / 2 if box.children else middle
        # A branch that is nearly straight looks like a slip.
        wanted = next((each.x for each in box.children if abs(each.x - wanted) < 16), wanted)
        slack = (box.span - box.width - _GAP) / 2
        box.x = min(max(wanted, middle - slack), middle + slack)


def _branch(parent: _Box, child: _Box) -> str:
    """It goes sideways between two rows, so that it passes no other box."""
    top, level, end = parent.y + _BOX_HEIGHT // 2, parent.y + _ROW_HEIGHT // 2, child.y
    bend = min(max(child.x - parent.x, -_BEND), _BEND)
    sideways = f"V{level}H{child.x - bend:g}q{bend:g} 0 {bend:g} {abs(bend):g}"
    return f"M{parent.x:g} {top}{sideways}V{end - _BOX_HEIGHT // 2}"


def _shape(box: _Box) -> str:
    title = f"<title>{escape(legible(box.text))}</title>" * (box.label != box.text)
    return (
        f'<g class="{box.kind}">{title}<rect x="{box.x - box.width / 2:g}" '
        f'y="{box.y - _BOX_HEIGHT // 2}" width="{box.width}" height="{_BOX_HEIGHT}"/>'
        f'<text x="{box.x:g}" y="{box.y + 4}">{escape(box.label)}</text></g>'
    )


def _mark(leaves: list[_Box]) -> str:
    """A line between what has been read and what has not."""
    read = [leaf for leaf in leaves if leaf.is_read]
    edges = [leaf.x + leaf.width / 2 + _GAP / 2 for leaf in read[-1:]]
    edges += [leaf.x - leaf.width / 2 - _GAP / 2 for leaf in leaves[len(read) :][:1]]
    x, y = sum(edges) / len(edges), leaves[0].y
    return f'<path class="mark" d="M{x:g} {y - 17}v34l-5 8h10l-5-8"/>'


def tree_svg(whole: Outline) -> Markup:
    boxes = _boxes(whole)
    _lay_out(boxes)
    leaves = [box for box in boxes if not box.children]
    width, height = boxes[0].span + 2 * _GAP, leaves[0].y + 28
    branches = "".join(_branch(box, child) for box in boxes for child in box.children)
    return Markup(
        f'<svg class="tree" viewBox="-{_GAP} 0 {width:g} {height}" style="--width:{width:g}px">'
        f'<path d="{branches}"/>{"".join(map(_shape, boxes))}{_mark(leaves)}</svg>'
    )
