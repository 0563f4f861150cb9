"""The GLR parser that follows a fork in bundles, and leaves the rest to the graph of stacks."""

from __future__ import annotations

from collections.abc import Callable
from typing import TYPE_CHECKING, Any

from ..tables import _COLLIDES, _LOOKAHEAD
from .bundles import _NO_TOKEN
from .courses import _Course
from .parser import _GeneralisedParser

if TYPE_CHECKING:
    from ..lr.steps import _Edge, _Step


class _BundlingParser(_GeneralisedParser):
    if _COLLIDES:

        def take(self, kind: int, token: Any, step: _Step | None) -> None:
            if not (id(token) in self.twins and self.chart is None and self.follow()):
                super().take(kind, token, step)

    def halt(self, step: _Step, kind: int, token: Any, before: tuple[_Edge, Any]) -> None:
        if not (step.forks and self.follow()):
            super().halt(step, kind, token, before)

    def follow(self) -> bool:
        """Read on until one stack is left, and take the steps to it. False if none was taken."""
        ahead = self.ahead
        if not self.peeks or len(ahead) > _LOOKAHEAD:  # so many are left by an attempt that failed
            return False
        course = _Course(self.edge, self.stack)
        columns: list[Any] = []
        while not (columns and course.bundle.is_single):
            if len(columns) == len(ahead):
                self.read_ahead(course)
            pair = ahead[len(columns)]
            offer: Any = pair[0]
            columns.append([pair])
            if _COLLIDES:
                if id(pair[1]) in self.twins:
                    columns[-1] += self.twins[id(pair[1])]
                    offer = tuple([(each, 0) for each, _ in columns[-1]])
            if course.advance(offer) is None:
                return False
        taken = self.take_course(course, columns, self.replay)
        for column in range(taken):
            if _COLLIDES:
                self.twins.pop(id(columns[column][0][1]), None)
            if column:  # `feed` drops one
                ahead.popleft()
        self.before = None if taken else self.before
        return taken > 0

    def take_course(self, course: _Course, columns: list[Any], replay: Callable[..., None]) -> int:
        """Given the tokens of each move, take as many moves as can be chosen, and say how many."""
        steps: list[Any] = []
        column = 0
        pieces = course.trace()
        while pieces:
            piece = pieces.pop()
            if piece.__class__ is list:
                if steps:
                    replay(steps)
                    steps = []
                if (strands := course.untangle(piece, self.edge, self.stack)) is None:
                    return column
                pieces += strands[::-1]
                continue
            if piece.token != _NO_TOKEN:
                steps += piece.needed
                steps.append(columns[column][piece.token])
            column += 1
        replay(steps)
        return column
