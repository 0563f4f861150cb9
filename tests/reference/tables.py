"""Runs an LR table on a text of one letter a token, and tries every action that a cell has."""

from pgen.analysis.table import SHIFT


def accepts(table, text):
    grammar, transitions = table.automaton.grammar, table.automaton.transitions
    numbers = {each.name: number for number, each in enumerate(grammar.terminals)}
    tokens = [numbers[each] for each in (*text, "$END")]
    seen = set()

    def goes_on(stack, position):
        if (stack, position) in seen or len(stack) > 2 * len(tokens) + 4:
            return False
        seen.add((stack, position))
        for action in table.rows[stack[-1]].actions(tokens[position]):
            if action in grammar.accepting:
                return True
            if action == SHIFT:
                below, symbol = stack, tokens[position]
            else:
                rule = grammar.productions[action]
                below, symbol = stack[: len(stack) - len(rule.right)], rule.left
            if goes_on((*below, transitions[below[-1]][symbol]), position + (action == SHIFT)):
                return True
        return False

    return goes_on((0,), 0)
