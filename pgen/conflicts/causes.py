"""Names the cause of a conflict, and gathers the conflicts that share one."""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field
from enum import Enum

from pgen.analysis.conflicts import LL_CLASSES, Analysis, Conflict
from pgen.analysis.table import SHIFT
from pgen.analysis.verdicts import Verdict, goes_with
from pgen.conflicts.examples import Example
from pgen.grammar.graphs import on_cycles, reachable

_FURTHER = 2


class Cause(Enum):
    PRECEDENCE = "operator precedence: nothing says how these operators group"
    HIDDEN_OPERATOR = "operators in a rule of their own: precedence does not reach them there"
    DANGLING_ELSE = "a dangling else: the optional ending fits an inner and an outer construct"
    MERGED_STATES = "states merged by LALR: each reading needs another context, and LALR mixes them"
    FOLLOW_SETS = "this method ignores the context: no sentence allows both readings at one place"
    LOOKAHEAD = "more lookahead is needed: a later token tells the readings apart"
    COMMON_PREFIX = "a common prefix: the alternatives begin alike"
    LEFT_RECURSION = "left recursion: a top-down parser would expand the rule for ever"
    AMBIGUITY = "true ambiguity: one sentence has two trees"
    UNKNOWN = "the readings stay alike for several tokens; no sentence with both was found"


_ONE_FOR_A_RULE = (
    Cause.PRECEDENCE,
    Cause.HIDDEN_OPERATOR,
    Cause.LEFT_RECURSION,
    Cause.COMMON_PREFIX,
)


@dataclass
class Group:
    """Conflicts with one cause. The first is the one to show."""

    cause: Cause
    example: Example
    conflicts: list[Conflict] = field(default_factory=list)


def enough_lookahead(analysis: Analysis, verdict: Verdict, conflict: Conflict) -> int | None:
    further = range(verdict.k + 1, verdict.k + 1 + _FURTHER)
    return next((k for k in further if goes_with(analysis, verdict.name, k, conflict)), None)


def _shape(analysis: Analysis, conflict: Conflict) -> Cause | None:
    """The cause that the rules of an LR conflict look like."""
    grammar = analysis.grammar
    reduced = grammar.productions[conflict.actions[1]]
    if conflict.actions[0] != SHIFT or not conflict.word:
        return None
    if not reduced.right:
        return Cause.DANGLING_ELSE if _ends_nested(analysis, conflict.state, reduced.left) else None
    last = reduced.right[-1]
    if grammar.is_terminal(last) or grammar.nonterminal(last).helper or len(reduced.right) == 1:
        return None
    for item in analysis.automaton.items_before(conflict.state, conflict.word[0]):
        shifted = grammar.production_of(item)
        if grammar.dot(item) == 1:
            is_hidden = last == reduced.left and reduced.right[-2] in operator_rules(analysis, last)
            return Cause.HIDDEN_OPERATOR if is_hidden else Cause.PRECEDENCE
        if shifted.right[: grammar.dot(item)] == reduced.right:
            return Cause.DANGLING_ELSE
        if last == reduced.left and shifted.left in operator_rules(analysis, last):
            return Cause.HIDDEN_OPERATOR
    return None


def operator_rules(analysis: Analysis, operand: int) -> list[int]:
    """The rules that only list terminals, and stand before the operand that ends a production."""
    grammar = analysis.grammar

    def lists_terminals(symbol: int) -> bool:
        rights = [grammar.productions[each].right for each in grammar.alternatives[symbol]]
        return bool(rights) and all(r and all(map(grammar.is_terminal, r)) for r in rights)

    rights = (grammar.productions[each].right for each in grammar.alternatives[operand])
    found = dict.fromkeys(right[-2] for right in rights if right[1:] and right[-1] == operand)
    return [
        each for each in found if lists_terminals(each) and not grammar.nonterminal(each).helper
    ]


def _ends_nested(analysis: Analysis, state: int | None, optional: int) -> bool:
    """Whether something optional ends a rule, directly after what that rule can itself be."""
    grammar = analysis.grammar
    items = (
        grammar.occurrences[optional]
        if state is None
        else analysis.automaton.items_before(state, optional)
    )

    def endings(symbol: int) -> list[int]:
        return [s for p in grammar.alternatives[symbol] for s in grammar.productions[p].right[-1:]]

    return any(
        grammar.dot(item) > 1
        and not grammar.rest(item + 1)
        and grammar.production_of(item).left in reachable([grammar.item_symbol[item - 1]], endings)
        for item in items
    )


def _cause(
    analysis: Analysis,
    verdict: Verdict,
    conflict: Conflict,
    example: Example,
    left_recursive: set[int],
) -> Cause:
    top_down = verdict.name in LL_CLASSES
    if top_down and conflict.state in left_recursive:
        return Cause.LEFT_RECURSION
    if example.spurious:
        return Cause.MERGED_STATES if verdict.name == "lalr" else Cause.FOLLOW_SETS
    if top_down:
        one, other = (analysis.grammar.productions[action].right for action in conflict.actions)
        if (
            example.ambiguous
            and not (one and other)
            and _ends_nested(analysis, None, conflict.state)
        ):
            return Cause.DANGLING_ELSE
        if one[:1] == other[:1] and not example.ambiguous:
            return Cause.COMMON_PREFIX
    if example.ambiguous:
        return (not top_down and _shape(analysis, conflict)) or Cause.AMBIGUITY
    if enough_lookahead(analysis, verdict, conflict):
        return Cause.LOOKAHEAD
    return Cause.UNKNOWN


def by_rules(analysis: Analysis, conflicts: Iterable[Conflict]) -> dict[Conflict, list[Conflict]]:
    """The conflicts between the same alternatives, under the first of them."""
    productions = analysis.grammar.productions
    groups: dict[tuple[int, ...], list[Conflict]] = {}
    for conflict in conflicts:
        key = tuple(
            SHIFT if each == SHIFT else productions[each].number for each in conflict.actions
        )
        groups.setdefault(key, []).append(conflict)
    return {each[0]: each for each in groups.values()}


def gather(
    analysis: Analysis, verdict: Verdict, examples: Mapping[Conflict, Example]
) -> list[Group]:
    """Groups in the order of the file.

    A conflict with no example joins one between the same rules.
    """
    grammar = analysis.grammar
    left_recursive = on_cycles(analysis.facts.left_corners)
    groups: dict[object, Group] = {}
    for first, conflicts in by_rules(analysis, verdict.conflicts).items():
        shown = max(conflicts, key=lambda each: each in examples and examples[each].ambiguous)
        example = examples.get(shown, Example())
        cause = (
            _cause(analysis, verdict, shown, example, left_recursive)
            if shown in examples
            else Cause.UNKNOWN
        )
        owner = grammar.nonterminal(grammar.productions[first.actions[1]].left).owner
        key = (cause, owner) if cause in _ONE_FOR_A_RULE else first
        group = groups.setdefault(key, Group(cause, example))
        group.conflicts += sorted(conflicts, key=lambda each: each != shown)
    return sorted(
        groups.values(),
        key=lambda g: (
            not g.example.readings,
            grammar.productions[g.conflicts[0].actions[1]].number,
        ),
    )
