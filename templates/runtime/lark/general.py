"""Lark's parser="earley" and parser="cyk"."""

from __future__ import annotations

from collections.abc import Iterator
from functools import partial
from types import SimpleNamespace
from typing import Any

from ..general.parser import _assemble
from ..lexing.lexer import _Lexer
from ..lexing.sources import _Context, _TokenSource
from ..tables import (
    _DYNAMIC,
    _POSITIONS,
    _STARTS,
    _UNKNOWN,
    _choose,
    _Engine,
    _fill,
    _fill_completely,
    _NewChart,
    _NewPacked,
)
from ..text.tokens import _END
from ..trees.builders import _Builder
from .ambiguity import _Ambiguities
from .errors import ConfigurationError
from .options import LarkOptions
from .threads import LexerThread, _kind_by_type
from .tokens import TextSlice, Token
from .trees import Tree


class _Stream(_TokenSource):
    """The tokens of the basic lexer, or of a user's."""

    def __init__(self, tokens: Iterator[Token]) -> None:
        self.tokens = tokens

    def next_token(self, context: _Context) -> tuple[int, Any]:
        for token in self.tokens:
            return _kind_by_type().get(token.type, _UNKNOWN), token
        return _END, Token("$END", "")


def _node_of(tree_class: Any, has_span: bool, data: str, children: Any, meta: Any) -> Any:
    node = tree_class(data, children)
    if has_span and isinstance(node, Tree):
        node.meta = meta
    return node


class _GeneralEngine:
    def __init__(self, options: LarkOptions) -> None:
        self.options = options
        self.is_dynamic = options.lexer in ("dynamic", "dynamic_complete")
        self.tree_class, self.spans = options.tree_class or Tree, options.propagate_positions
        self.transformer = options.transformer
        is_usual = self.tree_class is Tree
        if _POSITIONS:
            is_usual = is_usual and self.spans
        if not is_usual and self.transformer is None:
            make = partial(_node_of, self.tree_class, self.spans)
            self.transformer = SimpleNamespace(__default__=make)

    def begin(self, thread: LexerThread, start: str) -> Any:
        raise ConfigurationError('parse_interactive() needs parser="lalr"')

    def source(self, thread: LexerThread) -> _TokenSource:
        if not self.is_dynamic:
            return _Stream(thread.lex(None))
        text = thread.state.text
        if not isinstance(text, TextSlice) or len(text) != len(text.text):
            raise TypeError(f"the dynamic lexer takes a whole str, not a {type(text).__name__}")
        return _Lexer(text.text)

    def parse(self, thread: LexerThread, start: str, on_error: Any) -> Any:
        if on_error is not None:
            raise NotImplementedError('on_error needs parser="lalr"')
        source, options = self.source(thread), self.options
        builder = None if self.transformer is None else _Builder(self.transformer)
        if options.ambiguity != "explicit" and options.lexer != "dynamic_complete":
            return _Engine(source, _STARTS[start], builder).run()
        chart = _NewChart(_STARTS[start])
        fill: Any = _fill
        if _DYNAMIC:
            if options.lexer == "dynamic_complete":
                fill = _fill_completely
        fill(chart, source)
        if options.ambiguity == "explicit":
            return _Ambiguities(_NewPacked(chart), self.tree_class, self.spans).tree()
        return _assemble(_choose(_NewPacked(chart), source.input), builder)
