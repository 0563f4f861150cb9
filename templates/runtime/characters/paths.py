"""The tree or the error of a text, from the states that the automaton went through."""

from __future__ import annotations

from typing import Any

from ..lexing.sources import _Context
from ..tables import _POINTS, _POSITIONS, _START_NODES, _TYPED
from ..text.errors import _error
from ..text.positions import _Text
from ..text.spans import Meta
from ..text.tokens import _END, Token, _cut, _new_string
from ..trees.nodes import Tree, _new
from .automaton import _GIVEN_UP, _class_of, _first_state, _Threads, _walk
from .runs import _RUN


def _quick_tree(text: _Text, entry: int) -> Tree | None:
    """None leaves the text to the parser. Raises ParseError."""
    if _TYPED:
        states = _walk(text.string, entry)[1]
    else:
        keys, states = _walk(text.string, entry)
    if states[-1] is _GIVEN_UP:
        return None
    if states[-1].finished is None:
        raise _dead_end(text, states)
    if _TYPED:
        return None  # the parser knows the fields of typed nodes
    else:
        return _traced_back(text, entry, keys, states, states[-1].finished)


def _dead_end(text: _Text, states: list[_Threads]) -> Exception:
    index = sum(bool(state.threads) for state in states) - 1
    expected = 0
    for point, _ in states[index].threads:
        expected |= _POINTS[point].classes or 1 << _END
    kind = _class_of(text.string[index]) if index < len(text.string) else _END
    return _error(text, kind, _cut(kind, text, index, index + 1), _Context(expected))


def _traced_back(text: _Text, entry: int, keys: str, states: list[_Threads], thread: int) -> Tree:
    """Follows a thread back to the start, so each node is met at its end first."""
    string = text.string
    children: list[Any] = []  # of the node at hand, the last first
    above: list[list[Any]] = [[]]
    run_end = len(string)
    if _POSITIONS:
        ends = [run_end]
    for index in range(run_end, -1, -1):
        if index:
            thread, moves = states[index - 1].lineages[keys[index - 1]][thread]
            if not moves:
                continue
        else:
            moves = (*_first_state(entry)[1][thread][1], _START_NODES[entry])
        if index < run_end:
            token = _new_string(Token, string[index:run_end])
            token.type, token._origin, token._start = _RUN, text, index
            children.append(token)
            run_end = index
        for name in moves:
            if name is None:
                above.append(children)
                children = []
                if _POSITIONS:
                    ends.append(index)
            else:
                children.reverse()
                node: Tree = _new(Tree)
                node.data, node.children = name, children
                if _POSITIONS:
                    node.meta = _node_span(text, index, ends.pop())  # type: ignore[misc]
                children = above.pop()
                children.append(node)
    return node


def _node_span(text: _Text, start: int, end: int) -> Meta:
    meta: Meta = _new(Meta)
    meta._locator, meta._start, meta._end = text, start if start < end else None, end
    return meta
