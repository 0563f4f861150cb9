"""A `postlex` function behind indentation, whose last tokens depend on the parser's context."""

from __future__ import annotations

from collections.abc import Iterator
from typing import Any

from ..tables import _DEDENT, _NEWLINE
from ..text.tokens import _END, Token, _cut
from .held_tokens import _PostlexedInContext
from .indentation import _IndentingLexer
from .sources import _Context


class _IndentedPostlexed(_PostlexedInContext):
    """While tokens are held, the lexer gives all that may be needed. The rest is dropped here."""

    lexer: _IndentingLexer

    def tokens(self) -> Iterator[Token]:
        lexer, kind = self.lexer, _NEWLINE
        while True:
            is_line_open = kind not in (_NEWLINE, _DEDENT) and not lexer.depth
            kind, token = self.lex_ahead()
            lexed = [(kind, token)]
            if self.held and is_line_open and kind in (_END, _DEDENT):
                lexed.insert(0, (_NEWLINE, _cut(_NEWLINE, lexer.text, lexer.pos, lexer.pos)))
            for kind, token in lexed:
                if kind == _END:
                    return
                self.hold_latest()
                self.latest, self.latest_kind, self.latest_type = token, kind, token.type
                yield token

    def next_token(self, context: _Context) -> tuple[int, Any]:
        kind, token = super().next_token(context)
        if kind in (_NEWLINE, _DEDENT):
            text, fits = self.lexer.text, context.allows(kind)
            size = len(text.string)
            if token.start_pos != size + text.skipped:
                if kind == _NEWLINE and self.count == 1 and self.lexer.skips_top and not fits:
                    return self.next_token(context)
            elif kind == _NEWLINE:
                if not fits or context.allows(_END) or context.allows(_DEDENT):
                    return self.next_token(context)
            elif not fits:
                return _END, _cut(_END, text, size, size)
        return kind, token
