"""From a deterministic automaton to a pattern that takes the longest text that it accepts."""

from collections.abc import Sequence
from typing import TypeAlias

from pgen.grammar import limits
from pgen.grammar.regular.automaton import BeyondAnalysisError
from pgen.grammar.regular.spelling import group_depth

Term: TypeAlias = tuple[str, ...]  # pieces of a pattern, one after the other
Edges: TypeAlias = dict[int, list[Term]]  # the alternatives that lead to each state

END = -1
_BEGINNING = -2
_DEEPEST = 100


def eliminate(graph: dict[int, Edges]) -> str:
    """The graph starts at the state 0, and accepts by its edges to END. It is used up."""
    sources: dict[int, dict[int, None]] = {state: {} for state in (*graph, END)}
    remaining = list(graph)
    graph[_BEGINNING] = {0: [()]}
    for state, edges in graph.items():
        for target in edges:
            sources[target][state] = None

    def growth(state: int) -> int:
        """How much text the state's elimination would copy."""
        into = [_size(graph[each][state]) for each in sources[state] if each != state]
        out = [_size(terms) for each, terms in graph[state].items() if each != state]
        loop = _size(graph[state].get(state, []))
        return (
            sum(into) * (len(out) - 1)
            + sum(out) * (len(into) - 1)
            + loop * (len(into) * len(out) - 1)
        )

    costs = {state: growth(state) for state in remaining}
    room = limits.PATTERN_LENGTH
    while costs:
        state = min(reversed(costs), key=costs.__getitem__)
        room -= max(costs.pop(state), 0)
        if room < 0:
            raise BeyondAnalysisError
        for neighbour in _bypass(graph, sources, state):
            if neighbour in costs:
                costs[neighbour] = growth(neighbour)
    regex = "".join(_choice(graph[_BEGINNING].get(END, [(r"[^\s\S]",)])))
    if group_depth(regex) > _DEEPEST:
        raise BeyondAnalysisError
    return regex


def _bypass(graph: dict[int, Edges], sources: dict[int, dict[int, None]], state: int) -> list[int]:
    """Take a state out, and give its neighbours."""
    edges = graph.pop(state)
    loop = _loop(edges.pop(state, []))
    before = [each for each in sources.pop(state) if each != state]
    for source in before:
        front = _joined(_choice(graph[source].pop(state)), loop)
        for target, terms in edges.items():
            # Ways to one state exclude one another. Of ways to END, the new one is the longest.
            graph[source].setdefault(target, []).insert(0, front + _choice(terms))
            sources[target][source] = None
    for target in edges:
        del sources[target][state]
    return [*before, *edges]


def _size(terms: Sequence[Term]) -> int:
    return sum(len(piece) for term in terms for piece in term)


def _choice(terms: Sequence[Term]) -> Term:
    if len(terms) == 1:
        return terms[0]
    if not terms[-1]:
        return (_repeated(_choice(terms[:-1]), "?"),)
    return (f"(?:{'|'.join(map(''.join, terms))})",)


def _repeated(term: Term, quantifier: str) -> str:
    is_atom = len(term) == 1 and not term[0].endswith(("*", "+", "?"))
    return (term[0] if is_atom else f"(?:{''.join(term)})") + quantifier


def _loop(terms: Sequence[Term]) -> Term:
    """`(a|bc)*` is written `a*(bca*)*`, since `re` is quickest in a loop over one class."""
    single = next((each for each in terms if len(each) == 1), None)
    others = [each for each in terms if each != single]
    run: Term = (_repeated(single, "*"),) if single else ()
    return (*run, _repeated(_joined(_choice(others), run), "*")) if others else run


def _joined(front: Term, loop: Term) -> Term:
    if front and loop and _repeated(front[-1:], "*") == loop[0]:
        return (*front[:-1], _repeated(front[-1:], "+"), *loop[1:])
    return front + loop
