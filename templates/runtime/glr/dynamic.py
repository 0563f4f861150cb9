"""GLR with Lark's dynamic lexing, where tokens of different lengths are forks like any other."""

from __future__ import annotations

from collections.abc import Sequence
from typing import TYPE_CHECKING, Any

from ..general.dynamic import _past_ignored, _report_ignored, _stuck
from ..lexing.lexer import _Lexer
from ..lexing.sources import _Context, _narrow, _TokenSource
from ..lr.contexts import _outcomes, _UndecidedError
from ..tables import _BUILDS, _EXPECTABLE
from ..text.errors import _RejectionError
from ..text.tokens import _END, _cut
from .charts import _GraphChart
from .courses import _Course
from .feeding import _feed_graph
from .following import _BundlingParser
from .lexing import _contest, _tokens_at
from .replaying import _replay_text

if TYPE_CHECKING:
    from ..lr.steps import _Edge, _Step
    from .levels import _Arrival


def _explore(
    chart: _GraphChart, lexer: _Lexer, parser: _DynamicParser | None, tokens_at: Any = _tokens_at
) -> None:
    """Follow every token, to the end of the text or until the parser has one stack again."""
    text, pos, first = lexer.text, lexer.pos, chart.level
    arrivals: dict[int, list[_Arrival]] = {}
    while True:
        if parser and not (arrivals or chart.ends or chart.level is first) and parser.join(chart):
            lexer.pos = pos
            return
        tokens = tokens_at(chart.level.expected, text.string, pos)
        closure = chart.close(sum({1 << kind for kind, _, _ in tokens}))
        shifts = chart.level.shifts(closure.nodes)
        for kind, start, end in tokens:
            if shifts >> kind & 1 and kind != _END:
                arrivals.setdefault(end, []).append((kind, _cut(kind, text, start, end), closure))
        if not arrivals:
            return
        pos = min(arrivals)
        chart.shift(arrivals.pop(pos))


def _feed_graph_dynamically(chart: Any, lexer: _TokenSource, tokens_at: Any = _tokens_at) -> None:
    if not isinstance(lexer, _Lexer):
        _feed_graph(chart, lexer)
        return
    _explore(chart, lexer, None, tokens_at)
    if not chart.ends:
        ends = [
            column[0][2].end_pos - lexer.text.skipped if column else 0 for column in chart.tokens
        ]
        reaches = [max(_past_ignored(lexer.text.string, end)) for end in ends]
        furthest, wanted = max(reaches), 0
        for level, reach in zip(chart.levels, reaches):
            wanted |= _narrow(level, _EXPECTABLE) if reach == furthest else 0
        raise _stuck(lexer, furthest, wanted)


class _DynamicParser(_BundlingParser):
    def run(self) -> Any:
        self.lexer = self.source if isinstance(self.source, _Lexer) else None
        self.gap = 0  # where the text begins that was ignored, and is not yet reported
        self.tried = 0  # how far an attempt with bundles has read
        return super().run()

    def follow(self) -> bool:
        return self.lexer is None and super().follow()

    def follow_text(self, lexer: _Lexer) -> bool:
        """As `follow`, for all the tokens at each place."""
        course = _Course(self.edge, self.stack)
        columns: list[Any] = []
        string, pos, places = lexer.text.string, lexer.pos, [lexer.pos]
        ahead: list[int] = []  # where tokens end that stacks have taken, after `pos`
        while True:
            columns.append(tokens := _tokens_at(course.expected, string, pos))
            if len(tokens) == 1 and not ahead:
                move, ends = course.advance(tokens[0][0]), [tokens[0][2]]
            else:
                offer, ends = _contest(tokens, ahead)
                move = course.advance(offer)
            if move is None:
                self.tried = pos + 1
                return False
            places.append(pos := ends[move.places[0]])
            if course.bundle.is_single:
                break
            ahead = [ends[each] for each in move.places[1:]] if len(move.places) > 1 else []
        taken = self.take_course(course, columns, self.replay_text)
        lexer.pos = places[taken]
        if taken < len(columns):
            self.tried = pos
        return taken > 0

    def replay_text(self, steps: list[Any]) -> None:
        assert self.lexer is not None
        if self.lexer.on_ignored is not None:
            for _, start, end in (step for step in steps if isinstance(step, tuple)):
                self.report_gap(start, end)
        _replay_text(self, steps, self.lexer.text)

    def read_token(self, lexer: _Lexer, before: _Context | None) -> None:
        self.gap = lexer.pos
        if lexer.pos >= self.tried and self.follow_text(lexer):
            return
        tokens = _tokens_at(self.expected, lexer.text.string, lexer.pos)
        if len(tokens) > 1:
            tokens = self.pruned(tokens)
        if len(tokens) == 1 and self.allows(tokens[0][0]):
            kind, start, lexer.pos = tokens[0]
            self.report_gap(start, lexer.pos)
            self.feed(kind, _cut(kind, lexer.text, start, lexer.pos))
        else:
            self.fork()
        if self.chart is not None:
            _explore(self.chart, lexer, self)
        if self.chart is not None:
            if not self.chart.ends:
                self.fail(lexer)
            self.accept(self.chart)
            self.report_gap(len(lexer.text.string), 0)

    def pruned(self, tokens: list[tuple[int, int, int]]) -> list[tuple[int, int, int]]:
        """Without those that lead nowhere. Should that be all of them, one may stay."""
        *others, last = {(token[0], token[2]): token for token in reversed(tokens)}.values()
        place = [(self.edge, self.stack)]
        left = [each for each in others if self.goes_on(place, each)]
        return [*left, last] if not left or self.goes_on(place, last) else left

    def survivors(self, step: _Step, kind: int) -> Sequence[_Step]:
        if self.lexer is None:
            return super().survivors(step, kind)
        reached = ((each, _outcomes(each, self.stack, kind, self.chains)) for each in step.forks)
        branches = {each: places for each, places in reached if places}
        if len(branches) > 1 and kind != _END:
            first = next(iter(branches))
            return [each for each in branches if self.reads_on(branches[each], self.lexer.pos)] or [
                first
            ]
        return list(branches)

    def goes_on(self, places: list[tuple[_Edge, Any]], token: tuple[int, ...]) -> bool:
        """False if a token cannot be taken, or if none that is expected comes after it."""
        kind, _, end = token
        reached = []
        try:
            for edge, stack in places:
                reached += _outcomes(edge.step(kind), stack, kind, self.chains)
        except _UndecidedError:
            return True
        return bool(reached) and (kind == _END or self.reads_on(reached, end))

    def reads_on(self, places: list[tuple[_Edge, Any]], pos: int) -> bool:
        assert self.lexer is not None
        expected = 0
        for edge, _ in places:
            expected |= edge.expected
        return bool(_tokens_at(expected, self.lexer.text.string, pos))

    def replay(self, steps: list[Any]) -> None:
        if self.lexer is not None and self.lexer.on_ignored is not None:
            for _, token in (step for step in steps if isinstance(step, tuple)):
                self.report_gap(token._start, token._start + len(token))
        super().replay(steps)

    def report_gap(self, end: int, following: int) -> None:
        if self.lexer is not None and self.lexer.on_ignored is not None:
            _report_ignored(self.lexer, self.gap, end)
        self.gap = following

    def fail(self, lexer: _Lexer) -> None:
        """The error is where the furthest token ends, and pruning has hidden some: start afresh."""
        if _BUILDS:
            lexer.pos = 0
            _feed_graph_dynamically(_GraphChart(self.entry), lexer)
        raise _RejectionError
