"""Lark's exceptions."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Mapping
from typing import Any

from ..lexing.sources import _Context, _kinds, _narrow
from ..tables import _EXPECTABLE, _PARSER, _TYPES, _UNKNOWN
from ..text.positions import _Text
from ..text.tokens import _END
from .grammar import _terminals
from .tokens import Token


class LarkError(Exception):
    pass


class ConfigurationError(LarkError, ValueError):
    pass


class GrammarError(LarkError):
    pass


class ParseError(LarkError):
    pass


class LexError(LarkError):
    pass


class VisitError(LarkError):
    """A transformer's method for `rule` raised `orig_exc`, when it was given `obj`."""

    def __init__(self, rule: str, obj: Any, orig_exc: Exception) -> None:
        super().__init__(f'Error trying to process rule "{rule}":\n\n{orig_exc}')
        self.rule, self.obj, self.orig_exc = rule, obj, orig_exc

    def __reduce__(self) -> tuple[Any, ...]:
        return self.__class__, (self.rule, self.obj, self.orig_exc)


class UnexpectedInput(LarkError):
    """The input is not in the language."""

    line: Any
    column: Any
    pos_in_stream: Any = None
    state: Any = None
    interactive_parser: Any = None
    _terminals_by_name: Any = None

    def get_context(self, text: str, span: int = 40) -> str:
        """The line of the error, up to `span` characters each way, and a caret under its place."""
        pos = self.pos_in_stream
        before = text[max(pos - span, 0) : pos].rpartition("\n")[2]
        after = text[pos : pos + span].partition("\n")[0]
        return f"{before}{after}\n{' ' * len(before.expandtabs())}^\n"

    def match_examples(
        self,
        parse_fn: Callable[[str], object],
        examples: Mapping[Any, Iterable[str]] | Iterable[tuple[Any, Iterable[str]]],
        token_type_match_fallback: bool = False,
        use_accepts: bool = True,
    ) -> Any:
        """The label of the faulty text that fails most as this one did, or None.

        It must fail in the same state. The same token is best, and then its type, if that counts.
        """
        best, best_likeness = None, 0
        pairs: Any = examples.items() if hasattr(examples, "items") else examples
        for label, texts in pairs:
            for text in texts:
                try:
                    parse_fn(text)
                except UnexpectedInput as other:
                    likeness = self._likeness(other, token_type_match_fallback, use_accepts)
                    if likeness > best_likeness:
                        best, best_likeness = label, likeness
        return best

    def _likeness(self, other: UnexpectedInput, by_type: bool, by_accepts: bool) -> int:
        if self.state != other.state:
            return 0
        accepted = [each.accepts for each in (self, other) if isinstance(each, UnexpectedToken)]
        if by_accepts and len(accepted) == 2 and accepted[0] != accepted[1]:
            return 0
        ours, theirs = getattr(self, "token", None), getattr(other, "token", None)
        if ours is None or theirs is None or ours.type != theirs.type:
            return 1
        return 3 if ours == theirs else 1 + by_type

    def _listed(self, types: Iterable[str]) -> str:
        known = self._terminals_by_name or {}
        names = sorted(known[each].user_repr() if each in known else each for each in types)
        return "Expected one of: \n\t* " + "\n\t* ".join(names) + "\n"

    def __reduce__(self) -> tuple[Any, ...]:
        """A copy has no parser to resume."""
        kept = vars(self) | {"state": None, "interactive_parser": None}
        return Exception.__new__, (self.__class__,), kept


class UnexpectedEOF(ParseError, UnexpectedInput):
    """The input of an Earley parser ends too early."""

    def __init__(self, expected: Any, state: Any = None, terminals_by_name: Any = None) -> None:
        super().__init__()
        self.expected, self.state, self._terminals_by_name = expected, state, terminals_by_name
        self.token = Token("<EOF>", "")
        self.pos_in_stream = self.line = self.column = -1

    def __str__(self) -> str:
        return f"Unexpected end-of-input. {self._listed(self.expected)}"


class UnexpectedCharacters(LexError, UnexpectedInput):
    """None of the terminals that are `allowed` matches at `char`."""

    def __init__(
        self,
        seq: str,
        lex_pos: int,
        line: int,
        column: int,
        allowed: Any = None,
        considered_tokens: Any = None,
        state: Any = None,
        token_history: Any = None,
        terminals_by_name: Any = None,
        considered_rules: Any = None,
    ) -> None:
        super().__init__()
        self.pos_in_stream, self.line, self.column = lex_pos, line, column
        self.allowed, self.state, self.token_history = allowed, state, token_history
        self.considered_tokens, self.considered_rules = considered_tokens, considered_rules
        self._terminals_by_name = terminals_by_name
        self.char, self._context = seq[lex_pos], self.get_context(seq)

    def __str__(self) -> str:
        message = (
            f"No terminal matches '{self.char}' in the current parser context, "
            f"at line {self.line} col {self.column}\n\n{self._context}"
        )
        if self.allowed:
            message += self._listed(self.allowed)
        if self.token_history:
            message += f"\nPrevious tokens: {', '.join(map(repr, self.token_history))}\n"
        return message


class UnexpectedToken(ParseError, UnexpectedInput):
    """The parser cannot take `token`. `expected` is from its table, and `accepts` is exact."""

    def __init__(
        self,
        token: Any,
        expected: Any,
        considered_rules: Any = None,
        state: Any = None,
        interactive_parser: Any = None,
        terminals_by_name: Any = None,
        token_history: Any = None,
    ) -> None:
        super().__init__()
        self.line, self.column = getattr(token, "line", "?"), getattr(token, "column", "?")
        self.pos_in_stream = getattr(token, "start_pos", None)
        self.token, self.expected, self.token_history = token, expected, token_history
        self.state, self.interactive_parser = state, interactive_parser
        self.considered_rules, self._terminals_by_name = considered_rules, terminals_by_name
        self._accepts: Any = None

    @property
    def accepts(self) -> Any:
        if self._accepts is None and self.interactive_parser is not None:
            self._accepts = self.interactive_parser.accepts()
        return self._accepts

    def __str__(self) -> str:
        history = f"Previous tokens: {self.token_history!r}\n" if self.token_history else ""
        return (
            f"Unexpected token {self.token!r} at line {self.line}, column {self.column}.\n"
            f"{self._listed(self.accepts or self.expected)}{history}"
        )


_RejectionError = UnexpectedInput


def _types_of(kinds: int) -> set[str]:
    return {_TYPES[kind] for kind in _kinds(kinds)}


def _error(text: _Text | None, kind: int, token: Any, context: _Context) -> UnexpectedInput:
    """The error for a token that cannot come in a context."""
    kinds = _narrow(context, _EXPECTABLE)
    expected = _types_of(kinds if _PARSER == "lalr" else kinds & ~(1 << _END))
    state = frozenset(expected)
    if kind == _END and _PARSER != "lalr":
        return UnexpectedEOF(sorted(expected), state)
    if text is not None and (kind == _UNKNOWN or _PARSER == "earley"):
        place = token.start_pos, token.line, token.column
        return UnexpectedCharacters(text.string, *place, expected, state=state)
    return UnexpectedToken(token, expected, state=state, terminals_by_name=_terminals())
