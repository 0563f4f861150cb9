"""Keywords: rules of a few fixed words, each of which some other rule matches too.

They never change how long a token is, so they stay out of the automaton, which a thousand of them
would swamp, and the text that the other rule has matched is looked up.
"""

from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import NamedTuple, TypeAlias

from pgen.analysis.antlr.automaton import Automaton
from pgen.grammar.lexer_rules import Call, LexerRules, Loop, Options, Piece, Read, Series

_MOST_WORDS = 500
_MOST_CALLS = 20  # one inside another; recursion ends here too

_Spelling: TypeAlias = tuple[str, ...]  # for each place, the characters that can stand there


class Word(NamedTuple):
    text: str
    ignores_case: bool  # then the text is ASCII, in lower case


@dataclass
class Keywords:
    """For the texts of one rule, the earlier rules that take them."""

    exact: dict[str, int] = field(default_factory=dict)
    in_any_case: dict[str, int] = field(default_factory=dict)


class _NotWordsError(Exception):
    pass


def _spellings(piece: Piece, bodies: Mapping[str, Piece], depth: int) -> list[_Spelling]:
    found: list[_Spelling] = []
    match piece:
        case Read(characters) if characters and len(characters.ranges) <= 2:
            if all(first == last for first, last in characters.ranges):
                found = [("".join(chr(first) for first, _ in characters.ranges),)]
        case Call(rule) if depth < _MOST_CALLS:
            found = _spellings(bodies[rule], bodies, depth + 1)
        case Options(pieces):
            found = [each for option in pieces for each in _spellings(option, bodies, depth)]
            if all(len(each) == 1 for each in found):  # as in ('a' | 'A')
                letters = "".join(sorted({letter for (each,) in found for letter in each}))
                found = [(letters,)] if _is_one_letter(letters) else found
        case Loop(inner, "?", True):
            found = [*_spellings(inner, bodies, depth), ()]
        case Series(pieces):
            found = [()]
            for ends in (_spellings(each, bodies, depth) for each in pieces):
                found = [front + end for front in found for end in ends][: _MOST_WORDS + 1]
    if not 0 < len(found) <= _MOST_WORDS:
        raise _NotWordsError
    return found


def _is_one_letter(characters: str) -> bool:
    return len(characters) == 2 and characters.isascii() and characters[0].lower() == characters[1]


def _word(spelling: _Spelling) -> Word:
    text = "".join(each[-1] for each in spelling)
    if text and all(len(each) == 1 for each in spelling):
        return Word(text, False)
    folds = (_is_one_letter(each) or (len(each) == 1 and not each.isalpha()) for each in spelling)
    if text and text.isascii() and all(folds):
        return Word(text, True)
    raise _NotWordsError


def words_of(lexer: LexerRules, rule: int) -> list[Word]:
    """All that a rule matches, if that is a few words. Otherwise nothing."""
    try:
        return list(map(_word, _spellings(lexer.bodies[lexer.tokens[rule].name], lexer.bodies, 0)))
    except _NotWordsError:
        return []


class _Matcher:
    def __init__(self, lexer: LexerRules, rules: list[int]) -> None:
        self.automaton = Automaton(lexer, rules)
        self.steps: dict[tuple[int, str], int | None] = {}

    def step(self, state: int | None, character: str) -> int | None:
        if state is None:
            return None
        if (state, character) not in self.steps:
            moves = self.automaton.state(state).moves.items()
            targets = (
                t for t, s in moves for low, high in s.ranges if low <= ord(character) <= high
            )
            self.steps[state, character] = next(targets, None)
        return self.steps[state, character]

    def winners(self, word: Word) -> set[int | None]:
        """The rules that take the spellings of a word, with None if one is left untaken."""
        reached: set[int | None] = {0}
        for character in word.text:
            cases = (character, character.upper()) if word.ignores_case else (character,)
            reached = {self.step(state, each) for state in reached for each in cases}
        states = [self.automaton.state(each) for each in reached if each is not None]
        # A rule that reads the end of the input there would outrank the keyword.
        plain = {None if each.rule_at_end is not None else each.rule for each in states}
        return plain | (reached & {None})


def _has_letter(word: Word) -> bool:
    return any(each.isalpha() for each in word.text)


def split_keywords(lexer: LexerRules, rules: list[int]) -> tuple[list[int], dict[int, Keywords]]:
    """The rules that the automaton needs, and the keywords of each."""
    words = {rule: words_of(lexer, rule) for rule in rules}
    candidates = {r for r in rules if words[r] and all(_has_letter(word) for word in words[r])}
    while True:
        kept = [rule for rule in rules if rule not in candidates]
        matcher = _Matcher(lexer, kept)
        winners = {word: matcher.winners(word) for rule in candidates for word in words[rule]}
        needed = {r for r in candidates if any(None in winners[word] for word in words[r])}
        if not needed:
            break
        candidates -= needed
    tables: dict[int, Keywords] = {}
    for rule in sorted(candidates):
        for word in words[rule]:
            for winner in sorted(w for w in winners[word] if w is not None and w > rule):
                table = tables.setdefault(winner, Keywords())
                if word.ignores_case:
                    table.in_any_case.setdefault(word.text, rule)
                elif not (word.text.isascii() and word.text.lower() in table.in_any_case):
                    table.exact.setdefault(word.text, rule)
    return kept, tables
