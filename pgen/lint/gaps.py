"""Warnings about text that is lost between tokens, and about keywords that have lost their end."""

from collections.abc import Iterator
from itertools import product

from pgen.analysis.budget import Budget
from pgen.analysis.conflicts import Analysis
from pgen.analysis.keywords import WORD_LIKE
from pgen.analysis.lexer import Matcher, is_in_use
from pgen.conflicts.samples import texts_of
from pgen.grammar.faults import Faults
from pgen.grammar.graphs import bit_set, reachable, union
from pgen.grammar.lowered import LoweredGrammar
from pgen.grammar.matching import match_end, matches_whole
from pgen.grammar.patterns import all_nodes
from pgen.grammar.surface import quoted

_BLANKS = bit_set(map(ord, " \t\n"))
_FILLINGS = ("", " ", "\n", *"\"'`$<{[\\%#&*")


def warn_of_lost_boundaries(
    grammar: LoweredGrammar, matchers: list[Matcher], faults: Faults
) -> None:
    """A name that refuses a keyword by a lookahead is no host of it, so `ifa` is `if` and `a`."""
    matchers = [each for each in matchers if is_in_use(grammar, each.terminal)]
    unbounded = [each for each in matchers if WORD_LIKE.fullmatch(each.text) and not each.hosts]
    for name in matchers:
        if name.text or all(node[0].name != "ASSERT_NOT" for node, _ in all_nodes(name.regex)):
            continue
        samples = (
            (keyword.text, keyword.text + letter)
            for keyword, letter in product(unbounded, "aA")
            if keyword.priority <= name.priority
            and not matches_whole(name.regex, keyword.text)
            and matches_whole(name.regex, keyword.text + letter)
        )
        if sample := next(samples, None):
            terminal, (word, longer) = grammar.terminals[name.terminal], map(quoted, sample)
            advice = (
                f"write %reserved {terminal.name}" if terminal.named else "name it, for %reserved"
            )
            faults.warn(
                f"a lookahead keeps {terminal.spelling} from matching {word}, which therefore "
                f"matches at the front of {longer}; take the lookahead out, and {advice}",
                terminal.place,
                "lost-boundary",
            )


def _taken_text(ignored: Matcher, expected: Matcher) -> str | None:
    """A text that both can begin on, and that goes to the ignored terminal."""
    texts = [ignored.text] if ignored.text else texts_of(ignored.regex)
    blanks = ["".join(pair) for pair in product(" \n\t", repeat=2)]
    filled = (
        text[:cut] + filling + text[cut:]
        for filling in _FILLINGS
        for text in (*texts, *blanks)
        for cut in (len(text), len(text) // 2)
    )
    for text in dict.fromkeys(filled):
        end = match_end(expected.regex, text)
        wins = end and (ignored.priority, len(text)) > (expected.priority, end)
        if wins and matches_whole(ignored.regex, text):
            return text
    return None


def _owners_of_gaps(grammar: LoweredGrammar, terminal: int) -> list[str]:
    """The rules in which some token comes before this terminal, or else the start rules."""

    def begun(symbol: int) -> Iterator[int]:
        items = grammar.occurrences[symbol]
        return (grammar.production_of(item).left for item in items if not grammar.dot(item))

    rules = [
        grammar.nonterminal(grammar.production_of(item).left)
        for symbol in reachable([terminal], begun)
        for item in grammar.occurrences[symbol]
        if grammar.dot(item)
    ]
    names = [each.owner.partition("{")[0] for each in rules]
    return list(dict.fromkeys(names or grammar.settings.starts))


def warn_of_taken_text(analysis: Analysis, matchers: list[Matcher], faults: Faults) -> None:
    """Only of terminals that can begin with a blank: `//` is meant to take text from `/`."""
    grammar = analysis.grammar
    ignored = [each for each in matchers if grammar.terminals[each.terminal].ignored]
    touching = bit_set(n for n, each in enumerate(grammar.terminals) if each.touches)
    warned = set()
    for expected in matchers:
        terminal = grammar.terminals[expected.terminal]
        if not expected.first & _BLANKS or terminal.ignored or terminal.place in warned:
            continue
        if not grammar.occurrences[expected.terminal]:
            continue
        rivals = (each for each in ignored if each.first & expected.first)
        found = ((each, text) for each in rivals if (text := _taken_text(each, expected)))
        if (pair := next(found, None)) is None:
            continue
        advice = "make it narrower"
        if terminal.touches:
            rows = analysis.table("lalr", Budget()).rows
            offers = (row.shifts | union(row.reductions.values()) for row in rows)
            if not any(bits >> expected.terminal & 1 and bits & ~touching for bits in offers):
                continue
        else:
            owners = " ".join(_owners_of_gaps(grammar, expected.terminal))
            advice = f"write %no-ignore {owners}, or {advice}"
        warned.add(terminal.place)
        faults.warn(
            f"{terminal.spelling} can lose text: where it is expected, the ignored "
            f"{grammar.spelling(pair[0].terminal)} takes {quoted(pair[1])}; {advice}",
            terminal.place,
            "ignored-takes-text",
        )
