"""Turns a sentence of terminals into text that the grammar's own lexer reads back."""

import string
from collections.abc import Sequence
from functools import lru_cache
from itertools import chain, cycle, pairwise
from typing import Any

from pgen.analysis.antlr.terminals import with_patterns
from pgen.analysis.lexer import is_in_use, plan_lexer
from pgen.grammar.lowered import LoweredGrammar
from pgen.grammar.matching import match_end, matches_whole
from pgen.grammar.patterns import (
    ONE_CHARACTER,
    REPEATS,
    character_matcher,
    subtrees,
    syntax_tree,
)

_READABLE_FIRST = (
    "abcxyz1230" + string.ascii_letters + string.digits + " " + string.punctuation + "\n\t\ré"
)
_VARIANTS = 12
_ROWS = ("abcd", "ABCD", "1234")


def _text(sequence: Any, flags: int, variant: int, groups: dict[int, str]) -> str:
    pieces = []
    for node in sequence:
        operator, argument = node[0].name, node[1]
        inner = list(subtrees(operator, argument, flags))
        if operator == "LITERAL":
            pieces.append(chr(argument))
        elif operator in ONE_CHARACTER:
            members = (
                [
                    v[0] if k.name == "RANGE" else v
                    for k, v in argument
                    if k.name in ("RANGE", "LITERAL")
                ]
                if operator == "IN"
                else []
            )
            fitting = character_matcher(node, flags).findall(
                _READABLE_FIRST + "".join(map(chr, members))
            )
            pieces.append(
                fitting[variant % 4 * (1 + variant // 4 * 3) % len(fitting)] if fitting else ""
            )
        elif operator in REPEATS:
            rounds = min(max(argument[0], variant // 4), argument[1], 1000)
            pieces.append(_text(*inner[0], variant, groups)[:1000] * rounds)
        elif operator == "GROUPREF":
            pieces.append(groups.get(argument, ""))
        elif inner and not operator.startswith("ASSERT"):
            options = [_text(*each, variant, groups) for each in inner]
            pieces.append(sorted(options, key=len)[variant // 2 % len(options)])
            if operator == "SUBPATTERN":
                groups[argument[0]] = pieces[-1]
    return "".join(pieces)


@lru_cache(maxsize=1024)
def texts_of(regex: str) -> tuple[str, ...]:
    """A few short texts that a pattern matches whole."""
    tree = syntax_tree(regex)
    texts = (_text(tree, tree.state.flags, variant, {}) for variant in range(_VARIANTS))
    return tuple(dict.fromkeys(text for text in texts if matches_whole(regex, text)))


def word_for(grammar: LoweredGrammar, terminal: int) -> str:
    """How `pgen parse` takes a token of a grammar that has no lexer."""
    name = grammar.name(terminal)
    is_shadowed = not grammar.terminals[terminal].named and name in grammar.shared_types
    is_plain = name.isprintable() and " " not in name and not is_shadowed
    return name if is_plain else ascii(name).replace(" ", "\\x20")


class Samples:
    def __init__(self, grammar: LoweredGrammar) -> None:
        self.grammar = grammar = with_patterns(grammar)
        self._matchers = [each for each in plan_lexer(grammar) if is_in_use(grammar, each.terminal)]
        self._texts: dict[int, str] = {}
        self._alike: dict[int, list[str]] = {}
        ignored = [each for each in self._matchers if grammar.terminals[each.terminal].ignored]
        self._gaps = [
            gap
            for gap in " \t\n"
            if not grammar.settings.has_lexer or any(matches_whole(m.regex, gap) for m in ignored)
        ] or [""]
        self._ignored = [each.regex for each in ignored]
        self._gaps_between: dict[tuple[int, int], str | None] = {}

    def token(self, terminal: int) -> str:
        if not self.grammar.settings.has_lexer:
            return word_for(self.grammar, terminal)
        if self.grammar.terminals[terminal].at_end:
            return ""
        if terminal not in self._texts:
            own = [each for each in self._matchers if each.terminal == terminal]
            others = [each for each in self._matchers if each.terminal != terminal]
            texts = [
                text
                for each in own[::-1][:5]
                for text in ([each.text] if each.text else texts_of(each.regex))
            ]
            texts.sort(
                key=lambda text: (
                    not all(each.text for each in own)
                    and any(matches_whole(m.regex, text) for m in others)
                )
            )
            self._texts[terminal] = texts[0] if texts else f"<{self.grammar.name(terminal)}>"
        return self._texts[terminal]

    def _likes(self, terminal: int) -> list[str]:
        """A name or a number of one character, and then others that the lexer takes as it does."""
        if terminal not in self._alike:
            first = self.token(terminal)
            row = next((each for each in _ROWS if len(first) == 1 and first in each), "")

            def matching(text: str) -> list[bool]:
                return [
                    each.text.lower() == text.lower()
                    if each.text
                    else matches_whole(each.regex, text)
                    for each in self._matchers
                ]

            own = matching(first) if row else []
            others = (each for each in row if each != first and any(own) and matching(each) == own)
            has_keywords = any(
                each.text for each, fits in zip(self._matchers, own, strict=False) if fits
            )
            self._alike[terminal] = [first, *(() if has_keywords else others)]
        return self._alike[terminal]

    def _gap(self, one: int, other: int) -> str | None:
        """Ignored text that keeps a token from taking in the next, if there is any."""
        if self.grammar.terminals[other].touches or self.grammar.terminals[other].at_end:
            return ""
        if (one, other) not in self._gaps_between:
            own = [each.regex for each in self._matchers if each.terminal == one]
            first, second = self.token(one), self.token(other)
            separators = (
                text
                for regex in self._ignored
                for text in texts_of(regex)
                if match_end(regex, text + second) == len(text)
            )
            parting = (
                gap
                for gap in chain(self._gaps, separators)
                if all((match_end(r, first + gap + second) or 0) <= len(first + gap) for r in own)
            )
            self._gaps_between[one, other] = next(parting, None)
        return self._gaps_between[one, other]

    def runs_together(self, terminals: Sequence[int]) -> bool:
        """Whether a token would take in the next, as nothing is ignored that could part them."""
        layout = self.grammar.settings.indent
        return any(
            self._gap(*pair) is None
            for pair in pairwise(terminals)
            if not any(self.grammar.name(each) in layout for each in pair)
        )

    def text(
        self, terminals: Sequence[int], point: int = 0, varied: bool = False
    ) -> tuple[str, int]:
        """The text, and the offset in it of the token at `point`. Varied, `a + a` is `a + b`."""
        turns = {
            each: cycle(self._likes(each) if varied else [self.token(each)]) for each in terminals
        }
        as_tokens = self.runs_together(terminals)
        newline, indent, dedent = self.grammar.settings.indent or ("", "", "")
        text, offset, level, previous = "", None, 0, None
        for index, terminal in enumerate(terminals):
            name = self.grammar.name(terminal)
            level += (name == indent) - (name == dedent)
            if name in (newline, indent, dedent):
                gap, token = "", "\n" * (name == newline)
            elif previous is None or text.endswith("\n"):
                gap, token = "  " * level, next(turns[terminal])
            else:
                gap = " " if as_tokens else self._gap(previous, terminal) or ""
                token = next(turns[terminal])
            offset = len(text + gap) if index == point else offset
            text, previous = text + gap + token, terminal
        is_spaced = bool(text) and (as_tokens or self._gaps[0] == " ")
        return text, len(text) + is_spaced if offset is None else offset
