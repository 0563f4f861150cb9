"""What an ABNF grammar means, straight from RFC 5234.

A grammar maps names to expressions, and starts at its first rule. An expression is one of
("name", name), ("string", text, is_exact), ("range", first, last), ("sequence", items),
("choice", options), ("repeat", least, most, item) and ("list", least, most, item).
"""

from itertools import groupby

from tests.reference.language import fixed_point

CORE = {
    "DIGIT": ("range", "0", "9"),
    "ALPHA": ("choice", [("range", "A", "Z"), ("range", "a", "z")]),
}
_SPACE = ("repeat", 0, None, ("choice", [("string", " ", True), ("string", "\t", True)]))


def as_abnf(grammar):
    return "".join(f"{name} = {_written(body)}\n" for name, body in grammar.items())


def _written(expression):
    match expression:
        case "name", name:
            return name
        case "string", text, is_exact:
            return "%s" * is_exact + f'"{text}"'
        case "range", first, last:
            return f"%x{ord(first):X}-{ord(last):X}"
        case "sequence", items:
            return f"({' '.join(map(_written, items))})"
        case "choice", options:
            return " / ".join(map(_written, options)).join("()")
        case "repeat", 0, 1, item:
            return f"[{_written(item)}]"
        case kind, least, most, item:
            sign = "*" if kind == "repeat" else "#"
            return f"{least or ''}{sign}{'' if most is None else most}({_written(item)})"


def _spelled_out(least, most, item):
    """A list, as RFC 9110 tells a sender to write it."""
    if most == 0:
        return "sequence", []
    if least == 0:
        return "repeat", 0, 1, _spelled_out(1, most, item)
    further = "sequence", [_SPACE, ("string", ",", True), _SPACE, item]
    return "sequence", [item, ("repeat", least - 1, most and most - 1, further)]


def _leaf_end(expression, text, start):
    if expression[0] == "range":
        fits = start < len(text) and expression[1] <= text[start] <= expression[2]
        return [start + 1] * fits
    _, wanted, is_exact = expression
    found = text[start : start + len(wanted)]
    fits = found == wanted or (not is_exact and found.isascii() and found.lower() == wanted.lower())
    return [start + len(wanted)] * fits


def accepts(grammar, text):
    def ends(expression, starts, spans):
        match expression:
            case "name", name if name in CORE:
                return ends(CORE[name], starts, spans)
            case "name", name:
                return {end for rule, start, end in spans if rule == name and start in starts}
            case "sequence", items:
                for item in items:
                    starts = ends(item, starts, spans)
                return starts
            case "choice", options:
                return {end for option in options for end in ends(option, starts, spans)}
            case "list", least, most, item:
                return ends(_spelled_out(least, most, item), starts, spans)
            case "repeat", least, most, item:
                found = set()
                for rounds in range((least + len(text) if most is None else most) + 1):
                    found |= starts if rounds >= least else set()
                    starts = starts and ends(item, starts, spans)
                return found
        return {end for start in starts for end in _leaf_end(expression, text, start)}

    def step(spans):
        for name, body in grammar.items():
            for start in range(len(text) + 1):
                yield from ((name, start, end) for end in ends(body, {start}, spans))

    return (next(iter(grammar)), 0, len(text)) in fixed_point(step)


def first_tree(grammar, text):
    """The tree that backtracking finds first, or None.

    The grammar has no left recursion, and no repeat of what can be empty.
    """

    def matches(expression, start):
        """Each end, with the children up to there."""
        match expression:
            case "name", name if name in CORE:
                yield from matches(CORE[name], start)
            case "name", name:
                for end, children in matches(grammar[name], start):
                    yield end, [[name, *_joined(children)]]
            case "sequence", []:
                yield start, []
            case "sequence", [first, *rest]:
                for middle, before in matches(first, start):
                    for end, after in matches(("sequence", rest), middle):
                        yield end, before + after
            case "choice", options:
                for option in options:
                    yield from matches(option, start)
            case "list", least, most, item:
                yield from matches(_spelled_out(least, most, item), start)
            case "repeat", least, most, item:
                if most != 0:
                    rest = "repeat", max(least - 1, 0), most and most - 1, item
                    yield from matches(("sequence", [item, rest]), start)
                if least == 0:
                    yield start, []
            case _:
                for end in _leaf_end(expression, text, start):
                    yield end, list(text[start:end])

    wholes = matches(("name", next(iter(grammar))), 0)
    return next((children[0] for end, children in wholes if end == len(text)), None)


def _joined(children):
    for is_text, run in groupby(children, key=lambda child: isinstance(child, str)):
        if is_text:
            yield "".join(run)
        else:
            yield from run
