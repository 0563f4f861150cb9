"""Trails of edits to the input, along which recovery searches."""

from __future__ import annotations

from typing import Any

from ..lexing.lexer import _Lexer
from ..lexing.sources import _Context, _kinds, _narrow, _TokenSource
from ..tables import _END_MATCHES, _EXPECTABLE
from ..text.tokens import _END

_KEEP, _INSERT, _DELETE = range(3)


class _Rewindable(_TokenSource):
    """Tokens that can be had only once, kept so that they can be read again as a lexer's can."""

    def __init__(self, source: _TokenSource) -> None:
        self.source = source
        self.tokens: list[tuple[int, Any]] = []
        self.pos = self.count = 0

    def next_token(self, context: _Context) -> tuple[int, Any]:
        if self.count == len(self.tokens):
            self.tokens.append(self.source.next_token(context))
        kind, token = self.tokens[self.count]
        self.pos, self.count = max(self.pos, token.end_pos or 0), self.count + (kind != _END)
        return kind, token

    def save(self) -> tuple[Any, ...]:
        return self.pos, self.count

    def restore(self, state: tuple[Any, ...]) -> None:
        self.pos, self.count = state

    def account(self, kind: int, count: int) -> None:
        pass


class _Trail:
    """The parser and the lexer after some edits: the last of them, and the trail before it."""

    __slots__ = ("before", "edit", "kind", "lexer", "stacks", "token")

    def __init__(self, stacks: Any, lexer: tuple[Any, ...], *last: Any) -> None:
        self.stacks, self.lexer = stacks, lexer
        self.edit, self.kind, self.token, self.before = last or (None, None, None, None)


class _Editor:
    """Makes a trail longer by one edit, and counts the steps that this takes."""

    def __init__(self, lexer: _Lexer | _Rewindable, size: int) -> None:
        self.lexer = lexer
        self.size = size  # of the text
        self.steps = 0
        self.numbers: dict[Any, Any] = {}  # gives equal stacks one number
        self.reaches: dict[Any, int] = {}

    def look(self, trail: _Trail) -> tuple[int, Any]:
        self.steps += 1
        self.lexer.restore(trail.lexer)
        return self.lexer.next_token(trail.stacks)

    def keep(self, trail: _Trail) -> _Trail | None:
        kind, token = self.look(trail)
        stacks = trail.stacks.after(kind)
        if not stacks.places:
            return None
        return _Trail(stacks, self.lexer.save(), _KEEP, kind, token, trail)

    def delete(self, trail: _Trail) -> _Trail | None:
        kind, token = self.look(trail)
        self.lexer.account(kind, -1)
        deleted = _Trail(trail.stacks, self.lexer.save(), _DELETE, kind, token, trail)
        return None if kind == _END else deleted

    def insert(self, trail: _Trail, kind: int) -> _Trail:
        self.steps += 1
        self.lexer.restore(trail.lexer)
        self.lexer.account(kind, 1)
        return _Trail(trail.stacks.after(kind), self.lexer.save(), _INSERT, kind, None, trail)

    def inserts(self, trail: _Trail) -> list[_Trail]:
        kinds = _kinds(_narrow(trail.stacks, _EXPECTABLE & ~(1 << _END | _END_MATCHES)))
        return [self.insert(trail, kind) for kind in kinds]

    def key(self, trail: _Trail) -> tuple[Any, ...]:
        """What the rest of the parse depends on."""
        places = [(edge, self.number(stack)) for edge, stack in trail.stacks.places]
        return (*places, *(id(x) if isinstance(x, tuple) else x for x in trail.lexer))

    def number(self, stack: Any) -> int:
        frames = []
        while stack is not None and id(stack) not in self.numbers:
            frames.append(stack)
            stack = stack[2]
        number: int = 0 if stack is None else self.numbers[id(stack)][0]
        for frame in reversed(frames):
            number = self.numbers.setdefault((frame[0], number), len(self.numbers) + 1)
            self.numbers[id(frame)] = (number, frame)
        return number

    def reach(self, trail: _Trail) -> int:
        """How far the parser gets with no more edits: a place in the text, or past them all."""
        keys = [self.key(trail)]
        while keys[-1] not in self.reaches:
            following = None if trail.kind == _END else self.keep(trail)
            if following is None:
                self.reaches[keys[-1]] = 2 * self.size + 1 if trail.kind == _END else trail.lexer[0]
            else:
                trail = following
                keys.append(self.key(trail))
        self.reaches.update(dict.fromkeys(keys, self.reaches[keys[-1]]))
        return self.reaches[keys[-1]]
