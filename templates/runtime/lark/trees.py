"""Lark's trees, which take any attribute, as their `meta` does."""

from __future__ import annotations

from collections.abc import Callable, Iterator
from operator import attrgetter
from typing import Any

from ..trees.nodes import _Branch, _parts, _preorder
from .tokens import Token

_STARTS_OF_SPANS = ("line", "column", "start_pos")
_ENDS_OF_SPANS = ("end_line", "end_column", "end_pos")


class _TokenMarks:
    """The locator of spans whose two marks are their first and last tokens."""

    line, column, start_pos = map(attrgetter, _STARTS_OF_SPANS)
    end_line, end_column, end_pos = map(attrgetter, _ENDS_OF_SPANS)


class _Lazy:
    """An attribute that is worked out when it is first read, unless it has been set."""

    def __init__(self, compute: Callable[[Any, str], Any]) -> None:
        self.compute = compute

    def __set_name__(self, owner: type, name: str) -> None:
        self.name = name

    def __get__(self, instance: object, owner: type | None = None) -> Any:
        if instance is None:
            return self
        value = self.compute(instance, self.name)
        object.__setattr__(instance, self.name, value)
        return value


def _lazy(compute: Callable[[Any, str], Any]) -> Any:
    return _Lazy(compute)


def _is_unplaced(meta: Meta, name: str = "") -> bool:
    return meta._start is None or meta._end is None


def _position(meta: Meta, name: str) -> Any:
    """A container spans the brackets too, that a ?rule has dropped around the node."""
    if _is_unplaced(meta):
        raise AttributeError(f"'Meta' object has no attribute {name!r}")
    own = name.removeprefix("container_")
    marks = (own != name and getattr(meta, "_container", None)) or (meta._start, meta._end)
    return getattr(meta._locator, own)(marks[own in _ENDS_OF_SPANS])


def _spanned_text(meta: Meta, name: str) -> str:
    text = meta._start._origin if isinstance(meta._start, Token) else meta._locator
    if isinstance(text, list) and text:  # of tokens
        text = text[0]._origin
    if not hasattr(text, "string") or _is_unplaced(meta):
        raise AttributeError(f"'Meta' object has no attribute {name!r}")
    return str(text.string[meta.start_pos : meta.end_pos])


class _Open:
    """Has a __dict__, which a subclass can then wrap."""


class Meta(_Open):
    """The span of a node. If it is `empty`, it has no positions."""

    __slots__ = ("_container", "_end", "_locator", "_start")

    _container: tuple[Token, Token]
    _locator: Any
    _start: Any
    _end: Any

    empty = _lazy(_is_unplaced)
    text = _lazy(_spanned_text)
    line, column, start_pos = _lazy(_position), _lazy(_position), _lazy(_position)
    end_line, end_column, end_pos = _lazy(_position), _lazy(_position), _lazy(_position)
    container_line, container_end_line = _lazy(_position), _lazy(_position)
    container_column, container_end_column = _lazy(_position), _lazy(_position)
    container_start_pos, container_end_pos = _lazy(_position), _lazy(_position)

    def __init__(self) -> None:
        self._locator = self._start = self._end = None

    def _attributes(self) -> Any:
        for name in ("empty", *_STARTS_OF_SPANS, *_ENDS_OF_SPANS):
            getattr(self, name, None)
            getattr(self, f"container_{name}", None)
        return vars(_Open)["__dict__"].__get__(self)

    __dict__: Any = property(_attributes)

    def __reduce__(self) -> tuple[Any, ...]:
        return self.__class__, (), dict(vars(self))


def _share_excerpts(nodes: list[Any]) -> list[tuple[int, int]]:
    """A copy of this Meta keeps its positions, and no text."""
    return []


class Tree(_Branch):
    """A node: the name of a rule or an alias, and its children."""

    __match_args__ = ("data", "children")

    _meta: Any = None

    def __init__(self, data: str, children: list[Any], meta: Meta | None = None) -> None:
        self.data = data
        self.children = children
        self._meta = meta

    def __class_getitem__(cls, _: object) -> Any:
        return cls

    @property
    def meta(self) -> Any:
        if self._meta is None:
            self._meta = Meta()
        return self._meta

    @meta.setter
    def meta(self, meta: Any) -> None:
        self._meta = meta

    def __eq__(self, other: object) -> bool:
        if not _is_tree(other):
            return NotImplemented
        pairs: list[tuple[Any, Any]] = [(self, other)]
        while pairs:
            left, right = pairs.pop()
            if left.data != right.data or len(left.children) != len(right.children):
                return False
            for ours, theirs in zip(left.children, right.children):
                if _is_tree(ours) and _is_tree(theirs):
                    pairs.append((ours, theirs))
                elif not (ours is theirs or ours == theirs):
                    return False
        return True

    __hash__ = _Branch.__hash__

    def _label(self) -> str:
        return self.data

    def _parts(self) -> list[Any]:
        return self.children

    def _frame(self) -> tuple[str, list[str], str]:
        return f"Tree({self.data!r}, [", [], "])"

    def iter_subtrees(self) -> Iterator[Tree]:
        """Every node once, level by level from the deepest, each level from left to right."""
        trees, seen = [self], set()
        for tree in trees:
            for child in reversed(tree.children):
                if isinstance(child, Tree) and id(child) not in seen:
                    seen.add(id(child))
                    trees.append(child)
        return reversed(trees)

    def iter_subtrees_topdown(self) -> Iterator[Tree]:
        """Every node, in the order of the input, each before its children."""
        return (item for item in _preorder(self) if isinstance(item, Tree))

    def find_pred(self, pred: Callable[[Tree], object]) -> Iterator[Tree]:
        return filter(pred, self.iter_subtrees())

    def find_data(self, data: str) -> Iterator[Tree]:
        return self.find_pred(lambda tree: tree.data == data)

    def find_token(self, token_type: str) -> Iterator[Any]:
        return self.scan_values(lambda leaf: isinstance(leaf, Token) and leaf.type == token_type)

    def scan_values(self, pred: Callable[[Any], object]) -> Iterator[Any]:
        """The leaves that pass a test, from left to right."""
        return (item for item in _preorder(self) if _parts(item) is None and pred(item))

    def expand_kids_by_data(self, *data_values: str) -> bool:
        """Put its own children in place of each child with one of these names. Was there any?"""
        places = [
            index
            for index, child in enumerate(self.children)
            if isinstance(child, Tree) and child.data in data_values
        ]
        for index in reversed(places):
            self.children[index : index + 1] = self.children[index].children
        return bool(places)

    def copy(self) -> Tree:
        """A new node over the same list of children, with no positions."""
        return type(self)(self.data, self.children)

    def set(self, data: str, children: list[Any]) -> None:
        self.data, self.children = data, children


ParseTree = Tree


def _is_tree(item: object) -> bool:
    """A project with two grammars has two classes of tree."""
    return not isinstance(item, str) and hasattr(type(item), "find_pred")


class Branch:
    """For annotations: a child, which is a tree or a leaf."""

    def __class_getitem__(cls, _: object) -> Any:
        return cls


def _place_tree(tree: Tree, first: Token, last: Token) -> None:
    """A node that has a span keeps it, and gets this one as its container."""
    meta = tree.meta
    if _is_unplaced(meta) and not hasattr(meta, "line"):
        meta._locator, meta._start, meta._end, meta.empty = _TokenMarks, first, last, False
    elif meta._locator is _TokenMarks:
        meta._container = first, last
