"""The search for a repair.

At an error, CPCT+ (Diekmann and Tratt 2020) finds the cheapest inserts and deletes after which
three tokens shift, and the repair that gets furthest wins. A slip, such as a lost bracket, may lie
well before the place where it shows. So, as in Burke and Fisher's method, one edit of an earlier
token is tried too, and is taken if it gets further, or as far for less. All is bounded by steps.
"""

from __future__ import annotations

from collections import deque
from collections.abc import Iterator
from itertools import islice

from ..tables import _UNKNOWN
from ..text.tokens import _END
from .completion import _completion
from .trails import _DELETE, _KEEP, _Editor, _Trail

_SHIFTS_TO_SUCCEED = 3
_SEARCH_STEPS = 5_000
_BACKING_STEPS = 40_000
_MOST_CANDIDATES = 40
_MOST_CLOSERS = 40


class _Search(_Editor):
    def mend(self, stuck: _Trail, oldest: _Trail) -> _Trail | None:
        """The best repair, which changes nothing before `oldest`."""
        self.numbers, self.reaches = {}, {}
        best = max(self.cheapest(stuck), key=self.reach, default=None)
        # Without a rival, an edit has to get some way past the error.
        score = (min(stuck.lexer[0] + 40, self.size), 0)
        if best:
            score = (self.reach(best), -_cost(best, stuck))
        for edit, cost in self.single_edits(stuck, oldest):
            if score >= (2 * self.size + 1, -1):
                break
            if (self.reach(edit), -cost) > score:
                best, score = edit, (self.reach(edit), -cost)
        return best or self.skip_ahead(stuck, _MOST_CLOSERS)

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

    def skip_ahead(self, trail: _Trail, most_closers: int) -> _Trail | None:
        """Delete tokens until the parse can go on, perhaps after closing what is open."""
        place = trail.stacks.places[0]
        closers = list(islice(_completion(*place), most_closers)) if most_closers else []
        while True:
            deleted, closed = self.delete(trail), trail
            for kind in [*(closers if deleted else _completion(*place)), None]:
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


def _cost(trail: _Trail, start: _Trail) -> int:
    cost = 0
    while trail is not start:
        cost += trail.edit != _KEEP and trail.kind != _UNKNOWN
        trail = trail.before
    return cost
