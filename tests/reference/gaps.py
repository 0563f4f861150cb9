"""What `%no-ignore` means: a gap belongs to the lowest rule, as written, that spans both its sides.

A rule's body is an expression as tests/strategies.py makes them, in which a letter in upper case is
a rule, and one in lower case is a token. The start rule is S.
"""


def accepts(rules, closed, text):
    tokens = text.replace(" ", "")
    # Whether there is a space before each token, and before the end.
    spaced = [text[:end].endswith(" ") for end, c in enumerate(text + "$") if c != " "]
    spans = {name: set() for name in rules}

    def joined(lefts, rights, is_closed):
        return {
            (start, end)
            for start, middle in lefts
            for other, end in rights
            if middle == other and not (is_closed and start < middle < end and spaced[middle])
        }

    def of(expression, is_closed):
        if isinstance(expression, str):
            return spans.get(
                expression, {(i, i + 1) for i, c in enumerate(tokens) if c == expression}
            )
        operator, inner = expression
        empty = {(each, each) for each in range(len(tokens) + 1)}
        if operator == "choice":
            return set().union(*(of(each, is_closed) for each in inner))
        if operator == "sequence":
            for each in inner:
                empty = joined(empty, of(each, is_closed), is_closed)
            return empty
        found = once = of(inner, is_closed)
        for _ in tokens if operator in "*+" else ():
            found = found | joined(found, once, is_closed)
        return found if operator == "+" else found | empty

    before = None
    while before != spans:
        before = dict(spans)
        spans.update({name: of(body, name in closed) for name, body in rules.items()})
    has_open_ends = "S" not in closed or not (spaced[0] or spaced[-1])
    return (0, len(tokens)) in spans["S"] and has_open_ends
