"""An example for each conflict. The searches have budgets of their own, and change no verdict."""

import math
from collections.abc import Callable, Iterable, Iterator
from contextlib import suppress
from dataclasses import dataclass, replace
from functools import cache, partial
from itertools import chain, islice

from pgen.analysis.budget import Budget, OutOfBudgetError
from pgen.analysis.conflicts import LL_CLASSES, Analysis, Conflict
from pgen.analysis.first_follow import Word
from pgen.analysis.table import SHIFT
from pgen.analysis.verdicts import goes_with
from pgen.conflicts.ambiguity import Pair, Unifier, short_ambiguities, trimmed
from pgen.conflicts.counting import Chart, chart_of
from pgen.conflicts.derivations import Derivation, Deriver, sentence
from pgen.grammar.lowered import END

# In steps, so that the messages are the same on every machine.
_STEPS_FOR_EXAMPLES = 8_000_000
_STEPS_TO_UNIFY_ALL = 900_000
_STEPS_TO_UNIFY_ONE = (1_500, 15_000, 50_000)
_STEPS_FOR_SHORT_SENTENCES = 400_000
_SEEDS = 30
_MOST_RIVALS = 40  # of the other derivations of one sentence


@dataclass(frozen=True)
class Reading:
    action: int
    derivation: Derivation
    point: int  # how many tokens come before the decision
    derivations: float | None = None  # of its sentence; None if that is too long to count


@dataclass(frozen=True)
class Example:
    readings: tuple[Reading, ...] = ()  # none if the budget ran out
    ambiguous: bool = False
    spurious: bool = False


def find_examples(
    analysis: Analysis, name: str, k: int, conflicts: Iterable[Conflict], share: float = 1
) -> dict[Conflict, Example]:
    """`share` is how much of the usual budget goes to finding one sentence with both readings."""
    budget = analysis.prefixes.budget = Budget(steps=_STEPS_FOR_EXAMPLES)
    deriver = Deriver(analysis, budget)
    examples = dict.fromkeys(conflicts, Example())
    for conflict in examples:
        with suppress(OutOfBudgetError):
            examples[conflict] = _example(deriver, name, conflict)
    deriver.budget = analysis.prefixes.budget = Budget(steps=_STEPS_FOR_EXAMPLES)
    unproven = {
        (c.state, c.word, c.actions[1]): c for c, each in examples.items() if not each.spurious
    }
    chart = cache(partial(chart_of, analysis.facts))
    for pair in chain(
        _ambiguous_pairs(deriver, name in LL_CLASSES or k == 0, unproven, share),
        _pairs_in_examples(examples, unproven, chart),
    ):
        state, word, readings = _parting(analysis, name in LL_CLASSES, k, pair)
        if proven := unproven.pop((state, word, readings[1].action), None):
            examples[proven] = Example(readings, ambiguous=True)

    def counted(reading: Reading) -> Reading:
        found = chart(reading.derivation[0], *sentence(reading.derivation))
        return replace(reading, derivations=found.count if found else None)

    return {
        conflict: replace(example, readings=tuple(map(counted, example.readings)))
        for conflict, example in examples.items()
    }


def _pairs_in_examples(
    examples: dict[Conflict, Example],
    unproven: dict[tuple[int, Word, int], Conflict],
    chart: Callable[..., Chart | None],
) -> Iterator[Pair]:
    """A sentence that was made for one reading may well have the other too."""
    for key, conflict in list(unproven.items()):
        for reading in examples[conflict].readings:
            found = chart(reading.derivation[0], *sentence(reading.derivation))
            if found and 1 < found.count < math.inf:
                for rival in map(found.derivation, range(min(int(found.count), _MOST_RIVALS))):
                    if key in unproven and rival != reading.derivation:
                        yield reading.derivation, rival


def _example(deriver: Deriver, name: str, conflict: Conflict) -> Example:
    analysis, word = deriver.analysis, conflict.word

    def reading(action: int, witness: list[int], word: Word) -> Reading:
        if name in LL_CLASSES:
            items = [*witness, deriver.grammar.first_item[action]]
        else:
            last = analysis.automaton_contexts.items(conflict.state, action, conflict.word)
            items = deriver.chain_on(witness, last, word)
        return Reading(action, *deriver.along(items, word))

    def witness(actions: tuple[int, ...], word: Word) -> list[int] | None:
        if name in LL_CLASSES:
            return analysis.grammar_contexts.witness(actions, word)
        return analysis.automaton_contexts.witness(conflict.state, actions, word)

    if joint := witness(conflict.actions, word):
        return Example(tuple(reading(action, joint, word) for action in conflict.actions))
    witnesses = {action: witness((action,), word) for action in conflict.actions}
    readings = [reading(action, own, word) for action, own in witnesses.items() if own]
    for action in (action for action, own in witnesses.items() if not own):
        # SLR offers it on a word that never follows it here, so the sentence only reaches the
        # state.
        readings.append(reading(action, analysis.automaton.shortest_path(conflict.state), ()))
    return Example(tuple(readings), spurious=True)


