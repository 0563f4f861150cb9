"""Trees. Nothing here recurses, so a tree can be of any depth."""

from __future__ import annotations

from collections.abc import Callable, Iterator
from typing import Any

from ..tables import _POSITIONS, _TYPED
from ..text.spans import Meta
from .pickling import _attributes, _blank, _Descendants

_new: Any = object.__new__  # with the slots filled in place, twice as quick as calling a class


class _Branch:
    """What all kinds of node share."""

    if _POSITIONS:
        __slots__ = ("__weakref__", "meta")
        meta: Meta
    else:
        __slots__ = ("__weakref__",)  # type: ignore[assignment]

    def _label(self) -> str:
        raise NotImplementedError

    def _parts(self) -> list[Any]:
        """The children, or the values of the fields."""
        raise NotImplementedError

    def __eq__(self, other: object) -> bool:
        if not isinstance(other, _Branch):
            return NotImplemented
        pairs: list[tuple[Any, Any]] = [(self, other)]
        while pairs:
            left, right = pairs.pop()
            ours, theirs = _parts(left), _parts(right)
            if ours is None or theirs is None:
                if ours is not theirs or left != right:
                    return False
            elif _label(left) != _label(right) or len(ours) != len(theirs):
                return False
            else:
                pairs += zip(ours, theirs)
        return True

    def __hash__(self) -> int:
        return hash(tuple(x if _parts(x) is None else _label(x) for x in _postorder(self)))

    def __repr__(self) -> str:
        pieces = []
        pending: list[tuple[str, Any]] = [("", self)]
        while pending:
            text, item = pending.pop()
            parts = _parts(item)
            if parts is None:
                pieces.append(text if item is ... else text + repr(item))
                continue
            opening, closing = f"Tree({_label(item)!r}, [", "])"
            before = [", " * (index > 0) for index in range(len(parts))]
            if _TYPED:
                opening, before, closing = _typed_frame(item, before) or (opening, before, closing)
            pieces.append(text + opening)
            pending += [(closing, ...), *reversed([*zip(before, parts)])]  # ... stands for no item
        return "".join(pieces)

    def __reduce__(self) -> tuple[Any, ...]:
        return _blank, (type(self),), (_Descendants.of(self), _attributes(self))

    def __setstate__(self, state: tuple[Any, dict[str, Any]]) -> None:
        for name, value in state[1].items():
            setattr(self, name, value)

    def __copy__(self) -> Any:
        copy = _blank(type(self))
        copy.__setstate__((None, _attributes(self)))
        return copy

    def pretty(self, indent_str: str = "  ") -> str:
        """The tree as indented lines."""
        lines = []
        pending: list[tuple[int, Any]] = [(0, self)]
        while pending:
            depth, item = pending.pop()
            parts = _parts(item)
            if _TYPED:
                if isinstance(item, list):  # in a field
                    pending += [(depth, part) for part in reversed(item)]
                    continue
            if parts is None:
                lines.append(f"{indent_str * depth}{item}\n")
            elif len(parts) == 1 and _parts(parts[0]) is None:
                lines.append(f"{indent_str * depth}{_label(item)}\t{parts[0]}\n")
            else:
                lines.append(f"{indent_str * depth}{_label(item)}\n")
                pending += [(depth + 1, part) for part in reversed(parts)]
        return "".join(lines)


class Tree(_Branch):
    """A node: the name of a rule or an alias, and its children."""

    __slots__ = ("children", "data")
    __match_args__ = ("data", "children")

    def __init__(self, data: str, children: list[Any], meta: Any = None) -> None:
        self.data = data
        self.children = list(children) if isinstance(children, tuple) else children
        if _POSITIONS:
            self.meta = meta  # type: ignore[misc]

    def _label(self) -> str:
        return self.data

    def _parts(self) -> list[Any]:
        return self.children

    def iter_subtrees(self) -> Iterator[Tree]:
        """Every node, level by level from the deepest, each level from left to right."""
        trees = [self]
        for tree in trees:
            trees += [each for each in reversed(tree.children) if isinstance(each, Tree)]
        return reversed(trees)

    def iter_subtrees_topdown(self) -> Iterator[Tree]:
        """Every node, in the order of the input, each before its children."""
        return (item for item in _preorder(self) if isinstance(item, Tree))

    def find_data(self, data: str) -> Iterator[Tree]:
        return (tree for tree in self.iter_subtrees() if tree.data == data)

    def scan_values(self, pred: Callable[[Any], object]) -> Iterator[Any]:
        """The leaves that pass a test, from left to right."""
        return (item for item in _preorder(self) if _parts(item) is None and pred(item))


def _parts(item: Any) -> list[Any] | None:
    """What a node holds, or None for a leaf."""
    if _TYPED:
        if isinstance(item, list):
            return item
    return item._parts() if isinstance(item, _Branch) else None


def _typed_frame(item: Any, commas: list[str]) -> tuple[str, list[str], str] | None:
    """For `repr`: the text before a typed node's parts, before each part, and after them."""
    if isinstance(item, list):
        return "[", commas, "]"
    if isinstance(item, Tree):
        return None
    names = [f"{comma}{name}=" for comma, name in zip(commas, item.__match_args__)]
    return f"{type(item).__name__}(", names, ")"


def _label(item: Any) -> str | None:
    return item._label() if isinstance(item, _Branch) else None


def _preorder(root: Any) -> Iterator[Any]:
    pending = [root]
    while pending:
        item = pending.pop()
        yield item
        pending += reversed(_parts(item) or ())


def _postorder(root: Any) -> list[Any]:
    items: list[Any] = []
    pending = [root]
    while pending:
        items.append(pending.pop())
        pending += _parts(items[-1]) or ()
    return items[::-1]
