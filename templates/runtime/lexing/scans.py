"""How to lex a token, given its first character and the terminals that may come.

Each way is worked out from the lexing rule when it is first needed, and then kept.
"""

from __future__ import annotations

from collections.abc import Sequence
from functools import cache
from typing import TYPE_CHECKING

from ..tables import _ALWAYS_LEXED, _HAS_GAPS, _IGNORED, _MATCHES_END, _TOUCHING, _UNKNOWN
from ..text.tokens import _END
from .gaps import _NO_GAP, _TouchingLexicon
from .longest import _rivals, _trials
from .matchers import _MOST_CHARACTERS, _NOT_ASCII, _candidate_kinds, _candidates, _code, _Matcher

if TYPE_CHECKING:
    from .matchers import _Match, _Retype, _Rival


def _match_nothing(text: str, pos: int) -> tuple[str]:
    return ("",)


class _Scan:
    """One try at a token."""

    __slots__ = (
        "by_second",
        "contested",
        "is_character",
        "kind",
        "match",
        "otherwise",
        "retype",
        "rivals",
        "shadowed",
    )

    def __init__(self, match: _Match, kind: int, retype: _Retype | None = None) -> None:
        self.match = match
        self.is_character = kind == _END  # the token is one character, or none: skip the match
        self.kind = kind  # ~kind if the token is ignored
        self.retype = retype  # finds keywords
        self.otherwise = self  # the next try, if this does not match
        # Where there are several tries: the fewer that are left after each second character.
        self.by_second: dict[str, _Scan] | None = None
        self.rivals: list[_Rival] = []  # from which those are chosen
        # Should the parser refuse one of these, another that it expects could match instead.
        self.contested: frozenset[int] = frozenset()
        self.shadowed: frozenset[int] = frozenset()  # likewise, with any terminal at all
        if _MATCHES_END:
            self.contested = frozenset([_END])  # where the input cannot end, a rule's $END may fit


_NO_MATCH, _AT_END = _Scan(_match_nothing, _UNKNOWN), _Scan(_match_nothing, _END)


def _may_overlap(one: _Matcher, other: _Matcher) -> bool:
    ours, theirs = one.literal.casefold(), other.literal.casefold()
    return ours.startswith(theirs) or theirs.startswith(ours)  # as any pattern's "" does


def _contested(winners: list[_Matcher], others: Sequence[_Matcher]) -> frozenset[int]:
    def can_hide(winner: _Matcher, other: _Matcher) -> bool:
        if other.kind == winner.kind:
            return _IGNORED >> other.kind & 1 == 1
        return _may_overlap(winner, other)

    return frozenset(w.kind for w in winners if any(can_hide(w, other) for other in others))


def _chain(code: int, rivals: Sequence[_Rival], candidates: Sequence[_Matcher]) -> _Scan:
    """The tries among some rivals. The candidates are all that could match, expected or not."""
    matchers = [each for each, _ in rivals]
    contested, shadowed = _contested(matchers, matchers), _contested(matchers, candidates)
    first = _NO_MATCH
    for trial in reversed(_trials([*rivals])):
        scan = _Scan(*trial)
        scan.otherwise, first = first, scan
        scan.contested, scan.shadowed = contested, shadowed
    if len(rivals) == 1 and code != _NOT_ASCII and not matchers[0].hosts:
        first.is_character = matchers[0].literal == chr(code)
    return first


def _is_blank(rivals: Sequence[_Rival]) -> bool:
    """Whether all that can match is a run of blanks."""
    return len(rivals) == 1 and rivals[0][0].interrupters >= 0


@cache
def _scan(code: int, expected: int) -> _Scan:
    rivals = _rivals(code, expected)
    if _HAS_GAPS:
        rivals = [pair for pair in rivals if pair[1] >= 0 or not expected & _NO_GAP]
    scan = _chain(code, rivals, _candidates(code))
    has_tries = scan.otherwise is not _NO_MATCH
    may_narrow = has_tries and any(each.seconds or each.literal[1:] for each, _ in rivals)
    if may_narrow or (_is_blank(rivals) and not scan.is_character):
        scan.by_second, scan.rivals = {}, rivals
    return scan


class _Lexicon:
    """The scans for one set of terminals, by first character."""

    __slots__ = ("expected", "scans", "skips_space")

    def __init__(self, expected: int) -> None:
        self.expected = expected
        self.scans = {"": _AT_END}
        # Whether a space is ignored whatever follows it, so that it can be stepped over.
        self.skips_space = False
        rivals = _rivals(ord(" "), expected)
        if len(rivals) == 1 and rivals[0][1] < 0:
            self.skips_space = not rivals[0][0].interrupters & (expected | _IGNORED)

    def scan_for(self, code: int) -> _Scan:
        return _scan(code, self.expected & _candidate_kinds(code))

    def learn(self, character: str) -> _Scan:
        code = _code(character)
        scan = self.scan_for(code)
        if len(self.scans) < _MOST_CHARACTERS or code != _NOT_ASCII:
            self.scans[character] = scan
        return scan


_LEXICONS: dict[int, _Lexicon] = {}


def _lexicon(expected: int) -> _Lexicon:
    if _HAS_GAPS:
        if expected & _TOUCHING and expected not in _LEXICONS:
            _LEXICONS[expected] = _TouchingLexicon(expected)
    if expected not in _LEXICONS:
        _LEXICONS[expected] = _Lexicon(expected | _ALWAYS_LEXED)
    return _LEXICONS[expected]
