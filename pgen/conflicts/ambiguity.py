"""Bounded searches for one sentence with two derivations."""

from collections import OrderedDict
from collections.abc import Iterator
from functools import cache, cached_property
from itertools import pairwise
from typing import NamedTuple

from pgen.analysis.budget import Budget
from pgen.analysis.conflicts import Conflict
from pgen.analysis.first_follow import Word
from pgen.analysis.table import SHIFT
from pgen.conflicts.derivations import Derivation, Deriver, sentence
from pgen.conflicts.nodes import nodes_of, parting_nodes
from pgen.grammar.graphs import bit_set, cheapest_path, members, union
from pgen.grammar.lowered import END

Pair = tuple[Derivation, Derivation]

SHORT = 4  # every sentence up to this length is tried, as far as the budget goes
_DEEPEST_STACK = 40
_CHOOSE = -1
_BACK = -2  # a move that only looks further down the stack


class _Twins(NamedTuple):
    """Two LR parsers on the same input.

    Both stacks start at one state, of which no more is known.
    """

    stacks: tuple[tuple[int, ...], tuple[int, ...]]
    terminal: int  # the lookahead, or _CHOOSE
    side: int  # whose turn it is to reduce until it can shift
    matched: int  # how much of the conflict's word is behind them
    forced: int  # the sides that have yet to take their action of the conflict, as bits
    move: tuple[int, int]  # the side and the action that led here


class Unifier:
    """Runs both actions of a conflict in step until the stacks agree (Isradisaikul and Myers 2015).

    Unlike the paper it works on states, not items, and the table's lookaheads prune reductions.
    """

    def __init__(self, deriver: Deriver) -> None:
        self.deriver = deriver
        self.grammar = deriver.grammar
        self.automaton = deriver.analysis.automaton
        self.rows = deriver.analysis.table("lalr", Budget()).rows
        self._goal = cache(self._find_goal)
        self._actions = cache(lambda state, terminal: self.rows[state].actions(terminal))

    @cached_property
    def _acceptable(self) -> list[int]:
        return [row.shifts | union(row.reductions.values()) for row in self.rows]

    def _find_goal(self, state: int) -> tuple[int, int]:
        """How many tokens a state is from completing a rule, and the terminals that do it."""
        lengths, kernel = self.deriver.facts.rest_length, self.automaton.kernels[state]
        rests = (self.deriver.shortest(self.grammar.rest(item)) for item in kernel[:4])
        terminals = bit_set(terminal for rest in rests for terminal in sentence(rest))
        return min(lengths[item] for item in kernel), terminals

    def _distance(self, twins: _Twins) -> int:
        """A guess at the work that is left, in thirds of a token."""
        one, other = twins.stacks
        prefix = self.automaton.approaches[one[0]][0]
        return (
            3 * (prefix + max(self._goal(one[-1])[0], self._goal(other[-1])[0]))
            + len(one)
            + len(other)
        )

    def search(self, conflict: Conflict, budget: Budget) -> Pair | None:
        def expand(twins: _Twins) -> Iterator[tuple[int, _Twins]]:
            distance = self._distance(twins)
            for cost, following in self._moves(twins, conflict):
                budget.spend()
                one, other = following.stacks
                if len(one) <= _DEEPEST_STACK and len(other) <= _DEEPEST_STACK:
                    yield cost + self._distance(following) - distance, following

        def is_goal(twins: _Twins) -> bool:
            agree = twins.terminal == _CHOOSE and twins.stacks[0] == twins.stacks[1]
            return agree and twins.matched == len(conflict.word)

        stack = (conflict.state,)
        start = _Twins((stack, stack), conflict.word[0], 0, 0, 0b11, (0, _BACK))
        path = cheapest_path([(0, start)], expand, is_goal)
        return self._replay(path) if path else None

    def _moves(self, twins: _Twins, conflict: Conflict) -> Iterator[tuple[int, _Twins]]:
        stacks, terminal, side, matched, forced, _ = twins
        if terminal == _CHOOSE:
            terminals = self._acceptable[stacks[0][-1]] & self._acceptable[stacks[1][-1]]
            if matched < len(conflict.word):
                terminals &= 1 << conflict.word[matched]
            useful = union(self._goal(state)[1] for stack in stacks for state in stack) | 1 << END
            for each in members(terminals):
                cost = 3 * self.deriver.facts.shortest[each][0] + (0 if useful >> each & 1 else 7)
                yield cost, _Twins(stacks, each, side, matched, forced, (0, _BACK))
            return
        stack = stacks[side]
        is_forced = forced >> side & 1
        for action in (
            conflict.actions[side : side + 1] if is_forced else self._actions(stack[-1], terminal)
        ):
            length = 0 if action == SHIFT else len(self.grammar.productions[action].right)
            if length >= len(stack):
                cost = 3 * self.deriver.facts.shortest[self.automaton.symbol(stack[0])][0]
                for state in self.automaton.predecessors[stack[0]]:
                    deeper = ((state, *stacks[0]), (state, *stacks[1]))
                    yield cost, _Twins(deeper, terminal, side, matched, forced, (0, _BACK))
                continue
            symbol = terminal if action == SHIFT else self.grammar.productions[action].left
            below = stack[: len(stack) - length]
            is_accepted = action in self.grammar.accepting
            moved = (
                stack if is_accepted else (*below, self.automaton.transitions[below[-1]][symbol])
            )
            both = (moved, stacks[1]) if side == 0 else (stacks[0], moved)
            unforced, move = forced & ~(1 << side), (side, _BACK if is_accepted else action)
            if action != SHIFT and not is_accepted:
                yield not length, _Twins(both, terminal, side, matched, unforced, move)
            elif side == 0:
                yield 0, _Twins(both, terminal, 1, matched, unforced, move)
            else:
                further = min(matched + 1, len(conflict.word))
                yield 0, _Twins(both, _CHOOSE, 0, further, unforced, move)

    def _replay(self, path: list[_Twins]) -> Pair:
        deriver, automaton = self.deriver, self.automaton
        bases = [
            after.stacks[0][0]
            for before, after in pairwise(path)
            if after.move[1] == _BACK and len(after.stacks[0]) > len(before.stacks[0])
        ]
        common = path[-1].stacks[0]
        lead = automaton.shortest_path(common[0])[:-1]
        prefix = [*lead, *reversed(bases), path[0].stacks[0][0]]
        values = [
            [deriver.shortest([automaton.symbol(state)]) for state in prefix[1:]] for _ in range(2)
        ]
        for before, after in pairwise(path):
            side, action = after.move
            if action == SHIFT:
                values[side].append((~before.terminal,))
            elif action != _BACK:
                start = len(values[side]) - len(self.grammar.productions[action].right)
                values[side][start:] = [
                    (action, *(step for each in values[side][start:] for step in each))
                ]
        ended = (END,) * (path[-2].terminal == END and path[-1].move[1] != SHIFT)
        chain = deriver.chain_on([*lead, *common], automaton.kernels[common[-1]], ended)
        return deriver.along(chain, ended, values[0])[0], deriver.along(chain, ended, values[1])[0]


