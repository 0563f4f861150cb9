"""The options of `Lark(...)`, which are held against those that the module was built with."""

from __future__ import annotations

import re
from typing import Any

from ..tables import _BUILT_WITH, _DEFINITIONS, _PARSER, _STARTS
from .errors import ConfigurationError

_DEFAULT_OPTIONS: dict[str, Any] = {
    "start": "start",
    "parser": "earley",
    "lexer": "auto",
    "ambiguity": "auto",
    "priority": "auto",
    "maybe_placeholders": True,
    "keep_all_tokens": False,
    "propagate_positions": False,
    "g_regex_flags": 0,
    "regex": False,
    "transformer": None,
    "tree_class": None,
    "postlex": None,
    "lexer_callbacks": None,
    # These make no difference, as no grammar is read.
    "cache": False,
    "cache_grammar": False,
    "debug": False,
    "ordered_sets": True,
    "import_paths": (),
    "source_path": None,
}
# What to do instead of each option that cannot be honoured.
_REFUSED_OPTIONS = {
    "use_bytes": "decode the input first",
    "edit_terminals": "change the grammar, and build again",
    "strict": "build with --strict and without --prefer-shift",
    "_plugins": "the parser is generated",
}
_LEXERS_OF_PARSERS = {
    "lalr": ("contextual", "basic"),
    "earley": ("dynamic", "dynamic_complete", "basic"),
    "cyk": ("basic",),
    None: ("basic",),
}
_REGEX_FLAGS = {letter: getattr(re, letter.upper()) for letter in "aimsx"}
# What the `regex` package reads otherwise than `re`: its words have combining marks, too.
_OTHERWISE_IN_REGEX = r"(?<!\\)(?:\\\\)*\\[wWbB]|\[:\^?[a-z]+:\]"


def _one_of(name: str, value: Any, choices: Any) -> None:
    if value not in choices:
        raise ConfigurationError(f"{name} is one of {', '.join(map(repr, choices))}, not {value!r}")


class LarkOptions:
    """Each option is an attribute, and an item of `options`."""

    def __init__(self, given: dict[str, Any]) -> None:
        if unknown := sorted(given.keys() - _DEFAULT_OPTIONS.keys() - _REFUSED_OPTIONS.keys()):
            raise ConfigurationError(f"Unknown options: {', '.join(unknown)}")
        for name, advice in _REFUSED_OPTIONS.items():
            if given.get(name):
                raise ConfigurationError(f"{name} is not supported: {advice}")
        self.options = options = dict.fromkeys(_REFUSED_OPTIONS, False) | _DEFAULT_OPTIONS | given
        _one_of("parser", self.parser, _LEXERS_OF_PARSERS)
        _one_of("priority", self.priority, ("auto", "normal", "invert", None))
        options["start"] = [self.start] if isinstance(self.start, str) else list(self.start)
        options["lexer_callbacks"] = dict(self.lexer_callbacks or {})
        if self.priority == "auto":
            options["priority"] = "normal"
        if self.lexer == "auto":
            is_basic = self.parser == "earley" and self.postlex is not None
            options["lexer"] = "basic" if is_basic else _LEXERS_OF_PARSERS[self.parser][0]
        self._check_combination()
        if needs := [f"{flag} (for {name}={options[name]!r})" for name, flag in self._mismatches()]:
            raise ConfigurationError(f"build this module again, {' and '.join(needs)}")

    def __getattr__(self, name: str) -> Any:
        try:
            return vars(self)["options"][name]
        except KeyError:
            raise AttributeError(name) from None

    def _check_combination(self) -> None:
        if not isinstance(self.lexer, type):
            _one_of(f"lexer, for {self.parser},", self.lexer, _LEXERS_OF_PARSERS[self.parser])
        if self.ambiguity == "forest":
            raise ConfigurationError('ambiguity="forest" is not supported: call parse_forest')
        choices = ("auto",) if self.parser == "lalr" else ("auto", "resolve", "explicit")
        _one_of(f"ambiguity, for {self.parser},", self.ambiguity, choices)
        if callable(self.propagate_positions):
            raise ConfigurationError("propagate_positions takes True or False, not a filter")
        if self.transformer is not None and self.parser == "earley":
            raise ConfigurationError("with Earley, run the transformer on the tree afterwards")
        if str(self.lexer).startswith("dynamic") and (self.postlex or self.lexer_callbacks):
            raise ConfigurationError('postlex and lexer_callbacks need lexer="basic"')
        for name, pattern, _, is_string, _, _ in _DEFINITIONS if self.regex else ():
            if not is_string and (found := re.search(_OTHERWISE_IN_REGEX, pattern)):
                raise ConfigurationError(
                    f"regex is not supported for {found[0]}, in {name}: write it with Unicode "
                    "properties, or drop the option"
                )
        if self.g_regex_flags & ~(sum(_REGEX_FLAGS.values()) | re.UNICODE):
            raise ConfigurationError("g_regex_flags takes only re.A, re.I, re.M, re.S and re.X")

    def _mismatches(self) -> list[tuple[str, str]]:
        """Each option that the build does not serve, and the flags that would."""
        letters = "".join(each for each, flag in _REGEX_FLAGS.items() if self.g_regex_flags & flag)
        wanted: dict[str, tuple[str, Any]] = {
            "priority": ("--priority", {"normal": "", None: "none"}.get(self.priority, "invert")),
            "g_regex_flags": ("--regex-flags", letters),
        }
        found = []
        if self.parser is not None:  # or else it only lexes
            wanted["maybe_placeholders"] = "--no-placeholders", not self.maybe_placeholders
            wanted["keep_all_tokens"] = "--keep-tokens", bool(self.keep_all_tokens)
            if self.propagate_positions:
                wanted["propagate_positions"] = "--positions", True
            if self.parser != _PARSER:
                method = "lalr --prefer-shift" if self.parser == "lalr" else self.parser
                found.append(("parser", f"with --method {method}"))
            if not _STARTS.keys() >= set(self.start):
                found.append(("start", "with --start " + " --start ".join(self.start)))
        for name, (flag, value) in wanted.items():
            if _BUILT_WITH[flag] != value:
                spelled = f"{flag} {value}" if isinstance(value, str) else flag
                found.append((name, f"with {spelled}" if value else f"without {flag}"))
        return found
