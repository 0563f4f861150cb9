"""The steps of `pgen transform`. Each keeps the language."""

from collections.abc import Callable
from copy import deepcopy

from pgen.grammar.graphs import components, on_cycles
from pgen.rewrite.normal_form import chomsky_normal_form, remove_empty, remove_unit
from pgen.rewrite.plain import PlainGrammar, Right


def _edges(grammar: PlainGrammar, targets: Callable[[Right], Right]) -> list[list[int]]:
    size = len(grammar.origin.symbols) + len(grammar.added)
    return [[s for r in grammar.rules.get(left, ()) for s in targets(r)] for left in range(size)]


def _units(grammar: PlainGrammar) -> list[list[int]]:
    nullable = grammar.nullable()

    def alone(right: Right) -> Right:
        solid = tuple(symbol for symbol in right if symbol not in nullable)
        return () if len(solid) > 1 else solid or right

    return _edges(grammar, alone)


def _left_corners(grammar: PlainGrammar) -> list[list[int]]:
    nullable = grammar.nullable()

    def leading(right: Right) -> Right:
        return right[: next((i + 1 for i, s in enumerate(right) if s not in nullable), len(right))]

    return _edges(grammar, leading)


def _merge_unit_cycles(grammar: PlainGrammar) -> None:
    merged: dict[int, int] = {}
    for component in components(_edges(grammar, lambda right: right if len(right) == 1 else ())):
        merged |= dict.fromkeys(
            component, min(component, key=lambda s: (s not in grammar.starts, s))
        )
    rules: dict[int, list[Right]] = {}
    for left, right in grammar.pairs():
        renamed = tuple(map(merged.__getitem__, right))
        if renamed != (merged[left],):
            rules.setdefault(merged[left], []).append(renamed)
    rules.update((start, [(merged[start],)]) for start in grammar.starts if merged[start] != start)
    grammar.rules = rules


def remove_cycles(grammar: PlainGrammar) -> None:
    _merge_unit_cycles(grammar)
    if on_cycles(_units(grammar)):  # what is left goes through nullable symbols
        remove_empty(grammar)
        _merge_unit_cycles(grammar)


def _paull(grammar: PlainGrammar) -> None:
    """Paull's algorithm, on each group of nonterminals that begin with one another."""
    for component in list(components(_edges(grammar, lambda right: right[:1]))):
        order = (
            [symbol for symbol in grammar.rules if symbol in component]
            if len(component) > 1
            else component
        )
        for index, left in enumerate(each for each in order if each in grammar.rules):
            for earlier in order[:index]:
                grammar.rules[left] = [
                    replacement + right[1:]
                    for right in grammar.rules[left]
                    for replacement in (
                        grammar.rules[earlier] if right[:1] == (earlier,) else [right[:1]]
                    )
                ]
                grammar.check_size()
            rights = list(dict.fromkeys(grammar.rules[left]))
            if rounds := [right[1:] for right in rights if right[:1] == (left,)]:
                tail = grammar.add(left, "tail", [])
                grammar.rules[tail] += [*((*each, tail) for each in rounds if each), ()]
                grammar.rules[left] = [(*right, tail) for right in rights if right[:1] != (left,)]


def remove_left_recursion(grammar: PlainGrammar) -> None:
    remove_cycles(grammar)
    rules, added = deepcopy((grammar.rules, grammar.added))
    _paull(grammar)
    if on_cycles(_left_corners(grammar)):  # hidden behind nullable symbols, which must go first
        grammar.rules, grammar.added = rules, added
        remove_empty(grammar)
        _paull(grammar)


def left_factor(grammar: PlainGrammar) -> None:
    pending = list(grammar.rules)
    for left in pending:
        groups: dict[Right, list[Right]] = {}
        for right in dict.fromkeys(grammar.rules[left]):
            groups.setdefault(right[:1], []).append(right)
        grammar.rules[left] = []
        for group in groups.values():
            if len(group) > 1:
                columns = zip(*group, strict=False)
                length = next(
                    (i for i, c in enumerate(columns) if len(set(c)) > 1), min(map(len, group))
                )
                pending.append(grammar.add(left, "tail", [right[length:] for right in group]))
                grammar.rules[left].append((*group[0][:length], pending[-1]))
            else:
                grammar.rules[left] += group


_STEPS: dict[str, Callable[[PlainGrammar], None]] = {
    "reduce": PlainGrammar.reduce,
    "remove-empty": remove_empty,
    "remove-unit": remove_unit,
    "remove-cycles": remove_cycles,
    "remove-left-recursion": remove_left_recursion,
    "left-factor": left_factor,
    "cnf": chomsky_normal_form,
}
# EBNF is expanded before any step, so `bnf` has nothing left to do.
STEPS = (*_STEPS, "bnf")


def transform(grammar: PlainGrammar, steps: list[str]) -> None:
    for step in steps:
        if step != "bnf":
            _STEPS[step](grammar)
            grammar.reduce()
