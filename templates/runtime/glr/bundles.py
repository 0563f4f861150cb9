"""A few LR stacks side by side, as one state of a finite automaton that is built as it is needed.

A *bundle* has just the tops of its stacks: all that was pushed since the fork, and those frames of
the parser's own stack that a reduction has looked at. So the same bundle comes up wherever the same
construct does, and what a token does to it is worked out once. Stacks that become equal are merged.
"""

from __future__ import annotations

from functools import cache
from typing import TYPE_CHECKING, Any

from ..tables import _CHAINING, _CHAINING_STATES, _PRIORITIES, _PRODUCTIONS
from ..text.tokens import _END

if TYPE_CHECKING:
    from ..lr.steps import _Edge, _State

    # The states under the top one; the edge; and at which of the places ahead its last token ends.
    # That is 0, the nearest, unless tokens of several lengths are being followed.
    _Top = tuple[tuple[_State, ...], _Edge, int]
    # What is read at a place: a kind, or else the kind of each token and the place where it ends.
    # After those, each place that was ahead already has a pair of _NO_TOKEN and its new number.
    _Offer = int | tuple[tuple[int, int], ...]

_NO_TOKEN = -1
# Beyond these a graph does better, since its stacks share their work.
_MOST_STRANDS, _MOST_REDUCTIONS = 64, 200  # in one move
_MOST_FRAMES = 48  # in one stack
_MOST_KEPT = 50_000  # stacks and strands, since inputs can lead to any number of bundles


class _TooLargeError(Exception):
    """The stacks do not fit in a bundle."""


class _Strand:
    """How a stack comes from one in the bundle before: by some reductions, and then a token."""

    __slots__ = ("kind", "needed", "priority", "productions", "source", "token")

    def __init__(self, source: int, productions: tuple[int, ...], kind: int, token: int) -> None:
        self.source, self.productions, self.kind = source, productions, kind
        self.token = token  # its number in the offer, or _NO_TOKEN if the stack only waits
        self.priority = 0 if token == _NO_TOKEN else _PRIORITIES.get(~kind, 0)
        self.needed: list[int] = []  # without those that change nothing for the next
        for number in productions:
            self.priority += _PRIORITIES.get(number, 0)
            follows_idle = self.needed and _PRODUCTIONS[self.needed[-1]].is_idle
            if follows_idle and _PRODUCTIONS[number].length:
                self.needed.pop()
            self.needed.append(number)


class _Move:
    __slots__ = ("known_sources", "places", "strands", "target")

    def __init__(self, target: Any = None, strands: Any = (), places: Any = ()) -> None:
        self.target: _Bundle | None = target
        self.strands: list[list[_Strand]] = strands  # to each stack of the target
        self.places: list[int] = places  # those of the offer that some stack reaches
        self.known_sources: dict[tuple[int, ...], tuple[int, ...]] = {}

    def sources(self, numbers: tuple[int, ...]) -> tuple[int, ...]:
        """The stacks from which some stacks of the target come."""
        if numbers not in self.known_sources:
            found = {strand.source for number in numbers for strand in self.strands[number]}
            self.known_sources[numbers] = tuple(sorted(found))
            _MEMORY.spend(1)
        return self.known_sources[numbers]


_DEAD_END = _Move()  # no stack takes a token
_TOO_FAR = _Move()  # the outcome is not known, since it does not fit in a bundle
_DEEPER = _Move()  # it depends on the next frame of the parser's stack


class _Bundle:
    __slots__ = ("deeper", "expected", "is_single", "moves", "stacks")

    def __init__(self, stacks: tuple[_Top, ...]) -> None:
        self.stacks, self.is_single = stacks, len(stacks) == 1
        self.moves: dict[_Offer, _Move] = {}
        self.deeper: dict[_State, _Bundle] = {}  # with one more frame under each stack
        self.expected = 0
        for _, edge, place in stacks:
            self.expected |= 0 if place else edge.expected

    def deepen(self, state: _State) -> _Bundle:
        if state not in self.deeper:
            stacks = [((state, *under), edge, place) for under, edge, place in self.stacks]
            self.deeper[state] = _MEMORY.bundle(tuple(stacks))
        return self.deeper[state]

    def learn(self, offer: _Offer, frames: Any) -> _Move:
        """`frames` are those of the parser's stack that are not in the bundle."""
        trial, bundle = _Advance(frames), self
        try:
            move = trial.move(self.stacks, ((offer, 0),) if isinstance(offer, int) else offer)
        except _TooLargeError:
            move = _TOO_FAR
        for state in trial.seen:
            bundle.moves[offer] = _DEEPER
            bundle = bundle.deepen(state)
        bundle.moves[offer] = move
        _MEMORY.spend(1 + len(trial.seen) + sum(map(len, move.strands)))
        return _DEEPER if trial.seen else move


