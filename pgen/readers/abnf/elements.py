"""The right side of an ABNF rule, from its syntax tree to an expression.

Each character becomes a leaf of its own, for a `CharacterSet`. Prose becomes a reference to a name
in angle brackets, which no rule has: like any undefined name, it is an error only if it is needed.
"""

import re
import sys
from collections.abc import Mapping

from pgen.grammar import limits
from pgen.grammar.characters import CharacterSet
from pgen.grammar.faults import Faults, Place, Source, refusal
from pgen.grammar.surface import Choice, Expression, Reference, Repeat, Sequence
from pgen.readers.abnf.parser import Token, Tree

_BASES = {"b": 2, "d": 10, "x": 16}
_DIGITS = {"b": "[01]", "d": "[0-9]", "x": "[0-9a-f]"}
_LONGEST_NUMBER = 40
_NOTHING = Sequence(())


class Elements:
    """`names` gives the name of each rule by its spelling in lower case."""

    def __init__(self, source: Source, names: Mapping[str, str], faults: Faults) -> None:
        self.source = source
        self.names = names
        self.faults = faults
        self.list_space: str | None = None  # the file's own OWS

    def place(self, item: Tree | Token) -> Place:
        while isinstance(item, Tree):
            item = item.children[0]
        return Place(self.source, item.start_pos)

    def concatenation(self, tree: Tree, depth: int = 0) -> Sequence:
        if depth > limits.NESTING:
            raise refusal(f"groups nest past the limit of {limits.NESTING}", self.place(tree))
        return _sequence([self._element(child, depth) for child in tree.children])

    def _element(self, item: Tree | Token, depth: int) -> Expression:
        if isinstance(item, Token):
            return self._leaf(item)
        if item.data == "repetition":
            repeat, element = item.children
            return self._repetition(repeat, self._element(element, depth))
        options = (self.concatenation(each, depth + 1) for each in item.children[0].children)
        group = Choice(tuple(options))
        return Repeat(group, 0, 1) if item.data == "option" else group

    def _leaf(self, token: Token) -> Expression:
        place = self.place(token)
        if token.type in ("NAME", "PROSE"):
            return Reference(self.names.get(token.lower(), str(token)), False, place)
        sets = _string(token) if token.type == "STRING" else self._value(token)
        leaves = tuple(each.leaf(place) for each in sets)
        return leaves[0] if len(leaves) == 1 else Choice((Sequence(leaves),))

    def _value(self, token: Token) -> list[CharacterSet]:
        letter, body = token[1].lower(), token[2:].lower()
        number = f"{_DIGITS[letter]}{{1,{_LONGEST_NUMBER}}}"
        if not re.fullmatch(rf"{number}(?:-{number}|(?:\.{number})*)", body):
            message = f"{token} is no number in base {_BASES[letter]}, range a-b or series a.b.c"
            self.faults.error(message, self.place(token))
            return []
        codes = [int(each, _BASES[letter]) for each in re.split("[-.]", body)]
        ranges = [(codes[0], codes[1])] if "-" in body else [(code, code) for code in codes]
        if any(first > sys.maxunicode for first, _ in ranges):
            self.faults.error(f"{token} is past the last code point, %x10FFFF", self.place(token))
        elif any(first > last for first, last in ranges):
            self.faults.error(f"the range {token} runs backwards", self.place(token))
        else:
            return [CharacterSet.of([(first, min(last, sys.maxunicode))]) for first, last in ranges]
        return []

    def _repetition(self, repeat: Token, item: Expression) -> Expression:
        place, text = self.place(repeat), self.source.text
        counts = [
            int(each[:_LONGEST_NUMBER]) if each else None for each in re.split("[*#]", repeat)
        ]
        least, most = counts[0] or 0, counts[-1]
        if text[repeat.end_pos].isspace() and re.match(r'[\w")\]]', text[repeat.start_pos - 1]):
            self.faults.error(f"a repeat comes before its element, as in {repeat}element", place)
        elif max(least, most or 0) > limits.REPEAT_COUNT:
            self.faults.error(f"this count is past the limit of {limits.REPEAT_COUNT:,}", place)
        elif most is not None and least > most:
            self.faults.error(f"{repeat} asks for at least {least}, but at most {most}", place)
        elif "#" in repeat:
            return self._list(item, least, most, place)
        else:
            return _repeated(item, least, most)
        return item

    def _list(self, item: Expression, least: int, most: int | None, place: Place) -> Expression:
        """As RFC 9110 spells a list out for senders, so with no empty elements."""
        if most == 0:
            return _NOTHING
        space: Expression = Repeat(CharacterSet.of_text(" \t").leaf(place), 0, None)
        if self.list_space:
            space = Reference(self.list_space, False, place)
        further = Choice((_sequence([space, CharacterSet.of_text(",").leaf(place), space, item]),))
        whole = Choice(
            (_sequence([item, _repeated(further, max(least - 1, 0), most and most - 1)]),)
        )
        return whole if least else Repeat(whole, 0, 1)


def _string(token: Token) -> list[CharacterSet]:
    """Only the letters of ASCII have a case to ignore."""
    prefix, text, _ = token.split('"')
    is_exact = prefix.lower() == "%s"
    return [
        CharacterSet.of_text(each if is_exact or not each.isascii() else each + each.swapcase())
        for each in text
    ]


def _repeated(item: Expression, least: int, most: int | None) -> Expression:
    if most == 0:
        return _NOTHING
    if most is None and least > 1:  # a loop of the surface grammar has at least 0 rounds, or 1
        return Choice((Sequence((Repeat(item, least - 1, least - 1), Repeat(item, 1, None))),))
    return Repeat(item, least, most)


def _sequence(items: list[Expression]) -> Sequence:
    """Without the groups that hold just one sequence."""
    flat: list[Expression] = []
    for item in items:
        only = item.options[0] if isinstance(item, Choice) and len(item.options) == 1 else item
        flat += only.items if isinstance(only, Sequence) else [only]
    return Sequence(tuple(flat))
