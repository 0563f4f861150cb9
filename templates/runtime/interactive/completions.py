"""What can come where a text ends."""

from __future__ import annotations

from collections.abc import Iterable

from ..lexing.sources import _Context, _kinds, _narrow
from ..tables import _BY_CHARACTERS, _EXPECTABLE, _HAS_GAPS, _SPELLINGS, _TOUCHING, _NewWalk
from ..text.positions import _Text
from ..text.tokens import _END
from .beginnings import _begun_by


class Completion:
    """The terminals that can stand from `start_pos` on, and the rules that they would be in."""

    __slots__ = ("expected", "rules", "start_pos")
    __match_args__ = ("start_pos", "expected", "rules")

    def __init__(self, start_pos: int, expected: Iterable[str], rules: Iterable[str]) -> None:
        self.start_pos = start_pos
        self.expected = tuple(sorted(set(expected)))
        self.rules = tuple(sorted(set(rules)))

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Completion) and repr(self) == repr(other)

    def __hash__(self) -> int:
        return hash(repr(self))

    def __repr__(self) -> str:
        fields = ", ".join(f"{name}={getattr(self, name)}" for name in self.__match_args__)
        return f"Completion({fields})"


def _word_start(string: str) -> int:
    """Where the letters, digits and underscores at the end of a text begin."""
    pos = len(string)
    if not _BY_CHARACTERS:
        while pos and (string[pos - 1].isalnum() or string[pos - 1] == "_"):
            pos -= 1
    return pos


def _offer(
    text: _Text, pos: int, contexts: Iterable[_Context], after_gap: bool = False
) -> Completion:
    """What can come in any of some contexts, and can begin with the text from a place on."""
    fitting = _EXPECTABLE
    if pos < len(text.string):
        fitting = sum({1 << each.kind for each in _begun_by(text.string, pos)})
    if _HAS_GAPS:
        fitting &= ~_TOUCHING if after_gap else -1
    expected: list[str] = []
    rules: list[str] = []
    for context in contexts:
        kinds = _kinds(_narrow(context, fitting))
        expected += [_SPELLINGS[kind] for kind in kinds]
        if kinds:
            walk = _NewWalk(context)
            rules += [name for kind in kinds if kind != _END for name in walk.rules(kind)]
    return Completion(pos + text.skipped, expected, rules)
