"""The lexing rule of .pgen files.

A terminal is (name, pattern or literal, is literal, priority).
"""

import re


def _length(terminal, text):
    found = re.match(re.escape(terminal[1]) if terminal[2] else terminal[1], text)
    return found.end() if found else 0


def next_token(terminals, expected, ignored, text):
    """The winning terminal's name and length, or None.

    `terminals` are in the order of definition.
    """

    def is_inside_word(literal):
        hosts = [
            t
            for t in terminals
            if not t[2] and t[3] >= literal[3] and _length(t, literal[1]) == len(literal[1])
        ]
        return literal[1].isidentifier() and any(
            _length(host, text) > len(literal[1]) for host in hosts
        )

    matches = [t for t in terminals if t[0] in expected | ignored and _length(t, text)]
    matches = [t for t in matches if not (t[2] and is_inside_word(t))]
    best = max(
        matches, key=lambda t: (t[3], _length(t, text), t[2], t[0] in expected), default=None
    )
    return best and (best[0], _length(best, text))
