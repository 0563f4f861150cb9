"""Warnings about what is allowed in a grammar, but is seldom meant."""

import sys
from collections.abc import Iterator, Sequence
from contextlib import suppress
from functools import cached_property
from itertools import chain, combinations, product
from typing import Any

from pgen.analysis.budget import Budget, OutOfBudgetError
from pgen.analysis.conflicts import Analysis
from pgen.analysis.lexer import NOT_ASCII, Matcher, first_of, is_in_use, plan_lexer
from pgen.conflicts.samples import texts_of
from pgen.grammar.faults import Faults
from pgen.grammar.graphs import union
from pgen.grammar.lowered import LoweredGrammar
from pgen.grammar.matching import match_end, matches_whole
from pgen.grammar.patterns import (
    UNBOUNDED,
    all_nodes,
    character_matcher,
    subtrees,
    syntax_tree,
)
from pgen.grammar.surface import quoted
from pgen.lint.overlaps import BeyondAnalysisError, common_texts, is_covered
from pgen.rewrite.resolve import ResolvedGrammar

_NEWER_SYNTAX = {"POSSESSIVE_REPEAT": "a possessive repeat", "ATOMIC_GROUP": "an atomic group"}
_STEPS_TO_FIND_PLACES = 200_000
_MOST_COMPARISONS = 2_000


def warn_of_idle_precedence(resolved: ResolvedGrammar, analysis: Analysis, faults: Faults) -> None:
    if not resolved.precedence:
        return
    grammar, used = analysis.grammar, set()
    for _, production, terminal, _ in analysis.table("lalr", Budget()).resolutions:
        used |= {grammar.productions[production].precedence, grammar.terminals[terminal].precedence}
    idle = {
        precedence.name: place
        for precedence, place in resolved.precedence.values()
        if precedence not in used and place.source is resolved.source
    }
    if idle:
        first = next(iter(idle.values()))
        faults.warn(f"the precedence of {', '.join(idle)} decides nothing", first)


def warn_of_shared_types(grammar: LoweredGrammar, faults: Faults) -> None:
    for terminal in grammar.terminals:
        if terminal.named and (name := terminal.name) in grammar.shared_types:
            faults.warn(
                f"the token {name} and the character {name!r} have one type; where both "
                f"can come, a token with the value {name!r} is taken for the character",
                terminal.place,
            )


def _is_loop(node: Any) -> bool:
    return node[0].name in ("MAX_REPEAT", "MIN_REPEAT") and node[1][1] >= UNBOUNDED


def _open_loops(sequence: Any, flags: int) -> int:
    """The characters with which an unbounded repeat can run on over the end of a sequence."""
    running = 0
    for node in sequence:
        first, is_optional = first_of([node], flags)
        running = running if is_optional or running & first & ~NOT_ASCII else 0
        if _is_loop(node):
            running |= first
        elif node[0].name in ("SUBPATTERN", "BRANCH", "MAX_REPEAT", "MIN_REPEAT"):
            running |= union(_open_loops(*each) for each in subtrees(node[0].name, node[1], flags))
    return running


def _ungrouped(sequence: Any) -> Any:
    while len(sequence) == 1 and sequence[0][0].name == "SUBPATTERN":
        sequence = sequence[0][1][3]
    return sequence


def _has_nested_loops(regex: str) -> bool:
    """Whether an inner loop and the next round of an outer one can take the same character.

    A run of newlines or comments is the usual case of a loop over a choice that nothing follows.
    That cannot fail after its first round, so it is let through.
    """
    last = _ungrouped(syntax_tree(regex))[-1]
    body = _ungrouped(last[1][2]) if _is_loop(last) and last[1][0] <= 1 else ()
    is_run = [node[0].name for node in body] == ["BRANCH"]
    return any(
        _open_loops(node[1][2], flags) & first_of(node[1][2], flags)[0] & ~NOT_ASCII
        for node, flags in all_nodes(regex)
        if _is_loop(node) and not (is_run and node is last)
    )


def _matches_nothing(regex: str) -> bool:
    """Finds the plain cases: a part that always fails, or an empty set of characters."""
    tree = syntax_tree(regex)
    for node in tree:
        if node[0].name == "FAILURE" or (node[0].name == "ASSERT_NOT" and not node[1][1]):
            return True
        if node[0].name == "IN" and not first_of([node], tree.state.flags)[0] & ~NOT_ASCII:
            every_character = "".join(map(chr, range(sys.maxunicode + 1)))
            if not character_matcher(node, tree.state.flags).search(every_character):
                return True
    return False


class LexerWarnings:
    """`tries_all` is for Earley and CYK, which follow both terminals of a tie."""

    def __init__(self, analysis: Analysis, tries_all: bool, faults: Faults) -> None:
        self.analysis, self.faults = analysis, faults
        self.grammar = grammar = analysis.grammar
        self.as_lark = grammar.settings.dialect.lexing == "ordered"
        self.tries_all = tries_all and not self.as_lark
        self.budget = Budget(steps=_STEPS_TO_FIND_PLACES)
        self.all_matchers = plan_lexer(grammar)
        self.matchers = [each for each in self.all_matchers if is_in_use(grammar, each.terminal)]

    def warn(self, matcher: Matcher, message: str) -> None:
        terminal = self.grammar.terminals[matcher.terminal]
        self.faults.warn(f"{terminal.spelling} {message}", terminal.place)

    def of_patterns(self) -> None:
        for matcher in (each for each in self.matchers if not each.text):
            operators = {node[0].name for node, _ in all_nodes(matcher.regex)}
            for operator in sorted(operators & _NEWER_SYNTAX.keys()):
                self.warn(
                    matcher, f"has {_NEWER_SYNTAX[operator]}, so the module needs Python 3.11"
                )
            if "\\z" in matcher.regex.replace("\\\\", ""):
                self.warn(matcher, "has \\z, so the module needs Python 3.14; \\Z means the same")
            if _has_nested_loops(matcher.regex):
                self.warn(
                    matcher, "has nested unbounded repeats, which can take exponential time to fail"
                )
            if _matches_nothing(matcher.regex):
                self.warn(matcher, "matches no text, so it can never win")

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
            if one.terminal != other.terminal and one.first & other.first:
                yield one, other

    def of_rivals(self) -> None:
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
            self.faults.note(f"beyond the check for collisions: {', '.join(unchecked)}")
        for loser, winner in beaten.items():
            if all(each in beaten for each in self.matchers if each.terminal == loser.terminal):
                rival = self.grammar.spelling(winner.terminal)
                self.warn(loser, f"can never win: wherever it is expected, {rival} takes its text")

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
        texts = (
            [one.text, other.text]
            if one.text
            else chain(
                texts_of(one.regex), texts_of(other.regex), common_texts(one.regex, other.regex)
            )
        )
        if text := next(
            (t for t in texts if matches_whole(one.regex, t) and matches_whole(other.regex, t)),
            None,
        ):
            rival = self.grammar.spelling(one.terminal)
            outcome = "both are tried" if self.tries_all else f"{rival} wins"
            self.warn(
                other,
                (
                    f"collides with {rival}: both can be expected at one "
                    f"place, and both match {quoted(text)}; {outcome}"
                ),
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
        return bool(other.text) or is_covered(other.regex, one.regex)
