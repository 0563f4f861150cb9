"""Error recovery for LR parsers: it repairs the stream of tokens, which is then parsed as usual."""

from __future__ import annotations

from collections.abc import Iterator
from typing import TYPE_CHECKING, Any

from ..lexing.lexer import _Lexer
from ..lexing.sources import _Context, _TokenSource
from ..lr.steps import _first_edge
from ..tables import (
    _DESCRIBES,
    _DESCRIPTIONS,
    _END_MATCHES,
    _LITERALS,
    _SPELLINGS,
    _TYPES,
    _context_at,
)
from ..text.errors import _describe, _error
from ..text.tokens import _END, _token
from .search import _Search
from .trails import _DELETE, _INSERT, _KEEP, _Rewindable, _Trail

if TYPE_CHECKING:
    from ..text.positions import _Text

# Searches spend steps, and stretches of good input earn them. So text in the wrong language costs
# little more than it takes to skip it.
_STEPS_AT_FIRST, _STEPS_FOR_A_TOKEN, _GOOD_STRETCH = 30_000, 400, 10


class _Repaired(_TokenSource):
    """The tokens of a text once it is repaired, and the errors that were in it."""

    def __init__(self, lexer: _Lexer | _Rewindable, text: _Text, entry: int) -> None:
        self.text = text
        self.search = _Search(lexer, len(text.string))
        self.errors: dict[_Trail, Any] = {}  # by the end of the repair
        start = _Trail(_context_at(_first_edge(entry), None), lexer.save())
        trail = self.last_trail(start)
        self.trails: list[_Trail] = []
        while trail is not start:
            self.trails.append(trail)
            if trail.edit == _INSERT:
                trail.token = _made_up(trail.kind, self.trails[-2].token)
            trail = trail.before
        self.trails.reverse()
        self.explain_errors()
        self.rest: Iterator[_Trail] = (each for each in self.trails if each.edit != _DELETE)

    @property
    def input(self) -> _Text:
        return self.text

    def next_token(self, context: _Context) -> tuple[int, Any]:
        trail = next(self.rest)
        return trail.kind, trail.token

    def last_trail(self, trail: _Trail) -> _Trail:
        search, oldest, credit, stretch = self.search, trail, _STEPS_AT_FIRST, 0
        while trail.kind != _END:
            following = search.keep(trail)
            stretch += 1
            if following is None:
                error = _error(self.text, *search.look(trail), trail.stacks)
                credit += _STEPS_FOR_A_TOKEN * max(stretch - _GOOD_STRETCH, 0)
                steps = search.steps
                following = search.mend(trail, oldest) if credit > 0 else None
                credit -= search.steps - steps
                following = following or search.skip_ahead(trail, 0)
                if following is None:  # precedence forbids even the shortest ending
                    raise error
                self.errors[following], oldest, stretch = error, following, 0
            trail = following
        return trail

    def explain_errors(self) -> None:
        edits = []
        for trail in self.trails:
            edits += [trail] if trail.edit != _KEEP else []
            if trail in self.errors:
                told = [e for e in edits if e.edit != _INSERT or not _END_MATCHES >> e.kind & 1]
                _explain(self.errors[trail], told or edits)
                edits = []

    def read_again(self) -> None:
        """Have the lexer go over the text once more, and this time in order."""
        for trail in self.trails:
            if trail.edit != _INSERT:
                self.search.look(trail.before)


def _made_up(kind: int, following: Any) -> Any:
    """A token of no width before another. It has the text of its literal, if it is one."""
    text = _LITERALS.get(kind, "")
    place = (following.line, following.column)
    given = (text, *place, *place, following.start_pos, True)
    return _token(_TYPES[kind], text, following.start_pos, given)


def _called(kind: int) -> str:
    if _DESCRIBES:
        if kind in _DESCRIPTIONS:
            return _DESCRIPTIONS[kind]
    return _SPELLINGS[kind]


def _explain(error: Any, edits: list[_Trail]) -> None:
    error.inserted = tuple(each.token for each in edits if each.edit == _INSERT)
    error.deleted = tuple(each.token for each in edits if each.edit == _DELETE)
    told = [
        f"inserted {_called(each.kind)}"
        if each.edit == _INSERT
        else f"deleted {_describe(each.kind, each.token)}"
        for each in edits[:8]
    ]
    told += [f"and {len(edits) - 8} more"] * (len(edits) > 8)
    first = edits[0].token
    repair = f"repaired at line {first.line}, column {first.column}: {', '.join(told)}"
    error.args = (f"{error.args[0]}\n{repair}",)
