"""Where a keyword ends, and which words a name may not be.

A keyword does not match where a *host*, a pattern that matches it whole, matches more. That suits
a pattern for names. One for free text would take the keyword away nearly everywhere, so it is none.
"""

import re
import string
from collections.abc import Iterable
from functools import lru_cache

from pgen.grammar.graphs import members
from pgen.grammar.lowered import LoweredGrammar, Terminal
from pgen.grammar.matching import match_end, matches_whole
from pgen.grammar.patterns import Pattern
from pgen.rewrite.symbols import followers

WORD_LIKE = re.compile(r"(?!\d+$)\w+(?:-\w+)*")
_MOST_PUNCTUATION_IN_NAMES = 24  # of the 32 marks in ASCII; Lisp's symbols have about 18
_BEYOND_ASCII = "é"


def spellings(text: str, ignore_case: bool) -> list[str]:
    return [text.upper(), text.lower(), text] if ignore_case else [text]


@lru_cache(maxsize=4096)
def _continuations(regex: str, word: str) -> frozenset[str]:
    """The characters over which a pattern runs on, after a word."""
    return frozenset(
        character
        for character in string.printable + _BEYOND_ASCII
        if (match_end(regex, word + character + word[0]) or 0) > len(word)
    )


class Boundaries:
    """Sorts the patterns that match a keyword by how far they would run on."""

    def __init__(self, grammar: LoweredGrammar) -> None:
        self.grammar = grammar
        self._words: dict[str, str] = {}  # one for each pattern is enough to try it with
        self._followers: list[int] = []

    def _after(self, regex: str, word: str) -> frozenset[str]:
        return _continuations(regex, self._words.setdefault(regex, word))

    def _freedoms(self, regex: str, word: str) -> int:
        after = self._after(regex, word)
        marks = after.intersection(string.punctuation)
        return (" " in after) + (len(marks) > _MOST_PUNCTUATION_IN_NAMES)

    def is_for_names(self, regex: str, word: str) -> bool:
        return not self._freedoms(regex, word)

    def lookahead(self, keyword: int, regex: str, word: str) -> str:
        """What is left of the boundary that a pattern sets, if it is not for names.

        With both blanks and most punctuation it is for free text, and sets none. With one of the
        two, a keyword can still end at a blank, or at a mark that the rules put after it.
        """
        if self._freedoms(regex, word) != 1 or len(word) == 1:  # one letter is read on sight
            return ""
        self._followers = self._followers or followers(self.grammar)[0]
        patterns = (self.grammar.terminals[n].pattern for n in members(self._followers[keyword]))
        literals = (b for each in patterns if each for b in each.branches if b.is_literal)
        marks = {each.value[0] for each in literals} & set(string.punctuation) - {"-", "_"}
        inside = self._after(regex, word) - marks - set(string.whitespace)
        ascii_ones = re.sub(r"[^\w]", r"\\\g<0>", "".join(sorted(inside - {_BEYOND_ASCII})))
        options = [f"[{ascii_ones}]"] * bool(ascii_ones)
        options += [r"[^\x00-\x7f\s]"] * (_BEYOND_ASCII in inside)
        return f"(?!{'|'.join(options)})" if options else ""


def reserved_words(name: Terminal, literals: Iterable[Pattern]) -> tuple[Pattern, ...]:
    """The words that a terminal may not be, given the literals that the rules use."""
    words = list(name.reserved)
    if name.reserves_keywords and name.pattern:
        soft = {branch for each in name.soft for branch in each.branches}
        words += [
            literal
            for literal in literals
            if WORD_LIKE.fullmatch(literal.value) and literal not in soft
            if any(
                matches_whole(branch.regex, spelling)
                for branch in name.pattern.branches
                for spelling in spellings(literal.value, bool(literal.flags))
            )
        ]
    return tuple(dict.fromkeys(words))
