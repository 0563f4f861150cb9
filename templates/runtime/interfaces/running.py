"""What all the functions that parse have in common."""

from __future__ import annotations

import gc
from collections.abc import Callable
from typing import TYPE_CHECKING, Any

from ..lexing.sources import _TokenSource
from ..tables import _BUILDS, _FOLDS_NAMES, _STARTS, _Engine, _HookedLexer, _TextLexer
from ..trees.builders import _Builder
from ..trees.methods import Discard

if TYPE_CHECKING:
    from ..lexing.filtered import _Postlex

# Set this to True, and during a parse the cycle collector looks only at new objects, not at the
# growing tree. That is quicker, but garbage of your own may then wait for ever to be collected.
PAUSE_COLLECTOR = False
_PAUSED = (5_000, 1 << 30)


def _entry(start: str | None) -> int:
    if _FOLDS_NAMES:
        start = start.lower().replace("-", "_") if isinstance(start, str) else start
    if start in _STARTS:
        return _STARTS[start]
    raise ValueError(f"start must be one of {', '.join(filter(None, _STARTS))}, not {start!r}")


def _tokens_of(text: Any, postlex: _Postlex | None, on_ignored: Any) -> _TokenSource:
    lexer = _TextLexer(text, on_ignored)
    return lexer if postlex is None else _HookedLexer(lexer, postlex)


def _paused(work: Callable[[], Any]) -> Any:
    usual = gc.get_threshold()[:2] if hasattr(gc, "get_threshold") else (0, 0)  # PyPy has none
    if not usual[0] or usual == _PAUSED:  # a thread that has paused it will restore it
        return work()
    try:
        gc.set_threshold(*_PAUSED)
        return work()
    finally:
        if gc.get_threshold()[:2] == _PAUSED:  # or else someone has set their own meanwhile
            gc.set_threshold(*usual)


def _parse(source: _TokenSource, start: str | None, transformer: object) -> Any:
    if _BUILDS:
        if transformer is not None:
            value = _Engine(source, _entry(start), _Builder(transformer)).run()
            return None if value is Discard else value
    engine = _Engine(source, _entry(start), None)
    return _paused(engine.run) if PAUSE_COLLECTOR else engine.run()
