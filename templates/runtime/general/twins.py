"""Terminals that tie under the lexing rule. A general parser tries them all."""

from __future__ import annotations

from typing import Any

from ..lexing.bars import _BarringLexer, _Without
from ..lexing.lexer import _Lexer
from ..lexing.longest import _rivals
from ..lexing.matchers import _candidate_kinds, _code
from ..lexing.sources import _Context, _narrow, _TokenSource
from ..tables import _BARS, _COLLIDING
from ..text.tokens import _cut


def _twins(kind: int, lexeme: str, context: _Context, lexer: _TokenSource) -> list[tuple[int, Any]]:
    """The other terminals that tie with the one that was just read."""
    if not (_COLLIDING >> kind & 1 and lexeme and isinstance(lexer, _Lexer)):
        return []
    start, code = lexer.pos - len(lexeme), _code(lexeme[0])
    if _BARS:
        assert isinstance(lexer, _BarringLexer)
        context = _Without(context, lexer.barred(context, start))
    tied = {}
    for each, other in _rivals(code, _narrow(context, _candidate_kinds(code))):
        found = each.match(lexer.text.string, start)
        if found and len(found[0]) == len(lexeme):
            tied[other] = (each.priority, bool(each.literal))
    rank = tied.pop(kind, None)
    return [
        (other, _cut(other, lexer.text, start, lexer.pos))
        for other in tied
        if other >= 0 and tied[other] == rank
    ]
