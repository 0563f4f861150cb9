from typing import Any

from ..text.positions import _Text
from ..text.spans import _TokenList
from .builders import _Builder
from .productions import _Production

class _Assembler:
    value: Any
    tokens: _TokenList

    def __init__(self, builder: _Builder | None, text: _Text | None = None) -> None: ...
    def shift(self, token: Any) -> None: ...
    def push(self, value: Any) -> None: ...
    def reduce(self, production: _Production) -> None: ...
