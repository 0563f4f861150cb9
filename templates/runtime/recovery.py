"""Error recovery for LR parsers: repairs the stream of tokens, which is then parsed as usual.

At an error, CPCT+ (Diekmann and Tratt 2020) finds the cheapest inserts and deletes after which
three tokens shift, and the repair that gets furthest wins. A slip, such as a lost bracket, may lie
well before the place where it shows. So, as in Burke and Fisher's method, one edit of an earlier
token is tried too, and is taken if it gets further, or as far for less.
 All searches are bounded by steps.
"""

from __future__ import annotations

from collections import deque
from collections.abc import Iterator
from heapq import heappop, heappush
from typing import TYPE_CHECKING, Any

from .errors import _describe, _error, _kinds
from .lr_prospects import _Prospect
from .lr_steps import _PLACE, _edge, _goto
from .matching import _ALL_MATCHERS
from .streams import _Lexer, _Stream
from .tables import (
    _ACCEPTING,
    _EXPECTABLE,
    _KERNELS,
    _PRODUCTIONS,
    _RIGHT_SIDES,
    _SHORTEST,
    _SPELLINGS,
    _TYPES,
    _UNKNOWN,
)
from .tokens import _END, _token

if TYPE_CHECKING:
    from .errors import _Narrow

_SHIFTS_TO_SUCCEED = 3
_SEARCH_STEPS = 5_000
_BACKING_STEPS = 40_000
_MOST_CANDIDATES = 40
_MOST_CLOSERS = 40
_KEEP, _INSERT, _DELETE = range(3)


class _Trail:
    """The parser and the lexer after some edits: the last of them, and the trail before it."""

    __slots__ = ("before", "edit", "kind", "lexer", "prospect", "token")

    def __init__(self, prospect: _Prospect, lexer: tuple[Any, ...], *last: Any) -> None:
        self.prospect, self.lexer = prospect, lexer
        self.edit, self.kind, self.token, self.before = last or (None, None, None, None)


class _Replay(_Stream):
    def __init__(self, tokens: list[tuple[int, Any]]) -> None:
        self.tokens = iter(tokens)

    def fetch(self, narrow: _Narrow) -> tuple[int, Any]:
        return next(self.tokens)