def _ambiguous_pairs(
    deriver: Deriver, from_lalr: bool, unproven: dict[tuple[int, Word, int], Conflict], share: float
) -> Iterator[Pair]:
    """Sentences with two derivations, while the caller has conflicts left in `unproven`."""
    if not unproven:
        return
    count = len(unproven)
    unifier, total = Unifier(deriver), _STEPS_TO_UNIFY_ALL * share
    seeds = list(unproven.values())
    if from_lalr:  # every ambiguity is a conflict of LALR(1) too, where the search can start
        seeds = list(islice(deriver.analysis.conflicts("lalr", 1, Budget()), _SEEDS))
    for steps in _STEPS_TO_UNIFY_ONE:
        seeds, waiting = [], seeds
        for conflict in waiting:
            if (
                total <= 0
                or not unproven
                or (steps == _STEPS_TO_UNIFY_ONE[-1] and len(waiting) > 8)
            ):
                break
            # What more lookahead decides is no ambiguity, and is not worth a longer search.
            if steps == _STEPS_TO_UNIFY_ONE[1] and _is_decided_later(deriver, conflict):
                continue
            allowed = min(steps, _STEPS_TO_UNIFY_ALL * share)
            budget = Budget(steps=allowed)
            try:
                if pair := unifier.search(conflict, budget):
                    yield trimmed(deriver, pair)
                    yield pair  # if the conflict's lookahead was trimmed away
            except OutOfBudgetError:
                seeds.append(conflict)
            total -= allowed - int(budget.steps)
    if len(unproven) == count or (from_lalr and unproven):
        with suppress(OutOfBudgetError):
            for pair in short_ambiguities(
                deriver, Budget(steps=_STEPS_FOR_SHORT_SENTENCES * share)
            ):
                yield pair
                if not unproven:
                    return


def _is_decided_later(deriver: Deriver, conflict: Conflict) -> bool:
    is_gone = goes_with(deriver.analysis, "lr", len(conflict.word) + 2, conflict)
    deriver.analysis.prefixes.budget = deriver.budget
    return is_gone


def _moves(
    analysis: Analysis, top_down: bool, derivation: Derivation
) -> Iterator[tuple[int, int, int]]:
    """Parses a derivation's sentence by it. Gives each state, action and count of tokens read."""
    grammar, point = analysis.grammar, 0
    if top_down:
        for step in derivation:
            yield (-1, SHIFT, point) if step < 0 else (grammar.productions[step].left, step, point)
            point += step < 0
        return
    states = [derivation[0] - grammar.accepting[0]]
    pending: list[list[int]] = []  # each open production, and how many of its symbols are to come
    for step in derivation:
        if step < 0:
            yield states[-1], SHIFT, point
            states.append(analysis.automaton.transitions[states[-1]][~step])
            point += 1
            pending[-1][1] -= 1
        else:
            pending.append([step, len(grammar.productions[step].right)])
        while pending and not pending[-1][1]:
            production = pending.pop()[0]
            yield states[-1], production, point
            if pending:
                del states[len(states) - len(grammar.productions[production].right) :]
                states.append(
                    analysis.automaton.transitions[states[-1]][grammar.productions[production].left]
                )
                pending[-1][1] -= 1


def _parting(
    analysis: Analysis, top_down: bool, k: int, pair: Pair
) -> tuple[int, Word, tuple[Reading, ...]]:
    """Where the two parses of one sentence part: the state, the lookahead and the two readings."""
    words = sentence(pair[0])
    assert words == sentence(pair[1])
    both = zip(*(list(_moves(analysis, top_down, each)) for each in pair), strict=False)
    (state, first, point), (_, second, _) = next(moves for moves in both if moves[0] != moves[1])
    readings = (Reading(first, pair[0], point), Reading(second, pair[1], point))
    return state, (*words[point:], END)[:k], readings if first < second else readings[::-1]
