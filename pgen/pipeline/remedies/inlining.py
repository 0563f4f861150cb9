"""Writes a rule out where it is used. The parser need not finish it then, and so decides later."""

from collections.abc import Iterator, Sequence
from contextlib import suppress

from pgen.conflicts.causes import Group
from pgen.conflicts.remedy import Remedy
from pgen.editing.editor import CannotEditError
from pgen.grammar.edits import Edit
from pgen.grammar.surface import Rule
from pgen.pipeline.remedies.case import FAILURES, Case
from pgen.pipeline.remedies.rewriting import keeps_language, removes

_MOST_USERS = 12  # more make a diff that nobody would want


def suggest(case: Case, group: Group) -> Iterator[Remedy]:
    if group.example.ambiguous:  # both derivations would still be there
        return
    names = case.rules_of(group)
    for chosen in [[each] for each in names] + [names] * (len(names) > 1):
        with suppress(*FAILURES):
            if remedy := _tried(case, group, [case.editor.rule(each) for each in chosen]):
                yield remedy
                return


def _tried(case: Case, group: Group, rules: list[Rule]) -> Remedy | None:
    users = {user.name: user for each in rules for user in case.editor.users(each.name)}
    if len(users) > _MOST_USERS:
        return None
    edits = inlined(case, rules, list(users.values()))
    changed = case.changed(edits)
    if not removes(case, changed, group):
        return None
    has_code = any(map(case.editor.has_host_code, rules))
    summary = (
        f"write out {' and '.join(each.name for each in rules)} at each use, "
        "so that the parser can decide later"
        + "; the trees have fewer nodes then" * (not all(each.spliced for each in rules))
        + "; mend the actions" * has_code
    )
    return case.remedy("inlining", summary, edits, not has_code and keeps_language(case, changed))


def inlined(case: Case, rules: Sequence[Rule], hosts: Sequence[Rule]) -> list[Edit]:
    """Write rules out in some hosts, and delete those that nothing else uses."""
    editor, resolved = case.editor, case.compilation.resolved
    # %no-ignore is about the gaps of a rule as it is written.
    has_closed_gaps = any(
        each.name in resolved.rules and resolved.rules[each.name].no_ignore
        for each in (*rules, *hosts)
    )
    is_declared = any(
        rule.priority or each.precedence or each.dynamic_precedence
        for rule in rules
        for each in rule.alternatives
    )
    if has_closed_gaps or is_declared or any(each in hosts for each in rules):
        raise CannotEditError
    edits = []
    for host in hosts:
        edits += editor.inline([each for each in rules if host in editor.users(each.name)], host)
    for rule in rules:
        is_used = any(each not in hosts for each in editor.users(rule.name))
        if not is_used and rule.name not in resolved.settings.starts:
            edits += editor.remove(rule)
    return edits
