"""Transformers and visitors."""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from typing import Any

from ..tables import _POSITIONS, _TYPED
from ..text.tokens import Token
from .builders import _Builder
from .methods import Discard, _method
from .nodes import Tree, _Branch, _parts, _postorder, _preorder
from .typed import Node


def _as_ours(item: Any) -> Any:
    """A node of another generated module as one of ours. Anything else stays as it is."""
    if hasattr(item, "pretty") and not isinstance(item, (_Branch, type)):
        if hasattr(item, "_rule"):
            raise TypeError(f"{type(item).__name__} is a typed node of another generated module")
        if hasattr(item, "iter_subtrees"):
            return Tree(item.data, item.children, getattr(item, "meta", None))
    return item


class Transformer:
    """Replaces each node by what the method of its name makes of its children, bottom up.

    A method named after a terminal converts its tokens.
    """

    __visit_tokens__ = True

    def __init__(self, visit_tokens: bool = True) -> None:
        self.__visit_tokens__ = visit_tokens

    def __class_getitem__(cls, _: object) -> Any:
        return cls

    def transform(self, tree: Any) -> Any:
        builder = _Builder(self)
        # The node at hand, its children still to come, the values of the others, and its parent's.
        node: Any = None
        rest: Iterator[Any] = iter((tree,))
        values: list[Any] = []
        above: Any = None
        while True:
            for child in rest:
                if type(child) is not Tree:
                    if isinstance(child, str):
                        converts = hasattr(child, "type") and child.type not in builder.unconverted
                        values.append(builder.convert(child) if converts else child)
                        continue
                    child = _as_ours(child)
                    if _parts(child) is None:
                        values.append(child)
                        continue
                above = node, rest, values, above
                if _TYPED:
                    node, rest, values = child, iter(_parts(child) or ()), []
                else:
                    node, rest, values = child, iter(child.children), []
                break
            else:
                if above is None:
                    return None if values[0] is Discard else values[0]
                if _POSITIONS or _TYPED:
                    value = _rebuilt(node, values, builder)
                else:
                    value = (builder.makers.get(node.data) or builder.maker(node.data))(values)
                if value is Discard:
                    builder.start_discarding()
                node, rest, values, above = above
                values.append(value)

    def __default__(self, data: str, children: list[Any], meta: Any) -> Any:
        return Tree(data, children, meta)

    def __default_token__(self, token: Token) -> Any:
        return token


def _rebuilt(node: Any, values: list[Any], builder: _Builder) -> Any:
    if _POSITIONS:
        builder.meta[0] = getattr(node, "meta", None)
    if _TYPED:
        if isinstance(node, list):
            return [each for each in values if each is not Discard]
        if isinstance(node, Node):
            copy = type(node)(*values)
            if _POSITIONS:
                copy.meta = builder.meta[0]  # type: ignore[misc]
            return (builder.makers.get(node._rule) or builder.maker(node._rule))(copy)
    return (builder.makers.get(node.data) or builder.maker(node.data))(values)


class Visitor:
    """Calls the method of each node's name with that node."""

    def visit(self, tree: Any) -> Any:
        """Children first."""
        self.__each(tree.iter_subtrees() if isinstance(tree, Tree) else _postorder(tree))
        return tree

    def visit_topdown(self, tree: Any) -> Any:
        self.__each(_preorder(tree))
        return tree

    def __each(self, items: Iterable[Any]) -> None:
        for item in items:
            if isinstance(item, _Branch):
                (_method(self, item._label()) or self.__default__)(item)
            elif not isinstance(item, str) and _as_ours(item) is not item:
                raise TypeError("this tree is from another module: use that module's Visitor")

    def __default__(self, tree: Any) -> Any:
        return tree
