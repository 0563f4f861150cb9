"""Railroad diagrams. The library lays them out, and they are written in as few bytes as will do."""

import re
from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any, TypeAlias

import railroad
from markupsafe import Markup, escape

from pgen.grammar.surface import Choice, Expression, Maybe, Occurrence, Repeat, Sequence
from pgen.report.text import CELL_WIDTH, columns, legible, shortened

Track: TypeAlias = Any

# In pixels. A sequence that is wider than the room goes on in the next line.
_ROOM, _ROOM_ON_A_PHONE, _ROOM_ANYWHERE = 680, 330, 470
_WIDEST_ON_A_PHONE, _BENDS = 430, 40
_LONGEST_LABEL = 48
_MOST_BRANCHES = 12  # more alternatives of one symbol each are listed, not drawn
_NO_LENGTH = re.compile(r"M[-\d. ]+h0(?=M|$)")

railroad.INTERNAL_ALIGNMENT = "left"  # the library has no other way to say so


@dataclass(frozen=True)
class Railroad:
    listed: list[Occurrence]  # the alternatives that are not in the picture
    svg: Markup | None = None
    narrow_svg: Markup | None = None  # for a phone, if the other is too wide
    height: int = 0


def _box(symbol: Occurrence, anchors: Mapping[str, str]) -> Track:
    whole = legible(symbol.written)
    text = shortened(whole, _LONGEST_LABEL)
    title = whole if text != whole else None
    if symbol.terminal or symbol.symbol not in anchors:
        box = railroad.Terminal(text, title=title)
    else:
        box = railroad.NonTerminal(text, href=f"#{anchors[symbol.symbol]}", title=title)
    box.width = columns(text) * CELL_WIDTH + 16
    return box


def _wrapped(tracks: list[Track], room: int) -> Track:
    lines: list[list[Track]] = [[]]
    width = 0
    for track in tracks:
        width += track.width + 20
        if width > room and lines[-1]:
            lines.append([])
            width = track.width + 20
        lines[-1].append(track)
    rows = [line[0] if len(line) == 1 else railroad.Sequence(*line) for line in lines]
    return rows[0] if len(rows) == 1 else railroad.Stack(*rows)


def _choice(straight: int, *tracks: Track) -> Track:
    choice = railroad.Choice(straight, *tracks)
    choice.down += tracks[-1].height  # the library forgets that the last one may have several lines
    return choice


def _repeated(repeat: Repeat, track: Track) -> Track:
    least, most = repeat.least, repeat.most
    if most == 0:
        return railroad.Skip()
    if most != 1:
        count = f"{least} or more" if most is None else f"{max(least, 1)} to {most}"
        label = f"{most if least == most else count} times"
        track = railroad.OneOrMore(track, railroad.Comment(label) if most or least > 1 else None)
    return track if least else _choice(1, railroad.Skip(), track)


def _track(expression: Expression, anchors: Mapping[str, str], room: int) -> Track:
    match expression:
        case Occurrence():
            return _box(expression, anchors)
        case Sequence(items) | Choice((_,) as items):
            tracks = [_track(item, anchors, room) for item in items]
            return _wrapped(tracks or [railroad.Skip()], room)
        case Choice(options):
            return _choice(0, *(_track(each, anchors, room - _BENDS) for each in options))
        case Maybe(item):
            expression = Repeat(item, 0, 1)
    assert isinstance(expression, Repeat)
    return _repeated(expression, _track(expression.item, anchors, room - _BENDS))


def _label(part: Track) -> str:
    """A box with its text, or a remark on a loop."""
    shapes = {each.name: each for each in part.children if hasattr(each, "name")}
    place = (shapes.get("text") or shapes["a"].children[0]).attrs
    text = f'<text x="{place["x"]:g}" y="{place["y"]:g}"'
    if "rect" not in shapes:
        return f'{text} class="note">{escape(part.text)}</text>'
    box = shapes["rect"].attrs
    title = f"<title>{escape(part.title)}</title>" if part.title else ""
    label = (
        f'<rect x="{box["x"]:g}" y="{box["y"]:g}" width="{box["width"]:g}" height="22"/>'
        f"{text}>{escape(part.text)}{title}</text>"
    )
    return f'<a href="{part.href}">{label}</a>' if part.href else label


def _svg(diagram: Track, kind: str) -> Markup:
    """One path for all the lines, where the library has several elements for each box."""
    lines, labels = [], []
    parts = [diagram.format(4, 2)]
    for part in parts:
        if "d" in part.attrs:
            lines.append(part.attrs["d"])
        elif hasattr(part, "text"):
            labels.append(_label(part))
            parts += part.children[:2]  # the lines on either side
        else:
            parts += part.children
    path = _NO_LENGTH.sub("", re.sub(r"\.0(?!\d)", "", "".join(lines)))
    width, height = (float(diagram.attrs[each]) for each in ("width", "height"))
    return Markup(
        f'<svg class="{kind}" viewBox="0 0 {width:g} {height:g}" style="--width:{width:g}px">'
        f'<path d="{path}"/>{"".join(labels)}</svg>'
    )


def _only_symbol(expression: Expression) -> Occurrence | None:
    while isinstance(expression, Sequence) and len(expression.items) == 1:
        expression = expression.items[0]
    return expression if isinstance(expression, Occurrence) else None


def railroad_of(bodies: list[Expression], anchors: Mapping[str, str], twice: bool) -> Railroad:
    """Either `twice`, for wide and for narrow screens, or once at a width between."""
    listed = [symbol for each in bodies if (symbol := _only_symbol(each))]
    if len(listed) > _MOST_BRANCHES:
        bodies = [each for each in bodies if not _only_symbol(each)]
    else:
        listed = []
    if not bodies:
        return Railroad(listed)

    def diagram(room: int) -> Track:
        return railroad.Diagram(_track(Choice(tuple(bodies)), anchors, room), type="complex")

    wide = diagram(_ROOM if twice else _ROOM_ANYWHERE)
    needs_narrow = twice and wide.width > _WIDEST_ON_A_PHONE
    narrow = _svg(diagram(_ROOM_ON_A_PHONE), "railroad narrow") if needs_narrow else None
    return Railroad(listed, _svg(wide, "railroad"), narrow, int(wide.up + wide.height + wide.down))
