"""Pickling and deep copying, for trees of any depth. Pickles refer to these functions by name."""

from __future__ import annotations

from _thread import get_ident
from typing import Any

from ..tables import _POSITIONS, _TYPED
from ..text.positions import _Text
from ..text.spans import _EXCERPTS, _share_excerpts

_LISTED: set[tuple[int, int]] = set()  # by thread and id: the nodes that a pickler is about to meet


class _Descendants:
    """The nodes below one, children first. A pickler that has seen them all need not recurse."""

    def __init__(self, nodes: list[Any]) -> None:
        self.nodes = nodes
        self.keys = {(get_ident(), id(node)) for node in nodes}
        _LISTED.update(self.keys)
        if _POSITIONS:
            self.metas: list[tuple[int, int]] = []

    @staticmethod
    def of(root: Any) -> _Descendants | None:
        """None if the root is itself being pickled as a descendant."""
        if (get_ident(), id(root)) in _LISTED:
            _LISTED.remove((get_ident(), id(root)))
            return None
        nodes, seen, pending = [], {id(root)}, list(root._parts())
        while pending:
            item = pending.pop()
            if id(item) not in seen and (isinstance(item, list) or hasattr(type(item), "_parts")):
                seen.add(id(item))
                nodes += [] if isinstance(item, list) else [item]
                pending += item if isinstance(item, list) else item._parts()
        if _POSITIONS:
            descendants = _Descendants(nodes[::-1])
            descendants.metas = _share_excerpts([root, *nodes])
            return descendants
        else:
            return _Descendants(nodes[::-1])

    def __reduce__(self) -> tuple[Any, ...]:
        return list, (self.nodes,)

    def __del__(self) -> None:
        _LISTED.difference_update(self.keys)  # those that the pickler had met before
        if _POSITIONS:
            for key in self.metas:
                _EXCERPTS.pop(key, None)


def _blank(cls: Any) -> Any:
    return object.__new__(cls)


def _attributes(node: Any) -> dict[str, Any]:
    slots = [name for cls in type(node).__mro__ for name in vars(cls).get("__slots__", ())]
    names = [*slots, *getattr(node, "__dict__", ())]
    return {n: getattr(node, n) for n in names if not n.startswith("__") and hasattr(node, n)}


def _Source(string: str, base: int, line_starts: list[int]) -> tuple[_Text, int]:
    """In pickles of format 1, a token has the whole text, and an offset from a base."""
    text = _Text(string)
    return text, base - text.skipped


def _unflatten(entries: list[Any]) -> Any:
    """In pickles of format 1, a tree is its leaves and nodes, children first."""
    values: list[Any] = []
    for entry in entries:
        if len(entry) == 1:
            values += entry
            continue
        cls, label, meta, count = entry
        parts = values[len(values) - count :]
        del values[len(values) - count :]
        if _TYPED:
            if cls is list or hasattr(cls, "_rule"):
                values.append(parts if cls is list else cls(*parts))
                if meta is not None:
                    values[-1].meta = meta
                continue
        values.append(cls(label, parts, meta))
    return values[0]
