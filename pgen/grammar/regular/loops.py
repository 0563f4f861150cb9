r"""Mends a pattern's ambiguous loops one by one, where the whole is too much for an automaton.

What follows a loop may make it give up text, so a stand-in has to offer the same ends in the same
order. Most loops offer the longest end first, and for those it is enough to have the same ends.
"""

from collections.abc import Iterator
from contextlib import suppress
from typing import Any

from pgen.grammar.patterns import UNBOUNDED, all_nodes, nodes, subtrees, syntax_tree
from pgen.grammar.regular.ambiguity import exponential_text, is_ambiguous_loop
from pgen.grammar.regular.automaton import BeyondAnalysisError, Work, automaton_of
from pgen.grammar.regular.characters import characters, on_any_python
from pgen.grammar.regular.deterministic import unambiguous
from pgen.grammar.regular.ranges import Alphabet
from pgen.grammar.regular.subsets import Case, Subsets, Threads
from pgen.grammar.regular.writing import count, is_one_character, written

_STEPS = 2_000_000


def with_loops_mended(regex: str) -> str | None:
    """None if no loop can be mended."""
    tree = syntax_tree(regex)
    referred = {node[1] for node, _ in all_nodes(regex) if node[0].name == "GROUPREF"}
    mended = []

    def is_referred(node: Any) -> bool:
        return node[0].name == "SUBPATTERN" and node[1][0] in referred

    def substitute(node: Any, flags: int) -> str | None:
        if node[0].name == "GROUPREF":
            return f"(?P=g{node[1]})"
        if is_referred(node):
            (inner,) = subtrees("SUBPATTERN", node[1], flags)
            return f"(?P<g{node[1][0]}>{written(*inner, substitute)})"
        if not is_ambiguous_loop(node, flags) or any(is_referred(n) for n, _ in nodes([node], 0)):
            return None
        with suppress(BeyondAnalysisError):
            loop = written([node], flags)
            for text in _stand_ins(node, flags, loop):
                if _have_same_ends(loop, text):
                    mended.append(node)
                    return f"(?:{text})"
        return None

    text = written(tree, tree.state.flags, substitute)
    return text if mended else None


def _stand_ins(node: Any, flags: int, loop: str) -> Iterator[str]:
    least, most, body = node[1]
    if most < UNBOUNDED:
        # An automaton would count the rounds in its states. Let all but the last take whole runs.
        plain, whole = written(body, flags), written(body, flags, _whole_run)
        first = f"(?:{plain}){{{least - 1}}}" if least > 1 else ""
        text = f"{first}(?:{whole}){count(0, most - max(least, 1))}(?:{plain})"
        if not exponential_text(f"(?:{whole})*(?!)"):
            yield text if least else f"(?:{text})?"
    yield unambiguous(loop)


def _whole_run(node: Any, flags: int) -> str | None:
    if node[0].name == "MAX_REPEAT" and node[1][1] >= UNBOUNDED and is_one_character(node[1][2]):
        return f"{written([node], flags)}(?!{written(node[1][2], flags)})"
    return None


def _have_same_ends(loop: str, stand_in: str) -> bool:
    """Whether both can end at the same places, and both try those from the last to the first.

    The latter is so if to drop the threads behind an accepting one loses no end.
    """
    old, new = automaton_of(loop), automaton_of(stand_in)
    if old.tests:
        return False
    refused = [characters(node[1][1][0], flags) for node, flags in new.tests]  # by `_whole_run`
    alphabet = Alphabet([on_any_python(each) for each in (*refused, *old.sets, *new.sets)])
    masks, work = alphabet.masks[len(refused) :], Work(_STEPS)
    machines = [
        Subsets(automaton, own_masks, work, keeps_all)
        for automaton, own_masks in ((old, masks), (new, masks[len(old.sets) :]))
        for keeps_all in (False, True)
    ]

    def case_before(letter: int, machine: Subsets, threads: Threads) -> Case:
        return next(
            case
            for case in machine.cases(threads)
            if all(holds != alphabet.masks[test] >> letter & 1 for test, holds in case.guard)
        )

    queue = [tuple(each.start for each in machines)]
    seen = set(queue)
    for subsets in queue:
        for letter in range(len(alphabet.letters) + 1):  # the last is any other, or the end
            work.spend(len(machines))
            cases = [case_before(letter, *each) for each in zip(machines, subsets, strict=True)]
            if len({case.accepts for case in cases}) > 1:
                return False
            following = tuple(case.moves.get(letter, ()) for case in cases)
            if following not in seen:
                seen.add(following)
                queue.append(following)
    return True
