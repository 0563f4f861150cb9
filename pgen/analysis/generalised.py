"""The table of a GLR parser: LALR(1), with every conflict left in as a fork.

To a general parser, precedence only chooses among trees, and rejects nothing. But between the plain
operators of one rule, such as `e: e "+" e | "-" e`, every sentence has the tree that precedence
asks for. There the other action can go, and expressions need no fork.
"""

from collections.abc import Mapping
from dataclasses import dataclass

from pgen.analysis.automaton import Automaton
from pgen.analysis.budget import Budget
from pgen.analysis.conflicts import Analysis
from pgen.analysis.deremer_pennello import lalr_lookaheads
from pgen.analysis.loops import endless_reduction
from pgen.analysis.symbols import SymbolFacts
from pgen.analysis.table import Row, Table
from pgen.grammar.graphs import on_cycles, reachable, shared_bits
from pgen.grammar.lowered import COMPLETE


@dataclass(frozen=True)
class GeneralisedTable:
    table: Table
    unsettled: dict[int, Row]  # the whole row of each state that has lost an action
    chaining: dict[int, int]  # for a state, the %nonassoc operators that may make a chain there


def _is_operator(facts: SymbolFacts, item: int, rule: int) -> bool:
    """Whether an item is `rule: rule . terminal ...`."""
    grammar = facts.grammar
    production, symbol = grammar.production_of(item), grammar.item_symbol[item]
    is_infix = production.left == production.right[0] == rule and grammar.dot(item) == 1
    return is_infix and symbol != COMPLETE and grammar.is_terminal(symbol)


def _other_followers(facts: SymbolFacts, rule: int) -> int:
    """The terminals that can follow a rule other than as its own operators."""
    grammar, followers = facts.grammar, 0
    for item in grammar.occurrences[rule]:
        left = grammar.production_of(item).left
        is_operand = left == rule and grammar.item_symbol[item + 1] == COMPLETE
        if not is_operand and not _is_operator(facts, item + 1, rule):
            followers |= facts.rest_first[item + 1]
            followers |= facts.follow[left] * facts.rest_nullable[item + 1]
    return followers


def _ends_an_operand(automaton: Automaton, state: int, production: int) -> bool:
    """Whether a state can only end `rule: ... rule`, or go on with an operator of that rule."""
    facts, grammar = automaton.facts, automaton.grammar
    rule, right = grammar.productions[production].left, grammar.productions[production].right
    others = set(automaton.kernels[state]) - {grammar.last_item(production)}
    return right[-1:] == (rule,) and all(_is_operator(facts, item, rule) for item in others)


def _whole_rows(automaton: Automaton) -> list[Row]:
    return [
        Row(shifts, reductions, contested=shared_bits([shifts, *reductions.values()]))
        for shifts, reductions in zip(automaton.shifts, lalr_lookaheads(automaton), strict=True)
    ]


def harmful_cycle(analysis: Analysis) -> int | None:
    """A rule that derives itself in a way that GLR cannot take.

    It takes a cycle of unit productions that passes a fork. One that passes none would loop, and
    one with empty symbols around could have been entered before the fork.
    """
    facts, cyclic = analysis.facts, analysis.facts.cyclic
    if not cyclic:
        return None
    for each in analysis.grammar.productions:
        solid = [symbol for symbol in each.right if symbol not in facts.nullable]
        is_unit = (
            len(solid) <= 1 and each.left in cyclic and cyclic.intersection(solid or each.right)
        )
        if is_unit and (len(each.right) > 1 or not solid):
            return each.left
    rows = _whole_rows(analysis.automaton)
    for row in rows:
        row.shifts &= ~row.contested
        row.reductions = {p: bits & ~row.contested for p, bits in row.reductions.items()}
    return None if endless_reduction(Table(analysis.automaton, rows, [])) is None else min(cyclic)


def decides_in_left_recursion(facts: SymbolFacts) -> bool:
    """Whether a rule takes a decision and then begins with itself, as ABNF allows.

    That decision may have to be weighed against those in a symbol that was reduced before the fork.
    """
    grammar, recursive = facts.grammar, on_cycles(facts.left_corners)
    for number, each in enumerate(grammar.productions):
        if each.left in recursive and each.decisions[:1] >= (0,):
            items = facts.leading_items(grammar.first_item[number])
            firsts = recursive.intersection(grammar.item_symbol[item] for item in items)
            if each.left in reachable(sorted(firsts), facts.left_corners.__getitem__):
                return True
    return False


def _without(row: Row, needless: Mapping[int, int]) -> Row:
    """Only a row with one reduction can be made whole again, for a forest."""
    if len(row.reductions) == 1:
        ((production, terminals),) = row.reductions.items()
        if terminals & needless.get(production, 0):
            reductions = {production: terminals & ~needless[production]}
            return Row(row.shifts, reductions, contested=row.contested)
    return row


def generalised_table(
    analysis: Analysis, colliding: int, needless: Mapping[int, int]
) -> GeneralisedTable:
    """`colliding` terminals may stand for one another, so precedence settles nothing for them.

    `needless` has, for a production, terminals on which it is known never to be chosen.
    """
    automaton, facts = analysis.automaton, analysis.facts
    whole = _whole_rows(automaton)
    rows, chaining = [_without(row, needless) for row in whole], dict[int, int]()
    has_precedence = any(each.precedence for each in analysis.grammar.productions)
    resolutions = analysis.table("lalr", Budget()).resolutions if has_precedence else []
    rules = {analysis.grammar.productions[each.production].left for each in resolutions}
    followers = {rule: _other_followers(facts, rule) for rule in rules}
    for state, production, terminal, outcome in resolutions:
        bit, row = 1 << terminal, rows[state]
        if outcome == "error":
            chaining[state] = chaining.get(state, 0) | bit
        elif not bit & colliding and _ends_an_operand(automaton, state, production):
            if outcome == "reduce":
                rows[state] = Row(row.shifts & ~bit, row.reductions, contested=row.contested)
            elif not bit & followers[analysis.grammar.productions[production].left]:
                reductions = {production: row.reductions[production] & ~bit}
                rows[state] = Row(row.shifts, reductions, contested=row.contested)
    unsettled = {state: row for state, row in enumerate(whole) if row is not rows[state]}
    return GeneralisedTable(Table(automaton, rows, []), unsettled, chaining)
