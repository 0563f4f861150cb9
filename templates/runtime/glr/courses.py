"""The course of a fork: its bundles from token to token, and the way back from the last stack."""

from __future__ import annotations

from typing import TYPE_CHECKING, Any

from ..lexing.sources import _Context
from ..tables import _CHOOSES
from .bundles import _DEEPER, _MEMORY, _TOO_FAR
from .levels import _level_at
from .readings import _best_strands

if TYPE_CHECKING:
    from ..lr.steps import _Edge
    from .bundles import _Bundle, _Move, _Offer, _Strand
    from .levels import _Level

    # Moves in which stacks part and merge again, and the numbers of those stacks after each.
    _Tangle = list[tuple[_Move, tuple[int, ...]]]

_LONGEST_REMEMBERED = 24  # moves; a longer tangle will hardly come again


class _Course(_Context):
    """It is the context of the next token, too."""

    __slots__ = ("bundle", "frames", "moves")

    def __init__(self, edge: _Edge, stack: Any) -> None:
        self.bundle: _Bundle = _MEMORY.firsts.get(edge) or _MEMORY.first(edge)
        self.frames = stack  # those of the parser that are not in the bundle
        self.moves: list[_Move] = []
        self.expected = edge.expected

    def look(self, offer: _Offer) -> tuple[_Move, Any]:
        """The move, and the frames that are left once it has looked deep enough."""
        bundle, frames = self.bundle, self.frames
        while (move := bundle.moves.get(offer) or bundle.learn(offer, frames)) is _DEEPER:
            bundle = bundle.deeper.get(frames[0]) or bundle.deepen(frames[0])
            frames = frames[2]
        return move, frames

    def advance(self, offer: _Offer) -> _Move | None:
        """None if there is an error, or no room."""
        move = self.bundle.moves.get(offer, _DEEPER)
        if move is _DEEPER:
            move, self.frames = self.look(offer)
        if move.target is None:
            return None
        self.moves.append(move)
        self.bundle, self.expected = move.target, move.target.expected
        return move

    def allows(self, kind: int) -> bool:
        if not self.expected >> kind & 1:
            return False
        move, _ = self.look(kind)
        return self.level().allows(kind) if move is _TOO_FAR else move.target is not None

    def after(self, kind: int) -> _Level:
        return self.level().after(kind)

    def level(self) -> _Level:
        """The same stacks, as a graph."""
        levels = []
        for states, edge, _ in self.bundle.stacks:
            stack = self.frames
            for state in states:
                stack = (state, None, stack)
            levels.append(_level_at(edge, stack))
        return levels[0].joined(levels[1:])

    def trace(self) -> list[Any]:
        """From the one stack that is left back to the fork: each a strand, or else a tangle."""
        pieces: list[Any] = []
        number, moves = 0, reversed(self.moves)
        for move in moves:
            strands = move.strands[number]
            if _CHOOSES:
                if len(strands) > 1:
                    tangle, number = _tangle(move, number, moves)
                    pieces.append(tangle)
                    continue
            pieces.append(strands[0])
            number = strands[0].source
        return pieces

    def untangle(self, tangle: _Tangle, edge: _Edge, stack: Any) -> list[_Strand] | None:
        """The chosen way through it, for a parser that has come up to it. None if that is open."""
        symbols, empties = [edge.top.symbol], []
        while stack is not self.frames:
            symbols.append(stack[0].symbol)
            empties.append(stack[3:] == (None,))
            stack = stack[2]
        empties.append(stack is not None and stack[3:] == (None,))
        if len(tangle) > _LONGEST_REMEMBERED:
            return _best_strands(tangle, symbols, empties)
        key, choices = (*tangle, *empties), _MEMORY.choices
        if key not in choices:
            choices[key] = _best_strands(tangle, symbols, empties)
            _MEMORY.spend(len(tangle))
        best: list[_Strand] | None = choices[key]
        return best


def _tangle(move: _Move, number: int, earlier: Any) -> tuple[_Tangle, int]:
    """Follow all the strands to a stack back to the one stack that they come from."""
    tangle = []
    numbers: tuple[int, ...] = (number,)
    while True:
        tangle.append((move, numbers))
        numbers = move.sources(numbers)
        if len(numbers) == 1:
            return tangle[::-1], numbers[0]
        move = next(earlier)
