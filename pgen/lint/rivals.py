"""Warnings about two terminals that compete for one text."""

from collections.abc import Iterator, Sequence
from contextlib import suppress
from functools import cached_property, lru_cache
from itertools import chain, combinations, product

from pgen.analysis.budget import Budget, OutOfBudgetError
from pgen.analysis.conflicts import Analysis
from pgen.analysis.lexer import Matcher, is_in_use
from pgen.conflicts.samples import texts_of
from pgen.grammar.faults import Faults
from pgen.grammar.graphs import union
from pgen.grammar.matching import match_end, matches_whole
from pgen.grammar.regular.automaton import BeyondAnalysisError, automaton_of
from pgen.grammar.surface import quoted
from pgen.grammar.waivers import WarningName
from pgen.lint.overlaps import always_matches, common_texts

_STEPS_TO_FIND_PLACES = 200_000
_MOST_COMPARISONS = 2_000


def _common_text(one: Matcher, other: Matcher) -> str | None:
    if not one.text:
        return _common_to_patterns(one.regex, other.regex)
    texts = (one.text, other.text)
    return next((t for t in texts if all(matches_whole(m.regex, t) for m in (one, other))), None)


@lru_cache(maxsize=4096)  # each remedy that is tried asks again
def _common_to_patterns(one: str, other: str) -> str | None:
    def is_common(text: str) -> bool:
        return matches_whole(one, text) and matches_whole(other, text)

    if sample := next(filter(is_common, texts_of(one) + texts_of(other)), None):
        return sample
    was_refused = False
    for text in common_texts(one, other):
        if is_common(text):
            return text
        was_refused = True
    if was_refused:  # by a lookaround, which may let a longer text pass
        raise BeyondAnalysisError(one if automaton_of(one).tests else other)
    return None


