"""Transformers and visitors."""

from __future__ import annotations

from collections.abc import Callable, Iterable
from typing import Any

from .tables import _POSITIONS, _TREE_TYPES, _TYPED
from .tokens import Token
from .trees import Meta, Node, Tree, _Branch, _label, _parts, _postorder, _preorder, _take

Discard = object()  # returned by a transformer's method, it drops the value from its parent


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
        values: list[Any] = []
        for item in _postorder(tree):
            parts = _parts(item)
            if parts is None:
                values.append(builder.convert(item) if isinstance(item, Token) else item)
                continue
            children: Any = _take(values, len(parts))
            builder.meta = getattr(item, "meta", None)
            if _TYPED:
                if isinstance(item, list):
                    values.append([child for child in children if child is not Discard])
                    continue
                if isinstance(item, Node):
                    children = type(item)(*children)
            values.append(builder.node(_label(item), children))
        return None if values[0] is Discard else values[0]

    def __default__(self, data: str, children: list[Any], meta: Any) -> Any:
        return Tree(data, children, meta)

    def __default_token__(self, token: Token) -> Any:
        return token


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
                (_method(self, _label(item)) or self.__default__)(item)

    def __default__(self, tree: Any) -> Any:
        return tree


class _Styled:
    """A transformer's method, with the way that it takes its arguments."""

    def __init__(self, function: Any, style: str) -> None:
        self.function = function
        self.style = style

    def __get__(self, instance: object, owner: type | None = None) -> _Styled:
        bind = getattr(self.function, "__get__", None)
        return _Styled(bind(instance, owner), self.style) if bind else self

    def __call__(self, *arguments: Any, **keywords: Any) -> Any:
        return self.function(*arguments, **keywords)


def v_args(inline: bool = False, meta: bool = False, tree: bool = False) -> Callable[[Any], Any]:
    """Pass a method, or each method of a class, its children one by one, meta first, or a Tree."""
    if tree and (inline or meta):
        raise ValueError("tree cannot be combined with inline or meta")
    style = "tree" if tree else "meta" * meta + "inline" * inline

    def decorate(target: Any) -> Any:
        if not (isinstance(target, type) and hasattr(target, "transform")):
            return _Styled(target, style)
        for name, member in list(vars(target).items()):
            is_method = callable(member) or isinstance(member, (staticmethod, classmethod))
            if is_method and not name.startswith("_") and not isinstance(member, _Styled):
                setattr(target, name, _Styled(member, style))
        return target

    return decorate


def _method(owner: object, name: str) -> Any:
    """The owner's method, unless that is our own: a rule may well be called `transform`."""
    method = getattr(owner, name, None)
    ours = getattr(Transformer, name, None) or getattr(Visitor, name, None)
    return None if not callable(method) or getattr(method, "__func__", 0) is ours else method


class _Builder(dict[str, "Any"]):
    """Maps the name of a node to what makes its value of its children."""

    def __init__(self, transformer: object) -> None:
        self.transformer = transformer
        self.converters: dict[str, Any] = {}
        self.discards = False
        self.meta: Any = None
        if transformer is not None and getattr(transformer, "__visit_tokens__", True):
            default = _method(transformer, "__default_token__")
            for name, is_named in _TREE_TYPES.items():
                if method := (is_named and _method(transformer, name)) or default:
                    self.converters[name] = method
        if _POSITIONS:
            self.tokens = [Token("", "", 0, 1, 1, 1, 1, 0)]
            self.marks: list[int] = []  # the first token of each value on the parser's stack

    def __missing__(self, name: str) -> Any:
        method, default = _method(self.transformer, name), _method(self.transformer, "__default__")
        function = getattr(method, "function", method)
        styles: dict[str, Any] = {
            "inline": lambda children: function(*children),
            "meta": lambda children: function(self.meta, children),
            "metainline": lambda children: function(self.meta, *children),
            "tree": lambda children: function(Tree(name, children, self.meta)),
            "missing": lambda children: (default or Tree)(name, children, self.meta),
        }
        make = self[name] = styles.get(
            getattr(method, "style", "") if method else "missing", method
        )
        if self.discards:
            self[name] = lambda children: make([each for each in children if each is not Discard])
        return self[name]

    def start_discarding(self) -> None:
        if not self.discards:
            self.discards = True
            self.clear()

    def convert(self, token: Token) -> Any:
        value = self.converters[token.type](token) if token.type in self.converters else token
        if value is Discard:
            self.start_discarding()
        return value

    def node(self, name: str, children: Any) -> Any:
        if _TYPED:
            if isinstance(children, Node):
                if _POSITIONS:
                    children.meta = self.meta  # type: ignore[misc]
                if not (
                    _method(self.transformer, name) or _method(self.transformer, "__default__")
                ):
                    return children
                children = _parts(children)
        value = self[name](children)
        if value is Discard:
            self.start_discarding()
        return value

    if _POSITIONS:

        def shift(self, token: Token) -> None:
            self.marks.append(len(self.tokens))
            self.tokens.append(token)

        def reduce(self, length: int) -> int:
            """Join the top values of the stack into one, and give its first token."""
            if not length:
                self.marks.append(len(self.tokens))
            elif length > 1:
                del self.marks[1 - length :]
            return self.marks[-1]

        def placed(self, name: str, children: Any, first: int) -> Any:
            """A node that spans from the token numbered `first` to the last one read."""
            if first == len(self.tokens):
                self.meta = Meta(None, self.tokens[-1])
                return self.node(name, children)
            self.meta = Meta(self.tokens[first], self.tokens[-1])
            # Empty nodes at the front move up to the first token, into their parent's span.
            pending = list(children if isinstance(children, list) else _parts(children) or ())
            while pending:
                child = pending.pop()
                meta = getattr(child, "meta", None)
                if isinstance(meta, Meta) and meta.empty and meta._last is self.tokens[first - 1]:
                    meta._first, meta._last = self.tokens[first], None
                    pending += _parts(child) or ()
                elif isinstance(child, list):
                    pending += _parts(child) or ()
            return self.node(name, children)
