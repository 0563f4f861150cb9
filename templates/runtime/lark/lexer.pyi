from collections.abc import Iterator
from typing import Any

from .threads import LexerState
from .tokens import Token

class _LarkLexer:
    def __init__(self, always: int, callbacks: dict[str, Any], is_contextual: bool) -> None: ...
    def lex(self, state: LexerState, parser: Any, keeps_ignored: bool = ...) -> Iterator[Token]: ...
