"""Edits Yacc and Bison files."""

import math
import re
from collections.abc import Iterator, Sequence
from itertools import pairwise, product

from pgen.editing.editor import CannotEditError, Editor, references
from pgen.grammar.edits import Edit, edited
from pgen.grammar.faults import Faults
from pgen.grammar.surface import Alternative, Literal, Reference, Rule, SurfaceGrammar, parts
from pgen.readers.yacc_directives import INSIDE_RULES, name_of
from pgen.readers.yacc_scanner import Token, scan

_MOST_COPIES = 32  # of one alternative
_QUOTED = r"""'(?:[^'\\\n]|\\.)+'|'''|"(?:[^"\\\n]|\\.)*\""""
_SYMBOL = re.compile(rf"{_QUOTED}|[\w.-]+")
_COMMENT = re.compile(rf"{_QUOTED}|(//[^\n]*|/\*[\s\S]*?\*/)")


class YaccEditor(Editor):
    def __init__(self, grammar: SurfaceGrammar) -> None:
        super().__init__(grammar)
        self._tokens = list(scan(grammar.source, Faults()))
        self._section = [each.kind for each in self._tokens].index("section")
        self._indexes = {each.place.offset: index for index, each in enumerate(self._tokens)}

    def declare(self, lines: Sequence[str]) -> list[Edit]:
        offset = self._tokens[self._section].place.offset
        is_on_a_new_line = self.text[offset - 1 : offset] in ("", "\n")
        return [Edit(offset, offset, "\n" * (not is_on_a_new_line) + "\n".join([*lines, ""]))]

    def set_count(self, directive: str, count: int) -> list[Edit]:
        edits = [
            Edit(number.place.offset, number.place.offset + len(number.text), str(count))
            for token, number in pairwise(self._tokens[: self._section])
            if token.kind == "directive" and name_of(token) == directive
        ]
        return edits or self.declare([f"{directive} {count}"])

    def _is_head(self, index: int) -> bool:
        return self._tokens[index].kind == "name" and self._tokens[index + 1].kind == ":"

    def _next_stop(self, index: int, stops: tuple[str, ...]) -> int:
        """The index of the next of some marks, or of whatever else ends a rule."""
        while not (
            (token := self._tokens[index]).kind in (*stops, "end")
            or self._is_head(index)
            or (token.kind == "directive" and name_of(token) not in INSIDE_RULES)
        ):
            index += 1
        return index

    def _end_before(self, token: Token) -> int:
        before = self.text[: token.place.offset]
        return len((before.removesuffix("%%") if token.kind == "end" else before).rstrip())

    def _definitions(self, rule: Rule) -> Iterator[list[Token]]:
        """The tokens of each place that defines the rule, with the one that ends it."""
        for index in range(self._section, len(self._tokens) - 1):
            if self._is_head(index) and self._tokens[index].text == rule.name:
                last = self._next_stop(index + 1, (";",))
                while self._tokens[last].kind == ";" and self._tokens[last + 1].kind == "|":
                    last = self._next_stop(last + 1, (";",))
                yield self._tokens[index : last + 1]

    def has_host_code(self, rule: Rule) -> bool:
        rules = [rule, *self.users(rule.name)]
        tokens = (token for each in rules for found in self._definitions(each) for token in found)
        is_declared = any(each.text == rule.name for each in self._tokens[: self._section])
        return is_declared or any(each.kind == "code" for each in tokens)

    def remove(self, rule: Rule) -> list[Edit]:
        edits = []
        for first, *_, last in self._definitions(rule):
            start = first.place.offset
            end = last.place.offset + 1 if last.kind == ";" else self._end_before(last)
            comments = [each for each in _COMMENT.findall(self.text, start, end) if each]
            edits.append(self._without(start, end, comments))
        return edits

    def _symbols(self, alternative: Alternative) -> str:
        """As they are written, without the action."""
        leaves = (
            each for each in parts(alternative.expression) if isinstance(each, Reference | Literal)
        )
        found = [_SYMBOL.match(self.text, each.place.offset) for each in leaves]
        if not all(found):  # an action in the middle
            raise CannotEditError
        return " ".join(each[0] for each in found if each)

    def inline(self, rules: Sequence[Rule], host: Rule) -> list[Edit]:
        """Yacc has no groups, so an alternative is copied for each way through it."""
        bodies = {rule.name: [self._symbols(each) for each in rule.alternatives] for rule in rules}
        uses = {use.place.offset: use for name in bodies for use in references(host, name)}
        edits = []
        for alternative in host.alternatives:
            start = alternative.place.offset
            if not parts(alternative.expression):
                continue
            end = self._end_before(self._tokens[self._next_stop(self._indexes[start], ("|", ";"))])
            if inside := [use for offset, use in uses.items() if start <= offset < end]:
                edits.append(Edit(start, end, self._copies(start, end, inside, bodies)))
        return edits

    def _copies(
        self, start: int, end: int, uses: list[Reference], bodies: dict[str, list[str]]
    ) -> str:
        if math.prod(len(bodies[use.name]) for use in uses) > _MOST_COPIES:
            raise CannotEditError
        spans = [
            (use.place.offset - start, use.place.offset - start + len(use.name)) for use in uses
        ]
        copies = (
            edited(self.text[start:end], (Edit(*s, b) for s, b in zip(spans, way, strict=True)))
            for way in product(*(bodies[use.name] for use in uses))
        )
        before = self.text[self.text.rfind("\n", 0, start) + 1 : start]
        margin = re.sub(r"[^\t]", " ", before.rstrip()[:-1])
        return f"\n{margin}| ".join(copies)