class _Memory:
    """What has been worked out. It is all forgotten when it grows too large."""

    def __init__(self) -> None:
        self.bundles: dict[tuple[_Top, ...], _Bundle] = {}
        self.firsts: dict[_Edge, _Bundle] = {}  # of the one stack at a fork
        self.choices: dict[Any, Any] = {}  # among stacks that merge
        self.size = 0

    def spend(self, size: int) -> None:
        self.size += size
        if self.size > _MOST_KEPT:
            self.bundles, self.firsts, self.choices, self.size = {}, {}, {}, 0

    def bundle(self, stacks: tuple[_Top, ...]) -> _Bundle:
        bundle = self.bundles.get(stacks)
        if bundle is None:
            bundle = self.bundles[stacks] = _Bundle(stacks)
            self.spend(len(stacks))
        return bundle

    def first(self, edge: _Edge) -> _Bundle:
        bundle = self.firsts[edge] = self.bundle((((), edge, 0),))
        return bundle


_MEMORY = _Memory()


@cache
def _actions(edge: _Edge, kind: int) -> list[tuple[tuple[int, ...], _Edge, int]] | None:
    """Each way through reductions of one symbol to another action, but none round a cycle.

    A way has its productions, the edge of that action, and how many symbols it pops: -1 to shift.
    """
    found = []
    chains: list[tuple[tuple[int, ...], _Edge, tuple[int, ...]]] = [((), edge, (edge.top.symbol,))]
    for chain, last, symbols in chains:
        is_chained = _CHAINING >> kind & 1 and last.top.number in _CHAINING_STATES
        if is_chained or len(chains) > _MOST_REDUCTIONS:  # %nonassoc is left to the graph
            return None
        if last.top.shifts >> kind & 1:
            found.append((chain, last, -1))
        for number, lookaheads in last.top.reductions.items():
            if lookaheads >> kind & 1:
                left, length = _PRODUCTIONS[number].left, _PRODUCTIONS[number].length
                if length != 1:
                    found.append(((*chain, number), last, length))
                elif left not in symbols:
                    chains.append(((*chain, number), edge.below.goto(left), (*symbols, left)))
    return found


class _Advance:
    """Works out one move, by taking every action on every stack."""

    def __init__(self, frames: Any) -> None:
        self.frames = frames
        self.seen: list[_State] = []  # the states of those that it has looked at, from the top
        self.tries = 0

    def move(self, stacks: tuple[_Top, ...], offer: tuple[tuple[int, int], ...]) -> _Move:
        ahead = [place for kind, place in offer if kind == _NO_TOKEN]
        arrivals = []
        for source, (under, edge, place) in enumerate(stacks):
            if place:
                waits = _Strand(source, (), _NO_TOKEN, _NO_TOKEN)
                arrivals.append((0, under, edge, ahead[place - 1], waits))
                continue
            for token, (kind, end) in enumerate(offer):
                # Tokens that differ only in what is ignored before them count as one.
                if kind != _NO_TOKEN and offer.index((kind, end)) == token:
                    for depth, states, target, done in self.outcomes(under, edge, kind):
                        strand = _Strand(source, done, kind, token)
                        arrivals.append((depth, states, target, end, strand))
        if len(arrivals) > _MOST_STRANDS:
            raise _TooLargeError
        return self.merge(arrivals) if arrivals else _DEAD_END

    def outcomes(self, below: tuple[_State, ...], top: _Edge, kind: int) -> list[Any]:
        """After a terminal: how many frames a stack took in, its states, edge and productions."""
        reached = []
        pending: list[Any] = [(0, below, top, ())]
        for depth, under, edge, done in pending:
            actions = _actions(edge, kind)
            self.tries += 1
            if actions is None or self.tries > _MOST_REDUCTIONS or len(under) > _MOST_FRAMES:
                raise _TooLargeError
            for chain, last, length in actions:
                states = (*under, last.top)
                if length < 0:
                    target = last if kind == _END else last.top.goto(kind)
                    reached.append((depth, states, target, done + chain))
                    continue
                missing = max(length + 1 - len(states), 0)
                if missing:
                    states = self.states(depth, depth + missing) + states
                states = states[: len(states) - length]
                target = states[-1].goto(_PRODUCTIONS[chain[-1]].left)
                pending.append((depth + missing, states, target, done + chain))
        return reached

    def states(self, start: int, stop: int) -> tuple[_State, ...]:
        """Those of the parser's frames between two depths, the lowest first."""
        if stop > _MOST_FRAMES:
            raise _TooLargeError
        while len(self.seen) < stop:
            self.seen.append(self.frames[0])
            self.frames = self.frames[2]
        return tuple(self.seen[start:stop][::-1])

    def merge(self, arrivals: list[Any]) -> _Move:
        places = sorted({place for _, _, _, place, _ in arrivals})
        strands: dict[_Top, list[_Strand]] = {}
        for depth, states, edge, place, strand in arrivals:
            if depth < len(self.seen):
                states = self.states(depth, len(self.seen)) + states
            strands.setdefault((states, edge, places.index(place)), []).append(strand)
        return _Move(_MEMORY.bundle(tuple(strands)), [*strands.values()], places)
