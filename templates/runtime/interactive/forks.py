"""Reading a text under GLR, where it may be lexed in several ways at once."""

from __future__ import annotations

from collections.abc import Iterator
from typing import TYPE_CHECKING, Any

from ..general.dynamic import _past_ignored, _stuck
from ..general.twins import _twins
from ..glr.lexing import _tokens_at
from ..lexing.sources import _narrow, _TokenSource
from ..tables import _EXPECTABLE, _TextLexer
from ..text.tokens import _END, Token
from .beginnings import _is_ignored_so_far, _is_settled
from .completions import Completion, _offer, _word_start
from .cursors import _MOST_PIECES, _begin_at, _Cursor, _Replay

if TYPE_CHECKING:
    from ..glr.levels import _Level

_SEVERAL = object()  # in place of the tokens that were taken, where there is more than one row


class _ForkingCursor(_Cursor):
    context: _Level

    def sentence(self, taken: Any, start: int, end: int) -> _TokenSource:
        """The parser must choose among the rows of tokens, so it gets the text itself."""
        text = self.lexer.text
        if taken is not _SEVERAL:
            return _Replay(text, taken, None)
        lexer = _TextLexer("\ufeff" * text.skipped + text.string[:end], None)
        _begin_at(lexer, start)
        return lexer


class _TwinCursor(_ForkingCursor):
    """Of terminals that tie, it follows all."""

    def take(self, kind: int, token: Token) -> None:
        level, twins = self.context, _twins(kind, token, self.context, self.lexer)
        has_several = bool(twins) or self.taken is _SEVERAL
        super().take(kind, token)
        if twins:
            self.context = self.context.joined([level.after(twin) for twin, _ in twins])
        if has_several:
            self.taken = _SEVERAL


class _DynamicCursor(_ForkingCursor):
    """It follows every terminal that matches, whatever its length."""

    def places(self) -> Iterator[tuple[int, _Level, Any, bool]]:
        """Each end of a token, its context, the tokens up to it, and whether none spans it."""
        string, pos, level, taken = self.lexer.text.string, self.lexer.pos, self.context, self.taken
        ahead: dict[int, list[tuple[int, int, _Level, Any]]] = {}
        while True:
            yield pos, level, taken, not ahead
            for kind, start, end in _tokens_at(level.expected, string, pos):
                if kind != _END and level.allows(kind):
                    ahead.setdefault(end, []).append((kind, start, level, taken))
            if not ahead:
                return
            tokens = ahead.pop(pos := min(ahead))
            kind, start, _, taken = tokens[0]
            is_one_row = len(tokens) == 1 and taken is not _SEVERAL
            taken = (kind, (start, pos), taken) if is_one_row else _SEVERAL
            level, *others = (before.after(kind) for kind, _, before, _ in tokens)
            level = level.joined(others) if others else level

    def starts(self, places: Any) -> dict[int, list[_Level]]:
        """Where a token could begin after some places, and in which contexts."""
        starts: dict[int, list[_Level]] = {}
        for pos, level, _, _ in places:
            for start in _past_ignored(self.lexer.text.string, pos):
                starts.setdefault(start, []).append(level)
        return starts

    def error(self, starts: dict[int, list[_Level]]) -> Exception:
        expected = 0
        for level in starts[max(starts)]:
            expected |= _narrow(level, _EXPECTABLE)
        return _stuck(self.lexer, max(starts), expected)

    def settle(self) -> None:
        string, places = self.lexer.text.string, []
        for place in self.places():
            pos, level, _, is_only = place
            places.append(place)
            if is_only:
                self.lexer.pos, self.context = pos, level
            if not _is_settled(level, string, pos, max(_past_ignored(string, pos))):
                return
        raise self.error(self.starts(places))

    def complete(self) -> Completion:
        text, places = self.lexer.text, list(self.places())
        size, word = len(text.string), _word_start(text.string)
        # Only the last few places that no token spans matter, and those between them.
        joins = [n for n, (pos, _, _, is_only) in enumerate(places) if is_only and pos <= word]
        starts = self.starts(places[min(joins[-_MOST_PIECES:], default=0) :])
        if word == size and size in starts:
            return _offer(text, size, starts[size])
        for pos in sorted(starts.keys() - {size}, key=lambda pos: (pos > word, abs(pos - word))):
            if (completion := _offer(text, pos, starts[pos])).expected:
                return completion
        error: Any = self.error(starts)
        in_comment = any(_is_ignored_so_far(text.string, pos) for pos in starts if pos < size)
        if in_comment or max(starts) + len(error.found or "") > word:
            return Completion(word + text.skipped, (), ())
        raise error

    def longest(self) -> tuple[_TokenSource, int]:
        places = list(self.places())
        for end, level, taken, _ in reversed(places):
            if level.allows(_END):
                return self.sentence(taken, self.lexer.pos, end), end
        raise self.error(self.starts(places))
