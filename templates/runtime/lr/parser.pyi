from typing import Any

from ..lexing.sources import _Context, _TokenSource
from ..trees.builders import _Builder
from ..trees.productions import _Production
from .steps import _Edge, _Step

class _Parser(_Context):
    source: _TokenSource
    builder: _Builder | None
    edge: _Edge
    value: Any
    stack: Any
    accepted: bool
    locator: Any
    end: int

    def __init__(self, source: _TokenSource, entry: int, builder: Any) -> None: ...
    def run(self) -> Any: ...
    def feed(self, kind: int, token: Any, step: _Step | None = None) -> None: ...
    def halt(self, step: _Step, kind: int, token: Any, before: tuple[_Edge, Any]) -> None: ...
    def reduce(self, production: _Production) -> None: ...
    def reduce_by_default(self) -> None: ...
