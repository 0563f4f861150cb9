"""Words that a name may not be. Each competes as a keyword, and its winning calls for a new try."""

from __future__ import annotations

from typing import TYPE_CHECKING, Any

from ..tables import _MATCHERS, _RESERVED, _RESERVED_IN_ANY_CASE, _UNKNOWN
from .bars import _BarringLexer, _Without
from .matchers import _NOT_ASCII, _candidates, _code, _Matcher
from .sources import _Context, _narrow

if TYPE_CHECKING:
    from .matchers import _Rival


def _is_reserved(word: str, kind: int) -> bool:
    return word in _RESERVED.get(kind, ()) or word.lower() in _RESERVED_IN_ANY_CASE.get(kind, ())


def _refusal(name: _Matcher, word: str, ignore_case: bool) -> _Matcher:
    def match(text: str, pos: int) -> Any:
        found = name.match(text, pos)
        return found if found and (found[0].lower() if ignore_case else found[0]) == word else None

    hosts = (_MATCHERS.index(name),)
    refusal = _Matcher(
        _UNKNOWN,
        "",
        0,
        literal=word,
        priority=name.priority,
        ignore_case=ignore_case,
        hosts=hosts,
        is_simple=True,
    )
    refusal.match = match
    return refusal


def _refusals(code: int, rivals: list[_Rival]) -> list[_Rival]:
    return [
        (_refusal(name, word, ignore_case), _UNKNOWN)
        for name, kind in rivals
        for words, ignore_case in ((_RESERVED, False), (_RESERVED_IN_ANY_CASE, True))
        for word in words.get(kind, ())
        if code == _NOT_ASCII or word[0].lower() == chr(code).lower()
    ]


class _ReservingLexer(_BarringLexer):
    __slots__ = ()

    def refused(self, context: _Context, pos: int) -> dict[int, str]:
        """The expected terminals that would be reserved words here, each with its word."""
        string, longest = self.text.string, dict[int, str]()
        for each in _candidates(_code(string[pos])):
            if _narrow(context, 1 << each.kind) and (found := each.match(string, pos)):
                longest[each.kind] = max(longest.get(each.kind, ""), found[0], key=len)
        return {kind: word for kind, word in longest.items() if _is_reserved(word, kind)}

    def look_closely(self, context: _Context, pos: int) -> tuple[int, str]:
        refused = self.refused(context, pos)
        others = _Without(context, sum(1 << kind for kind in refused))
        kind, lexeme = super().look_closely(others, pos)
        if refused and kind >= 0 and not others.allows(kind):
            word = max(refused.values(), key=len)
            return kind if lexeme == word and kind not in refused else _UNKNOWN, word
        return kind, lexeme

    def barred(self, context: _Context, start: int) -> int:
        own = sum(1 << kind for kind in self.refused(context, start))
        return super().barred(context, start) | own
