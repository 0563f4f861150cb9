"""Breaks a cycle, with which no LR method takes a grammar, whatever is done about its conflicts.

The rules of a cycle all derive the same sentences. So where one of them has the next as a whole
alternative, it can list instead what the others have besides the cycle.
"""

from collections.abc import Iterator
from contextlib import suppress
from dataclasses import replace
from itertools import pairwise

from pgen.conflicts.causes import Group
from pgen.conflicts.remedy import Remedy
from pgen.editing.editor import CannotEditError
from pgen.grammar.surface import Expression, Maybe, Reference, Repeat, Rule, Sequence, parts
from pgen.pipeline.compilation import Compilation
from pgen.pipeline.remedies.case import FAILURES, Case
from pgen.pipeline.remedies.rewriting import keeps_language
from pgen.pipeline.remedies.transformation import transformed


def suggest(case: Case, group: Group) -> Iterator[Remedy]:
    """It is advice for the whole grammar, and the same for every group."""
    chain = map(case.grammar.nonterminal, case.analysis.facts.cycle[:-1])
    names = [each.name for each in chain if not each.helper]
    for index in range(len(names)):
        with suppress(*FAILURES):
            yield _in_place(case, [case.editor.rule(e) for e in names[index:] + names[:index]])
            return
    if names and not transformed(case, ["remove-cycles"]).bottom_up.facts.cycle:
        yield Remedy("cycle", "`pgen transform GRAMMAR remove-cycles`, whose result has none")


def without_cycle(case: Case) -> tuple[Compilation, str]:
    """The grammar on which to try a flag, and the words that say so."""
    for remedy in case.tried(suggest, case.groups[0]):
        changed = (
            case.changed(remedy.edits) if remedy.edits else transformed(case, ["remove-cycles"])
        )
        return changed, "once the cycle is gone, "
    return case.compilation, ""


def _in_place(case: Case, rules: list[Rule]) -> Remedy:
    """The first rule is the one that changes."""
    host, resolved = rules[0], case.compilation.resolved
    if len(rules) < 2 or any(resolved.rules[each.name].no_ignore for each in rules):
        raise CannotEditError
    alone = (parts(each.expression) for each in host.alternatives)
    uses = [items[0] for items in alone if len(items) == 1 and _is_use(items[0], rules[1])]
    bodies = [
        body
        for rule, following in pairwise([*rules[1:], host])
        for each in rule.alternatives
        for body in _other_than(each.expression, following)
    ]
    if len(uses) != 1 or not isinstance(uses[0], Reference) or not bodies:
        raise CannotEditError
    edits = case.editor.write_out(uses[0], bodies)
    changed = case.changed(edits)
    if changed.bottom_up.facts.cycle:
        raise CannotEditError
    summary = f"in {host.name}, write out what {rules[1].name} derives besides the cycle"
    return case.remedy("cycle", summary, edits, keeps_language(case, changed))


def _is_use(expression: Expression, rule: Rule) -> bool:
    return isinstance(expression, Reference) and expression.name == rule.name


def _other_than(body: Expression, rule: Rule) -> list[Expression]:
    """An alternative, less the way in which it is just the rule: `a b*` becomes `a b+`."""
    items = parts(body)
    rest = [each for each in items if not _is_use(each, rule)]
    if len(items) - len(rest) != 1 or len(rest) > 1:
        return [body]
    if not rest:
        return []
    return [Sequence(tuple(_required(each) if each is rest[0] else each for each in items))]


def _required(item: Expression) -> Expression:
    match item:
        case Maybe(inner) | Repeat(inner, 0, 1):
            return inner
        case Repeat(_, 0, None):
            return replace(item, least=1)
    return item
