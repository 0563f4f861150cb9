"""GLR with Lark's dynamic lexing, where tokens of different lengths are forks like any other."""

from __future__ import annotations

from collections.abc import Sequence
from functools import cache
from typing import TYPE_CHECKING, Any

from ..general.dynamic import _past_ignored, _report_ignored, _stuck
from ..lexing.lexer import _Lexer
from ..lexing.matchers import _NOT_ASCII, _candidate_kinds, _candidates
from ..lexing.scans import _NO_MATCH, _Lexicon, _may_overlap, _Scan
from ..lexing.sources import _Context, _narrow, _TokenSource
from ..lr.contexts import _outcomes, _UndecidedError
from ..tables import _BUILDS, _EXPECTABLE, _IGNORED, _UNKNOWN
from ..text.errors import _RejectionError
from ..text.tokens import _END, _cut
from .bundles import _NO_TOKEN
from .charts import _GraphChart
from .courses import _Course
from .feeding import _feed_graph
from .following import _BundlingParser
from .replaying import _replay_text

if TYPE_CHECKING:
    from ..lexing.matchers import _Match
    from ..lr.steps import _Edge, _Step
    from .levels import _Arrival


def _alone(match: _Match, others: list[_Match]) -> _Match:
    """A match that gives no text where one of the others matches too."""

    def alone(text: str, pos: int) -> Any:
        found = match(text, pos)
        if found:
            for other in others:
                if other(text, pos):
                    return ("",)
        return found

    return alone if others else match


@cache
def _sole_scan(code: int, expected: int) -> _Scan:
    """It finds a token only where there is no other."""
    rivals = [(each, each.kind) for each in _candidates(code) if expected >> each.kind & 1]
    rivals += [(each, ~each.kind) for each in _candidates(code) if _IGNORED >> each.kind & 1]
    first = _NO_MATCH
    for index, (each, kind) in reversed(list(enumerate(rivals))):
        others = [other.match for other, _ in rivals[index + 1 :] if _may_overlap(each, other)]
        scan = _Scan(_alone(each.match, others), kind, {"": _UNKNOWN}.get if others else None)
        scan.otherwise, first = first, scan
    if len(rivals) == 1 and code != _NOT_ASCII:
        first.is_character = rivals[0][0].literal == chr(code)
    return first


class _DynamicLexicon(_Lexicon):
    __slots__ = ("offers",)

    def __init__(self, expected: int) -> None:
        super().__init__(expected)
        self.skips_space &= not expected & _candidate_kinds(ord(" "))
        self.offers: dict[str, list[tuple[_Match, int, int, int]]] = {}

    def offer(self, character: str) -> list[tuple[_Match, int, int, int]]:
        """Each match to try, its kind, and whether that is expected, and whether ignored."""
        character = character if character.isascii() else "\x80"
        if character not in self.offers:
            self.offers[character] = [
                (each.match, each.kind, self.expected >> each.kind & 1, _IGNORED >> each.kind & 1)
                for each in _candidates(ord(character))
                if (self.expected | _IGNORED) >> each.kind & 1
            ]
        return self.offers[character]

    def scan_for(self, code: int) -> _Scan:
        return _sole_scan(code, self.expected & _candidate_kinds(code))


_dynamic_lexicon = cache(_DynamicLexicon)


def _tokens_at(expected: int, string: str, pos: int) -> list[tuple[int, int, int]]:
    """The kind, start and end of each token that could come next, _END among them."""
    tokens, starts, seen = [], [pos], {pos}
    for start in starts:
        if start == len(string):
            tokens.append((_END, start, start))
            continue
        for match, kind, is_expected, is_ignored in _dynamic_lexicon(expected).offer(string[start]):
            if (found := match(string, start)) and (end := start + len(found[0])) > start:
                if is_expected:
                    tokens.append((kind, start, end))
                if is_ignored and end not in seen:
                    seen.add(end)
                    starts.append(end)
    return tokens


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
        string, places = lexer.text.string, [lexer.pos]
        ahead: list[int] = []  # where tokens end that stacks have taken, after the last place
        while not (columns and course.bundle.is_single):
            self.tried = places[-1] + 1
            columns.append(tokens := _tokens_at(course.expected, string, places[-1]))
            if len(tokens) == 1 and not ahead:
                if course.advance(tokens[0][0]) is None:
                    return False
                places.append(tokens[0][2])
                continue
            # The end of the input comes after a token that ends there.
            pairs = [(kind, end + (kind == _END)) for kind, _, end in tokens]
            pairs += [(_NO_TOKEN, end) for end in ahead]
            ends = sorted({end for _, end in pairs})
            move = course.advance(tuple([(kind, ends.index(end)) for kind, end in pairs]))
            if move is None:
                return False
            ahead = [ends[place] for place in move.places]
            places.append(ahead.pop(0))
        taken = self.take_course(course, columns, self.replay_text)
        lexer.pos = places[taken]
        self.tried = 0 if taken == len(columns) else self.tried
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
