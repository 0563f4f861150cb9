"""Lark's parser="lalr"."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Iterator
from copy import copy, deepcopy
from functools import partial
from typing import Any

from ..lexing.sources import _Context, _kinds, _narrow
from ..lr.contexts import _can_take
from ..lr.steps import _first_edge, _Step
from ..tables import _EXPECTABLE, _PRODUCTIONS, _STARTS, _TYPES
from .errors import UnexpectedCharacters, UnexpectedInput, UnexpectedToken, _types_of
from .grammar import _rules
from .interactive import InteractiveParser
from .loop import _take_tokens
from .options import LarkOptions
from .threads import LexerThread
from .tokens import Token
from .transformers import Transformer_InPlace, _call_in_style, _styled_method
from .trees import Tree


def _maker(name: str, options: LarkOptions) -> Callable[[Any], Any]:
    """What makes the value of a node of its children, during the parse."""
    transformer = options.transformer
    method, style = _styled_method(transformer, name)
    if method is None or transformer is None:
        if (default := getattr(transformer, "__default__", None)) is not None:
            return lambda children: default(name, children, None)
        return partial(options.tree_class or Tree, name)
    if style in ("meta", "metainline"):
        raise NotImplementedError(f"{name} wants meta, which is not known during the parse")
    if style == "inline":
        return lambda children: method(*children)
    if style or isinstance(transformer, Transformer_InPlace):
        return lambda children: _call_in_style(method, style or "tree", name, children, None)
    make: Callable[[Any], Any] = method
    return make


class _LalrEngine:
    def __init__(self, options: LarkOptions) -> None:
        self.options = options
        self.makers: dict[str, Callable[[Any], Any]] | None = None
        if options.transformer is not None or options.tree_class not in (None, Tree):
            names = {each.node for each in _PRODUCTIONS if each.node is not None}
            self.makers = {name: _maker(name, options) for name in names}
        methods = {name: getattr(options.transformer, name, None) for name in _TYPES[1:]}
        self.converters = {name: method for name, method in methods.items() if method is not None}

    def begin(self, thread: LexerThread, start: str) -> InteractiveParser:
        return InteractiveParser(_LalrState(self, _STARTS[start]), thread)

    def parse(self, thread: LexerThread, start: str, on_error: Any) -> Any:
        parser, at = self.begin(thread, start), thread.state.line_ctr
        stuck_at_end = None
        while True:
            try:
                return parser.resume_parse()
            except UnexpectedInput as error:
                if on_error is None or error.interactive_parser is not parser:
                    raise
                if isinstance(error, UnexpectedToken) and error.token.type == "$END":
                    if stuck_at_end == parser.parser_state.state_stack:
                        raise  # the handler has been here, and it did not help
                    stuck_at_end = parser.parser_state.state_stack
                pos = at.char_pos
                if not on_error(error):
                    raise
                if isinstance(error, UnexpectedCharacters) and at.char_pos == pos:
                    at.char_pos += 1


class _LalrState(_Context):
    """What an interactive parser has as its `parser_state`."""

    def __init__(self, engine: _LalrEngine, entry: int) -> None:
        self.makers, self.converters = engine.makers, engine.converters
        self.spans = engine.options.propagate_positions
        self.edge = _first_edge(entry)
        self.expected = self.edge.expected
        self.value: Any = None
        self.stack: Any = None
        self.last: Any = None  # the token that was shifted last
        self.accepted = False

    def take(self, tokens: Iterable[Token]) -> Any:
        """The tree, if the tokens end the input."""
        if self.accepted:
            for token in tokens:
                raise UnexpectedToken(token, set(), state=self)
        next(_take_tokens(self, tokens, False), None)
        return self.value if self.accepted else None

    def take_slowly(self, tokens: Iterable[Token]) -> Iterator[Token]:
        return _take_tokens(self, tokens, True)

    def feed_token(self, token: Token, is_end: bool = False) -> Any:
        return self.take((token,))

    def halt(self, step: _Step, token: Token) -> None:
        self.edge, self.expected, self.accepted = step.edge, step.edge.expected, step.accepts
        if not step.accepts:
            raise UnexpectedToken(token, _types_of(self.expected), state=self)

    def allows(self, kind: int) -> bool:
        return not self.accepted and _can_take(self.edge.step(kind), self.stack, kind)

    def accepts(self) -> set[str]:
        return _types_of(_narrow(self, _EXPECTABLE))

    def row(self) -> Iterator[tuple[str, tuple[str, Any]]]:
        state, rules = self.edge.top, _rules()
        names = {production.left: rule.origin.name for production, rule in zip(_PRODUCTIONS, rules)}
        for symbol in _kinds(state.shifts):
            yield names.get(symbol) or _TYPES[symbol], ("Shift", symbol)
        for production, lookaheads in state.reductions.items():
            for kind in _kinds(lookaheads):
                yield _TYPES[kind], ("Reduce", rules[production])

    def frames(self) -> list[Any]:
        """From the bottom up."""
        frames, frame = [], self.stack
        while frame is not None:
            frames.append(frame)
            frame = frame[2]
        return frames[::-1]

    @property
    def position(self) -> int:
        return self.edge.top.number

    @property
    def state_stack(self) -> list[int]:
        return [*(frame[0].number for frame in self.frames()), self.position]

    @property
    def value_stack(self) -> list[Any]:
        values, frame = [self.value], self.stack
        while frame is not None:
            values.append(frame[1])
            frame = frame[2]
        return values[-2::-1] if self.stack is not None else []

    def copy(self, deepcopy_values: bool = True) -> _LalrState:
        """Reductions add to lists of children in place, so a copy cannot share those."""

        def copied(value: Any) -> Any:
            if deepcopy_values and not isinstance(value, Token):
                return deepcopy(value)
            return copy(value) if isinstance(value, list) else value

        twin: _LalrState = object.__new__(_LalrState)
        vars(twin).update(vars(self), value=copied(self.value), stack=None)
        twin.expected = self.expected
        for state, value, _, *mark in self.frames():
            twin.stack = (state, copied(value), twin.stack, *mark)
        return twin

    def __copy__(self) -> _LalrState:
        return self.copy()

    def __eq__(self, other: object) -> bool:
        """As `match_examples` needs it: the same state, at the same depth."""
        return (
            isinstance(other, _LalrState)
            and self.position == other.position
            and len(self.frames()) == len(other.frames())
        )
