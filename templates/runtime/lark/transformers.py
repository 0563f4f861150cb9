"""Lark's transformers."""

from __future__ import annotations

import itertools
from collections.abc import Callable, Iterable, Iterator
from operator import attrgetter
from typing import Any

from ..trees.methods import _WRAPPED_METHODS, _with_style
from .errors import GrammarError, VisitError
from .tokens import Token
from .trees import Tree, _is_tree


class _Discarded:
    def __repr__(self) -> str:
        return "Discard"


Discard: Any = _Discarded()  # returned by a transformer's method, it drops the value

# The steps that a subclass may replace. If it replaces none, one loop does their work.
_steps_of = attrgetter(
    "_call_userfunc", "_call_userfunc_token", "_transform_children", "_transform_tree"
)


class _Decoratable:
    """A class whose methods `v_args` can restyle."""

    def __class_getitem__(cls, _: object) -> Any:
        return cls


def v_args(
    inline: bool = False,
    meta: bool = False,
    tree: bool = False,
    wrapper: Callable[..., Any] | None = None,
) -> Callable[[Any], Any]:
    """Pass a method, or each method of a class, its children one by one, meta first, or a Tree.

    Or else call `wrapper(method, data, children, meta)` in its place.
    """
    if (tree and (inline or meta)) or (wrapper and (tree or inline or meta)):
        raise ValueError("tree and wrapper cannot be combined with each other, inline or meta")
    style: Any = wrapper or ("tree" if tree else "meta" * meta + "inline" * inline)

    def decorate(target: Any) -> Any:
        if not (isinstance(target, type) and issubclass(target, _Decoratable)):
            return _with_style(target, style)
        for name, member in list(vars(target).items()):
            is_method = callable(member) or isinstance(member, _WRAPPED_METHODS)
            has_style = any(hasattr(x, "_style") for x in (member, getattr(member, "__func__", 0)))
            if is_method and not name.startswith("_") and not has_style:
                setattr(target, name, _with_style(member, style))
        return target

    return decorate


def _call_in_style(method: Any, style: Any, data: str, children: list[Any], meta: Any) -> Any:
    if style == "meta":
        return method(meta, children)
    if style == "inline":
        return method(*children)
    if style == "metainline":
        return method(meta, *children)
    if style == "tree":
        return method(Tree(data, children, meta))
    return style(method, data, children, meta) if style else method(children)


def _styled_method(owner: object, name: str) -> tuple[Any, Any]:
    """The owner's method or None, and its style."""
    method = getattr(owner, str(name), None)  # Python caches the search only for a plain str
    return method, getattr(method, "_style", "")


def _node_value(owner: Transformer, found: tuple[Any, Any], tree: Tree, children: Any) -> Any:
    method, style = found
    if method is None:
        return owner.__default__(tree.data, children, tree.meta)
    try:
        if not style:
            return method(children)
        return _call_in_style(method, style, tree.data, children, tree.meta)
    except GrammarError:
        raise
    except Exception as error:
        raise VisitError(tree.data, tree, error) from error


def _token_value(owner: Transformer, token: Any) -> Any:
    """A plain str stays as it is."""
    if not hasattr(token, "_origin"):
        return token
    method = getattr(owner, token.type, None)
    if method is None:
        return owner.__default_token__(token)
    try:
        return method(token)
    except GrammarError:
        raise
    except Exception as error:
        raise VisitError(token.type, token, error) from error


class _Methods(dict[str, "tuple[Any, Any]"]):
    """What `_styled_method` gives for each name, which is looked up once."""

    __slots__ = ("owner",)

    def __init__(self, owner: object) -> None:
        self.owner = owner

    def __missing__(self, name: str) -> tuple[Any, Any]:
        found = self[name] = _styled_method(self.owner, name)
        return found


def _depth_first(transformer: Transformer, root: Any, in_place: bool) -> Any:
    methods, visits_tokens = _Methods(transformer), transformer.__visit_tokens__
    # The node at hand, its children still to come, the values of the others, and its parent's.
    node: Any = None
    rest: Iterator[Any] = iter((root,))
    values: list[Any] = []
    above: Any = None
    while True:
        for child in rest:
            if isinstance(child, str):
                if visits_tokens:
                    child = _token_value(transformer, child)
            elif isinstance(child, Tree) or _is_tree(child):
                above = node, rest, values, above
                node, rest, values = child, iter(child.children), []
                break
            if child is not Discard:
                values.append(child)
        else:
            if above is None:
                return values[0] if values else None
            if in_place:
                node.children = values
            value = _node_value(transformer, methods[node.data], node, values)
            node, rest, values, above = above
            if value is not Discard:
                values.append(value)


