"""The GLR parser. It is the LR parser for as long as there is one stack.

At a fork it first follows each action over the next few tokens. If several survive, it goes on in a
graph of stacks until just one is left, and then takes the steps that lead to that one. So values
are only ever built for the tree that is chosen.
"""

from __future__ import annotations

from typing import TYPE_CHECKING, Any

from ..general.packed import _ANY_END
from ..general.twins import _twins
from ..lexing.sources import _Context, _TokenSource
from ..lr.contexts import _stacks_at, _UndecidedError
from ..lr.lookahead import _LookaheadParser
from ..lr.parser import _Parser
from ..lr.steps import _Edge
from ..tables import (
    _CHAINING,
    _CHAINING_STATES,
    _CHOOSES,
    _COLLIDES,
    _HAS_LEXER,
    _LEXES_IN_CONTEXT,
    _choose,
    _NewPacked,
)
from ..text.errors import _error
from ..text.tokens import _END
from .charts import _GraphChart
from .choice import _steps
from .levels import _first_path, _level_at
from .replaying import _replay

if TYPE_CHECKING:
    from ..lr.steps import _Step


class _GeneralisedParser(_LookaheadParser):
    def __init__(self, source: _TokenSource, entry: int, builder: Any) -> None:
        super().__init__(source, entry, builder)
        self.entry = entry
        self.chart: _GraphChart | None = None  # while there are several stacks
        self.twins: dict[int, list[tuple[int, Any]]] = {}  # of the tokens ahead, by id
        self.peeks = False  # whether it may take tokens from the source before it is fed them
        # A chain of %nonassoc operators is an error only if it is in the tree, and no other is.
        self.waits_for_end = False
        self.before: _Context | None = None  # the context in which such an operator came

    def run(self) -> Any:
        if _HAS_LEXER:
            self.peeks = True
        return super().run()

    def allows(self, kind: int) -> bool:
        return super().allows(kind) if self.chart is None else self.chart.level.allows(kind)

    def after(self, kind: int) -> _Context:
        return (self.chart.level if self.chart else _level_at(self.edge, self.stack)).after(kind)

    if _LEXES_IN_CONTEXT:

        def read_text(self, lexer: Any) -> None:
            if self.chart is None:
                super().read_text(lexer)
            else:
                self.feed(*lexer.next_token(self))

        def read_token(self, lexer: Any, before: _Context | None) -> None:
            self.before = before
            super().read_token(lexer, before)

    if not _HAS_LEXER:

        def reduce_by_default(self) -> None:
            if self.chart is None:
                super().reduce_by_default()

    if _COLLIDES:

        def feed(self, kind: int, token: Any, step: _Step | None = None) -> None:
            if twins := _twins(kind, token, self, self.source):
                self.twins[id(token)] = twins
            super().feed(kind, token)

    def peek(self, index: int, context: _Context) -> tuple[int, Any]:
        if index == len(self.ahead):
            if not self.peeks:
                raise _UndecidedError
            self.read_ahead(context)
        kind, token = self.ahead[index]
        # The error for a chain of operators tells what every stack expected, so none may be lost.
        if id(token) in self.twins or _CHAINING >> kind & 1:
            raise _UndecidedError
        return kind, token

    def read_ahead(self, context: _Context) -> None:
        self.ahead.append(self.source.next_token(context))
        if _COLLIDES:
            kind, token = self.ahead[-1]
            if twins := _twins(kind, token, context, self.source):
                self.twins[id(token)] = twins

    def take(self, kind: int, token: Any, step: _Step | None) -> None:
        twins = self.twins.pop(id(token), [])
        if self.chart is None and not twins:
            if _CHAINING >> kind & 1 and self.before is None:
                self.before = _stacks_at(self.edge, self.stack)
            _Parser.feed(self, kind, token, step)
            if self.chart is None:
                self.before = self.before if self.chosen else None
                return
        chart = self.chart or self.fork()
        level, tokens = chart.level, [(kind, token), *twins]
        closure = chart.close(sum(1 << each for each, _ in tokens))
        if _CHAINING >> kind & 1:
            self.waits_for_end |= any(
                node.state.number in _CHAINING_STATES for node in closure.nodes
            )
        if kind == _END and chart.sentence:
            self.accept(chart)
            return
        chart.shift([(*each, closure) for each in tokens])
        if not chart.level.heads:
            raise _error(self.source.input, kind, token, level)
        self.expected = chart.level.expected
        self.join(chart)

    def halt(self, step: _Step, kind: int, token: Any, before: tuple[_Edge, Any]) -> None:
        try:
            is_chain = _CHAINING >> kind & 1 and step.state.number in _CHAINING_STATES
            survivors = step.forks if is_chain else self.survivors(step, kind)
        except _UndecidedError:
            survivors = step.forks
        if len(survivors) == 1:
            self.chosen = survivors[0]
        elif survivors and self.allows(kind):
            self.fork()
        else:
            _Parser.halt(self, step, kind, token, before)

    def fork(self) -> _GraphChart:
        self.chart = _GraphChart(self.entry, _level_at(self.edge, self.stack))
        self.chart.first_context, self.before = self.before or self.chart.level, None
        return self.chart

    def join(self, chart: _GraphChart) -> bool:
        """Go back to plain LR, if one stack is left."""
        if not self.waits_for_end and (path := chart.level.only_path()):
            self.replay(_steps(path, chart, self.source))
        return self.chart is None

    def commit(self) -> None:
        """Give up all stacks but one, as Yacc's recovery must."""
        if self.chart is not None:
            self.replay(_steps(_first_path(self.chart.level.heads[0]), self.chart, self.source))

    def accept(self, chart: _GraphChart) -> None:
        assert chart.sentence is not None
        if _CHOOSES:
            if self.waits_for_end or len(chart.ends) > 1:
                packed = _NewPacked(chart, (chart.root, chart.sentence.start, _ANY_END))
                self.replay(_choose(packed, self.source.input))
        if self.chart is not None:
            self.replay(_steps([chart.sentence], chart, self.source))
        self.accepted = True

    def replay(self, steps: list[Any]) -> None:
        self.chart = None
        _replay(self, steps)
