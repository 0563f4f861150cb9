from collections.abc import Iterable, Iterator

from .lalr import _LalrState
from .tokens import Token

def _take_tokens(parser: _LalrState, tokens: Iterable[Token], pauses: bool) -> Iterator[Token]: ...
