"""Composes the definition of a terminal into one pattern.

A .lark file gets the very text that Lark composes, since its length decides the order of terminals.
In a .pgen file each piece keeps the meaning that it has alone.
"""

import re
from collections.abc import Mapping
from dataclasses import replace
from itertools import product
from math import prod

from pgen.grammar import limits
from pgen.grammar.dialect import Dialect
from pgen.grammar.faults import Faults, Place, refusal
from pgen.grammar.graphs import components
from pgen.grammar.patterns import (
    CHARACTER_SET,
    Pattern,
    compiled,
    group_count,
    syntax_tree,
    tree_depth,
    widths,
)
from pgen.grammar.regular.spelling import group_depth, property_count, require_portable
from pgen.grammar.surface import (
    Choice,
    Expression,
    Literal,
    Maybe,
    Reference,
    Regex,
    Repeat,
    Sequence,
    TerminalDefinition,
    written,
)
from pgen.readers.library import as_piece_in_lark
from pgen.rewrite.imports import mentions

_MOST_LITERALS = 256
_QUANTIFIERS = {(0, 1): "?", (0, None): "*", (1, None): "+"}
_LEADING_FLAGS = re.compile(r"\(\?([aimsux]+)\)")
_GROUP_REFERENCE = re.compile(
    CHARACTER_SET + r"|\\[0-7]{3}|\\([1-9][0-9]?)|\\.|\(\?\(([0-9]+)\)", re.DOTALL
)
_TOO_DEEP = f"its groups nest too deeply, past the limit of {limits.PATTERN_DEPTH}"
# Stands in for a faulty piece, so that the search for other faults can go on.
_FAULTY = Pattern(".")


class PatternComposer:
    def __init__(
        self, definitions: Mapping[str, TerminalDefinition], dialect: Dialect, faults: Faults
    ) -> None:
        self.as_lark = dialect.lexing == "ordered"
        self.faults = faults
        self.named: dict[str, Pattern | None] = {}
        ordered = list(definitions.values())
        index = {name: number for number, name in enumerate(definitions)}
        uses = [[index[m.name] for m in mentions(each) if m.name in index] for each in ordered]
        for component in components(uses):
            for number in component:
                definition = ordered[number]
                if len(component) > 1 or number in uses[number]:
                    message = f"{definition.name} is built from itself; only rules can be recursive"
                    faults.error(message, definition.place)
                    self.named[definition.name] = _FAULTY
                else:
                    self.named[definition.name] = self._defined(definition)

    def _defined(self, definition: TerminalDefinition) -> Pattern | None:
        if definition.expression is None:
            return None
        pattern = self.compose(definition.expression, definition.place)
        if definition.lark_length is None:
            return pattern
        return replace(pattern, padding=definition.lark_length - len(pattern.value))

    def compose(self, expression: Expression, place: Place) -> Pattern:
        match expression:
            case Literal(text):
                _require_within_limits([text], expression.place)
                return Pattern(text, "i" * expression.ignore_case, is_literal=True)
            case Regex(source):
                _require_within_limits([source], expression.place)
                return self._checked(self._regex(expression), expression.place)
            case Reference(name, terminal=True):
                pattern = self.named.get(name, _FAULTY)
                if pattern is None:
                    self.faults.error(f"{name} is only declared: it has no text", expression.place)
                return pattern or _FAULTY
            case Sequence(items) | Choice(items):
                pieces = [self.compose(item, place) for item in items]
                if len(pieces) == 1:
                    return pieces[0]
                _require_within_limits([piece.value for piece in pieces], place)
                join = self._sequence if isinstance(expression, Sequence) else self._choice
                return self._checked(join([*map(_as_piece, pieces)]), place)
            case Maybe(item):
                return self.compose(Repeat(item, 0, 1), place)
            case Repeat(item, least, most):
                count = f"{{{least}}}" if least == most else f"{{{least},{most}}}"
                inner = _as_piece(self.compose(item, place))
                text = f"(?:{inner.text}){_QUANTIFIERS.get((least, most), count)}"
                flags = inner.flags if self.as_lark else ""
                repeated = Pattern(text, flags, padding=inner.padding, is_joined=True)
                return self._checked(repeated, place)
        message = (
            f"a terminal is made of strings, patterns and terminals, not {written(expression)}"
        )
        self.faults.error(message, getattr(expression, "place", place))
        return _FAULTY

    def _regex(self, regex: Regex) -> Pattern:
        source, flags = regex.source, regex.flags
        if self.as_lark:
            return Pattern(source, flags, as_piece=as_piece_in_lark(regex))
        while leading := _LEADING_FLAGS.match(source):
            source, flags = source[leading.end() :], "".join(sorted({*flags, *leading[1]}))
        if "x" in flags and "#" in source.rpartition("\n")[2]:
            source += "\n"  # or the comment would swallow the closing parenthesis
        return Pattern(source, flags)

    def _checked(self, pattern: Pattern, place: Place) -> Pattern:
        try:
            _require_sound(pattern)
        except (re.error, OverflowError, ValueError) as error:
            self.faults.error(f"bad pattern: {getattr(error, 'msg', error)}", place)
        except RecursionError:
            self.faults.error(f"bad pattern: {_TOO_DEEP}", place)
        else:
            return pattern
        return _FAULTY

    def _texts(self, pieces: list[Pattern]) -> list[str]:
        if self.as_lark:
            return [piece.text for piece in pieces]
        texts, groups = [], 0
        for piece in pieces:
            texts.append(_shift_group_numbers(piece.text, groups) if groups else piece.text)
            groups += group_count(piece.regex)
        return texts

    def _sequence(self, pieces: list[Pattern]) -> Pattern:
        texts = self._texts(pieces)
        padding = sum(piece.padding for piece in pieces)
        if self.as_lark:
            return Pattern("".join(texts), is_literal=not pieces, padding=padding, is_joined=True)
        # Grouping keeps an alternation inside its piece, and a digit away from a \1 before it.
        text = "".join(
            f"(?:{text})" if not piece.is_literal and re.search(r"\||\\\d+$", text) else text
            for piece, text in zip(pieces, texts, strict=True)
        )
        literals = _joined_literals([piece.branches for piece in pieces])
        return (
            literals[0] if len(literals) == 1 else Pattern(text, options=literals, is_joined=True)
        )

    def _choice(self, pieces: list[Pattern]) -> Pattern:
        def widest_first(piece: Pattern) -> tuple[int, int, int]:
            least, most = widths(piece.regex)
            return -most, -least, -piece.length

        pieces = sorted(pieces, key=widest_first)
        text = f"(?:{'|'.join(self._texts(pieces))})"
        if self.as_lark:
            return Pattern(text, padding=sum(piece.padding for piece in pieces), is_joined=True)
        branches = dict.fromkeys(branch for piece in pieces for branch in piece.branches)
        return Pattern(text, options=tuple(branches), is_joined=True)


