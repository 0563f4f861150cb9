"""The places of empty nodes: after the token before them, or at the front of their parent."""

from __future__ import annotations

from typing import Any

from ..text.spans import Meta
from .nodes import _parts


def _with_start(top: Any, bottom: Any) -> Any:
    """The frame `bottom`, with the start of the first symbol above it that is not empty."""
    start = None
    while top is not bottom:
        start, top = start if top[3] is None else top[3], top[2]
    return *bottom[:3], start


def _move_up(children: Any, start: int) -> None:
    """Move the empty nodes that come before a parent's first token into its span."""
    pending = list(children if isinstance(children, list) else _parts(children) or ())
    while pending:
        child = pending.pop()
        meta = getattr(child, "meta", None)
        if isinstance(child, list):
            pending += _parts(child) or ()
        elif isinstance(meta, Meta) and meta._start is None and (meta._end or 0) <= start:
            meta._start, meta._end = start, None
            pending += _parts(child) or ()
