"""`$END` in a rule: a token with no text, which comes while the input cannot end without it."""

from __future__ import annotations

from typing import Any

from ..tables import _END_MATCHES, _MOST_END_MATCHES, _TYPES
from ..text.tokens import _END, Token
from .sources import _Context, _kinds, _narrow, _TokenSource


def _at_end(context: _Context, end: Token, count: int) -> tuple[int, Token]:
    """What to hand over at the end of the input, where `count` tokens have been handed over."""
    if count != _MOST_END_MATCHES and not context.allows(_END):
        for kind in _kinds(_narrow(context, _END_MATCHES)):
            end.type = _TYPES[kind]
            return kind, end
    return _END, end


class _Ending(_TokenSource):
    """Goes in front of another class of sources."""

    count_at_end = 0

    def next_token(self, context: _Context) -> tuple[int, Any]:
        kind, token = super().next_token(context)
        if kind == _END:
            kind, token = _at_end(context, token, self.count_at_end)
            self.count_at_end += kind != _END
        return kind, token
