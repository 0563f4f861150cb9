"""The lexing rule of .pgen files.

A terminal is (name, pattern or literal, is literal, priority).
"""

import re
import string


def _length(terminal, text):
    found = re.match(re.escape(terminal[1]) if terminal[2] else terminal[1], text)
    return found.end() if found else 0


def _holds_back(pattern, word, text, followers):
    """Whether a pattern that matches a keyword keeps it from matching at the front of a text."""
    passed = {c for c in string.printable if _length(pattern, word + c + word[0]) > len(word)}
    takes_blanks, takes_marks = " " in passed, len(passed & set(string.punctuation)) > 24
    following = text[len(word) : len(word) + 1]
    if takes_blanks and takes_marks:
        return False
    if takes_blanks or takes_marks:
        marks = {each[0] for each in followers} & set(string.punctuation) - {"-", "_"}
        if following.isspace() or following in marks or len(word) == 1:
            return False
    return _length(pattern, text) > len(word)


def next_token(terminals, expected, ignored, text, reserved=(), followers=()):
    """The winning terminal's name and length, or None.

    `terminals` are in the order of definition. `reserved` has pairs of a name and a word, and
    `followers` the literals that the rules put after the keywords.
    """

    def is_inside_word(literal):
        word = literal[1]
        hosts = [
            t
            for t in terminals
            if not t[2] and t[3] >= literal[3] and _length(t, word) == len(word)
        ]
        return word.isidentifier() and any(_holds_back(h, word, text, followers) for h in hosts)

    matches = [t for t in terminals if t[0] in expected | ignored and _length(t, text)]
    matches = [t for t in matches if not (t[2] and is_inside_word(t))]
    matches = [t for t in matches if (t[0], text[: _length(t, text)]) not in reserved]
    best = max(
        matches, key=lambda t: (t[3], _length(t, text), t[2], t[0] in expected), default=None
    )
    return best and (best[0], _length(best, text))
