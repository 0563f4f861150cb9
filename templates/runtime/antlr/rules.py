"""The records in the tables of an ANTLR lexer."""

from __future__ import annotations

import re
from collections.abc import Callable
from typing import TYPE_CHECKING, Any

if TYPE_CHECKING:
    # How a token goes on after its first character: a pattern's `match`, or None if it ends there,
    # and the number of its rule, by the last group that took part.
    _Onward = tuple[Callable[[str, int], Any] | None, tuple[int, ...]]

_UNDECIDED = -1  # in place of a rule's number: no pattern tells what comes here


class _LexerRule:
    """What becomes of the text that a lexer rule has matched."""

    __slots__ = ("action", "any_case", "hidden", "is_plain", "keywords", "kind", "moves", "type")

    def __init__(
        self,
        kind: int,
        type: str,
        action: str = "emit",
        hidden: bool | None = None,
        moves: tuple[tuple[str, int], ...] = (),
        keywords: dict[str, int] | None = None,
        any_case: dict[str, int] | None = None,
    ) -> None:
        self.kind, self.type = kind, type
        self.action = action  # "emit", "skip" or "more"
        self.hidden = hidden  # None if it names no channel
        self.moves = moves  # its commands that change the mode
        self.is_plain = action == "emit" and not hidden and not moves
        # The numbers of earlier rules that take some of its texts: as written, or in lower case.
        self.keywords, self.any_case = keywords, any_case


def _branch(regex: str, *rules: int) -> _Onward:
    return re.compile(f".{regex}", re.DOTALL).match if regex else None, rules


class _Mode:
    __slots__ = ("after_space", "branches", "entries", "otherwise")

    def __init__(
        self,
        branches: dict[str, _Onward],
        beyond_ascii: _Onward = (None, (_UNDECIDED,)),
        entries: tuple[tuple[int, int], ...] = (),
        after_space: str = "",
    ) -> None:
        self.branches: dict[str, _Onward]
        self.branches = dict.fromkeys(["", *map(chr, range(128))], _branch("", _UNDECIDED))
        for firsts, branch in branches.items():
            self.branches.update(dict.fromkeys(firsts, branch))
        self.otherwise = beyond_ascii
        self.after_space = frozenset(after_space)  # before these, a space is an ignored token
        self.entries = entries  # for the simulation: each rule, and the node where it begins
