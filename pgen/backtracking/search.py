"""The two classic backtracking parsers (Aho and Ullman 1972), which are for study.

A configuration is (state, position, first stack, second stack), where the state is q while the
parser goes forward, b while it backs up, and t once it has accepted.
"""

from collections.abc import Callable, Sequence
from typing import TypeAlias

from pgen.analysis.budget import Budget
from pgen.analysis.conflicts import Analysis
from pgen.conflicts.messages import describe_obstacle
from pgen.grammar.lowered import LoweredGrammar

# A move, the state, the position, and the two stacks. On them a production p is ~p.
Observer: TypeAlias = Callable[[str, str, int, list[int], list[int]], None]
SHIFTED = 0  # on the bottom-up parser's second stack


def objection(analysis: Analysis, method: str) -> str | None:
    """Why a grammar would make the method loop, and what mends it."""
    grammar = analysis.grammar
    if method == "topdown" and analysis.facts.left_recursion:
        return (
            f"topdown cannot take {describe_obstacle(analysis, 'll')}; `pgen "
            "transform GRAMMAR remove-left-recursion` mends that"
        )
    empty = next((each for each in grammar.productions if not each.right), None)
    steps = ["remove-empty"] * bool(empty) + ["remove-cycles"] * bool(analysis.facts.cyclic)
    if method == "bottomup" and steps:
        what = f"an empty rule, as in {empty.text}" if empty else describe_obstacle(analysis, "lr")
        return f"bottomup cannot take {what}; `pgen transform GRAMMAR {' '.join(steps)}` mends that"
    return None


def top_down(
    grammar: LoweredGrammar, kinds: Sequence[int], budget: Budget, observe: Observer
) -> list[int] | None:
    """The productions and terminals of the first derivation found, in the order of an LR parser."""
    history: list[int] = []
    form = list(grammar.productions[grammar.accepting[0]].right)  # its first symbol is on top
    state, position, move = "q", 0, "start"

    def expand(production: int) -> None:
        history.append(~production)
        form[-1:] = reversed(grammar.productions[production].right)

    while True:
        observe(move, state, position, history, form)
        budget.spend()
        if state == "t":
            return _postorder(grammar, history)
        if state == "q":
            if not form and position == len(kinds):
                state, move = "t", "accept"
            elif form and not grammar.is_terminal(form[-1]):
                move = "expand"
                expand(grammar.alternatives[form[-1]][0])
            elif form and position < len(kinds) and kinds[position] == form[-1]:
                position, move = position + 1, "match"
                history.append(form.pop())
            else:
                state, move = "b", "fail to match"
        elif not history:
            return None
        elif history[-1] >= 0:
            position, move = position - 1, "step back"
            form.append(history.pop())
        else:
            production = grammar.productions[tried := ~history.pop()]
            form[len(form) - len(production.right) :] = [production.left]
            move = "next alternative"
            if later := [each for each in grammar.alternatives[production.left] if each > tried]:
                state = "q"
                expand(later[0])


def _postorder(grammar: LoweredGrammar, preorder: list[int]) -> list[int]:
    steps: list[int] = []
    pending: list[list[int]] = []
    for step in preorder:
        pending.append([step, len(grammar.productions[~step].right) if step < 0 else 0])
        while pending and not pending[-1][1]:
            steps.append(pending.pop()[0])
            if pending:
                pending[-1][1] -= 1
    return steps


def bottom_up(
    grammar: LoweredGrammar, kinds: Sequence[int], budget: Budget, observe: Observer
) -> list[int] | None:
    """As `top_down`. It reduces by the first rule that fits, and shifts when none does."""
    stack: list[int] = []
    history: list[int] = []
    goal = list(grammar.productions[grammar.accepting[0]].right)
    state, position, move = "q", 0, "start"

    def reduce_after(tried: int) -> bool:
        for number in range(tried + 1, grammar.accepting[0]):
            left, right = grammar.productions[number].left, grammar.productions[number].right
            if tuple(stack[-len(right) :]) == right:
                stack[-len(right) :] = [left]
                history.append(~number)
                return True
        return False

    while True:
        observe(move, state, position, stack, history)
        budget.spend()
        if state == "t":
            terminals = iter(kinds)
            return [next(terminals) if step == SHIFTED else step for step in history]
        tried = -1
        if state == "b":
            if not history:
                return None
            if (last := history.pop()) == SHIFTED:
                position, move = position - 1, "undo shift"
                stack.pop()
                continue
            stack[-1:] = grammar.productions[tried := ~last].right
        if stack == goal and position == len(kinds):
            state, move = "t", "accept"
        elif reduce_after(tried):
            state, move = "q", "reduce" if state == "q" else "next reduction"
        elif position < len(kinds):
            state, move = "q", "shift" if state == "q" else "shift instead"
            stack.append(kinds[position])
            history.append(SHIFTED)
            position += 1
        else:
            state, move = "b", "fail" if state == "q" else "undo reduction"
