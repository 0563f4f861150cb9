"""Flags that change every priority, or every pattern, of a grammar."""

import re
from dataclasses import replace

from pgen.grammar.faults import refusal
from pgen.grammar.lowered import Terminal
from pgen.grammar.patterns import Pattern, compiled
from pgen.rewrite.resolve import ResolvedGrammar

PRIORITY_FACTORS = {"normal": 1, "invert": -1, "none": 0}
REGEX_FLAGS = "aimsx"
_GLOBAL_FLAGS = re.compile(r"\(\?[a-zA-Z]+\)")


def with_priorities(grammar: ResolvedGrammar, mode: str) -> ResolvedGrammar:
    if (factor := PRIORITY_FACTORS[mode]) == 1:
        return grammar
    return replace(
        grammar,
        rules={k: replace(v, priority=v.priority * factor) for k, v in grammar.rules.items()},
        terminals={
            k: replace(v, priority=v.priority * factor) for k, v in grammar.terminals.items()
        },
    )


def _flagged(pattern: Pattern, letters: str) -> Pattern:
    if not pattern.is_literal and _GLOBAL_FLAGS.match(pattern.value):  # which no group can hold
        value = f"(?{letters}{pattern.value[2:]}"
        return replace(pattern, value=value, padding=pattern.padding - len(letters))
    added = "".join(each for each in letters if each not in pattern.flags)
    return replace(pattern, flags=pattern.flags + added)


def with_regex_flags(grammar: ResolvedGrammar, letters: str) -> ResolvedGrammar:
    if not letters:
        return grammar
    if grammar.settings.dialect.lexing != "ordered":
        raise refusal("--regex-flags is for .lark grammars")

    def changed(terminal: Terminal) -> Terminal:
        if terminal.pattern is None:
            return terminal
        pattern = _flagged(terminal.pattern, letters)
        try:
            compiled(pattern.regex)
        except re.error as error:
            message = f"with --regex-flags {letters}, {terminal.spelling} is no pattern"
            raise refusal(f"{message}: {error.msg} ({terminal.place})") from None
        return replace(terminal, pattern=pattern)

    return replace(grammar, terminals={k: changed(v) for k, v in grammar.terminals.items()})
