"""What the recursive descent stands on: lexing, deeper lookahead, and a way out of deep nesting.

Here a terminal is one bit. Each rule's method is told `follow`, the terminals that can really come
after it, so the lexer never hands over another, and the methods have no errors to look for.
"""

from __future__ import annotations

from typing import Any

from .errors import _error
from .matching import _BLANKS, _CHARACTER, _FIRST_MATCH, _best_match, _candidates, _shortcut
from .reductions import _productions_of, _reduce
from .streams import _PARKED
from .tables import (
    _BRACKETS,
    _BUILDS,
    _ENTRIES,
    _FIRST,
    _FORKS,
    _HAS_LEXER,
    _INDENTS,
    _LOOKAHEAD,
    _NEWLINE,
    _NULLABLE,
    _POSITIONS,
    _PRODUCTIONS,
    _RIGHT_SIDES,
    _STARTS,
    _TYPED,
    _TYPES,
    _UNKNOWN,
    _Parser,
)
from .tokens import _END, Token, _new_string
from .trees import Tree

# Rules call each other up to this depth. What is nested deeper runs on an explicit stack.
_DEPTH = 150
_NO_SHORTCUT: tuple[int, int, Any, Any] = (_FIRST_MATCH, _UNKNOWN, (), None)
_CONTEXTS: dict[int, dict[str, Any]] = {}


class _Follow(int):
    """A set of terminals that also knows the symbols that are still to be read."""

    symbols: tuple[int, ...]
    rest: Any


def _then(symbols: tuple[int, ...], follow: int) -> int:
    """What can come first in some symbols, which `follow` comes after."""
    first = 0
    for symbol in symbols:
        first |= _FIRST[symbol]
        if symbol not in _NULLABLE:
            break
    else:
        first |= follow
    if _FORKS:
        if not symbols:
            return follow
        first = both = _Follow(first)
        both.symbols, both.rest = symbols, follow
    return first


def _after(follows: list[Any], bit: int) -> list[Any]:
    """What can be left to read after one terminal."""
    pending, left = list(follows), []
    while pending:
        follow = pending.pop()
        if follow & bit:
            symbol, rest = follow.symbols[0], _then(follow.symbols[1:], follow.rest)
            if symbol < len(_TYPES):
                left.append(rest)
            pending += [_then(_RIGHT_SIDES[each], rest) for each in _productions_of(symbol)]
    return left


def _learn_character(expected: int, character: str) -> Any:
    code = min(ord(character), 128)
    kinds = _candidates(code)[0]
    entry = _shortcut(code, expected & kinds)
    if _INDENTS:
        if kinds >> _NEWLINE & 1:
            entry = _NO_SHORTCUT
    _CONTEXTS.setdefault(expected, {})[chr(code)] = entry
    return entry


