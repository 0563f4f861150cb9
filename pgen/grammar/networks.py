"""A recursive terminal, as a recursive transition network (Woods 1970).

Each terminal in it is a finite automaton, whose edges match a plain pattern or call a terminal.
"""

from dataclasses import dataclass, field

from pgen.grammar.patterns import Pattern
from pgen.grammar.surface import Expression


@dataclass(frozen=True, slots=True)
class Junction:
    """A state of the network. Each edge ends in the number of the junction that it leads to."""

    pieces: tuple[tuple[Pattern, int], ...]  # literals first
    calls: tuple[tuple[int, int], ...]  # the junction at which the called terminal begins
    is_final: bool


@dataclass(frozen=True)
class RecursivePattern(Pattern):
    """`value` is a plain pattern for its shallowest texts, which serves for samples.

    A match begins at the first junction. `bodies` is for printing: the terminals by name, this one
    first, where an occurrence is a call of one of them, or the index of one of the `pieces`.
    """

    junctions: tuple[Junction, ...] = ()
    leading: tuple[Pattern, ...] = field(default=(), compare=False)  # can match first
    pieces: tuple[Pattern, ...] = field(default=(), compare=False)
    bodies: tuple[tuple[str, Expression], ...] = field(default=(), compare=False)
