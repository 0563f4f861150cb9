"""Languages and numbers of derivations, by brute force."""

import math
from itertools import product


def as_bnf(grammar):
    return "".join(f"{left} -> {' '.join(right) or 'ε'}\n" for left, right in grammar)


def fixed_point(step):
    """The least set that `step` adds nothing to."""
    found = set()
    while not (more := set(step(found))) <= found:
        found |= more
    return found


def reduced(grammar):
    productive = fixed_point(
        lambda known: (a for a, right in grammar if all(x.islower() or x in known for x in right))
    )
    grammar = [
        (a, right) for a, right in grammar if all(x.islower() or x in productive for x in right)
    ]
    reached = fixed_point(
        lambda known: ["S", *(x for a, right in grammar if a in known for x in right)]
    )
    return [(a, right) for a, right in grammar if a in reached]


def words(grammar, limit, start="S"):
    """The sentences of up to `limit` letters."""
    lefts = {left for left, _ in grammar}

    def step(known):
        for left, right in grammar:
            found = {""}
            for symbol in right:
                ends = [word for a, word in known if a == symbol] if symbol in lefts else [symbol]
                found = {
                    front + end for front in found for end in ends if len(front + end) <= limit
                }
            yield from ((left, word) for word in found)

    return {word for left, word in fixed_point(step) if left == start}


def all_texts(alphabet, limit):
    return [
        "".join(letters) for size in range(limit + 1) for letters in product(alphabet, repeat=size)
    ]


def count_derivations(grammar, text):
    """An int, or math.inf if a derivation has a part that derives itself."""

    def splits(right, i, j, known):
        if not right:
            yield from [[]] * (i == j)
            return
        for m in range(i, j + 1):
            if (right[0], i, m) in known:
                yield from ([(right[0], i, m), *rest] for rest in splits(right[1:], m, j, known))

    def step(known):
        yield from ((letter, i, i + 1) for i, letter in enumerate(text))
        for i, j in product(range(len(text) + 1), repeat=2):
            yield from (
                (a, i, j)
                for a, right in grammar
                if i <= j and any(True for _ in splits(right, i, j, known))
            )

    spans, counts = fixed_point(step), {}

    def count(span):
        if span not in counts:
            counts[span] = math.inf  # if it is asked for again on the way
            ways = (
                parts
                for a, right in grammar
                if a == span[0]
                for parts in splits(right, *span[1:], spans)
            )
            counts[span] = (
                1 if span[0].islower() else sum(math.prod(map(count, parts)) for parts in ways)
            )
        return counts[span]

    return count(("S", 0, len(text))) if ("S", 0, len(text)) in spans else 0
