"""What the recursive descent stands on: lexing, deeper lookahead, and a way out of deep nesting.

Here a terminal is one bit. Each rule's method is told `follow`, the terminals that can really come
after it, so the lexer never hands over another, and the methods have no errors to look for.
"""

from __future__ import annotations

from typing import Any

from .errors import _error
from .matching import _FIRST_MATCH, _PATTERN, _best_match, _candidates, _shortcut
from .reductions import _productions_of, _reduce
from .streams import _PARKED
from .tables import (
    _ACCEPTING,
    _BRACKETS,
    _BUILDS,
    _CONTESTS,
    _ENTRIES,
    _FIRST,
    _FORKS,
    _HAS_LEXER,
    _INDENTS,
    _KEPT,
    _LOOKAHEAD,
    _NEWLINE,
    _NULLABLE,
    _POSITIONS,
    _RIGHT_SIDES,
    _SKIPS_SPACES,
    _TYPED,
    _TYPES,
    _UNKNOWN,
    _Parser,
)
from .tokens import _END, Token, _new_string, _Source
from .trees import Tree, _new_tree

# Rules call each other up to this depth. What is nested deeper runs on an explicit stack.
_DEPTH = 150
_TERMINALS = [(1 << kind, name if _KEPT >> kind & 1 else None) for kind, name in enumerate(_TYPES)]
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


def _learn(expected: int, character: str) -> tuple[int, int, str | None, Any]:
    """How to lex at a character: a shortcut, the terminal, its type if kept, and a pattern."""
    code = min(ord(character), 128)
    way, kind, work = _shortcut(code, expected)
    if _INDENTS:
        kinds = _candidates(code)[0]
        if kinds >> _NEWLINE & 1 or any(kinds >> each & 1 for each in _BRACKETS):
            way, work = _FIRST_MATCH, ()  # the stream sees to the indentation
    entry = (way, 0, None, work) if way > _PATTERN or kind < 0 else (way, *_TERMINALS[kind], work)
    _CONTEXTS.setdefault(expected, {})[chr(code)] = entry
    return entry


def _match(way: int, work: Any, text: str, pos: int) -> tuple[int, int]:
    if way != _FIRST_MATCH:
        return _best_match(work[0], work[1], text, pos)
    for match, kind, retype in work:
        found = match(text, pos)
        if found:
            return retype(found[0], kind) if retype else kind, found.end()
    return _UNKNOWN, pos


def _tree(name: str, children: Any) -> Tree:
    node = _new_tree()
    node.data = name
    node._children = children
    return node


class _Descent:
    """`next` is the terminal of the current token."""

    __slots__ = (
        "base",
        "builder",
        "next",
        "node",
        "pos",
        "source",
        "stream",
        "text",
        "token",
        "wrap",
    )

    def __init__(self, stream: Any, builder: Any) -> None:
        self.stream, self.source, self.base = stream, stream.source, 0
        self.text: str = stream.source.text
        self.pos: int = stream.resume()
        self.next = 0
        self.token: Any = None
        self.builder = builder
        if _POSITIONS:
            self.node: Any = builder.placed
        elif _TYPED:
            self.node = (lambda _, node: node) if builder is None else builder.node
        elif _BUILDS:
            self.node = _tree if builder is None else builder.node
            self.wrap = _tree if builder is None else lambda name, only: self.node(name, [only])

    def advance(self, expected: int) -> Any:
        """Move on to the next token, and give the value of the one before."""
        value = self.token
        if _POSITIONS:
            if value is not None:
                self.builder.tokens.append(value)
        if _BUILDS:
            if self.builder is not None and value is not None:
                value = self.builder.convert(value)
        if _HAS_LEXER:
            text = self.text
            pos = self.pos
            while True:
                try:
                    character = text[pos]
                    if _SKIPS_SPACES:
                        while character == " ":
                            pos += 1
                            character = text[pos]
                    if _BUILDS:
                        way, bit, name, work = _CONTEXTS[expected][character]
                    else:
                        way, bit, _, work = _CONTEXTS[expected][character]
                except KeyError:
                    if _BUILDS:
                        way, bit, name, work = _learn(expected, character)
                    else:
                        way, bit, _, work = _learn(expected, character)
                except IndexError:
                    break
                if not way:
                    end = pos + 1
                elif way == _PATTERN:
                    found = work(text, pos)
                    if found is None:
                        break
                    end = found.end()
                else:
                    if _CONTESTS:
                        kind, end = _match(way, work, text, pos)
                        if kind == _UNKNOWN:
                            break
                        if _BUILDS:
                            bit, name = _TERMINALS[kind] if kind >= 0 else (0, None)
                        else:
                            bit = 1 << kind if kind >= 0 else 0
                    else:
                        break
                if not bit:  # it is ignored
                    pos = end
                    continue
                self.next = bit
                self.pos = end
                if _BUILDS:
                    if name:
                        if pos - self.base > 256:  # see _Source
                            self.source, self.base = (
                                _Source(text, pos, self.source.line_starts),
                                pos,
                            )
                        self.token = token = _new_string(Token, text[pos:end])
                        token.type = name
                        token._origin = self.source
                        token._offset = pos - self.base
                    else:
                        self.token = None
                return value
            if pos != _PARKED:
                self.stream.pos = pos
        if _FORKS:
            kind, self.token = self.stream.read(expected.__and__)
        else:
            kind, self.token = self.stream.fetch(expected.__and__)
        self.next, self.pos = 1 << kind, self.stream.resume()
        if not self.next & expected:
            raise _error(self.stream.source, kind, self.token, expected.__and__)
        return value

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
                    value, stack = self.advance(follow), (None, value, stack)
                else:
                    self.advance(follow)
        if _BUILDS:
            return value
        else:
            return None


def _run(stream: Any, entry: int, builder: Any) -> Any:
    production = _ACCEPTING + entry
    parser = _Parser(stream, builder)
    follow = _then((_END,), 0)
    parser.advance(_then(_RIGHT_SIDES[production], follow))
    return _ENTRIES[entry](parser, follow, _DEPTH)
