"""The methods of transformers and visitors: finding them, and how they take their arguments."""

from __future__ import annotations

import types
from collections.abc import Callable
from functools import cached_property, partialmethod, update_wrapper
from typing import Any

Discard = object()  # returned by a transformer's method, it drops the value from its parent


_WRAPPED_METHODS = (staticmethod, classmethod, partialmethod)
_OWN_METHODS = frozenset(
    ["__default__", "__default_token__", "transform", "visit", "visit_children", "visit_topdown"]
)


def _method(owner: object, name: str) -> Any:
    """The owner's method, unless that is our own: a rule may well be called `transform`."""
    method = getattr(owner, name, None)
    if name in _OWN_METHODS and getattr(method, "__globals__", None) is globals():
        return None
    return method if callable(method) else None


class _Styled:
    """A callable other than a plain function, with the way that it takes its arguments."""

    def __init__(self, target: Any, style: str) -> None:
        self.__wrapped__, self._style = target, style

    def __set_name__(self, owner: type, name: str) -> None:
        if hasattr(type(self.__wrapped__), "__set_name__"):
            self.__wrapped__.__set_name__(owner, name)

    def __get__(self, instance: object, owner: type | None = None) -> Any:
        target = self.__wrapped__
        if isinstance(target, types.MethodType) or not hasattr(type(target), "__get__"):
            return self
        bound = target.__get__(instance, owner)
        styled = _Styled(bound, self._style) if callable(bound) else bound
        if isinstance(target, cached_property) and instance is not None:
            vars(instance)[str(target.attrname)] = styled  # in place of what it has just cached
        return styled

    def __getattr__(self, name: str) -> Any:
        return getattr(object.__getattribute__(self, "__wrapped__"), name)

    def __call__(self, *arguments: Any, **keywords: Any) -> Any:
        return self.__wrapped__(*arguments, **keywords)


def _with_style(target: Any, style: str) -> Any:
    if not isinstance(target, types.FunctionType):
        return _Styled(target, style)
    # A copy, since one function may serve in two styles. It binds as quickly as any method.
    copy = types.FunctionType(
        target.__code__, target.__globals__, None, target.__defaults__, target.__closure__
    )
    copy.__kwdefaults__ = target.__kwdefaults__
    vars(update_wrapper(copy, target))["_style"] = style
    return copy


def v_args(inline: bool = False, meta: bool = False, tree: bool = False) -> Callable[[Any], Any]:
    """Pass a method, or each method of a class, its children one by one, meta first, or a Tree."""
    if tree and (inline or meta):
        raise ValueError("tree cannot be combined with inline or meta")
    style = "tree" if tree else "meta" * meta + "inline" * inline

    def decorate(target: Any) -> Any:
        if not (isinstance(target, type) and {"transform", "visit_children"} & {*dir(target)}):
            return _with_style(target, style)
        for name, member in list(vars(target).items()):
            is_method = callable(member) or isinstance(member, _WRAPPED_METHODS)
            has_style = hasattr(getattr(member, "__func__", member), "_style")
            if is_method and not name.startswith("_") and not has_style:
                setattr(target, name, _with_style(member, style))
        return target

    return decorate
