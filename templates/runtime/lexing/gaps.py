"""Terminals that must touch the token before them, as `%no-ignore` asks."""

from __future__ import annotations

from typing import Any

from ..tables import _ALWAYS_LEXED, _END_MATCHES, _IGNORED, _TOUCHING, _TWINS, _UNKNOWN
from ..text.tokens import _END, _cut
from .bars import _BarringLexer, _Without
from .lexer import _winner
from .matchers import _MOST_CHARACTERS, _NOT_ASCII, _candidate_kinds, _code
from .scans import _NO_MATCH, _Lexicon, _Scan, _scan
from .sources import _Context, _kinds, _narrow

_NO_GAP = 1 << _UNKNOWN  # in a set of terminals, it says that none is ignored


def _touching_scan(code: int, expected: int) -> _Scan:
    """A touching twin stands in for its terminal, which has the next kind."""
    expected &= ~((expected & _TWINS) << 1)
    return _scan(code, expected & _candidate_kinds(code) | _NO_GAP)


class _TouchingLexicon(_Lexicon):
    """For a place where some terminals cannot come once anything has been skipped."""

    __slots__ = ("may_skip",)

    def __init__(self, expected: int) -> None:
        super().__init__(expected | _ALWAYS_LEXED)
        self.skips_space = False
        self.may_skip = bool(expected & ~_TOUCHING)

    def learn(self, character: str) -> _Scan:
        code = _code(character)
        is_for_lexer = self.may_skip and _candidate_kinds(code) & _IGNORED
        scan = _NO_MATCH if is_for_lexer else _touching_scan(code, self.expected)
        if len(self.scans) < _MOST_CHARACTERS or code != _NOT_ASCII:
            self.scans[character] = scan
        return scan


class _GapLexer(_BarringLexer):
    has_skipped = False  # before the last token

    def next_token(self, context: _Context) -> tuple[int, Any]:
        self.has_skipped = bool(context.expected & _TOUCHING) and self.is_at_gap(context)
        if not self.has_skipped:
            return super().next_token(context)
        kind, token = super().next_token(_Without(context, _TOUCHING))
        if (_TOUCHING >> kind & 1 and context.allows(kind)) or (
            kind == _END and self.could_have_ended(context)
        ):
            return _UNKNOWN, _cut(_UNKNOWN, self.text, self.pos - len(token), self.pos)
        return kind, token

    def could_have_ended(self, context: _Context) -> bool:
        """Whether only the gap keeps the input from ending."""
        ends = _narrow(context, 1 << _END | _END_MATCHES)
        return bool(ends) and not ends & ~_TOUCHING

    def is_at_gap(self, context: _Context) -> bool:
        string, pos = self.text.string, self.pos
        candidates = _candidate_kinds(_code(string[pos])) if pos < len(string) else 0
        return (
            bool(candidates & _IGNORED)
            and any(map(context.allows, _kinds(context.expected & ~_TOUCHING)))
            and _winner(_narrow(context, candidates) | _ALWAYS_LEXED, string, pos)[0] < 0
        )

    def look_closely(self, context: _Context, pos: int) -> tuple[int, str]:
        if not context.expected & _TOUCHING:
            return super().look_closely(context, pos)
        string = self.text.string
        code = _code(string[pos])
        scan = _touching_scan(code, _narrow(context, _candidate_kinds(code)) | _ALWAYS_LEXED)
        while (found := scan.match(string, pos)) is None:
            scan = scan.otherwise
        kind, lexeme = scan.retype(found[0], scan.kind) if scan.retype else scan.kind, found[0]
        if kind == _UNKNOWN:
            kind, lexeme = super().look_closely(context, pos)
        return _UNKNOWN if kind < 0 else kind, lexeme

    def barred(self, context: _Context, start: int) -> int:
        own = _TOUCHING if self.has_skipped else _narrow(context, _TWINS) << 1
        return super().barred(context, start) | own
