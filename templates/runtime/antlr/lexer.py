"""ANTLR's lexer: the longest match and then the first rule, whatever the parser expects."""

from __future__ import annotations

from collections.abc import Callable, Iterator
from typing import Any

from ..lexing.sources import _Context, _TokenSource
from ..tables import _BUILDS, _LEXER_RULES, _MODES, _REWINDS, _SIMULATES
from ..text.positions import _Text
from ..text.tokens import _END, Token, _cut, _new_string
from .rules import _UNDECIDED, _LexerRule
from .simulation import _simulate

_NO_RULE, _END_RULE = -2, -1  # where the table has the rules for bad text, and for the end
_MOST_EMPTY_TOKENS = 100  # in a row, as empty tokens could change the mode for ever


class _Lexer(_TokenSource):
    __slots__ = ("empty_tokens", "mode", "on_ignored", "pos", "pushed", "text")

    def __init__(self, string: str, on_ignored: Callable[[Any], object] | None = None) -> None:
        self.text = _Text(string)
        self.pos = 0
        self.on_ignored = on_ignored
        self.mode = _MODES[0]
        self.pushed: Any = None  # the modes to go back to, as (mode, those below)
        self.empty_tokens = (0, 0)  # where the last one was, and how many there were

    @property
    def input(self) -> _Text:
        return self.text

    def tokens(self) -> Iterator[Token]:
        context = _Context(0)
        while (pair := self.next_token(context))[0] != _END:
            yield pair[1]

    def next_token(self, context: _Context) -> tuple[int, Any]:
        string, mode = self.text.string, self.mode
        start = pos = self.pos  # after `more`, the token starts before the match
        has_more = hidden = False
        while True:
            lexeme = string[pos : pos + 1]
            if lexeme == " " and not has_more and self.on_ignored is None:
                following = string[pos + 1 : pos + 2]
                if following in mode.after_space:
                    lexeme = following
                    start = pos = pos + 1
            match, numbers = mode.branches.get(lexeme, mode.otherwise)
            if match is None:
                number = numbers[0]
            elif (found := match(string, pos)) is None:
                number = _UNDECIDED
            else:
                lexeme, number = found[0], numbers[found.lastindex or 0]
            if number == _UNDECIDED:
                number, lexeme = self.look_closely(pos, has_more)
            rule = _LEXER_RULES[number]
            if rule.keywords and lexeme in rule.keywords:
                rule = _LEXER_RULES[rule.keywords[lexeme]]
            elif rule.any_case and lexeme.isascii():
                rule = _LEXER_RULES[rule.any_case.get(lexeme.lower(), number)]
            pos += len(lexeme)
            if rule.is_plain and not has_more:
                break
            if rule.moves:
                rule = self.change_mode(rule)
                mode = self.mode
            hidden = hidden if rule.hidden is None else rule.hidden
            has_more = rule.action == "more"
            if rule.action == "emit":
                lexeme = string[start:pos]
                if not hidden:
                    break
                if self.on_ignored is not None:
                    self.report(rule, start, pos)
            if not has_more:
                start, hidden = pos, False
        self.pos = pos
        if _BUILDS:
            token = _new_string(Token, lexeme)
            token.type, token._origin, token._start = rule.type, self.text, start
            return rule.kind, token
        else:
            return rule.kind, lexeme

    def look_closely(self, pos: int, has_more: bool) -> tuple[int, str]:
        """The number of the rule and its text, where no pattern has told them."""
        string = self.text.string
        if _SIMULATES:
            count = self.empty_tokens[1] if self.empty_tokens[0] == pos else 0
            # At the end ANTLR tries its rules only to finish a token, or if that is all there is.
            if (pos < len(string) or has_more or not (string or count)) and (
                count < _MOST_EMPTY_TOKENS
            ):
                number, end = _simulate(self.mode, string, pos)
                if number != _UNDECIDED and end > pos:
                    return number, string[pos:end]
                if number != _UNDECIDED and (_LEXER_RULES[number].moves or pos == len(string)):
                    only_pops = {move for move, _ in _LEXER_RULES[number].moves} == {"popMode"}
                    self.empty_tokens = pos, count + (not only_pops)
                    return number, ""
        return (_NO_RULE, string[pos]) if pos < len(string) else (_END_RULE, "")

    def change_mode(self, rule: _LexerRule) -> _LexerRule:
        """The rule, unless it pops a mode that was never pushed: then its text is no token."""
        for command, number in rule.moves:
            if command == "pushMode":
                self.pushed = self.mode, self.pushed
            if command != "popMode":
                self.mode = _MODES[number]
            elif self.pushed is None:
                return _LEXER_RULES[_NO_RULE]
            else:
                self.mode, self.pushed = self.pushed
        return rule

    def report(self, rule: _LexerRule, start: int, end: int) -> None:
        """Hand over a token of another channel."""
        if _BUILDS:
            token = _cut(_END, self.text, start, end)
            token.type = rule.type
            if self.on_ignored is not None:
                self.on_ignored(token)

    if _REWINDS:

        def save(self) -> tuple[Any, ...]:
            """All that the rest of the lexing depends on, the position first."""
            return self.pos, self.mode, self.pushed, self.empty_tokens

        def restore(self, state: tuple[Any, ...]) -> None:
            self.pos, self.mode, self.pushed, self.empty_tokens = state

        def account(self, kind: int, count: int) -> None:
            """What the parser inserts or deletes changes nothing here."""
