"""Parsing a text by a grammar over characters."""

from __future__ import annotations

from collections.abc import Callable
from functools import partial
from typing import TYPE_CHECKING, Any

from ..characters.automaton import _quick_verdict
from ..characters.paths import _quick_tree
from ..tables import _HAS_AUTOMATON, _Start
from ..text.errors import _RejectionError
from ..text.positions import _Text
from ..text.tokens import Token
from ..trees.visitors import Transformer
from .running import PAUSE_COLLECTOR, _entry, _parse, _paused, _tokens_of

if TYPE_CHECKING:
    from ..lexing.filtered import _Postlex


def parse(
    text: str,
    *,
    start: str | None = None,
    transformer: object = None,
    postlex: _Postlex | None = None,
    on_ignored: Callable[[Token], object] | None = None,
) -> _Start:
    """The tree of a text or, with a transformer, its value. Raises ParseError.

    `postlex` takes the iterator of tokens, one for each character, and yields those to parse. No
    text is ignored, so `on_ignored` is never called.
    """
    tree: Any = None
    if _HAS_AUTOMATON:
        if postlex is None:
            given = _Text(text), _entry(start)
            tree = _paused(partial(_quick_tree, *given)) if PAUSE_COLLECTOR else _quick_tree(*given)
    if tree is None:
        tree = _parse(_tokens_of(text, postlex, on_ignored), start, None)
    methods: Any = transformer  # which have to wait for the runs of characters to be whole
    value: _Start = tree if methods is None else Transformer.transform(methods, tree)
    return value


def recognize(text: str, *, start: str | None = None, postlex: _Postlex | None = None) -> bool:
    """Whether a text is in the language."""
    if _HAS_AUTOMATON:
        if postlex is None and isinstance(text, str):
            verdict = _quick_verdict(text, _entry(start))
            if verdict is not None:
                return verdict
    try:
        _parse(_tokens_of(text, postlex, None), start, None)
    except _RejectionError:
        return False
    return True
