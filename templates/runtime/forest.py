"""The forest that users see, and the parser on top of a chart."""

from __future__ import annotations

import math
from collections.abc import Generator, Iterator
from itertools import count
from typing import Any

from .charts import _fill, _report_ignored
from .choice import _choose
from .earley import _chart
from .packed import _Packed, _solve
from .reductions import _reduce, _shifted
from .streams import _Lexer
from .tables import (
    _ALTERNATIVE_OF,
    _ALTERNATIVES,
    _BUILDS,
    _CYCLIC,
    _DYNAMIC,
    _OWNERS,
    _POSITIONS,
    _REJECTS_CHAINS,
    _SPELLINGS,
    _TYPES,
    _Start,
)
from .visitors import _Builder


def _assemble(steps: list[Any], builder: Any) -> Any:
    value: Any = None
    stack: Any = None
    for step in steps:
        if step.__class__ is tuple:
            stack = (None, value, stack)
            value = step[1] if builder is None else _shifted(step[1], builder)
        else:
            value, stack = _reduce(step, None, value, stack, builder)
    return value


class Ambiguity:
    """A rule that matches one span of the input in several ways, with the alternative of each."""

    def __init__(
        self, rule: str, start_pos: int, end_pos: int, alternatives: tuple[str, ...]
    ) -> None:
        self.rule = rule
        self.start_pos = start_pos
        self.end_pos = end_pos
        self.alternatives = alternatives

    def __repr__(self) -> str:
        return f"Ambiguity({self.rule!r}, {self.start_pos}, {self.end_pos}, {self.alternatives!r})"


class Forest:
    """Every derivation of one input."""

    def __init__(self, stream: Any, entry: int) -> None:
        chart = _chart(entry)
        _fill(chart, stream)
        self._packed = _Packed(chart)
        self._source = stream.source

    def count(self) -> Any:
        """How many derivations there are: an int, or math.inf."""

        def total(node: Any) -> Generator[Any, Any, Any]:
            derivations = 0
            for _, children in self._packed.families(node):
                product = 1
                for child in children:
                    factor = yield child
                    if factor is None:  # it is on a cycle, or leads to one
                        return None
                    product *= factor
                derivations += product
            return derivations

        return _solve(self._packed.root, total)[self._packed.root] or math.inf

    def trees(self) -> Iterator[_Start]:
        """The tree of each derivation, one by one.

        Those with fewer rounds of a cycle come first.
        """
        for rounds in count() if self.count() == math.inf else [0]:
            for steps in self._derivations(rounds):
                if _POSITIONS:
                    yield _assemble(steps, _Builder(None))
                else:
                    yield _assemble(steps, None)

    def _derivations(self, rounds: int) -> Iterator[list[Any]]:
        packed = self._packed
        steps: list[Any] = []
        # The choices not yet tried: the nodes still to derive, linked; a step; steps before it.
        choices: list[tuple[Any, Any, int, int]] = [((packed.root, None), None, 0, rounds)]
        while choices:
            pending, step, taken, left = choices.pop()
            steps[taken:] = [step]
            if pending is None:
                if not left:
                    yield [each for each in reversed(steps) if each is not None]
                continue
            node, rest = pending
            for family in reversed(packed.families(node)):
                if _CYCLIC:
                    cost = packed.goes_round(node, family)
                else:
                    cost = False
                pending = rest
                for child in family[1]:
                    pending = (child, pending)
                if cost <= left:
                    choices.append((pending, family[0], len(steps), left - cost))

    def ambiguities(self) -> list[Ambiguity]:
        """Where derivations part, once for each rule and span, in the order of the input."""
        merged: dict[tuple[str, int, int], Ambiguity] = {}
        for found in self._ambiguities():
            known = merged.setdefault((found.rule, found.start_pos, found.end_pos), found)
            if known is not found:  # one of the known ways parts again
                is_counted = found.alternatives[0] in known.alternatives
                known.alternatives += found.alternatives[is_counted:]
        return sorted(merged.values(), key=lambda each: (each.start_pos, -each.end_pos))

    def _ambiguities(self) -> Iterator[Ambiguity]:
        tokens = self._packed.chart.tokens
        following = {before: token for column in reversed(tokens) for _, before, token in column}
        for (label, _, _), (symbol, start, end), families in self._packed.walk():
            if len(families) > 1:
                last = tokens[end][0][2] if tokens[end] else None
                end_pos = 0 if last is None else last.end_pos or last.start_pos + 1
                start_pos = end_pos if start == end else following[start].start_pos
                rule = _SPELLINGS[symbol] if symbol < len(_TYPES) else _OWNERS[symbol]
                steps = (label[0] if isinstance(label, tuple) else step for step, _ in families)
                texts = (
                    _ALTERNATIVES[_ALTERNATIVE_OF[s]] if isinstance(s, int) else rule for s in steps
                )
                yield Ambiguity(rule, start_pos, end_pos, tuple(texts))


def _run(stream: Any, entry: int, builder: Any) -> Any:
    chart = _chart(entry)
    _fill(chart, stream)
    if _BUILDS:
        steps = _choose(_Packed(chart), stream.source)
        if _DYNAMIC:
            if isinstance(stream, _Lexer) and stream.on_ignored is not None:
                _report_ignored(stream, [step[1] for step in steps if isinstance(step, tuple)])
        return _assemble(steps, builder)
    else:
        if _REJECTS_CHAINS:
            _choose(_Packed(chart), stream.source)
        return None
