"""Where a greedy loop need not be left, since a loop around it would only enter it again. In

    file: section+ EOF;   section: entry+ | comment;

each entry could end a section and the next begin another. That never wins: going on is the earlier
decision, and joining the two sections gives a whole parse just as well. Left in, such forks would
stay open to the end of the outer loop.
"""

from collections.abc import Iterator

from pgen.analysis.symbols import SymbolFacts
from pgen.grammar.graphs import shared_bits
from pgen.grammar.lowered import LoweredGrammar

_AGAIN, _GREEDILY = (~0,), (~0, 0)  # how the decisions of a loop's later rounds begin


def _later_rounds(grammar: LoweredGrammar, symbol: int, front: tuple[int, ...]) -> list[int]:
    """The productions `loop -> loop round`, if a symbol is a loop."""
    own = ((number, grammar.productions[number]) for number in grammar.alternatives[symbol])
    return [
        number
        for number, each in own
        if each.right[:1] == (symbol,) and each.decisions[: len(front)] == front
    ]


def _followers(facts: SymbolFacts, symbol: int, apart_from: list[int]) -> int:
    """The terminals that can follow a symbol, other than in some productions."""
    grammar, followers = facts.grammar, 0
    for item in grammar.occurrences[symbol]:
        if grammar.item_production[item] not in apart_from:
            followers |= facts.rest_first[item + 1]
            if facts.rest_nullable[item + 1]:
                followers |= facts.follow[grammar.production_of(item).left]
    return followers


def _units(facts: SymbolFacts, productions: list[int], terminals: int) -> Iterator[tuple[int, int]]:
    """Each production of one symbol, with those of some terminals that only it can begin with."""
    grammar = facts.grammar
    firsts = [facts.rest_first[grammar.first_item[each]] for each in productions]
    terminals &= ~shared_bits(firsts)
    for number, first in zip(productions, firsts, strict=True):
        if len(grammar.productions[number].right) == 1 and first & terminals:
            yield number, first & terminals


def _exits(facts: SymbolFacts, users: list[int], terminals: int) -> Iterator[tuple[int, int]]:
    """Go down from productions that end in the whole of a round, to a greedy loop."""
    grammar = facts.grammar
    symbol = grammar.productions[users[0]].right[-1]
    if _later_rounds(grammar, symbol, _GREEDILY):
        yield from ((each, terminals) for each in users)
        return
    terminals &= ~_followers(facts, symbol, users)
    for unit, its_terminals in _units(facts, grammar.alternatives[symbol], terminals):
        yield from _exits(facts, [unit], its_terminals)


def needless_exits(facts: SymbolFacts) -> dict[int, int]:
    """For a production that ends in a greedy loop, the terminals on which it is never chosen."""
    grammar, found = facts.grammar, dict[int, int]()
    for loop in grammar.rules:
        if later := _later_rounds(grammar, loop, _AGAIN):
            rounds = [each for each in grammar.alternatives[loop] if each not in later]
            for unit, terminals in _units(facts, rounds, ~_followers(facts, loop, later)):
                again = (loop, *grammar.productions[unit].right)
                users = [unit, *(n for n in later if grammar.productions[n].right == again)]
                for production, needless in _exits(facts, users, terminals):
                    found[production] = found.get(production, 0) | needless
    return found