class Rivals:
    """`tries_all` is for Earley and CYK, which follow both terminals of a tie."""

    def __init__(
        self, analysis: Analysis, matchers: list[Matcher], tries_all: bool, faults: Faults
    ) -> None:
        self.analysis, self.faults = analysis, faults
        self.grammar = grammar = analysis.grammar
        self.as_lark = grammar.settings.dialect.lexing == "ordered"
        self.tries_all = tries_all and not self.as_lark
        self.budget = Budget(steps=_STEPS_TO_FIND_PLACES)
        self.all_matchers = matchers
        self.matchers = [each for each in self.all_matchers if is_in_use(grammar, each.terminal)]

    def warn(self, matcher: Matcher, message: str, name: WarningName) -> None:
        terminal = self.grammar.terminals[matcher.terminal]
        self.faults.warn(f"{terminal.spelling} {message}", terminal.place, name)

    @cached_property
    def rows(self) -> list[int]:
        """The terminals that each state of the LALR table may expect."""
        table = self.analysis.table("lalr", Budget())
        return [row.shifts | union(row.reductions.values()) for row in table.rows]

    def are_expected_together(self, one: int, other: int) -> bool:
        """The table's rows are too wide where LALR merges states, so it takes a witness."""
        both, table = 1 << one | 1 << other, self.analysis.table("lalr", Budget())
        if any(row.shifts & both == both for row in table.rows):
            return True
        self.analysis.prefixes.budget = self.budget
        with suppress(OutOfBudgetError):
            return any(
                self.analysis.automaton_contexts.witness_of_each(
                    state, [(first, (one,)), (second, (other,))]
                )
                for state, expected in enumerate(self.rows)
                if expected & both == both
                for first, second in product(
                    table.rows[state].actions(one), table.rows[state].actions(other)
                )
            )
        return True

    def _rival_pairs(self) -> Iterator[tuple[Matcher, Matcher]]:
        """The preferred one first. Two literals are rivals only if one begins the other."""
        by_initial: dict[str, list[int]] = {}
        for index, matcher in enumerate(self.matchers):
            by_initial.setdefault(matcher.text[:1].lower(), []).append(index)
        patterns = by_initial.pop("", [])
        literals = [index for indexes in by_initial.values() for index in indexes]
        groups = (combinations(indexes, 2) for indexes in (patterns, *by_initial.values()))
        for indexes in chain(*groups, product(patterns, literals)):
            one, other = (self.matchers[index] for index in sorted(indexes))
            if one.text and other.text and not other.text.lower().startswith(one.text.lower()):
                continue
            if self._original(one) != self._original(other) and one.first & other.first:
                yield one, other

    def _original(self, matcher: Matcher) -> int:
        """A terminal is no rival of its twin."""
        return matcher.terminal + self.grammar.terminals[matcher.terminal].is_twin

    def check(self) -> None:
        beaten: dict[Matcher, Matcher] = {}
        unchecked: dict[str, None] = {}
        comparisons = 0
        for one, other in self._rival_pairs():
            comparisons += not (one.text or other.text)
            if comparisons > _MOST_COMPARISONS:
                self.faults.note("there are too many patterns to compare them all")
                break
            try:
                self._warn_of_collision(one, other)
                if other not in beaten and self._always_beats(one, other):
                    beaten[other] = one
            except BeyondAnalysisError as error:
                unknown = one if error.args[0] == one.regex else other
                unchecked[self.grammar.spelling(unknown.terminal)] = None
        if unchecked:
            self.faults.note(
                f"pgen could not tell whether another terminal matches the same text as "
                f"{', '.join(unchecked)}: such a pattern looks around, refers back or is very large"
            )
        for loser, winner in beaten.items():
            if all(each in beaten for each in self.matchers if each.terminal == loser.terminal):
                rival = self.grammar.spelling(winner.terminal)
                self.warn(
                    loser,
                    f"can never win: wherever it is expected, {rival} takes its text",
                    "never-wins",
                )

    def _is_ignored(self, matcher: Matcher) -> bool:
        return self.grammar.terminals[matcher.terminal].ignored

    def _warn_of_collision(self, one: Matcher, other: Matcher) -> None:
        if one.priority != other.priority or bool(one.text) != bool(other.text):
            return
        both = 1 << one.terminal | 1 << other.terminal
        if len(one.text) != len(other.text) or not any(row & both == both for row in self.rows):
            return
        if not self.are_expected_together(one.terminal, other.terminal):
            return
        if text := _common_text(one, other):
            rival = self.grammar.spelling(one.terminal)
            outcome = "both are tried" if self.tries_all else f"{rival} wins"
            self.warn(
                other,
                (
                    f"collides with {rival}: both can be expected at one "
                    f"place, and both match {quoted(text)}; {outcome}"
                ),
                "collision",
            )

    def _always_beats(self, one: Matcher, other: Matcher) -> bool:
        if not self.grammar.occurrences[other.terminal]:
            return False
        if self.as_lark:
            is_host = any(self.all_matchers[index] is one for index in other.hosts)
            if is_host and not self._is_ignored(one):
                return False
        elif one.priority == other.priority and (
            self.tries_all or self._is_ignored(one) or len(one.text) != len(other.text)
        ):
            return False
        samples: Sequence[str] = [other.text] if other.text else list(texts_of(other.regex))
        samples = [*samples, *(text.swapcase() for text in samples if other.ignore_case)]
        if not samples or not all(match_end(one.regex, text) for text in samples):
            return False
        if not self._is_ignored(one) and any(
            row >> other.terminal & ~row >> one.terminal & 1 for row in self.rows
        ):
            return False
        if not self._is_ignored(one) and not self.are_expected_together(
            one.terminal, other.terminal
        ):
            return False
        # A keyword gives way where the word goes on, so it has to match all that the other does.
        any_length = (self.as_lark or one.priority > other.priority) and not one.hosts
        return always_matches(one.regex, other.regex, any_length)
