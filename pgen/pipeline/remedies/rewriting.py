"""The checks on a remedy that changes rules: the conflict goes, and the language stays."""

from pgen.analysis.budget import Budget
from pgen.analysis.conflicts import Analysis, Conflict
from pgen.analysis.lexer import plan_lexer
from pgen.analysis.lossless import is_lossless
from pgen.analysis.table import SHIFT, Table
from pgen.conflicts.causes import Group
from pgen.pipeline.compilation import Compilation
from pgen.pipeline.expectations import intended
from pgen.pipeline.remedies.case import Case, Signature, cells


def _owners(analysis: Analysis, conflict: Conflict) -> Signature:
    """What stays of a conflict when the alternatives of its rules are rewritten."""
    grammar = analysis.grammar
    lefts = (grammar.productions[each].left for each in conflict.actions if each != SHIFT)
    owners = frozenset(grammar.nonterminal(each).owner for each in lefts)
    return owners, SHIFT in conflict.actions, grammar.spelling(conflict.word[0])


def removes(case: Case, changed: Compilation, group: Group) -> bool:
    """Whether new rules are without the group's conflicts, and have none in their stead."""
    others = cells(c for each in case.groups if each is not group for c in each.conflicts)
    known, left = {_owners(case.analysis, each) for each in others}, case.conflicts(changed)
    return (
        bool(changed.bottom_up.facts.cycle) <= bool(case.analysis.facts.cycle)
        and len(left) <= len(others)
        and all(_owners(changed.bottom_up, each) in known for each in left)
    )


def _lexer(compilation: Compilation) -> object:
    """The order of the patterns decides ties. That of the literals decides nothing."""
    matchers = plan_lexer(compilation.bottom_up.grammar)
    folds = any(each.ignore_case for each in matchers)
    literals = {(each.regex, each.priority) for each in matchers if each.text}
    return literals, [(each.regex, each.priority) for each in matchers if folds or not each.text]


def _has_collision(changed: Compilation) -> bool:
    """Earley follows both of two terminals that tie, and an LR parser only the first."""
    changed.lint("lalr")
    return any(each.name in ("collision", "never-wins") for each in changed.faults.in_order())


def _forbidden_chains(table: Table) -> set[tuple[str, str]]:
    grammar = table.automaton.grammar
    errors = (each for each in table.resolutions if each.outcome == "error")
    return {(grammar.productions[e.production].text, grammar.spelling(e.terminal)) for e in errors}


def _accepts_all(compilation: Compilation) -> bool:
    table = compilation.bottom_up.table("lalr", Budget())
    is_waived = any(intended(compilation.settings)) or compilation.options.prefer_shift
    return is_lossless(table.decided(forks=not is_waived))


def keeps_language(case: Case, changed: Compilation) -> bool:
    """For rules that derive the same sentences: whether both parsers provably accept just those."""
    old = case.compilation
    before, after = (_forbidden_chains(e.bottom_up.table("lalr", Budget())) for e in (old, changed))
    return (
        before == after
        and _accepts_all(changed)
        # Only Earley and CYK take a grammar with a cycle, and they drop no action.
        and (bool(old.bottom_up.facts.cycle) or _accepts_all(old))
        and _lexer(old) == _lexer(changed)
        and not _has_collision(changed)
    )
