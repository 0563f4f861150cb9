"""The steps of a parse, as lines of text.

They are read off the generated module's private parts.
"""

from collections.abc import Iterable, Iterator, Sequence
from typing import Any

from pgen.analysis.conflicts import Analysis
from pgen.analysis.earley_automaton import earley_automaton
from pgen.backtracking.search import SHIFTED
from pgen.formats.listings import item_text, production_numbers, production_text, symbol_text
from pgen.grammar.lowered import LoweredGrammar

_MOST_SHOWN = 24  # of a stack or an input, so that a long parse gives lines of bounded length


def _near_end(words: Sequence[str]) -> str:
    return " ".join(["..."] * (len(words) > _MOST_SHOWN) + list(words[-_MOST_SHOWN:])) or "ε"


def _near_start(words: Sequence[str]) -> str:
    return " ".join([*words[:_MOST_SHOWN], *["..."] * (len(words) > _MOST_SHOWN)]) or "ε"


def _visible(token: object) -> str:
    return "".join(c if c.isprintable() else ascii(c)[1:-1] for c in str(token)) or '""'


def aligned(rows: Iterable[Sequence[str]]) -> list[str]:
    listed = list(rows)
    widths = [max(map(len, column)) for column in zip(*listed, strict=True)]
    return ["  ".join(map(str.ljust, row, widths)).rstrip() for row in listed]


def table_trace(
    grammar: LoweredGrammar, steps: Sequence[Any], unread: list[str], top_down: bool, accepted: bool
) -> list[str]:
    """A step is a production's index, or a pair of a terminal and its token."""
    numbers = production_numbers(grammar)
    words = [_visible(step[1]) for step in steps if isinstance(step, tuple)]
    words += map(_visible, unread)
    stack = [grammar.name(grammar.productions[grammar.accepting[0]].right[0])] if top_down else []
    output: list[str] = []
    position = 0
    rows = [("input", "stack", "output", "action")]

    def add(action: str) -> None:
        shown = _near_start(stack[: -_MOST_SHOWN - 2 : -1]) if top_down else _near_end(stack)
        rows.append(
            (
                _near_start(words[position : position + _MOST_SHOWN + 1]),
                shown,
                _near_end(output),
                action,
            )
        )

    for step in steps:
        if isinstance(step, tuple):
            add(f"{'match' if top_down else 'shift'} {words[position]}")
            position += 1
            stack[len(stack) - top_down :] = [] if top_down else [symbol_text(grammar, step[0])]
        elif step not in grammar.accepting:
            left, right = grammar.productions[step].left, grammar.productions[step].right
            add(
                f"{'expand' if top_down else 'reduce'} {numbers[step]}: "
                f"{production_text(grammar, step)}"
            )
            output.append(str(numbers[step]))
            if top_down:
                stack[-1:] = [symbol_text(grammar, symbol) for symbol in reversed(right)]
            else:
                stack[len(stack) - len(right) :] = [grammar.name(left)]
    add("accept" if accepted else "error")
    return aligned(rows)


def earley_sets(analysis: Analysis, chart: Any) -> Iterator[list[tuple[int, int]]]:
    """Each set as pairs of an origin and a dotted rule, with Leo's jumps filled in."""
    grammar, states = analysis.grammar, earley_automaton(analysis.facts)
    for key in list(chart.jumps):
        chart.fill_in(*key)
    for column, ways in enumerate(chart.sets):
        pairs = [(origin, state.number) for origin, state, _ in ways]
        pairs += [
            (column, states[n].predicted) for _, n in pairs if states[n].predicted is not None
        ]
        dotted = dict.fromkeys(
            (origin, item) for origin, number in pairs for item in states[number].items
        )
        yield [pair for pair in dotted if grammar.item_production[pair[1]] not in grammar.accepting]


def earley_trace(analysis: Analysis, chart: Any) -> Iterator[str]:
    for column, (items, tokens) in enumerate(
        zip(earley_sets(analysis, chart), chart.tokens, strict=True)
    ):
        after = f" after {_visible(tokens[0][2])}" if tokens else ""
        yield f"set {column}{after}: {len(items)} item{'s' * (len(items) != 1)}"
        yield from (f"  [{item_text(analysis.grammar, item)}, {origin}]" for origin, item in items)


def cyk_trace(grammar: LoweredGrammar, chart: Any) -> list[str]:
    """The triangle in the author's nonterminals, a row for each length."""
    size = len(chart.columns) - 1
    rules = sorted(
        (s for s in grammar.rules if not grammar.nonterminal(s).helper), key=grammar.name
    )
    comma = "" if all(len(grammar.name(symbol)) == 1 for symbol in rules) else ","

    def cell(start: int, end: int) -> str:
        if end > size:
            return ""
        return (
            comma.join(grammar.name(s) for s in rules if chart.columns[end].get(s, 0) >> start & 1)
            or "-"
        )

    rows = [
        [f"{length}:", *(cell(i, i + length) for i in range(size))] for length in range(1, size + 1)
    ]
    return aligned([["", *(_visible(tokens[0][2]) for tokens in chart.tokens[1:])], *rows])


class BacktrackingTrace:
    def __init__(self, grammar: LoweredGrammar, top_down: bool) -> None:
        self.grammar, self.top_down = grammar, top_down
        self.numbers = production_numbers(grammar)
        self.rows: list[tuple[str, str]] = []

    def _entry(self, entry: int, in_history: bool) -> str:
        grammar = self.grammar
        if entry == len(grammar.symbols):  # a character that no terminal matches
            return "?"
        if entry >= 0:
            return (
                "s"
                if in_history and not self.top_down and entry == SHIFTED
                else symbol_text(grammar, entry)
            )
        left = grammar.productions[~entry].left
        return (
            f"{grammar.name(left)}{grammar.alternatives[left].index(~entry) + 1}"
            if self.top_down
            else str(self.numbers[~entry])
        )

    def observe(
        self, move: str, state: str, position: int, first: list[int], second: list[int]
    ) -> None:
        left = _near_end([self._entry(each, self.top_down) for each in first[-_MOST_SHOWN - 1 :]])
        right = _near_start(
            [self._entry(each, not self.top_down) for each in second[: -_MOST_SHOWN - 2 : -1]]
        )
        self.rows.append((move, f"({state}, {position + 1}, {left}, {right})"))
