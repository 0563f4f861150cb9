"""The `Lark` object."""

from __future__ import annotations

import logging
import pickle
from collections.abc import Callable, Collection, Iterator
from types import SimpleNamespace
from typing import Any

from ..tables import _ACCEPTING, _EXPECTABLE, _IGNORED, _LarkEngine
from .errors import ConfigurationError, UnexpectedInput, _types_of
from .grammar import Rule, TerminalDef, _rules, _terminals
from .interactive import InteractiveParser
from .lexer import _LarkLexer
from .options import LarkOptions
from .threads import LexerState, LexerThread, _after_postlex, _kind_by_type, _UsersLexer
from .tokens import Token

__version__ = "1.3.1"  # of the Lark whose interface this is
logger = logging.getLogger("lark")


class Lark:
    """The parser of this module's grammar. The grammar that it is given is not read."""

    def __init__(self, grammar: Any = None, **options: Any) -> None:
        self.options = settings = LarkOptions(options)
        self.source_grammar = grammar
        self.source_path = settings.source_path or "<string>"
        kinds, always = _kind_by_type(), getattr(settings.postlex, "always_accept", ())
        names = kinds if settings.parser is None else always
        self._always = sum({1 << kinds[name] for name in names if name in kinds})
        self._lexer: Any = self._own_lexer(settings.lexer == "contextual")
        if isinstance(settings.lexer, type):
            self._lexer = _UsersLexer(settings.lexer(self.lexer_conf))
        self._engine = _LarkEngine(settings)

    @classmethod
    def open(cls, grammar_filename: Any, rel_to: Any = None, **options: Any) -> Lark:
        return cls(None, **{"source_path": str(grammar_filename), **options})

    @classmethod
    def open_from_package(
        cls, package: str, grammar_path: str, search_paths: Any = ("",), **options: Any
    ) -> Lark:
        return cls.open(grammar_path, **options)

    def parse(
        self,
        text: Any,
        start: str | None = None,
        on_error: Callable[[UnexpectedInput], object] | None = None,
    ) -> Any:
        """The tree of a text or, with a transformer, its value. Raises UnexpectedInput.

        Under LALR, the parse goes on after an error for which `on_error` gives true.
        """
        return self._engine.parse(self._thread(self._lexer, text), self._start(start), on_error)

    def parse_interactive(self, text: Any = None, start: str | None = None) -> InteractiveParser:
        thread = self._thread(self._lexer, text)
        parser: InteractiveParser = self._engine.begin(thread, self._start(start))
        return parser

    def lex(self, text: Any, dont_ignore: bool = False) -> Iterator[Token]:
        """The tokens of the basic lexer, after any `postlex`."""
        tokens = self._own_lexer(False).lex(LexerState(text), None, dont_ignore)
        return _after_postlex(self.options.postlex, tokens)

    def _own_lexer(self, is_contextual: bool) -> _LarkLexer:
        return _LarkLexer(self._always, self.options.lexer_callbacks, is_contextual)

    def _thread(self, lexer: Any, text: Any) -> LexerThread:
        return LexerThread(lexer, self.options.postlex, LexerState(text))

    def _start(self, start: str | None) -> str:
        starts: list[str] = self.options.start
        if self.options.parser is None:
            raise ConfigurationError("with parser=None, there is only lex()")
        if start is None and len(starts) > 1:
            raise ConfigurationError(f"there are several start rules; name one of {starts}")
        if start is not None and start not in starts:
            raise ConfigurationError(f"Unknown start rule {start}. Must be one of {starts}")
        return start or starts[0]

    @property
    def terminals(self) -> list[TerminalDef]:
        in_use = _types_of(_EXPECTABLE | _IGNORED | self._always)
        return [each for name, each in _terminals().items() if name in in_use]

    def get_terminal(self, name: str) -> TerminalDef:
        return _terminals()[name]

    @property
    def ignore_tokens(self) -> list[str]:
        return sorted(_types_of(_IGNORED))

    @property
    def rules(self) -> list[Rule]:
        return _rules()[:_ACCEPTING]

    @property
    def lexer_conf(self) -> Any:
        """What a user's lexer is made with."""
        return SimpleNamespace(
            terminals=self.terminals,
            terminals_by_name={each.name: each for each in self.terminals},
            ignore=self.ignore_tokens,
            callbacks=self.options.lexer_callbacks,
            postlex=self.options.postlex,
            g_regex_flags=self.options.g_regex_flags,
        )

    def save(self, f: Any, exclude_options: Collection[str] = ()) -> None:
        """Write the options, which are all that this module does not hold."""
        pickle.dump({k: v for k, v in self.options.options.items() if k not in exclude_options}, f)

    @classmethod
    def load(cls, f: Any) -> Lark:
        return cls(None, **pickle.load(f))

    def __reduce__(self) -> tuple[Any, ...]:
        return _lark_with, (self.options.options,)

    def __repr__(self) -> str:
        parser, lexer = self.options.parser, self.options.lexer
        return f"Lark(open({self.source_path!r}), parser={parser!r}, lexer={lexer!r}, ...)"


def _lark_with(options: dict[str, Any]) -> Lark:
    return Lark(None, **options)
