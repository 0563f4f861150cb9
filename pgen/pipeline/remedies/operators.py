"""Writes operators in place of the rule that lists them, as in `e: e op e`.

A production takes its precedence from its last terminal, and that one has none.
"""

from collections.abc import Iterator

from pgen.conflicts.causes import Cause, Group, operator_rules
from pgen.conflicts.remedy import Remedy
from pgen.pipeline.remedies.case import Case
from pgen.pipeline.remedies.inlining import inlined
from pgen.pipeline.remedies.precedence import operators_of, precedence_lines
from pgen.pipeline.remedies.rewriting import keeps_language, removes


def suggest(case: Case, group: Group) -> Iterator[Remedy]:
    if group.cause is not Cause.HIDDEN_OPERATOR:
        return
    grammar, editor = case.grammar, case.editor
    operand = grammar.productions[group.conflicts[0].actions[1]].left
    symbols = operator_rules(case.analysis, operand)
    rules = [editor.rule(grammar.name(each)) for each in symbols]
    listed = {
        grammar.productions[p].right[-1] for each in symbols for p in grammar.alternatives[each]
    }
    lines = precedence_lines(grammar, listed | operators_of(grammar, group))
    edits = inlined(case, rules, [editor.rule(grammar.name(operand))])
    edits += editor.declare(lines) if lines else []
    changed = case.changed(edits, declares=bool(lines))
    if not removes(case, changed, group):
        return
    is_lark, has_code = (
        case.dialect.declarations == "as pgen",
        any(map(editor.has_host_code, rules)),
    )
    summary = (
        "rename the file to .pgen, and " * is_lark
        + f"write the operators in place of {' and '.join(each.name for each in rules)}, "
        + "where precedence reaches them"
        + "; later lines bind tighter, so check their order" * bool(lines)
        + "; then mend the actions" * has_code
    )
    is_safe = not is_lark and not has_code and keeps_language(case, changed)
    yield case.remedy("operators", summary, edits, is_safe)
