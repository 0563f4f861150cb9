"""What the page says of each rule."""

from collections.abc import Iterator
from dataclasses import dataclass
from itertools import islice

from pgen.analysis.symbols import SymbolFacts
from pgen.conflicts.samples import Samples
from pgen.grammar.faults import Place
from pgen.grammar.surface import quoted
from pgen.report.railroads import Railroad, railroad_of
from pgen.report.sentences import Sentence, Sentences
from pgen.report.strings import with_strings
from pgen.report.text import shortened
from pgen.rewrite.resolve import ResolvedGrammar

_MOST_SAMPLES = 12
_MOST_DRAWN_TWICE = 400  # with more rules, a second diagram for phones costs too much time
_LINE_HEIGHT, _LINE_LENGTH = 28, 32  # of a sample, in pixels and in characters
_LONGEST_TEXT = 240


@dataclass(frozen=True)
class RuleEntry:
    name: str
    place: Place
    is_start: bool
    railroad: Railroad
    samples: list[str]
    is_nullable: bool


def _sample_texts(samples: Samples, sentences: Iterator[Sentence], room: int) -> list[str]:
    """As many as fit beside a diagram of that height."""
    found = list(dict.fromkeys(islice(sentences, _MOST_SAMPLES)))
    texts: dict[str, None] = {}
    for sentence in [each for each in found if not samples.runs_together(each)] or found[:1]:
        text = samples.text(sentence, varied=True)[0]
        text = shortened(text.rstrip("\n") if text.strip() else quoted(text), _LONGEST_TEXT)
        room -= _LINE_HEIGHT * (1 + text.count("\n") + len(text) // _LINE_LENGTH)
        if room < 0 and texts:
            break
        texts[text] = None
    return list(texts)


def rule_entries(
    resolved: ResolvedGrammar, facts: SymbolFacts, samples: Samples, anchors: dict[str, str]
) -> Iterator[RuleEntry]:
    grammar, sentences = facts.grammar, Sentences(facts, samples)
    symbols: dict[str, int] = {}
    for symbol in reversed(grammar.rules):  # a rule that is only there as copies has the first
        symbols[grammar.nonterminal(symbol).owner] = symbol
    symbols |= {grammar.name(symbol): symbol for symbol in grammar.rules}
    for name in anchors:
        rule, symbol = resolved.rules[name], symbols[name]
        bodies = [each.expression for each in rule.alternatives]
        if resolved.settings.dialect.lexing == "characters":
            bodies = list(map(with_strings, bodies))
        railroad = railroad_of(bodies, anchors, len(anchors) <= _MOST_DRAWN_TWICE)
        room = max(railroad.height, 2 * _LINE_HEIGHT)
        yield RuleEntry(
            name,
            rule.place,
            name in resolved.settings.starts,
            railroad,
            _sample_texts(samples, sentences.of(symbol), room),
            symbol in facts.nullable,
        )
