"""What an ANTLR grammar means, with no tables.

An expression is a tuple: ("text", s), ("set", characters), ("not", characters), ("any",), ("eof",),
("rule", name), ("all", *parts), ("one", *options), or (operator, part) for ?, *, +, ??, *? and +?.
In a parser rule each character is a token.
"""

from functools import cache
from itertools import count


def _ways_on(expression):
    """What a choice or a loop can be taken for, the preferred way first."""
    operator, *parts = expression
    if operator == "one":
        return [(part,) for part in parts]
    if operator == "all":
        return [tuple(parts)]
    again = (("*" + operator[1:], *parts),) * (operator[0] != "?")
    ways = [(*parts, *again)] + [()] * (operator[0] != "+")
    return ways[::-1] if operator[1:] else ways


def _takes(expression, character):
    operator, *parts = expression
    return operator == "any" or (character in parts[0]) != (operator == "not")


def match_ends(bodies, name, text, start):
    """Where a lexer rule matches. A thread is what it has left to do, and whether it is lazy."""

    def run(todo, lazy, at_end):
        if not todo or todo[0][0] in ("set", "not", "any") or (todo[0] == ("eof",) and not at_end):
            yield todo, lazy
        elif todo[0][0] == "text":
            yield from run((*(("set", c) for c in todo[0][1]), *todo[1:]), lazy, at_end)
        elif todo[0][0] == "rule":
            yield from run((bodies[todo[0][1]], *todo[1:]), lazy, at_end)
        else:
            for way in [()] if todo[0] == ("eof",) else _ways_on(todo[0]):
                yield from run(way + todo[1:], lazy or todo[0][0] in ("??", "*?"), at_end)

    threads = [((("rule", name),), False)]
    for end in count(start):
        kept, matched = {}, False
        for todo, lazy in (each for thread in threads for each in run(*thread, end > len(text))):
            matched |= not todo
            if todo and not (lazy and matched):
                kept[todo, lazy] = None
        if matched:
            yield end
        if end > len(text) or not kept:
            return
        threads = [
            (todo[1:], lazy)
            for todo, lazy in kept
            if (todo[0] == ("eof",)) == (end == len(text))
            and (end == len(text) or _takes(todo[0], text[end]))
        ]


def tokens(rules, text):
    """Each token as (type, text, is hidden), or None. A rule is (name, mode, body, commands).

    A fragment has the mode None. A match that has read the end counts as one longer.
    """
    bodies = {name: body for name, _, body, _ in rules}
    found, modes, start, pos, hidden = [], ["DEFAULT_MODE"], 0, 0, False
    while pos < len(text) or start < pos:
        matches = [
            (end, -index)
            for index, (name, mode, _, _) in enumerate(rules)
            if mode == modes[-1]
            for end in match_ends(bodies, name, text, pos)
        ]
        if not matches:
            return found if pos == len(text) else None  # ANTLR drops what `more` has left open
        pos, index = max(matches)
        pos, (kind, _, _, commands) = min(pos, len(text)), rules[-index]
        for command, argument in commands:
            if command in ("skip", "more", "type"):
                kind = argument or command
            hidden |= command == "channel"
            modes = modes[:-1] if command in ("mode", "popMode") else modes
            modes = [*modes, argument] if command in ("mode", "pushMode") else modes
            if not modes:
                return None
        if kind != "more":
            found += [(kind, text[start:pos], hidden)] * (kind != "skip")
            start, hidden = pos, False
    return found


def _firsts(ways):
    """What follows depends only on where a way ends, so only the first way to each end can win."""

    @cache
    def remembered(*arguments, **options):
        found = {}
        for value, end in ways(*arguments, **options):
            found.setdefault(end, value)
        return [(value, end) for end, value in found.items()]

    return remembered


def tree(rules, text):
    """The first whole parse of a backtracking parser, from the rule s, as nested lists, or None.

    `rules` has each rule's alternatives, as (label, whether it groups to the right, parts).
    """

    @_firsts
    def series(parts, pos):
        if not parts:
            yield [], pos
            return
        for first, middle in match(parts[0], pos):
            yield from ((first + rest, end) for rest, end in series(parts[1:], middle))

    def match(expression, pos):
        if expression[0] == "rule":
            yield from (([node], end) for node, end in climb(*expression[1:], pos=pos))
        elif expression[0] == "eof":
            yield from [([], pos)] * (pos == len(text))
        elif expression[0] in ("text", "not", "any"):
            if pos < len(text) and _takes(expression, text[pos]):
                yield [text[pos]], pos + 1
        else:
            for way in _ways_on(expression):
                yield from series(way, pos)

    @_firsts
    def climb(name, least=0, *, pos):
        own, primaries, binaries, suffixes = ("rule", name), [], [], []
        is_recursive = any(parts[:1] == (own,) for _, _, parts in rules[name])
        for index, (label, to_right, parts) in enumerate(rules[name]):
            level, leads = len(rules[name]) - index, parts[:1] == (own,)
            trails = is_recursive and len(parts) > 1 and parts[-1] == own
            last = [(*own, level + (leads and not to_right))] * trails
            group = primaries if not leads else binaries if trails else suffixes
            group.append((label or name, level, (*parts[leads : len(parts) - trails], *last)))

        def extend(left, pos):
            for label, level, parts in binaries + suffixes:
                for children, end in series(parts, pos) if level >= least else ():
                    yield from extend([label, left, *children], end)
            yield left, pos

        for label, _, parts in primaries:
            for children, end in series(parts, pos):
                yield from extend([label, *children], end)

    return next((node for node, end in climb("s", pos=0) if end == len(text)), None)