def short_ambiguities(deriver: Deriver, budget: Budget) -> Iterator[Pair]:
    """Lists the words of each symbol up to SHORT tokens, each with up to two derivations."""
    grammar, facts = deriver.grammar, deriver.facts
    known: list[dict[Word, list[Derivation]]] = [
        {(t,): [(~t,)]} for t in range(len(grammar.terminals))
    ]
    known += [{} for _ in grammar.nonterminals]

    def derived(production: int, limit: int) -> dict[Word, list[Derivation]]:
        partial: dict[Word, list[Derivation]] = {(): [(production,)]}
        for item in range(grammar.first_item[production], grammar.last_item(production)):
            longer: dict[Word, list[Derivation]] = {}
            words = known[grammar.item_symbol[item]]
            for front, fronts in partial.items():
                budget.spend(len(words) // 4 + 1)
                room = (
                    limit
                    - len(front)
                    - sum(s not in facts.nullable for s in grammar.rest(item + 1))
                )
                for back in (word for word in words if len(word) <= room):
                    ways = longer.setdefault(front + back, [])
                    ways += [one + other for one in fronts for other in words[back]]
                    del ways[2:]
            partial = longer
        return partial

    for limit in range(SHORT + 1):
        pending = OrderedDict.fromkeys(range(grammar.accepting[0]))
        while pending:
            production, _ = pending.popitem(last=False)
            left, has_grown = grammar.productions[production].left, False
            if left not in grammar.rules:
                continue
            for word, derivations in derived(production, limit).items():
                ways = known[left].setdefault(word, [])
                if fresh := [each for each in derivations if each not in ways][: 2 - len(ways)]:
                    ways += fresh
                    has_grown = True
                    if len(ways) == 2:
                        yield _in_shortest_sentence(deriver, ways)
            for item in grammar.occurrences[left] if has_grown else ():
                pending[grammar.item_production[item]] = None


def _in_shortest_sentence(deriver: Deriver, ways: list[Derivation]) -> Pair:
    """Two derivations of one nonterminal, each in the same sentence."""
    grammar = deriver.grammar
    chain = deriver.shortest_chain(ways[0][0])
    symbols = [s for item in chain for s in grammar.production_of(item).right[: grammar.dot(item)]]
    before = [deriver.shortest([symbol]) for symbol in symbols]
    chain = [*chain[:-1], chain[-1] + 1]
    one, other = (deriver.along(chain, (), [*before, way])[0] for way in ways)
    return one, other


def trimmed(deriver: Deriver, pair: Pair) -> Pair:
    """The same ambiguity, with as little as can be around it."""
    both = [nodes_of(deriver.grammar, derivation) for derivation in pair]
    roots = parting_nodes(*both)
    ways = [
        tuple(node.step for node in nodes if root in node.lineage())
        for nodes, root in zip(both, roots, strict=True)
    ]
    return _in_shortest_sentence(deriver, ways)
