"""A matcher that backtracks as `re` does, and counts its steps."""

from pgen.grammar.patterns import character_matcher, subtrees, syntax_tree


class TooManyStepsError(Exception):
    pass


def is_quick(regex, text, most_steps):
    """Whether the pattern matches or fails after trying at most so many characters and tests."""
    steps = 0

    def of_sequence(sequence, flags, place):
        if not sequence:
            yield place
            return
        for end in of_node(sequence[0], flags, place):
            yield from of_sequence(sequence[1:], flags, end)

    def of_node(node, flags, place):
        nonlocal steps
        operator, argument = node[0].name, node[1]
        if operator in ("SUBPATTERN", "BRANCH"):
            for inner, inner_flags in subtrees(operator, argument, flags):
                yield from of_sequence(list(inner), inner_flags, place)
        elif operator in ("MAX_REPEAT", "MIN_REPEAT"):
            yield from of_repeat(argument, operator == "MIN_REPEAT", flags, place, 0)
        else:
            steps += 1
            if steps > most_steps:
                raise TooManyStepsError
            if found := character_matcher(node, flags).match(text, place):
                yield found.end()

    def of_repeat(argument, is_lazy, flags, place, rounds):
        least, most, body = argument
        if is_lazy and rounds >= least:
            yield place
        for end in of_sequence(list(body), flags, place) if rounds < most else ():
            if end == place and rounds >= least:
                yield end
            else:
                yield from of_repeat(argument, is_lazy, flags, end, rounds + 1)
        if not is_lazy and rounds >= least:
            yield place

    tree = syntax_tree(regex)
    try:
        next(of_sequence(list(tree), tree.state.flags, 0), None)
    except TooManyStepsError:
        return False
    return True
