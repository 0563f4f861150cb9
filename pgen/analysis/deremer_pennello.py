"""LALR(1) lookahead sets, by the relations of DeRemer and Pennello (1982).

It departs from the paper in one way. Transitions (p, A) from which the productions of A lead to the
same states form a *group*, and the productions are walked once for each group. A rule that lists
450 keywords is predicted in a thousand states, but makes only a few groups.
"""

from collections import defaultdict
from operator import itemgetter

from pgen.analysis.automaton import Automaton
from pgen.grammar.graphs import propagate
from pgen.grammar.lowered import END


def _read_sets(automaton: Automaton) -> list[int]:
    """What can be read next in each state, past nullable nonterminals."""
    direct = list(automaton.shifts)
    grammar, nullable = automaton.grammar, automaton.facts.nullable
    for start, production in enumerate(grammar.accepting):
        direct[automaton.transitions[start][grammar.productions[production].right[0]]] |= 1 << END
    reads = [
        [row[symbol] for symbol in closure.nonterminals if symbol in nullable]
        for row, closure in zip(automaton.transitions, automaton.closures, strict=True)
    ]
    return propagate(direct, reads)


def lalr_lookaheads(automaton: Automaton) -> list[dict[int, int]]:
    """For each state, the terminals on which each complete production may be reduced."""
    grammar, transitions = automaton.grammar, automaton.transitions
    rest_nullable, terminals = automaton.facts.rest_nullable, len(grammar.terminals)
    read = _read_sets(automaton)

    sets: list[int] = []
    nodes: list[dict[int, int]] = []  # the number of each transition (state, nonterminal)
    for row, closure in zip(transitions, automaton.closures, strict=True):
        nodes.append({s: number for number, s in enumerate(closure.nonterminals, len(sets))})
        sets += [read[row[symbol]] for symbol in closure.nonterminals]
    includes: list[list[int]] = [[] for _ in sets]
    lookback: list[dict[int, list[int]]] = [defaultdict(list) for _ in transitions]

    first_steps, leading, empty = {}, {}, {}
    for symbol in grammar.rules:
        rights = {p: grammar.productions[p].right for p in grammar.alternatives[symbol]}
        heads = {right[0] for right in rights.values() if right}
        first_steps[symbol] = itemgetter(symbol, *heads) if not heads else itemgetter(*heads)
        empty[symbol] = [p for p, right in rights.items() if not right]
        leading[symbol] = {
            right[0]
            for p, right in rights.items()
            if right and right[0] >= terminals and rest_nullable[grammar.first_item[p] + 1]
        }

    def walk(start: int, symbol: int, group: int) -> None:
        for production in grammar.alternatives[symbol]:
            right, item = grammar.productions[production].right, grammar.first_item[production] + 1
            if right:
                state = transitions[start][right[0]]
                for child in right[1:]:
                    item += 1
                    if child >= terminals and rest_nullable[item]:
                        includes[nodes[state][child]].append(group)
                    state = transitions[state][child]
                lookback[state][production].append(group)

    groups: dict[tuple[int, object], int] = {}
    for state, numbered in enumerate(nodes):
        for symbol, node in numbered.items():
            for child in leading[symbol]:
                includes[numbered[child]].append(node)
            for production in empty[symbol]:
                lookback[state][production].append(node)
            group = groups.setdefault((symbol, first_steps[symbol](transitions[state])), len(sets))
            if group == len(sets):
                sets.append(0)
                includes.append([])
                walk(state, symbol, group)
            includes[group].append(node)

    follow = propagate(sets, includes)
    lookaheads = []
    for state, sources in enumerate(lookback):
        row = {}
        for production in automaton.reductions(state):
            bits = 1 << END if production in grammar.accepting else 0
            for node in sources[production]:
                bits |= follow[node]
            row[production] = bits
        lookaheads.append(row)
    return lookaheads