class _Repairer:
    def __init__(self, lexer: _Lexer, entry: int) -> None:
        self.lexer = lexer
        self.start = _Trail(_Prospect([(_edge(-1, entry), None)], lexer), lexer.save())
        self.steps = 0
        self.stacks: dict[Any, Any] = {}  # gives equal stacks one number
        self.reaches: dict[Any, int] = {}

    def look(self, trail: _Trail) -> tuple[int, Any]:
        self.steps += 1
        self.lexer.restore(trail.lexer)
        return self.lexer.fetch(trail.prospect)

    def keep(self, trail: _Trail) -> _Trail | None:
        kind, token = self.look(trail)
        prospect = trail.prospect.after(kind)
        return (
            _Trail(prospect, self.lexer.save(), _KEEP, kind, token, trail)
            if prospect.places
            else None
        )

    def delete(self, trail: _Trail) -> _Trail | None:
        kind, token = self.look(trail)
        self.lexer.account(kind, -1)
        deleted = _Trail(trail.prospect, self.lexer.save(), _DELETE, kind, token, trail)
        return None if kind == _END else deleted

    def insert(self, trail: _Trail, kind: int) -> _Trail:
        self.steps += 1
        self.lexer.restore(trail.lexer)
        self.lexer.account(kind, 1)
        return _Trail(trail.prospect.after(kind), self.lexer.save(), _INSERT, kind, None, trail)

    def inserts(self, trail: _Trail) -> list[_Trail]:
        return [self.insert(trail, kind) for kind in _kinds(trail.prospect(_EXPECTABLE & ~1))]

    def key(self, trail: _Trail) -> tuple[Any, ...]:
        """What the rest of the parse depends on."""
        numbers = []
        for edge, stack in trail.prospect.places:
            frames = []
            while stack is not None and id(stack) not in self.stacks:
                frames.append(stack)
                stack = stack[2]
            number = 0 if stack is None else self.stacks[id(stack)][0]
            for frame in reversed(frames):
                number = self.stacks.setdefault((frame[0][_PLACE], number), len(self.stacks) + 1)
                self.stacks[id(frame)] = (number, frame)
            numbers.append((edge[_PLACE], number))
        return (*numbers, *(id(x) if isinstance(x, tuple) else x for x in trail.lexer))

    def reach(self, trail: _Trail) -> int:
        """How far the parser gets with no more edits: a place in the text, or past them all."""
        keys = []
        while True:
            keys.append(self.key(trail))
            if keys[-1] in self.reaches:
                reach = self.reaches[keys[-1]]
                break
            following = None if trail.kind == _END else self.keep(trail)
            if following is None:
                reach = (
                    2 * len(self.lexer.source.text) + 1 if trail.kind == _END else trail.lexer[0]
                )
                break
            trail = following
        self.reaches.update(dict.fromkeys(keys, reach))
        return reach

    def cheapest(self, stuck: _Trail) -> list[_Trail]:
        """CPCT+: every cheapest repair that begins where the parser is stuck."""
        limit, seen = self.steps + _SEARCH_STEPS, set()
        level = deque([(stuck, 0)])
        found: list[_Trail] = []
        while level and not found and self.steps < limit:
            dearer = []
            while level and self.steps < limit and len(found) < _MOST_CANDIDATES:
                trail, shifts = level.popleft()
                key = (self.key(trail), shifts, trail.edit == _DELETE)
                if key in seen:
                    continue
                seen.add(key)
                if shifts == _SHIFTS_TO_SUCCEED or trail.kind == _END:
                    found.append(trail)
                    continue
                kept, deleted = self.keep(trail), self.delete(trail)
                level += [(kept, shifts + 1)] if kept else []
                if deleted and deleted.kind == _UNKNOWN:
                    level.append((deleted, 0))  # no repair can keep it, so this is free
                else:
                    dearer.append((trail, deleted))
            for trail, deleted in [] if found else dearer:
                # An insert after a delete would only repeat the delete after that insert.
                if self.steps < limit and (trail.edit != _DELETE or trail.kind == _UNKNOWN):
                    level += [(each, 0) for each in self.inserts(trail)]
                level += [(deleted, 0)] if deleted else []
        return found

    def single_edits(self, trail: _Trail, oldest: _Trail) -> Iterator[tuple[_Trail, int]]:
        """Each insert, delete or replacement of one token and its cost, back to the last repair."""
        limit = self.steps + _BACKING_STEPS
        while self.steps < limit:
            inserts = self.inserts(trail)
            yield from ((each, 1) for each in inserts)
            for each in (trail, *inserts):
                if deleted := self.delete(each):
                    yield deleted, 1 + (each is not trail)
            if trail is oldest:
                return
            trail = trail.before

    def completion(self, trail: _Trail) -> Iterator[int]:
        """The fewest terminals that end the sentence."""
        edge, stack = trail.prospect.places[0]
        queue: list[tuple[int, int, int, Any, Any]] = [(0, 0, edge[_PLACE][1], stack, None)]
        seen, order, rests = set(), 0, None
        while queue:
            cost, _, state, stack, rests = heappop(queue)
            if state < 0:
                break
            if (state, id(stack)) in seen:
                continue
            seen.add((state, id(stack)))
            for production, dot in zip(_KERNELS[state][::2], _KERNELS[state][1::2]):
                rest, below, target = _RIGHT_SIDES[production][dot:], stack, -1
                if production < _ACCEPTING:
                    for _ in range(dot - 1):
                        below = below[2]
                    target = _goto(below[0][_PLACE][1], _PRODUCTIONS[production][0])[_PLACE][1]
                total, order = cost + sum(_SHORTEST[each][0] for each in rest), order + 1
                heappush(queue, (total, order, target, below, (rest, rests)))
        pending: list[int] = []
        while rests:
            pending += reversed(rests[0])
            rests = rests[1]
        while pending:
            symbol = pending.pop()
            if symbol < len(_TYPES):
                yield symbol
            else:
                pending += reversed(_RIGHT_SIDES[_SHORTEST[symbol][1]])

    def skip_ahead(self, trail: _Trail) -> _Trail | None:
        """Delete tokens until the parse can go on, perhaps after closing what is open."""
        closers = list(self.completion(trail))
        while True:
            deleted, closed = self.delete(trail), trail
            for kind in [*(closers[:_MOST_CLOSERS] if deleted else closers), None]:
                ahead: _Trail | None = closed
                for _ in range(_SHIFTS_TO_SUCCEED):
                    ahead = self.keep(ahead) if ahead and ahead.kind != _END else ahead
                if ahead:
                    return ahead
                if kind is None or (deleted and deleted.kind == _UNKNOWN):
                    break
                closed = self.insert(closed, kind)
            if deleted is None:
                return None
            trail = deleted

    def mend(self, stuck: _Trail, oldest: _Trail) -> _Trail | None:
        self.stacks, self.reaches = {}, {}
        best = max(self.cheapest(stuck), key=self.reach, default=None)
        whole = len(self.lexer.source.text)
        # Without a rival, an edit has to get some way past the error.
        score = (
            (self.reach(best), -_cost(best, stuck))
            if best
            else (min(stuck.lexer[0] + 40, whole), 0)
        )
        for edit, cost in self.single_edits(stuck, oldest):
            if score >= (2 * whole + 1, -1):
                break
            if (self.reach(edit), -cost) > score:
                best, score = edit, (self.reach(edit), -cost)
        return best or self.skip_ahead(stuck)

    def run(self) -> tuple[list[tuple[int, Any]], list[Any]]:
        trail = oldest = self.start
        repairs: dict[_Trail, tuple[Any, list[tuple[int, int, Any]]]] = {}  # by where each ends
        while trail.kind != _END:
            following = self.keep(trail)
            if following is None:
                error = _error(self.lexer.source, *self.look(trail), trail.prospect)
                following = self.mend(trail, oldest)
                if following is None:  # precedence forbids even the shortest ending
                    raise error
                oldest = following
                repairs[following] = (error, [])
            trail = following
        tokens: list[tuple[int, Any]] = []
        following_token = None
        edits: list[tuple[int, int, Any]] = []
        while trail is not self.start:
            edits = repairs[trail][1] if trail in repairs else edits
            token = trail.token if trail.edit != _INSERT else _made_up(trail.kind, following_token)
            if trail.edit != _DELETE:
                tokens.append((trail.kind, token))
            if trail.edit != _KEEP:
                edits.append((trail.edit, trail.kind, token))
            trail, following_token = trail.before, token
        return tokens[::-1], [_explained(error, each[::-1]) for error, each in repairs.values()]


