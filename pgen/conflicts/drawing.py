"""Draws the outline of a reading as lines of text."""

from pgen.conflicts.examples import Reading
from pgen.conflicts.outlines import outline
from pgen.conflicts.samples import Samples

_MOST_LINES = 40
_LONGEST_CHAIN = 3


def draw(samples: Samples, reading: Reading, rival: Reading | None, top_down: bool) -> list[str]:
    """`rival` is the other reading, if it is of the same sentence."""
    lines: list[str] = []
    pending = [(outline(samples, reading, rival, top_down), "", "")]
    while pending and len(lines) < _MOST_LINES:
        part, lead, indent = pending.pop()
        names, inner = part.names, part.children
        label = " > ".join(
            names if len(names) <= _LONGEST_CHAIN else [names[0], "...", *names[-2:]]
        )
        if not names:
            lines.append(lead + part.text)
        elif not inner:
            lines.append(f"{lead}{label}: {part.text[:60] or '(nothing)'}")
        else:
            lines.append(lead + label)
            pending.append((inner[-1], f"{indent}└─ ", f"{indent}   "))
            pending += [(each, f"{indent}├─ ", f"{indent}│  ") for each in reversed(inner[:-1])]
    return lines + ["..."] * bool(pending)
