"""Merges rules that have the same alternatives, so that the parser need not tell them apart."""

from collections.abc import Iterator

from pgen.analysis.table import SHIFT
from pgen.conflicts.causes import Group
from pgen.conflicts.remedy import Remedy
from pgen.grammar.surface import Expression, Occurrence, Rule, map_parts
from pgen.pipeline.remedies.case import Case
from pgen.pipeline.remedies.rewriting import keeps_language, removes


def suggest(case: Case, group: Group) -> Iterator[Remedy]:
    if len(names := case.rules_of(group)) < 2:
        return
    editor, starts = case.editor, case.grammar.settings.starts
    kept, *twins = (editor.rule(each) for each in _alike(case, group, names[0]))
    if names[1] not in [each.name for each in twins] or any(e.name in starts for e in twins):
        return
    edits = [e for each in twins for e in editor.rename_uses(each, kept.name) + editor.remove(each)]
    changed = case.changed(edits)
    if removes(case, changed, group):
        has_code = any(map(editor.has_host_code, twins))
        summary = (
            f"use {kept.name} in place of {' and '.join(each.name for each in twins)}, "
            "which has the same alternatives; in trees too it is one rule then"
            + "; mend the actions"
            * has_code
        )
        yield case.remedy("twins", summary, edits, not has_code and keeps_language(case, changed))


def _alike(case: Case, group: Group, name: str) -> list[str]:
    """The rule, and those in the same cell of the table that differ from it only in name."""
    grammar, conflict, rules = case.grammar, group.conflicts[0], case.compilation.resolved.rules
    actions = case.table(case.compilation).rows[conflict.state].actions(conflict.word[0])
    lefts = (grammar.productions[each].left for each in actions if each != SHIFT)
    owners = dict.fromkeys([name, *(grammar.nonterminal(each).owner for each in lefts)])
    return [each for each in owners if each in rules and _form(rules[each]) == _form(rules[name])]


def _form(rule: Rule) -> object:
    def unnamed(expression: Expression) -> Expression:
        if isinstance(expression, Occurrence):
            is_itself = expression.symbol == rule.name and not expression.terminal
            return Occurrence("" if is_itself else expression.symbol, expression.terminal, True, "")
        return map_parts(expression, unnamed)

    return rule.no_ignore, {(unnamed(e.expression), e.precedence) for e in rule.alternatives}
