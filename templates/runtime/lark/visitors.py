"""Lark's visitors, and its interpreter."""

from __future__ import annotations

from collections.abc import Callable
from functools import wraps
from typing import Any

from .transformers import _call_in_style, _Decoratable
from .trees import Tree, _is_tree


class VisitorBase:
    def __class_getitem__(cls, _: object) -> Any:
        return cls

    def _call_userfunc(self, tree: Tree) -> Any:
        return getattr(self, str(tree.data), self.__default__)(tree)

    def __default__(self, tree: Any) -> Any:
        return tree


class Visitor(VisitorBase):
    """Calls the method of each node's name with that node."""

    def visit(self, tree: Any) -> Any:
        """Level by level, from the deepest."""
        for subtree in tree.iter_subtrees():
            self._call_userfunc(subtree)
        return tree

    def visit_topdown(self, tree: Any) -> Any:
        for subtree in tree.iter_subtrees_topdown():
            self._call_userfunc(subtree)
        return tree


class Visitor_Recursive(VisitorBase):
    """A visitor that goes depth first, and calls `visit` for each node."""

    def visit(self, tree: Any) -> Any:
        for child in tree.children:
            if _is_tree(child):
                self.visit(child)
        self._call_userfunc(tree)
        return tree

    def visit_topdown(self, tree: Any) -> Any:
        self._call_userfunc(tree)
        for child in tree.children:
            if _is_tree(child):
                self.visit_topdown(child)
        return tree


class Interpreter(_Decoratable):
    """Calls the method of the root's name, which visits those children that it wants to."""

    def visit(self, tree: Any) -> Any:
        return self._visit_tree(tree)

    def _visit_tree(self, tree: Any) -> Any:
        method = getattr(self, str(tree.data))
        if style := getattr(method, "_style", ""):
            return _call_in_style(method, style, tree.data, tree.children, tree.meta)
        return method(tree)

    def visit_children(self, tree: Any) -> list[Any]:
        return [self._visit_tree(c) if _is_tree(c) else c for c in tree.children]

    def __getattr__(self, name: str) -> Any:
        if name.startswith("__") and name.endswith("__"):  # as `copy` and `pickle` ask for
            raise AttributeError(name)
        return self.__default__

    def __default__(self, tree: Any) -> Any:
        return self.visit_children(tree)


def visit_children_decor(func: Callable[[Any, list[Any]], Any]) -> Callable[[Any, Any], Any]:
    """Pass an interpreter's method the values of the node's children."""

    @wraps(func)
    def with_values(self: Any, tree: Any) -> Any:
        return func(self, self.visit_children(tree))

    return with_values
