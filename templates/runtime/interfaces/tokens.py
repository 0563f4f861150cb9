"""Parsing the tokens of another lexer."""

from __future__ import annotations

from collections.abc import Iterable
from typing import Any

from ..lexing.supplied import _Supplied
from .running import _parse


def parse_tokens(
    tokens: Iterable[Any], *, start: str | None = None, transformer: object = None
) -> Any:
    """Parse (type, text) pairs, or objects with .type and .value. Raises ParseError."""
    return _parse(_Supplied(tokens), start, transformer)
