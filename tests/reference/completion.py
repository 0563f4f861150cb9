"""What can come after a text, and its longest sentence, straight from Earley's sets."""

from tests.reference.earley import earley_sets, error_of


def following(grammar, text):
    """The terminals, as errors spell them. None if the text begins no sentence."""
    place, expected = error_of(grammar, text + "z")
    return expected if place == len(text) else None


def rules_with(grammar, text, terminal):
    """The rules that hold a terminal after a text, or hold a rule that begins with it."""
    items, symbols, rules = earley_sets(grammar, text)[-1], [terminal], set()
    for symbol in symbols:
        for production, dot, origin in items:
            left, right = grammar[production]
            if right[dot : dot + 1] == symbol:
                rules.add(left)
                if origin == len(text) and left not in symbols:
                    symbols.append(left)
    return rules


def longest_sentence(grammar, text):
    """Its length, or None."""
    ends = [end for end in range(len(text) + 1) if error_of(grammar, text[:end]) is None]
    return max(ends, default=None)