class _Descent:
    __slots__ = ("builder", "kind", "lexeme", "next", "node", "pos", "start", "stream", "text")

    def __init__(self, stream: Any, builder: Any) -> None:
        self.stream = stream
        self.builder = builder
        self.text: str = stream.source.text
        self.pos: int = stream.resume()
        if _POSITIONS:
            self.node: Any = builder.placed
        elif _TYPED:
            self.node = (lambda _, node: node) if builder is None else builder.node
        elif _BUILDS:
            self.node = Tree if builder is None else builder.node

    def advance(self, expected: int) -> None:
        """Move on to the next token. `start` is negative if it came from the stream."""
        if _HAS_LEXER:
            text, pos = self.text, self.pos
            while True:
                try:
                    way, kind, first, second = _CONTEXTS[expected][text[pos]]
                except KeyError:
                    if pos >= len(text):
                        break
                    way, kind, first, second = _learn_character(expected, text[pos])
                except IndexError:
                    break
                start = pos
                if way == _CHARACTER:
                    pos += 1
                    self.lexeme = first
                elif way == _BLANKS:
                    pos += 1
                    if first and text[pos : pos + 1] not in first:
                        pos = second(text, start).end()
                    continue
                else:
                    if way == _FIRST_MATCH:
                        for match, kind, retype in first:
                            found = match(text, pos)
                            if found:
                                self.lexeme = lexeme = found[0]
                                pos += len(lexeme)
                                if retype:
                                    kind = retype(lexeme, kind)
                                break
                        else:
                            break
                    else:
                        kind, pos = _best_match(first[0], first[1], text, pos)
                        self.lexeme = text[start:pos]
                    if kind < 0:
                        continue
                    if kind == _UNKNOWN:
                        pos = start
                        break
                if _INDENTS:
                    if kind in _BRACKETS:
                        self.stream.depth += _BRACKETS[kind]
                self.kind, self.start, self.pos = kind, start, pos
                self.next = 1 << kind
                return
            if pos != _PARKED:
                self.stream.pos = pos
        self.kind, self.lexeme = self.stream.read(expected.__and__)
        self.next, self.start, self.pos = 1 << self.kind, -1, self.stream.resume()
        if not self.next & expected:
            raise _error(self.stream.source, self.kind, self.lexeme, expected.__and__)

    if _BUILDS:

        def take(self, expected: int) -> Any:
            """The value of the current token. Moves on to the next."""
            token = self.lexeme
            if self.start >= 0:
                token = _new_string(Token, token)
                token.type = _TYPES[self.kind]
                token.start_pos = self.start
                token._origin = self.stream.source
            if _POSITIONS:
                self.builder.tokens.append(token)
            if self.builder is not None and self.builder.converters:
                token = self.builder.convert(token)
            self.advance(expected)
            return token

    def predict(self, symbol: int, follow: int) -> int:
        """The production of a nonterminal that fits the next tokens."""
        forks = {each: [_then(_RIGHT_SIDES[each], follow)] for each in _productions_of(symbol)}
        forks = {each: follows for each, follows in forks.items() if follows[0] & self.next}
        if _FORKS:
            bit = self.next
            for index in range(_LOOKAHEAD - 1):
                if len(forks) == 1:
                    break
                forks = {each: _after(follows, bit) for each, follows in forks.items()}
                expected = 0
                for follows in forks.values():
                    for each in follows:
                        expected |= each
                if self.pos != _PARKED:
                    self.stream.pos = self.pos
                kind, token = self.stream.peek(index, expected.__and__)
                self.pos, bit = _PARKED, 1 << kind
                if not expected & bit:
                    raise _error(self.stream.source, kind, token, expected.__and__)
                forks = {p: each for p, each in forks.items() if any(f & bit for f in each)}
        return next(iter(forks))

    def nested(self, symbol: int, follow: int) -> Any:
        """Parse a nonterminal by the tables, with no recursion."""
        if _BUILDS:
            value: Any = None
            stack: Any = None
        pending = [(symbol, follow)]
        while pending:
            symbol, follow = pending.pop()
            if symbol >= len(_TYPES):
                production = self.predict(symbol, follow)
                if _BUILDS:
                    pending.append((~production, follow))
                for child in reversed(_RIGHT_SIDES[production]):
                    pending.append((child, follow))
                    follow = _then((child,), follow)
            else:
                if _BUILDS:
                    if symbol < 0:
                        value, stack = _reduce(~symbol, None, value, stack, self.builder)
                        continue
                    if _POSITIONS:
                        self.builder.marks.append(len(self.builder.tokens))
                    value, stack = self.take(follow), (None, value, stack)
                else:
                    self.advance(follow)
        if _BUILDS:
            return value
        else:
            return None


def _run(stream: Any, entry: int, builder: Any) -> Any:
    production = len(_PRODUCTIONS) - len(_STARTS) + entry
    parser = _Parser(stream, builder)
    follow = _then((_END,), 0)
    parser.advance(_then(_RIGHT_SIDES[production], follow))
    return _ENTRIES[entry](parser, follow, _DEPTH)
