"""Keeps the patterns that pgen joins from being exponential, with no change in what they match."""

from contextlib import suppress
from functools import lru_cache

from pgen.grammar.patterns import Pattern, tree_depth
from pgen.grammar.regular.ambiguity import exponential_text, may_be_exponential
from pgen.grammar.regular.automaton import DEEPEST, BeyondAnalysisError
from pgen.grammar.regular.deterministic import unambiguous
from pgen.grammar.regular.loops import with_loops_mended

_LONG = 1_000


def to_run(pattern: Pattern) -> Pattern:
    """What the lexer is to match. A pattern that the author wrote whole stays as it is."""
    regex = _rewritten(pattern.regex) if pattern.is_joined else None
    return Pattern(regex) if regex else pattern


@lru_cache(maxsize=1024)
def _rewritten(regex: str) -> str | None:
    """None if there is no need, or no way. In the latter case the build warns."""
    if tree_depth(regex) > DEEPEST or not may_be_exponential(regex):
        return None
    whole = None
    with suppress(BeyondAnalysisError):
        whole = unambiguous(regex)
    if whole is None or len(whole) > len(regex) + _LONG:
        with suppress(BeyondAnalysisError):
            mended = with_loops_mended(regex)
            if mended and not (whole and exponential_text(mended)):
                return mended
    return whole
