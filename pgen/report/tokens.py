"""What the page says of tokens, beyond what the diagrams show."""

from collections.abc import Iterator
from dataclasses import dataclass

from pgen.conflicts.samples import Samples
from pgen.grammar.lowered import LoweredGrammar, Terminal
from pgen.grammar.surface import quoted
from pgen.report.text import shortened

_LONGEST_TEXT = 240


@dataclass(frozen=True)
class TokenEntry:
    name: str
    pattern: str
    sample: str
    remark: str


def _written(grammar: LoweredGrammar, terminal: Terminal) -> str:
    pattern = terminal.pattern
    if pattern is None or not terminal.named:
        return ""
    # The pattern of an ANTLR token is pgen's work, which its author would not know again.
    if grammar.settings.lexer and not all(each.is_literal for each in pattern.branches):
        return ""
    return " | ".join(
        (quoted(each.value) if each.is_literal else f"/{each.value}/") + each.flags
        for each in pattern.branches
    )


def token_entries(samples: Samples) -> Iterator[TokenEntry]:
    grammar = samples.grammar
    if grammar.settings.dialect.lexing == "characters":
        return
    for number, terminal in enumerate(grammar.terminals):
        pattern = terminal.pattern
        remark = "ignored" if terminal.ignored else terminal.description or ""
        if not terminal.is_twin and (remark or (pattern and terminal.named)):
            sample = samples.token(number) if pattern and not pattern.is_literal else ""
            yield TokenEntry(
                terminal.spelling,
                shortened(_written(grammar, terminal), _LONGEST_TEXT),
                shortened(sample, _LONGEST_TEXT) if sample.strip() else "",
                remark,
            )


def precedence_levels(grammar: LoweredGrammar) -> list[tuple[str, list[str]]]:
    """The associativity and the names of each level, loosest first."""
    named = [(each.precedence, each.spelling) for each in grammar.terminals if each.precedence]
    own = {precedence for precedence, _ in named}
    others = (each.precedence for each in grammar.productions)  # names that only %prec uses
    named += [(each, each.name) for each in others if each and each not in own]
    levels: dict[tuple[int, str], dict[str, None]] = {}
    for precedence, name in named:
        levels.setdefault((precedence.level, precedence.associativity), {})[name] = None
    return [(key[1], list(levels[key])) for key in sorted(levels)]