def _require_within_limits(texts: list[str], place: Place) -> None:
    if sum(map(len, texts)) > limits.PATTERN_LENGTH:
        limit = f"{limits.PATTERN_LENGTH:,} characters"
    elif sum(map(property_count, texts)) > limits.PROPERTIES:
        limit = f"{limits.PROPERTIES} Unicode properties"
    else:
        return
    raise refusal(f"this terminal's pattern is past the limit of {limit}", place)


def _require_sound(pattern: Pattern) -> None:
    """Raises what `re` would, on any Python."""
    require_portable(pattern.text)
    # A group is at most three levels: itself, its repeat, and its choice.
    may_be_deep = 3 * (pattern.text.count("(") + 1) > limits.PATTERN_DEPTH
    if may_be_deep and (
        group_depth(pattern.text) > limits.PATTERN_DEPTH
        or tree_depth(pattern.regex) > limits.PATTERN_DEPTH
    ):
        raise ValueError(_TOO_DEEP)
    # To parse is enough, and far quicker, but for the width of a lookbehind.
    syntax_tree(pattern.regex)
    if "(?<" in pattern.text:
        compiled(pattern.regex)


def _as_piece(pattern: Pattern) -> Pattern:
    text = pattern.as_piece
    return Pattern(text, padding=pattern.length - len(text)) if text else pattern


def _joined_literals(choices: list[tuple[Pattern, ...]]) -> tuple[Pattern, ...]:
    """The literals that a sequence of choices of literals spells, if it is one and they are few."""
    kinds = {(branch.is_literal, branch.flags) for choice in choices for branch in choice}
    if kinds not in ({(True, "")}, {(True, "i")}) or prod(map(len, choices)) > _MOST_LITERALS:
        return ()
    return tuple(
        Pattern("".join(piece.value for piece in pieces), pieces[0].flags, is_literal=True)
        for pieces in product(*choices)
    )


def _shift_group_numbers(regex: str, offset: int) -> str:
    def shifted(found: re.Match[str]) -> str:
        if found[1]:
            return f"(?:\\{int(found[1]) + offset})"
        return f"(?({int(found[2]) + offset})" if found[2] else found[0]

    return _GROUP_REFERENCE.sub(shifted, regex)
