"""Parsing the tokens of another lexer, with Yacc's `error` rules."""

from __future__ import annotations

from collections.abc import Callable, Iterable
from typing import Any

from ..lexing.supplied import _Supplied
from ..lr.error_rules import _run_with_error_rules
from ..tables import _Engine
from ..text.errors import ParseError
from ..trees.builders import _Builder
from ..trees.methods import Discard
from .running import _entry, _parse


def parse_tokens(
    tokens: Iterable[Any],
    *,
    start: str | None = None,
    transformer: object = None,
    on_error: Callable[[ParseError], object] | None = None,
) -> Any:
    """Parse (type, text) pairs, or objects with .type and .value. Raises ParseError.

    With `on_error`, which is called with each error, the `error` rules work as in Yacc.
    """
    if on_error is None:
        return _parse(_Supplied(tokens), start, transformer)
    builder = None if transformer is None else _Builder(transformer)
    value = _run_with_error_rules(_Engine(_Supplied(tokens), _entry(start), builder), on_error)
    return None if value is Discard else value
