"""Earley's algorithm as first published, with each set closed by iteration."""

from tests.reference.language import fixed_point


def earley_sets(grammar, text):
    """Sets of (production, dot, origin), up to the first that is empty.

    They start with S itself.
    """
    sets = []

    def after_dot(item):
        return grammar[item[0]][1][item[1] : item[1] + 1]

    def step(current):
        j = len(sets)
        if j == 0:
            yield from ((p, 0, 0) for p, (left, _) in enumerate(grammar) if left == "S")
        else:
            yield from ((p, d + 1, o) for p, d, o in sets[-1] if after_dot((p, d)) == text[j - 1])
        for item in current:
            yield from ((p, 0, j) for p, (left, _) in enumerate(grammar) if left == after_dot(item))
            if not after_dot(item):
                parents = [*sets, current][item[2]]
                yield from (
                    (p, d + 1, o) for p, d, o in parents if after_dot((p, d)) == grammar[item[0]][0]
                )

    while len(sets) <= len(text) and (current := fixed_point(step)):
        sets.append(current)
    return sets


def error_of(grammar, text):
    """Where a reduced grammar's parser must stop, and what it must expect there.

    None if accepted.
    """
    sets = earley_sets(grammar, text)
    following = {grammar[p][1][dot : dot + 1] for p, dot, _ in sets[-1]}
    complete = any(
        grammar[p][0] == "S" and (dot, origin) == (len(grammar[p][1]), 0)
        for p, dot, origin in sets[-1]
    )
    if complete and len(sets) > len(text):
        return None
    return len(sets) - 1, tuple(
        sorted([*(f'"{x}"' for x in following if x.islower()), *["$END"] * complete])
    )
