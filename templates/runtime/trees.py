"""Trees. Nothing here recurses, so a tree can be of any depth."""

from __future__ import annotations

from collections.abc import Callable, Iterator
from functools import partial
from typing import Any, ClassVar

from .tables import _POSITIONS, _TYPED
from .tokens import Token


class Meta:
    """The span of a node in the input, dropped tokens included."""

    __slots__ = ("_first", "_last")

    def __init__(self, first: Token | None, last: Token | None) -> None:
        # An empty span has only the token that it stands directly before, or after.
        self._first: Any = first
        self._last: Any = last

    def _start(self, name: str, end_name: str) -> int:
        at_end = self._first is None
        position: int = getattr(self._last, end_name) if at_end else getattr(self._first, name)
        return position

    def _end(self, name: str, end_name: str) -> int:
        return self._start(name, end_name) if self._last is None else getattr(self._last, end_name)

    @property
    def empty(self) -> bool:
        return self._first is None or self._last is None

    @property
    def start_pos(self) -> int:
        return self._start("start_pos", "end_pos")

    @property
    def line(self) -> int:
        return self._start("line", "end_line")

    @property
    def column(self) -> int:
        return self._start("column", "end_column")

    @property
    def end_pos(self) -> int:
        return self._end("start_pos", "end_pos")

    @property
    def end_line(self) -> int:
        return self._end("line", "end_line")

    @property
    def end_column(self) -> int:
        return self._end("column", "end_column")

    def __repr__(self) -> str:
        return f"<Meta {self.line}:{self.column} to {self.end_line}:{self.end_column}>"

    def __reduce__(self) -> tuple[Any, ...]:
        return Meta, (self._first, self._last)


class _Branch:
    """Comparing, printing and pickling, for any kind of node."""

    if _POSITIONS:
        __slots__ = ("meta",)
        meta: Meta
    else:
        __slots__ = ()  # type: ignore[assignment]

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
            pending.append(("])", ...))  # text with no item
            pieces.append(f"{text}Tree({_label(item)!r}, [")
            children = [(", " * (index > 0), part) for index, part in enumerate(parts)]
            if _TYPED:
                if isinstance(item, Node):
                    pieces[-1], pending[-1] = f"{text}{type(item).__name__}(", (")", ...)
                    named = zip(children, item.__match_args__)
                    children = [(f"{comma}{name}=", part) for (comma, part), name in named]
                elif isinstance(item, list):
                    pieces[-1], pending[-1] = f"{text}[", ("]", ...)
            pending += reversed(children)
        return "".join(pieces)

    def __reduce__(self) -> tuple[Any, ...]:
        return _unflatten, ([_flat(item) for item in _postorder(self)],)

    def pretty(self, indent_str: str = "  ") -> str:
        """The tree as indented lines."""
        lines = []
        pending: list[tuple[int, Any]] = [(0, self)]
        while pending:
            depth, item = pending.pop()
            parts = _parts(item)
            if _TYPED:
                if isinstance(item, list):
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

    __slots__ = ("_children", "data")
    __match_args__ = ("data", "children")

    def __init__(self, data: str, children: list[Any], meta: Any = None) -> None:
        self.data = data
        self._children: Any = children
        if _POSITIONS:
            self.meta = meta  # type: ignore[misc]

    @property
    def children(self) -> list[Any]:
        # Until it is asked for, a parser makes no list for one child or none.
        if self._children.__class__ is not list:
            self._children = list(_parts(self))
        children: list[Any] = self._children
        return children

    @children.setter
    def children(self, children: list[Any]) -> None:
        self._children = children

    def iter_subtrees(self) -> Iterator[Tree]:
        """Every node, level by level from the deepest, each level from left to right."""
        trees = [self]
        for tree in trees:
            trees += [each for each in reversed(_parts(tree)) if isinstance(each, Tree)]
        return reversed(trees)

    def iter_subtrees_topdown(self) -> Iterator[Tree]:
        """Every node, in the order of the input, each before its children."""
        return (item for item in _preorder(self) if isinstance(item, Tree))

    def find_data(self, data: str) -> Iterator[Tree]:
        return (tree for tree in self.iter_subtrees() if tree.data == data)

    def scan_values(self, pred: Callable[[Any], object]) -> Iterator[Any]:
        """The leaves that pass a test, from left to right."""
        return (item for item in _preorder(self) if _parts(item) is None and pred(item))


_new_tree = partial(object.__new__, Tree)


class Node(_Branch):
    """The base class of the typed nodes."""

    __slots__ = ()
    __match_args__: ClassVar[tuple[str, ...]] = ()
    _rule: ClassVar[str]


def _parts(item: Any) -> Any:
    """What a node holds, or None for a leaf."""
    if _TYPED:
        if isinstance(item, Node):
            return [getattr(item, name) for name in item.__match_args__]
        if isinstance(item, list):
            return item
    if not isinstance(item, Tree):
        return None
    children = item._children
    return children if isinstance(children, (list, tuple)) else (children,)


def _label(node: Any) -> Any:
    if _TYPED:
        return node.data if isinstance(node, Tree) else getattr(node, "_rule", None)
    else:
        return node.data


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


def _take(values: list[Any], count: int) -> list[Any]:
    taken = values[len(values) - count :]
    del values[len(values) - count :]
    return taken


def _flat(item: Any) -> tuple[Any, ...]:
    if (parts := _parts(item)) is None:
        return (item,)
    return type(item), _label(item), getattr(item, "meta", None), len(parts)


def _unflatten(entries: list[Any]) -> Any:
    values: list[Any] = []
    for entry in entries:
        if len(entry) == 1:
            values.append(entry[0])
            continue
        cls, label, meta, count = entry
        parts = _take(values, count)
        if _TYPED:
            if not issubclass(cls, Tree):
                values.append(parts if cls is list else cls(*parts))
                if meta is not None:
                    values[-1].meta = meta
                continue
        values.append(cls(label, parts, meta))
    return values[0]
