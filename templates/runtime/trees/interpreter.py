"""Interpreters."""

from __future__ import annotations

from typing import Any

from ..tables import _TYPED
from .builders import _adapted
from .methods import _method
from .nodes import _Branch, _parts


class Interpreter:
    """Calls the method of a node's name, which visits the children if and when it likes."""

    def __class_getitem__(cls, _: object) -> Any:
        return cls

    def visit(self, tree: Any) -> Any:
        if not isinstance(tree, _Branch):
            if _TYPED:
                if isinstance(tree, list):
                    return self.visit_children(tree)
            return tree
        method = _method(self, tree._label()) or self.__default__
        if hasattr(method, "_style"):
            meta = getattr(tree, "meta", None)
            return _adapted(method, tree._label(), self, [meta])(tree._parts())
        return method(tree)

    def visit_children(self, tree: Any) -> list[Any]:
        return [each if _parts(each) is None else self.visit(each) for each in _parts(tree) or ()]

    def __default__(self, tree: Any) -> Any:
        return self.visit_children(tree)
