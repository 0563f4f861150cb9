"""The lexing rule of a grammar in which no two terminals begin with the same character."""

from __future__ import annotations

from typing import TYPE_CHECKING

from ..tables import _IGNORED
from .matchers import _candidates

if TYPE_CHECKING:
    from .matchers import _Rival, _Trial


def _rivals(code: int, expected: int) -> list[_Rival]:
    offered = [each for each in _candidates(code) if (expected | _IGNORED) >> each.kind & 1]
    return [(each, ~each.kind if _IGNORED >> each.kind & 1 else each.kind) for each in offered]


def _trials(rivals: list[_Rival]) -> list[_Trial]:
    return [(each.match, kind, None) for each, kind in rivals]
