"""The junctions of a recursive terminal, as the runtime has them."""

from pgen.analysis.lexer import NOT_ASCII, first_characters
from pgen.emit.python import Call
from pgen.grammar.characters import CharacterSet
from pgen.grammar.graphs import members, union
from pgen.grammar.networks import Junction, RecursivePattern
from pgen.grammar.patterns import Pattern, group_count, widths, without_captures, without_warnings

_ANY = -1


def _regex(piece: Pattern) -> str:
    return without_warnings(without_captures(piece.regex))


def _first_of_piece(piece: Pattern) -> int:
    return first_characters(piece.regex) if widths(piece.regex)[0] else _ANY


def _first(network: RecursivePattern, junction: Junction) -> int:
    """Any character, if the terminal that begins here may read none. It is not left-recursive."""
    called = (_first(network, network.junctions[entry]) for entry, _ in junction.calls)
    own = (_first_of_piece(piece) for piece, _ in junction.pieces)
    return _ANY if junction.is_final else union([*own, *called])


def _unless_before(characters: int) -> str:
    ranges = [(code, code) for code in members(characters & ~NOT_ASCII)]
    ranges += [(0x80, 0x10FFFF)] * bool(characters & NOT_ASCII)
    return f"(?!{CharacterSet.of(ranges).regex})" if ranges else ""


def _run(network: RecursivePattern, number: int) -> str:
    """Rounds of a loop that no other edge can begin like are left to `re`, which is far quicker."""
    junction = network.junctions[number]
    firsts = [_first_of_piece(piece) for piece, _ in junction.pieces]
    firsts += [_first(network, network.junctions[entry]) for entry, _ in junction.calls]
    if junction.is_final or _ANY in firsts:
        return ""
    rounds = [
        f"{_unless_before(union(firsts[:index] + firsts[index + 1 :]))}(?:{_regex(piece)})"
        for index, (piece, target) in enumerate(junction.pieces)
        if target == number and not group_count(_regex(piece))
    ]
    return f"(?:{'|'.join(rounds)})*" if rounds else ""


def junction_rows(network: RecursivePattern) -> list[Call]:
    rows = []
    for number, junction in enumerate(network.junctions):
        columns = {
            "pieces": tuple((_regex(piece), target) for piece, target in junction.pieces),
            "calls": junction.calls,
            "is_final": junction.is_final,
            "run": _run(network, number),
        }
        rows.append(Call("_Junction", (), {name: each for name, each in columns.items() if each}))
    return rows