def _by_levels(transformer: Transformer, root: Tree) -> Any:
    methods, visits_tokens = _Methods(transformer), transformer.__visit_tokens__
    for tree in root.iter_subtrees():
        values = []
        for child in tree.children:
            if isinstance(child, str):
                if visits_tokens:
                    child = _token_value(transformer, child)
            elif isinstance(child, Tree) or _is_tree(child):
                child = _node_value(transformer, methods[child.data], child, child.children)
            if child is not Discard:
                values.append(child)
        tree.children = values
    return _node_value(transformer, methods[root.data], root, root.children)


class Transformer(_Decoratable):
    """Replaces each node by what the method of its name makes of its children, bottom up.

    A method named after a terminal converts its tokens. What a method raises is a VisitError.
    """

    __visit_tokens__ = True
    _in_place = False

    def __init__(self, visit_tokens: bool = True) -> None:
        self.__visit_tokens__ = visit_tokens

    def transform(self, tree: Any) -> Any:
        if self._replaces_steps():
            return next(iter(self._transform_children([tree])), None)
        return _depth_first(self, tree, self._in_place)

    def __mul__(self, other: Any) -> TransformerChain:
        return TransformerChain(self, other)

    def __default__(self, data: Any, children: Any, meta: Any) -> Any:
        return Tree(data, children, meta)

    def __default_token__(self, token: Token) -> Any:
        return token

    def _replaces_steps(self) -> bool:
        usual = Transformer_InPlace if isinstance(self, Transformer_InPlace) else Transformer
        return bool(_steps_of(type(self)) != _steps_of(usual))

    def _call_userfunc(self, tree: Tree, new_children: Any = None) -> Any:
        children = tree.children if new_children is None else new_children
        return _node_value(self, _styled_method(self, tree.data), tree, children)

    def _call_userfunc_token(self, token: Token) -> Any:
        return _token_value(self, token)

    def _transform_children(self, children: Iterable[Any]) -> Iterator[Any]:
        for child in children:
            if _is_tree(child):
                child = self._transform_tree(child)
            elif self.__visit_tokens__ and isinstance(child, Token):
                child = self._call_userfunc_token(child)
            if child is not Discard:
                yield child

    def _transform_tree(self, tree: Tree) -> Any:
        children = list(self._transform_children(tree.children))
        if self._in_place:
            tree.children = children
        return self._call_userfunc(tree, children)


class Transformer_NonRecursive(Transformer):
    """The same as Transformer, which takes a tree of any depth too."""


class Transformer_InPlaceRecursive(Transformer):
    """Changes the tree that it is given, depth first."""

    _in_place = True


class Transformer_InPlace(Transformer):
    """Changes the tree that it is given, level by level from the deepest."""

    def transform(self, tree: Any) -> Any:
        if not self._replaces_steps():
            return _by_levels(self, tree)
        for subtree in tree.iter_subtrees():
            subtree.children = list(self._transform_children(subtree.children))
        return self._transform_tree(tree)

    def _transform_tree(self, tree: Tree) -> Any:
        return self._call_userfunc(tree)


class TransformerChain(_Decoratable):
    """Transformers that run one after another, as `first * second` makes them."""

    def __init__(self, *transformers: Any) -> None:
        self.transformers = transformers

    def transform(self, tree: Any) -> Any:
        for each in self.transformers:
            tree = each.transform(tree)
        return tree

    def __mul__(self, other: Any) -> TransformerChain:
        return TransformerChain(*self.transformers, other)


def merge_transformers(base_transformer: Any = None, **transformers_to_merge: Any) -> Any:
    """Give the base each public method of the others, as `keyword__method`."""
    base = Transformer() if base_transformer is None else base_transformer
    for prefix, transformer in transformers_to_merge.items():
        for name in dir(transformer):
            if name[0] != "_" and name != "transform" and callable(getattr(transformer, name)):
                if hasattr(base, f"{prefix}__{name}"):
                    raise AttributeError(f"Cannot merge: method '{prefix}__{name}' appears twice")
                setattr(base, f"{prefix}__{name}", getattr(transformer, name))
    return base


class CollapseAmbiguities(Transformer):
    """Turns a tree with `_ambig` nodes into the list of all the trees that it stands for."""

    def _ambig(self, options: list[list[Any]]) -> list[Any]:
        return [tree for trees in options for tree in trees]

    def __default__(self, data: Any, children: Any, meta: Any) -> Any:
        choices = ([None] if each is None else each for each in children)
        return [Tree(data, list(chosen), meta) for chosen in itertools.product(*choices)]

    def __default_token__(self, token: Token) -> Any:
        return [token]
