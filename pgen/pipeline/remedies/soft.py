"""Replaces rules such as `name: NAME | "match"` by %soft, which makes one rule of them all."""

from collections.abc import Iterator

from pgen.conflicts.causes import Group
from pgen.conflicts.remedy import Remedy
from pgen.grammar.matching import matches_whole
from pgen.grammar.surface import Expression, Literal, Reference, Rule, parts, walk, written
from pgen.pipeline.remedies.case import Case
from pgen.pipeline.remedies.rewriting import removes


def suggest(case: Case, group: Group) -> Iterator[Remedy]:
    if not case.dialect.is_ebnf:
        return
    editor = case.editor
    rules = [editor.rule(each) for each in case.rules_of(group)]
    listed = list(dict.fromkeys(each for rule in rules for each in _words(rule)))
    names = [each.name for each in listed if isinstance(each, Reference) and each.terminal]
    words = [each for each in listed if isinstance(each, Literal)]
    if len(names) != 1 or len(listed) != 1 + len(words):
        return
    pattern = case.compilation.resolved.terminals[names[0]].pattern
    if not pattern or not all(matches_whole(pattern.regex, each.text) for each in words):
        return
    # A word that no other rule has is no keyword any more, and so is a name without being told.
    elsewhere = {
        leaf
        for statement in case.compilation.surface.statements
        if isinstance(rule := statement.definition, Rule) and rule not in rules
        for each in rule.alternatives
        for leaf in walk(each.expression)
    }
    if not (keywords := [written(each) for each in words if each in elsewhere]):
        return
    edits = [e for each in rules for e in editor.rename_uses(each, names[0]) + editor.remove(each)]
    edits += editor.declare([f"%soft {names[0]} {' '.join(keywords)}"])
    if removes(case, case.changed(edits, declares=True), group):
        summary = (
            "rename the file to .pgen, and " * (case.dialect.declarations == "as pgen")
            + f"declare the keywords `%soft` in place of {' and '.join(e.name for e in rules)}; "
            + f"they can then stand wherever {names[0]} does"
        )
        yield case.remedy("soft", summary, edits)


def _words(rule: Rule) -> Iterator[Expression]:
    """Each alternative, or its only part."""
    for alternative in rule.alternatives:
        items = parts(alternative.expression)
        yield items[0] if len(items) == 1 else alternative.expression
