"""The spans of nodes.

A parser notes a *mark* for each end of a token: an index into the text or, where tokens come from
elsewhere, into the list of them. The text or the list, its *locator*, turns marks into positions.
A frame of the stack has a fourth item: the mark at which the symbol *above* it starts, or None if
that is empty.
"""

from __future__ import annotations

from _thread import get_ident
from typing import Any

from ..tables import _MATCHES_END
from .positions import _Text
from .tokens import Token

# By thread and id: for each Meta that a pickler is about to meet, the text for its copy to keep.
_EXCERPTS: dict[tuple[int, int], tuple[str, int]] = {}


class _TokenList(list["Token"]):
    """Mark n lies between the tokens n - 1 and n."""

    def __init__(self, text: _Text | None = None) -> None:
        self.excerpt = text and (text.string, text.skipped)  # what holds the tokens, and its offset

    if _MATCHES_END:

        def append(self, token: Token) -> None:
            """What `$END` matched takes no room, so it lies where the token before it ends."""
            if self and token.type == "$AT_END":
                last = self[-1]
                place = last.end_line, last.end_column
                token = Token(token.type, "", last.end_pos, *place, *place, last.end_pos)
            super().append(token)

    def mark(self, token: Token) -> tuple[int, int]:
        self.append(token)
        return len(self) - 1, len(self)

    def start_pos(self, mark: int) -> int:
        return self[mark].start_pos

    def line(self, mark: int) -> int:
        return self[mark].line

    def column(self, mark: int) -> int:
        return self[mark].column

    def end_pos(self, mark: int) -> int:
        return self[mark - 1].end_pos if mark else 0

    def end_line(self, mark: int) -> int:
        return self[mark - 1].end_line if mark else 1

    def end_column(self, mark: int) -> int:
        return self[mark - 1].end_column if mark else 1


class Meta:
    """The span of a node in the input, dropped tokens included."""

    __slots__ = ("_end", "_locator", "_start")

    _locator: _Text | _TokenList
    # An empty span has just one mark: the start of the token after it, or the end of that before.
    _start: int | None
    _end: int | None

    def __init__(self, first: Token | None, last: Token | None) -> None:
        self._locator = _TokenList()
        self._locator += [each for each in (first, last) if each is not None]
        self._start = None if first is None else 0
        self._end = None if last is None else len(self._locator)

    @property
    def empty(self) -> bool:
        return self._start is None or self._end is None

    @property
    def start_pos(self) -> int:
        return self.end_pos if self._start is None else self._locator.start_pos(self._start)

    @property
    def line(self) -> int:
        return self.end_line if self._start is None else self._locator.line(self._start)

    @property
    def column(self) -> int:
        return self.end_column if self._start is None else self._locator.column(self._start)

    @property
    def end_pos(self) -> int:
        return self.start_pos if self._end is None else self._locator.end_pos(self._end)

    @property
    def end_line(self) -> int:
        return self.line if self._end is None else self._locator.end_line(self._end)

    @property
    def end_column(self) -> int:
        return self.column if self._end is None else self._locator.end_column(self._end)

    @property
    def text(self) -> str:
        """The input that is spanned. It is None if the tokens are another lexer's."""
        string, offset = self._source()
        text: str = string and string[self.start_pos - offset : self.end_pos - offset]
        return text

    def _source(self) -> tuple[Any, int]:
        """Some text that holds the span, and its offset in the input."""
        locator = self._locator
        if isinstance(locator, _Text):
            return locator.string, locator.skipped
        has_place = locator.excerpt and None not in (self.start_pos, self.end_pos)
        return (has_place and locator.excerpt) or (None, 0)

    def __repr__(self) -> str:
        return f"<Meta {self.line}:{self.column} to {self.end_line}:{self.end_column}>"

    def __reduce__(self) -> tuple[Any, ...]:
        """A copy has one token with no text, which stands for the whole span."""
        ends = self.end_line, self.end_column, self.end_pos
        span = Token("", "", self.start_pos, self.line, self.column, *ends)
        first, last = None if self._start is None else span, None if self._end is None else span
        excerpt = _EXCERPTS.pop((get_ident(), id(self)), None) or (self.text, self.start_pos)
        return _meta, (first, last, *excerpt)


def _meta(first: Token | None, last: Token | None, string: str | None, offset: int) -> Any:
    """Pickles call this."""
    meta: Any = Meta(first, last)
    meta._locator.excerpt = None if string is None else (string, offset)
    return meta


def _share_excerpts(nodes: list[Any]) -> list[tuple[int, int]]:
    """Let the copies of nested nodes keep one piece of text between them. Gives their keys."""
    spans = []
    for meta in (getattr(node, "meta", None) for node in nodes):
        if isinstance(meta, Meta) and (string := meta._source()[0]):
            spans.append((id(string), meta.start_pos, -meta.end_pos, id(meta), meta))
    keys, source, excerpt = [], 0, ("", 0)
    for owner, start, end, _, meta in sorted(spans):
        if owner != source or -end > excerpt[1] + len(excerpt[0]):
            source, excerpt = owner, (meta.text, start)
        keys.append((get_ident(), id(meta)))
        _EXCERPTS[keys[-1]] = excerpt
    return keys
