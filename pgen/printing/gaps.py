"""Which rules of a transformed grammar are to be named by `%no-ignore`."""

from pgen.grammar.faults import Faults
from pgen.rewrite.plain import PlainGrammar, Right


def _is_part_of(right: Right, original: Right) -> bool:
    rest = iter(original)
    return all(symbol in rest for symbol in right)


def closed_rules(grammar: PlainGrammar, faults: Faults) -> set[int]:
    """A right side that a step has moved into a rule of the other kind gets a new rule."""
    origin = grammar.origin
    closed = set(filter(grammar.no_ignore, [*origin.rules, *grammar.added]))
    if not closed:
        return closed
    terminals = {new: old for new, (old, role) in grammar.added.items() if role == "terminal"}

    def homes(right: Right) -> set[bool]:
        """Whether they are closed, for the rules that can have given a right side."""
        own = tuple(terminals.get(s, s) for s in right if s in terminals or s not in grammar.added)
        kinds = {s in closed for s in right if s in grammar.added and s not in terminals}
        items = origin.occurrences[own[0]] if own else ()
        fitting = (p for p in map(origin.production_of, items) if _is_part_of(own, p.right))
        found = {each.left in closed for each in fitting} if own else kinds
        return found & kinds or found

    for left, rights in list(grammar.rules.items()):
        for index, right in enumerate(rights):
            kinds = homes(right) if len(right) > 1 else {left in closed}
            if not kinds:
                faults.note("a step has joined rules, so %no-ignore may now close other gaps")
            elif (left in closed) not in kinds:
                faults.note("some rules have one symbol, since %no-ignore is for whole rules")
                rights[index] = (grammar.add(left, "part", [right]),)
                closed |= set() if left in closed else set(rights[index])
    return closed
