"""For editors and tools: completion, the parse of a prefix, and a parser that can be resumed."""

from __future__ import annotations

from copy import copy
from typing import Any

from ..interfaces.running import _entry, _parse
from ..lexing.sources import _Context, _kinds, _narrow, _TokenSource
from ..lexing.supplied import _adopt, _kind_of
from ..lr.steps import _first_edge
from ..tables import (
    _BY_CHARACTERS,
    _EXPECTABLE,
    _SPELLINGS,
    _context_at,
    _NewCursor,
    _Start,
    _TextLexer,
)
from ..text.errors import _error
from ..text.positions import _Text
from ..text.tokens import _END, Token
from ..trees.visitors import Transformer
from .completions import Completion
from .cursors import _begin_at, _Cursor, _fresh_lexer, _Replay


def _first_context(start: str | None) -> _Context:
    context: _Context = _context_at(_first_edge(_entry(start)), None)
    return context


def _first_cursor(text: str, start: str | None) -> _Cursor:
    return _NewCursor(_TextLexer(text, None), _first_context(start))


def _index_of(pos: int, text: _Text) -> int:
    if not 0 <= pos <= len(text.string) + text.skipped:
        raise ValueError(f"pos must be from 0 to {len(text.string) + text.skipped}, not {pos}")
    return max(pos - text.skipped, 0)


def _value_of(source: _TokenSource, start: str | None, transformer: Any) -> Any:
    if _BY_CHARACTERS:
        if transformer is not None:  # it has to wait for the runs of characters to be whole
            return Transformer.transform(transformer, _parse(source, start, None))
    return _parse(source, start, transformer)


def complete(text: str, *, start: str | None = None) -> Completion:
    """What can stand in place of the word in which a text ends, or after the text.

    Raises ParseError if the text is wrong before that.
    """
    return _first_cursor(text, start).complete()


def parse_prefix(
    text: str, pos: int = 0, *, start: str | None = None, transformer: object = None
) -> tuple[_Start, int]:
    """The tree of the longest sentence from `pos`, and where its last token ends.

    Raises ParseError if there is none.
    """
    cursor = _first_cursor(text, start)
    _begin_at(cursor.lexer, _index_of(pos, cursor.lexer.text))
    source, end = cursor.longest()
    return _value_of(source, start, transformer), end + cursor.lexer.text.skipped if end else pos


class Parser:
    """A parse in progress. It builds nothing until `finish`, so a copy costs next to nothing.

    A method that raises leaves the parser as it was.
    """

    def __init__(
        self, text: str = "", *, start: str | None = None, transformer: object = None
    ) -> None:
        self._start, self._transformer = start, transformer
        self._cursor = _first_cursor(text, start)  # replaced, never changed: copies share it
        self._is_plain = True  # no token was read or fed singly, so the text alone tells all
        self._was_fed = False  # with text, of which the cursor may not have taken the last tokens
        self._count = 0  # of the tokens that were fed

    def copy(self) -> Parser:
        return copy(self)

    def feed(self, text: str) -> None:
        """Add to the text, which may be cut anywhere, and read it. Raises ParseError."""
        cursor = self._with(text)
        cursor.settle()
        self._cursor, self._was_fed = cursor, True

    def complete(self, text: str = "") -> Completion:
        """As `complete` for the text so far and this, which is not kept."""
        return self._with(text).complete()

    def finish(self) -> Any:
        """The tree or the value, if the text ends here. The parser can still go on afterwards."""
        return _value_of(self._replay(), self._start, self._transformer)

    @property
    def expected(self) -> tuple[str, ...]:
        """The terminals that `feed_token` can take, spelled as in ParseError."""
        kinds = _kinds(_narrow(self._by_tokens().context, _EXPECTABLE))
        return tuple(sorted({_SPELLINGS[kind] for kind in kinds}))

    @property
    def pos(self) -> int:
        """Where the unread text begins. Set it to skip some."""
        lexer = self._cursor.lexer
        pos: int = len(lexer.text.string) if self._was_fed else lexer.pos
        return pos + lexer.text.skipped if pos else 0

    @pos.setter
    def pos(self, pos: int) -> None:
        cursor = self._by_tokens().branch()
        cursor.lexer.pos = _index_of(pos, cursor.lexer.text)
        self._go_on_from(cursor)

    def read_token(self) -> Token | None:
        """Pass over the next token of the unread text, and give it for `feed_token` to take."""
        cursor = self._by_tokens().branch()
        kind, token = cursor.lexer.next_token(cursor.context)
        self._go_on_from(cursor)
        return None if kind == _END else token

    def feed_token(self, token: Any) -> None:
        """Take a token, as `parse_tokens` does, before the unread text. Raises ParseError."""
        token = token if isinstance(token, Token) else _adopt(token, self._count)
        cursor = self._by_tokens()
        context, kind = cursor.context, _kind_of(token.type, token.value, cursor.context)
        if kind >= 0:
            if not context.allows(kind):
                text = token._origin if isinstance(token._origin, _Text) else None
                raise _error(text, kind, token, context)
            cursor = _Cursor(cursor.lexer, context.after(kind), (kind, token, cursor.taken))
        self._go_on_from(cursor)
        self._count += 1

    def _with(self, text: str) -> _Cursor:
        _Text(text)  # which refuses bytes
        return self._cursor.branch(text)

    def _by_tokens(self) -> _Cursor:
        """A cursor that has one row of tokens behind it, up to `pos`."""
        cursor = self._cursor
        if type(cursor) is not _Cursor:
            cursor = _Cursor(_fresh_lexer(cursor.lexer.text), _first_context(self._start))
        if self._was_fed:
            cursor = cursor.branch()
            cursor.read_all()
        return cursor

    def _go_on_from(self, cursor: _Cursor) -> None:
        self._cursor, self._is_plain, self._was_fed = cursor, False, False

    def _replay(self) -> _TokenSource:
        """The tokens that were taken, and then those of the rest of the text."""
        lexer = self._cursor.lexer
        if self._is_plain:
            return _fresh_lexer(lexer.text)
        return _Replay(lexer.text, self._cursor.taken, copy(lexer))