def _cost(trail: _Trail, start: _Trail) -> int:
    cost = 0
    while trail is not start:
        cost += trail.edit != _KEEP and trail.kind != _UNKNOWN
        trail = trail.before
    return cost


def _made_up(kind: int, following: Any) -> Any:
    """A token of no width before another. It has the text of its literal, if it is one."""
    text = next((each.text for each in _ALL_MATCHERS if each.kind == kind), "")
    place = (following.line, following.column)
    origin = (text, *place, *place, following.start_pos, "inserted")
    return _token(_TYPES[kind], text, following.start_pos, origin)


def _explained(error: Any, edits: list[tuple[int, int, Any]]) -> Any:
    error.inserted = tuple(token for edit, _, token in edits if edit == _INSERT)
    error.deleted = tuple(token for edit, _, token in edits if edit == _DELETE)
    told = [
        f"inserted {_SPELLINGS[kind]}" if edit == _INSERT else f"deleted {_describe(kind, token)}"
        for edit, kind, token in edits[:8]
    ]
    first = edits[0][2]
    told += [f"and {len(edits) - 8} more"] * (len(edits) > 8)
    repair = f"repaired at line {first.line}, column {first.column}: {', '.join(told)}"
    error.args = (f"{error.args[0]}\n{repair}",)
    return error
