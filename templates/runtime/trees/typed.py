"""Typed nodes."""

from __future__ import annotations

from typing import Any, ClassVar

from .nodes import _Branch


class Node(_Branch):
    """The base class of the typed nodes."""

    __slots__ = ()
    __match_args__: ClassVar[tuple[str, ...]] = ()
    _rule: ClassVar[str]

    def _label(self) -> str:
        return self._rule

    def _parts(self) -> list[Any]:
        return [getattr(self, name) for name in self.__match_args__]
