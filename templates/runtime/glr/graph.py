"""Tomita's graph-structured stack, with no values: it only records what derives what.

A node is a state at a column, and a link leads from a node down to one below it. Reductions are
walked one link at a time, and only a few like walks go on from any one node, so the time
is at worst cubic (as in Scott, Johnstone and Economopoulos's BRNGLR). In place of their
right-nulled tables, a walk waits at each node of the current column for links that it may yet get.
"""

from __future__ import annotations

from itertools import filterfalse
from typing import TYPE_CHECKING, Any

from ..tables import _MOST_WAYS, _PRODUCTIONS, _SETS, _UNSETTLED

if TYPE_CHECKING:
    from ..lr.steps import _State

    # A production and its left side, how many symbols are still to pop, from which node, and the
    # spans of those that are popped.
    _Walk = tuple[int, int, int, "_Node", tuple["_Span", ...]]
    _Way = tuple[Any, tuple["_Span", ...]]  # a step, and the spans of its symbols


_FEW_WAYS = 4  # that are walked from one node, or kept for a span of a forest


class _Span:
    """A symbol between two columns, and one way in which it is derived."""

    __slots__ = (
        "best",
        "children",
        "end",
        "is_tangled",
        "rating",
        "start",
        "step",
        "symbol",
        "ways",
    )

    def __init__(self, symbol: int, start: int, end: int, step: Any, children: Any = ()) -> None:
        self.symbol, self.start, self.end = symbol, start, end
        self.step = step  # a production; (kind, token); or None, if it was parsed before the fork
        self.children: tuple[_Span, ...] = children
        self.ways: list[_Way] | None = None  # all of them, if there may be several
        self.is_tangled = False  # there are too many: `ways` has just one for each production
        self.rating: Any = None  # for the choice among them
        self.best: list[_Way]  # those with the best rating, once it has one

    def add(self, production: int, children: tuple[_Span, ...], most: int) -> None:
        ways = self.ways = self.ways or [(self.step, self.children)]
        if self.is_tangled:
            for known, _ in ways:
                if known == production:
                    return
        if (production, children) not in ways:
            ways.append((production, children))
            self.is_tangled |= len(ways) > most


class _Node:
    __slots__ = ("column", "frames", "is_branched", "is_crowded", "links", "stack", "state")

    def __init__(self, state: _State, column: int, stack: Any = None) -> None:
        self.state, self.column = state, column
        self.links: dict[_Node, _Span] = {}
        self.stack = stack  # the frames below it, if it is part of the stack before the fork
        self.frames: Any = None  # those of its first stack, if they were asked for
        self.is_branched = False  # it is known that several paths lead down from it
        self.is_crowded = False  # it has many links, some of them tangled

    def unfold(self) -> dict[_Node, _Span]:
        """Make a node of the next frame. Those frames get columns below 0, one each."""
        below = _Node(self.stack[0], self.column - 1, self.stack[2])
        self.links[below] = _Span(self.state.symbol, below.column, self.column, None)
        return self.links


class _Reductions(dict["_State", "list[tuple[int, int, int]]"]):
    """For each state, what it reduces on some terminals: each production, left side and length."""

    def __init__(self, kinds: int, is_whole: bool) -> None:
        self.kinds, self.is_whole = kinds, is_whole
        self.most_ways = _FEW_WAYS if is_whole else _MOST_WAYS

    def __missing__(self, state: _State) -> list[tuple[int, int, int]]:
        lookaheads = state.reductions
        if self.is_whole and state.number in _UNSETTLED:
            _, production, number = _UNSETTLED[state.number]
            lookaheads = {**lookaheads, production: _SETS[number]}
        fitting = [(n, _PRODUCTIONS[n]) for n, kinds in lookaheads.items() if kinds & self.kinds]
        self[state] = [(number, each.left, each.length) for number, each in fitting]
        return self[state]


class _Closure:
    """All that some heads reduce to, where one of some terminals comes next."""

    def __init__(self, heads: list[_Node], column: int, reductions: _Reductions) -> None:
        self.column, self.reductions = column, reductions
        self.made: dict[_State, _Node] = {}
        self.spans: dict[tuple[int, int], _Span] = {}  # by symbol and start
        self.seen: dict[tuple[int, int, _Node], Any] = {}
        self.waiting: dict[_Node, list[_Walk]] = {}
        self.reached: dict[tuple[int, int], set[_Node]] = {}  # by production and count
        self.tangled: set[int] = set()  # symbols of which a walk was cut short
        walks: list[_Walk] = []
        for head in heads:
            for production, left, length in reductions[head.state]:
                walks.append((production, left, length, head, ()))
        self.reduce(walks)
        self.nodes = [*heads, *self.made.values()]
        for span in self.spans.values() if self.tangled else ():
            if span.symbol in self.tangled:
                span.add(span.step, span.children, 0)
                span.is_tangled = True
        for node in self.made.values():
            if len(node.links) > _FEW_WAYS:
                node.is_crowded = any(span.is_tangled for span in node.links.values())

    def reduce(self, walks: list[_Walk]) -> None:
        column, made, spans, reductions = self.column, self.made, self.spans, self.reductions
        while walks:
            production, left, count, node, children = walks.pop()
            while count:
                links = node.links or node.unfold()
                if len(links) > 1 or (node.column == column and children):
                    self.branch((production, left, count, node, children), walks)
                    break
                ((node, child),) = links.items()
                count, children = count - 1, (child, *children)
            if count:
                continue

            span = spans.get((left, node.column))
            if span is None:
                span = _Span(left, node.column, column, production, children)
                spans[left, node.column] = span
            elif span.step != production or span.children != children:
                span.add(production, children, reductions.most_ways)

            state = (node.state.edges.get(left) or node.state.goto(left)).top
            top = made.get(state)
            if top is None:
                top = made[state] = _Node(state, column)
            elif node in top.links:
                continue
            for production, left, length in reductions[state]:
                if length:
                    walks.append((production, left, length - 1, node, (span,)))
                elif not top.links:
                    walks.append((production, left, 0, top, ()))
            top.links[node] = span
            if self.waiting:
                for production, left, count, _, children in self.waiting.get(top, ()):
                    walks.append((production, left, count - 1, node, (span, *children)))

    def branch(self, walk: _Walk, walks: list[_Walk]) -> None:
        """Go on along every link of a node, unless enough such walks have done so."""
        production, left, count, node, children = walk
        earlier = self.seen.setdefault((production, count, node), [])
        if children in earlier:
            return
        if len(earlier) == _FEW_WAYS:
            self.tangled.add(left)
            return
        earlier.append(children)
        if node.column == self.column:
            self.waiting.setdefault(node, []).append(walk)
        links = node.links
        for below in self.unreached(walk) if node.is_crowded else links:
            walks.append((production, left, count - 1, below, (links[below], *children)))

    def unreached(self, walk: _Walk) -> list[_Node]:
        """The nodes below to which no such walk has gone. So the cubic part is left to sets."""
        production, left, count, node, _ = walk
        self.tangled.add(left)
        reached = self.reached.setdefault((production, count), set())
        nodes = [*filterfalse(reached.__contains__, node.links)]
        reached.update(nodes)
        return nodes
