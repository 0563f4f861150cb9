"""A transformer at work, during a parse or after it. A method is looked up when first needed."""

from __future__ import annotations

import types
from collections.abc import Callable
from typing import TYPE_CHECKING, Any

from ..tables import _TYPED, _UNNAMED_TYPES
from .methods import _OWN_METHODS, Discard, _method
from .nodes import Tree
from .typed import Node

if TYPE_CHECKING:
    _Make = Callable[[Any], Any]


class _Builder:
    __slots__ = ("converters", "discards", "makers", "meta", "transformer", "unconverted")

    def __init__(self, transformer: object) -> None:
        self.transformer = transformer
        self.makers: dict[str, _Make] = {}  # for a node's name: what makes a value of its children
        self.converters: dict[str, _Make] = {}  # for a token's type
        self.unconverted: set[str] = set()  # the types that have turned out to have none
        self.discards = False
        self.meta: list[Any] = [None]  # of the node at hand; in a cell, so that there is no cycle

    def maker(self, name: str) -> Any:
        make: Any = getattr(self.transformer, name, None)
        # For a short input this is much of the work, so a plain method goes first.
        is_plain = type(make) is types.MethodType and not hasattr(make.__func__, "_style")
        if not is_plain or name in _OWN_METHODS:
            make = _adapted(_method(self.transformer, name), name, self.transformer, self.meta)
        if self.discards:
            make = _without_discards(make)
        if _TYPED:
            method = _method(self.transformer, name) or _method(self.transformer, "__default__")
            make = _on_fields(make, method, self.discards)
        self.makers[name] = make
        return make

    def convert(self, token: Any) -> Any:
        method = self.converters.get(token.type) or self.converter(token.type)
        value = token if method is None else method(token)
        if value is Discard:
            self.start_discarding()
        return value

    def converter(self, type: str) -> Any:
        owner, method = self.transformer, None
        # An unnamed literal's type is its text, which may be the name of a rule.
        if hasattr(owner, f"{type}") and type not in _UNNAMED_TYPES:
            method = _method(owner, type)
        method = method or _method(owner, "__default_token__")
        if method and getattr(owner, "__visit_tokens__", True):
            return self.converters.setdefault(type, method)
        self.unconverted.add(type)
        return None

    def start_discarding(self) -> None:
        """Children are filtered only once a method has returned Discard."""
        if not self.discards:
            self.discards = True
            self.makers.clear()


def _adapted(method: Any, name: str, transformer: object, meta: list[Any]) -> _Make:
    if method is None:
        default = _method(transformer, "__default__") or Tree
        return lambda children: default(name, children, meta[0])
    style = getattr(method, "_style", "")
    if style == "inline":
        return lambda children: method(*children)
    if style == "meta":
        return lambda children: method(meta[0], children)
    if style == "metainline":
        return lambda children: method(meta[0], *children)
    if style == "tree":
        return lambda children: method(Tree(name, children, meta[0]))
    make: _Make = method
    return make


def _without_discards(make: _Make) -> _Make:
    return lambda children: make([each for each in children if each is not Discard])


def _on_fields(make: _Make, method: object, discards: bool) -> _Make:
    """A typed node stays as it is, unless there is a method to take its fields."""

    def on_fields(node: Any) -> Any:
        if not isinstance(node, Node):
            return make(node)
        for field in node._parts() if discards else ():
            if isinstance(field, list):
                field[:] = [each for each in field if each is not Discard]
        return make(node._parts()) if method else node

    return on_fields
