"""What every notation's editor can do."""

import re
from abc import ABC, abstractmethod
from collections.abc import Iterator, Sequence

from pgen.grammar.edits import Edit
from pgen.grammar.surface import Expression, Reference, Rule, SurfaceGrammar, walk


class CannotEditError(Exception):
    """The change cannot be written down in this file."""


def references(rule: Rule, name: str) -> Iterator[Reference]:
    leaves = (leaf for each in rule.alternatives for leaf in walk(each.expression))
    return (each for each in leaves if isinstance(each, Reference) and each.name == name)


class Editor(ABC):
    def __init__(self, grammar: SurfaceGrammar) -> None:
        self.text = grammar.source.text
        self._statements = grammar.statements
        self._rules = [s.definition for s in grammar.statements if isinstance(s.definition, Rule)]

    def rule(self, name: str) -> Rule:
        """A rule that this file defines whole, and that is no template."""
        found = [each for each in self._statements if each.definition.name == name]
        if [each.verb for each in found] != ["define"]:
            raise CannotEditError
        rule = found[0].definition
        if not isinstance(rule, Rule) or rule.parameters:
            raise CannotEditError
        return rule

    def users(self, name: str) -> list[Rule]:
        return [each for each in self._rules if any(references(each, name))]

    def rename_uses(self, rule: Rule, name: str) -> list[Edit]:
        """Put another name wherever the other rules use this one."""
        users = [each for each in self.users(rule.name) if each is not rule]
        if any({rule.name, name} & {*each.parameters} for each in users):
            raise CannotEditError
        offsets = (use.place.offset for each in users for use in references(each, rule.name))
        return [Edit(each, each + len(rule.name), name) for each in offsets]

    def _without(self, start: int, end: int, comments: Sequence[str]) -> Edit:
        """Cut some text, but for its comments, and its line too if nothing else is on it."""
        line_start = self.text.rfind("\n", 0, start) + 1
        rest = re.compile(r"[^\S\n]*(?:\n|\Z)").match(self.text, end)
        kept = "".join(each + "\n" for each in comments)
        if rest and not self.text[line_start:start].strip():
            return Edit(line_start, rest.end(), kept)
        return Edit(start, end, kept)

    def set_priority(self, rule: Rule, priority: int) -> list[Edit]:
        raise CannotEditError

    def write_out(self, use: Reference, bodies: Sequence[Expression]) -> list[Edit]:
        """Put a choice among some bodies in the place of a name."""
        raise CannotEditError

    def has_host_code(self, rule: Rule) -> bool:
        """Whether actions or their types depend on the rule, which only the author can mend."""
        return False

    @abstractmethod
    def declare(self, lines: Sequence[str]) -> list[Edit]:
        """Add directives, after those that are there."""

    @abstractmethod
    def set_count(self, directive: str, count: int) -> list[Edit]:
        """Add %expect or %expect-rr, or change its number."""

    @abstractmethod
    def remove(self, rule: Rule) -> list[Edit]:
        """Delete its definition, and keep the comments in it."""

    @abstractmethod
    def inline(self, rules: Sequence[Rule], host: Rule) -> list[Edit]:
        """Write the alternatives of some rules wherever the host uses them."""
