"""The terminals and the rules of the grammar, for programs that look at them."""

from __future__ import annotations

import re
from collections.abc import Collection
from functools import cache
from typing import Any

from ..tables import _DEFINITIONS, _ORIGINS, _PRODUCTIONS, _RIGHT_SIDES, _TYPES
from .tokens import _rule_name


class Pattern:
    type: str

    def __init__(self, value: str, flags: Collection[str] = (), raw: str | None = None) -> None:
        self.value, self.flags, self.raw = value, frozenset(flags), raw

    def to_regexp(self) -> str:
        regex = re.escape(self.value) if self.type == "str" else self.value
        for flag in sorted(self.flags):
            regex = f"(?{flag}:{regex})"
        return regex

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Pattern) and self._key() == other._key()

    def __hash__(self) -> int:
        return hash(self._key())

    def _key(self) -> tuple[Any, ...]:
        return self.type, self.value, self.flags

    def __repr__(self) -> str:
        return repr(self.to_regexp())


class PatternStr(Pattern):
    type = "str"


class PatternRE(Pattern):
    type = "re"


class TerminalDef:
    def __init__(self, name: str, pattern: Pattern, priority: int = 0) -> None:
        self.name, self.pattern, self.priority = name, pattern, priority

    def user_repr(self) -> str:
        """Its name or, if that was made up, its pattern as the grammar has it."""
        return (self.name.startswith("__") and self.pattern.raw) or self.name

    def __repr__(self) -> str:
        return f"TerminalDef({self.name!r}, {self.pattern!r})"


class Symbol:
    is_term: bool

    def __init__(self, name: str) -> None:
        self.name = name

    def __eq__(self, other: object) -> bool:
        return type(other) is type(self) and vars(other) == vars(self)

    def __hash__(self) -> int:
        return hash(self.name)

    def __repr__(self) -> str:
        return f"{type(self).__name__}({self.name!r})"


class Terminal(Symbol):
    is_term = True


class NonTerminal(Symbol):
    is_term = False


class Rule:
    """A plain production."""

    def __init__(self, origin: Symbol, expansion: list[Symbol], alias: str | None = None) -> None:
        self.origin, self.expansion, self.alias = origin, expansion, alias

    def __repr__(self) -> str:
        return f"<{self.origin.name} : {' '.join(each.name for each in self.expansion)}>"


@cache
def _terminals() -> dict[str, TerminalDef]:
    return {
        name: TerminalDef(name, (PatternStr if is_string else PatternRE)(value, flags, raw), rank)
        for name, value, flags, is_string, rank, raw in _DEFINITIONS
    }


@cache
def _rules() -> list[Rule]:
    """One for each production, those that were added for the start rules too."""
    symbols = [*map(Terminal, _TYPES), *(NonTerminal(_rule_name(each)) for each in _ORIGINS)]
    return [
        Rule(
            symbols[production.left],
            [symbols[each] for each in right],
            production.node if type(production.node) is str else None,
        )
        for production, right in zip(_PRODUCTIONS, _RIGHT_SIDES)
    ]
