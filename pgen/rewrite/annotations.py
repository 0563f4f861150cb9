"""Puts what `%no-ignore`, `%reserved`, `%soft` and `%describe` say on the rules and terminals."""

from dataclasses import replace

from pgen.grammar.dialect import Dialect
from pgen.grammar.faults import Faults, suggestion
from pgen.grammar.lowered import Terminal
from pgen.grammar.matching import matches_whole
from pgen.grammar.patterns import Pattern
from pgen.grammar.surface import (
    Annotation,
    Leaf,
    Literal,
    Reference,
    Regex,
    Rule,
    quoted,
    written,
)
from pgen.rewrite.imports import Linked
from pgen.rewrite.terminals import TerminalTable


def annotate(
    linked: Linked, rules: dict[str, Rule], table: TerminalTable, dialect: Dialect, faults: Faults
) -> None:
    annotator = _Annotator(linked, rules, table, faults)
    # Soft words come first, so that a word that is reserved as well is noticed.
    for each in sorted(linked.annotations, key=lambda each: each.directive != "%soft"):
        if dialect.lexing != "longest" and each.directive != "%describe":
            message = f"{each.directive} needs pgen's lexer, so only a .pgen file can import it"
            faults.error(message, each.place)
        elif each.directive == "%no-ignore":
            annotator.no_ignore(each)
        elif key := annotator.terminal(each.subject, each):
            change = getattr(annotator, each.directive[1:])
            table.terminals[key] = change(table.terminals[key], each)


class _Annotator:
    def __init__(
        self, linked: Linked, rules: dict[str, Rule], table: TerminalTable, faults: Faults
    ) -> None:
        self.linked, self.rules, self.table, self.faults = linked, rules, table, faults

    def no_ignore(self, annotation: Annotation) -> None:
        name, definitions = written(annotation.subject), self.linked.definitions
        if name in self.table.terminals:
            message = f"%no-ignore is for rules; nothing is ever ignored inside {name}, a terminal"
            self.faults.error(message, annotation.place)
        elif name not in definitions and name not in self.linked.damaged:
            message = f"there is no rule {name}{suggestion(name, definitions)}"
            self.faults.error(message, annotation.place)
        for title, rule in self.rules.items():
            if title.partition("{")[0] == name:
                self.rules[title] = replace(rule, no_ignore=True)

    def terminal(self, leaf: Leaf, annotation: Annotation) -> str | None:
        """The key of the terminal, or None after a complaint."""
        name, place = written(leaf), getattr(leaf, "place", annotation.place)
        key = self.table.find(leaf, place) if isinstance(leaf, Literal | Regex) else name
        if key in self.table.terminals:
            return key
        if name in self.linked.definitions:
            self.faults.error(
                f"{annotation.directive} is for terminals, and {name} is a rule", place
            )
        elif name not in self.linked.damaged:
            hint = suggestion(name, self.linked.definitions) * isinstance(leaf, Reference)
            self.faults.error(f"there is no terminal {name}{hint}", place)
        return None

    def describe(self, terminal: Terminal, annotation: Annotation) -> Terminal:
        (words,) = annotation.words
        assert isinstance(words, Literal)
        return replace(terminal, description=words.text)

    def reserved(self, name: Terminal, annotation: Annotation) -> Terminal:
        if name.pattern is None or all(each.is_literal for each in name.pattern.branches):
            message = f"%reserved is for a terminal with a pattern, and {name.spelling} has none"
            self.faults.error(message, annotation.place)
            return name
        if name.ignored:
            message = f"{name.spelling} is ignored, so it can have no reserved words"
            self.faults.error(message, annotation.place)
        words = [word for leaf in annotation.words for word in self.words(leaf, annotation)]
        soft = {branch.value for each in name.soft for branch in each.branches}
        for word in words:
            spellings = [word.value, *[word.value.lower(), word.value.upper()] * bool(word.flags)]
            if word.value in soft:
                message = f"{quoted(word.value)} cannot be both soft and reserved"
                self.faults.error(message, annotation.place)
            elif not any(
                matches_whole(b.regex, s) for b in name.pattern.branches for s in spellings
            ):
                message = f"{name.spelling} does not match {quoted(word.value)}, reserved or not"
                self.faults.warn(message, annotation.place, "idle-directive")
        return replace(
            name,
            reserved=(*name.reserved, *words),
            reserves_keywords=name.reserves_keywords or not annotation.words,
        )

    def words(self, leaf: Leaf, annotation: Annotation) -> tuple[Pattern, ...]:
        if isinstance(leaf, Literal):
            return (Pattern(leaf.text, "i" * leaf.ignore_case, is_literal=True),)
        if (key := self.terminal(leaf, annotation)) is None:
            return ()
        pattern = self.table.terminals[key].pattern
        if pattern and all(each.is_literal for each in pattern.branches):
            return pattern.branches
        message = f"{annotation.directive} takes one terminal and then words; {key} is no word"
        self.faults.error(message, getattr(leaf, "place", annotation.place))
        return ()

    def soft(self, name: Terminal, annotation: Annotation) -> Terminal:
        keywords = (self.keyword(leaf, annotation) for leaf in annotation.words)
        others = (each for each in keywords if each and each != name.pattern)
        return replace(name, soft=tuple(dict.fromkeys([*name.soft, *others])))

    def keyword(self, leaf: Leaf, annotation: Annotation) -> Pattern | None:
        """The pattern of the terminal that a soft word is lexed as."""
        if not isinstance(leaf, Literal):
            is_word = self.words(leaf, annotation)
            return self.table.terminals[written(leaf)].pattern if is_word else None
        (word,) = self.words(leaf, annotation)

        def is_same(other: Pattern) -> bool:
            folds = other.flags and other.value.lower() == word.value.lower()
            return other.is_literal and bool(folds or other.value == word.value)

        owners = {
            each.pattern: each
            for each in self.table.terminals.values()
            if each.pattern and any(map(is_same, each.pattern.branches))
        }
        if plain := [each for each in owners if each.is_literal]:
            return word if word in plain else plain[0]
        if owners:
            owner = next(iter(owners.values())).spelling
            advice = f"write {owner} to make all of them soft, or take this one out of it"
            self.faults.error(
                f"{written(leaf)} is one of the words of {owner}; {advice}", leaf.place
            )
        else:
            message = f"{written(leaf)} is no keyword, soft or not: no rule has it"
            self.faults.warn(message, leaf.place, "idle-directive")
        return None
