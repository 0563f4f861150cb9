"""The lexing rule: the highest priority, then the longest match, then a literal, then a terminal
that is expected. A keyword does not match the front of a longer word.
"""

from __future__ import annotations

from itertools import groupby
from typing import TYPE_CHECKING, Any

from ..tables import _IGNORED, _MATCHERS, _RESERVES, _UNKNOWN
from .keywords import _keyword_finder
from .matchers import _candidates
from .reserved import _refusals

if TYPE_CHECKING:
    from .matchers import _Match, _Rival, _Trial


def _rivals(code: int, expected: int) -> list[_Rival]:
    """The candidates that are expected or ignored, in the order in which they win a tie."""
    offered = [each for each in _candidates(code) if (expected | _IGNORED) >> each.kind & 1]
    rivals = [(each, each.kind if expected >> each.kind & 1 else ~each.kind) for each in offered]
    if _RESERVES:
        rivals += _refusals(code, rivals)
    return sorted(rivals, key=lambda pair: (-pair[0].priority, -len(pair[0].literal), pair[1] < 0))


def _unless_outrun(match: _Match, others: list[_Match]) -> _Match:
    """A match that fails wherever one of the others matches more."""

    def longest(text: str, pos: int) -> Any:
        found = match(text, pos)
        if found:
            for other in others:
                rival = other(text, pos)
                if rival and len(rival[0]) > len(found[0]):
                    return None
        return found

    return longest if others else match


def _trials(rivals: list[_Rival]) -> list[_Trial]:
    """The rule, as matches of which the first to succeed wins."""
    trials: list[_Trial] = []
    for _, group in groupby(rivals, lambda pair: pair[0].priority):
        tier = list(group)
        literals = [pair for pair in tier if pair[0].literal]
        patterns = dict(tier[len(literals) :])
        hosts = {_MATCHERS[host] for each, _ in literals for host in each.hosts}
        has_one_pattern = len(hosts.union(patterns)) == 1 and (patterns or tier[-1] == rivals[-1])
        if hosts and has_one_pattern and all(each.is_simple for each, _ in literals):
            host = hosts.pop()  # one match does for it and for all its keywords
            trials.append((host.match, patterns.get(host, _UNKNOWN), _keyword_finder(literals)))
            continue
        matches = [each.match for each in patterns]
        for each, kind in literals:
            longer = dict.fromkeys([*(_MATCHERS[host].match for host in each.hosts), *matches])
            trials.append((_unless_outrun(each.match, [*longer]), kind, None))
        for index, kind in enumerate(patterns.values()):
            trials.append((_unless_outrun(matches[index], matches[index + 1 :]), kind, None))
    return trials
