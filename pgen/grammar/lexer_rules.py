"""The rules of an ANTLR lexer, which runs without regard to the parser."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field
from typing import TYPE_CHECKING, Literal, TypeAlias

from pgen.grammar.faults import Place

if TYPE_CHECKING:
    from pgen.grammar.characters import CharacterSet


@dataclass(frozen=True, slots=True)
class Read:
    """One character of a set or, with no set, the end of the input."""

    characters: "CharacterSet | None"


@dataclass(frozen=True, slots=True)
class Call:
    rule: str
    place: Place = field(compare=False)


@dataclass(frozen=True, slots=True)
class Series:
    pieces: tuple["Piece", ...]


@dataclass(frozen=True, slots=True)
class Options:
    pieces: tuple["Piece", ...]


@dataclass(frozen=True, slots=True)
class Loop:
    piece: "Piece"
    operator: str  # "?", "*" or "+"
    greedy: bool


Piece: TypeAlias = Read | Call | Series | Options | Loop


@dataclass(frozen=True, slots=True)
class TokenType:
    name: str  # of a literal that has no rule, its text
    named: bool = True


END_TYPE = TokenType("EOF")


@dataclass(frozen=True, slots=True)
class Effect:
    """What a rule's commands come to. `more` makes the text the beginning of the next token."""

    type: TokenType
    action: Literal["emit", "skip", "more"] = "emit"
    hidden: bool | None = None  # None where no channel is named
    moves: tuple[tuple[str, int], ...] = ()  # "mode", "pushMode" or "popMode", and a mode


@dataclass(frozen=True, slots=True)
class TokenRule:
    name: str
    mode: int
    effect: Effect
    place: Place


@dataclass(frozen=True, eq=False)
class LexerRules:
    modes: tuple[str, ...]
    tokens: tuple[TokenRule, ...]  # of two that match the same text, the earlier wins
    bodies: Mapping[str, Piece]  # of fragments too


def pieces_in(piece: Piece) -> Iterator[Piece]:
    """The piece and all that it holds. Calls are not followed."""
    pending = [piece]
    while pending:
        yield (piece := pending.pop())
        if isinstance(piece, Series | Options):
            pending += reversed(piece.pieces)
        elif isinstance(piece, Loop):
            pending.append(piece.piece)
