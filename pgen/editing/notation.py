"""Edits .pgen and .lark files."""

import re
from collections.abc import Sequence

from pgen.editing.editor import CannotEditError, Editor, references
from pgen.grammar.edits import Edit
from pgen.grammar.surface import Expression, Leaf, Literal, Reference, Rule, parts, walk, written

# Enough of notation.pgen's terminals to find the comments and the end of a definition.
_PIECE = re.compile(
    r"""(?P<comment>(?:\#|//)[^\n]*)
    |"(?:[^"\\\n]|\\.)*"|/(?:[^/\\]|\\[\s\S])*/
    |\\[^\S\n]*\n
    |\n(?=(?:[^\S\n]*(?:(?:\#|//)[^\n]*)?\n)*[^\S\n]*\|)
    |[^\n]""",
    re.VERBOSE,
)
_PRIORITY = re.compile(r"(?:[^\S\n]*\.[^\S\n]*[+-]?[0-9]+)?")
_OPERATOR = re.compile(r"[\s\\]*[?*+~]")


class NotationEditor(Editor):
    def declare(self, lines: Sequence[str]) -> list[Edit]:
        text = "\n" * (not self.text.endswith("\n")) + "".join(each + "\n" for each in lines)
        return [Edit(len(self.text), len(self.text), text)]

    def set_count(self, directive: str, count: int) -> list[Edit]:
        if found := re.search(rf"(?m)^[^\S\n]*{directive}[^\S\n]*(\+?[0-9]+)", self.text):
            return [Edit(*found.span(1), str(count))]
        return self.declare([f"{directive} {count}"])

    def set_priority(self, rule: Rule, priority: int) -> list[Edit]:
        old = _PRIORITY.match(self.text, rule.place.offset + len(rule.name))
        assert old
        return [Edit(*old.span(), f".{priority}")]

    def _start(self, rule: Rule) -> int:
        """Where its ? or ! is, or else its name."""
        before = self.text[self.text.rfind("\n", 0, rule.place.offset) + 1 : rule.place.offset]
        return rule.place.offset - len(before.lstrip())

    def remove(self, rule: Rule) -> list[Edit]:
        end, comments = rule.place.offset, []
        while piece := _PIECE.match(self.text, end):
            end = piece.end()
            comments += [piece[0]] * bool(piece["comment"])
        return [self._without(self._start(rule), end, comments)]

    def inline(self, rules: Sequence[Rule], host: Rule) -> list[Edit]:
        if self.rule(host.name) is not host:
            raise CannotEditError
        edits = [
            edit
            for rule in rules
            for use in references(host, rule.name)
            for edit in self.write_out(use, [each.expression for each in rule.alternatives])
        ]
        if not host.keeps_tokens and any(map(_tells_its_literals, rules)):
            edits.append(Edit(self._start(host), self._start(host), "!"))
        return edits

    def write_out(self, use: Reference, bodies: Sequence[Expression]) -> list[Edit]:
        start = use.place.offset
        return [Edit(start, start + len(use.name), self._in_place(use, bodies))]

    def _in_place(self, use: Reference, bodies: Sequence[Expression]) -> str:
        options = [written(each) for each in bodies if parts(each)]
        is_bound = bool(_OPERATOR.match(self.text, use.place.offset + len(use.name)))
        is_bound |= self.text[: use.place.offset].rstrip().endswith("=")
        if options and len(options) < len(bodies):
            optional = f"({' | '.join(options)})?"
            return f"({optional})" if is_bound else optional
        is_leaf = [isinstance(each, Leaf) for each in parts(bodies[0])] == [True]
        is_bare = len(options) == 1 and (is_leaf or not is_bound)
        return options[0] if is_bare else f"({' | '.join(options)})"


def _tells_its_literals(rule: Rule) -> bool:
    """Whether a tree shows which of them was read. The host then has to keep them."""
    leaves = (leaf for each in rule.alternatives for leaf in walk(each.expression))
    is_told = rule.keeps_tokens or any(each.alias for each in rule.alternatives)
    return is_told and any(isinstance(each, Literal) for each in leaves)
