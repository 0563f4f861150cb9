"""More than one token of lookahead.

Where one token leaves several actions, each is followed over the next tokens, with no values. In a
grammar that is LR(k), one is left within k tokens. The parser then takes it, and those tokens.
"""

from __future__ import annotations

from collections import deque
from collections.abc import Sequence
from typing import TYPE_CHECKING, Any

from ..lexing.sources import _Context, _TokenSource
from ..tables import _LOOKAHEAD
from ..text.errors import _error
from ..text.tokens import _END
from .contexts import _outcomes, _Stacks
from .parser import _Parser

if TYPE_CHECKING:
    from .steps import _Edge, _Step


class _LookaheadParser(_Parser):
    def __init__(self, source: _TokenSource, entry: int, builder: Any) -> None:
        super().__init__(source, entry, builder)
        self.ahead: deque[tuple[int, Any]] = deque()  # the token at hand, and those after it
        self.chosen: _Step | None = None
        self.chains: dict[Any, Any] = {}  # see _past_chain

    def feed(self, kind: int, token: Any, step: _Step | None = None) -> None:
        """Take a token, and all that were read to decide about it."""
        self.ahead.append((kind, token))
        while self.ahead:
            step, self.chosen = self.chosen, None
            self.take(*self.ahead[0], step)
            if self.chosen is None:
                self.ahead.popleft()

    def take(self, kind: int, token: Any, step: _Step | None) -> None:
        super().feed(kind, token, step)

    def halt(self, step: _Step, kind: int, token: Any, before: tuple[_Edge, Any]) -> None:
        if survivors := self.survivors(step, kind):
            self.chosen = survivors[0]
        else:
            super().halt(step, kind, token, before)

    def survivors(self, step: _Step, kind: int) -> Sequence[_Step]:
        """Those actions of a fork that the next tokens allow."""
        reached = ((each, _outcomes(each, self.stack, kind, self.chains)) for each in step.forks)
        branches = {each: _Stacks(places, self.chains) for each, places in reached if places}
        for index in range(1, _LOOKAHEAD):
            if len(branches) <= 1 or kind == _END:
                break
            places = [place for each in branches.values() for place in each.places]
            either = _Stacks(places, self.chains)
            kind, token = self.peek(index, either)
            moved = ((each, stacks.after(kind)) for each, stacks in branches.items())
            branches = {each: stacks for each, stacks in moved if stacks.places}
            if not branches:
                raise _error(self.source.input, kind, token, either)
        return list(branches)

    def peek(self, index: int, context: _Context) -> tuple[int, Any]:
        if index == len(self.ahead):
            self.ahead.append(self.source.next_token(context))
        return self.ahead[index]
