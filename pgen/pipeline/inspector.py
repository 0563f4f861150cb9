"""What `pgen parse` may ask of a generated module.

A module that is built to be inspected gets templates/runtime/interfaces/inspection.py, which meets
these protocols. Nothing else in the generator touches a module's private names.
"""

from collections.abc import Iterator
from typing import Any, Protocol

Token = tuple[int, Any]  # its kind, and itself
Step = int | Token  # a production, or a token


class Ambiguity(Protocol):
    rule: str
    start_pos: int
    end_pos: int


class Inspector(Protocol):
    """One input, on its way through the parser. Which methods it has depends on the method."""

    def unread(self) -> Iterator[Token]:
        """The rest of the tokens, lexed with no context."""

    def record(self, steps: list[Step]) -> None:
        """LL and LR: parse, and append each step as it is taken."""

    def chart(self) -> Any:
        """Earley and CYK: the chart, as far as the input fills it."""

    def derivation(self) -> tuple[list[Step], Ambiguity | None]:
        """With a forest: the steps of the chosen tree, bottom up, and some ambiguity."""

    def assemble(self, steps: list[Step]) -> Any:
        """With a forest: the tree of such steps."""


class Parser(Protocol):
    """A generated module. Its options decide which functions it really has."""

    ParseError: type[Any]

    def _Inspection(self, given: Any) -> Inspector: ...
    def recognize(self, given: Any) -> bool: ...
    def parse(self, text: str) -> Any: ...
    def parse_tokens(self, tokens: Any) -> Any: ...
    def parse_forest(self, given: Any) -> Any: ...
    def parse_recovering(self, text: str) -> tuple[Any, list[Exception]]: ...
