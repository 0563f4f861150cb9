"""Bit sets and graph walks that several stages need. Nothing here recurses."""

import heapq
from collections.abc import Callable, Hashable, Iterable, Iterator, Sequence
from itertools import count
from typing import TypeVar

Node = TypeVar("Node", bound=Hashable)


def members(bits: int) -> Iterator[int]:
    while bits:
        lowest = bits & -bits
        yield lowest.bit_length() - 1
        bits ^= lowest


def bit_set(numbers: Iterable[int]) -> int:
    bits = 0
    for number in numbers:
        bits |= 1 << number
    return bits


def union(sets: Iterable[int]) -> int:
    bits = 0
    for each in sets:
        bits |= each
    return bits


def shared_bits(sets: Iterable[int]) -> int:
    """The members of two or more of the sets."""
    once = twice = 0
    for each in sets:
        twice |= once & each
        once |= each
    return twice


def reachable(starts: Iterable[Node], successors: Callable[[Node], Iterable[Node]]) -> list[Node]:
    """The starts and all that they lead to, breadth first."""
    found = list(dict.fromkeys(starts))
    seen = set(found)
    for node in found:
        for successor in successors(node):
            if successor not in seen:
                seen.add(successor)
                found.append(successor)
    return found


def components(edges: Sequence[Iterable[int]]) -> Iterator[list[int]]:
    """Tarjan's strongly connected components, each after all that it leads to."""
    done = len(edges) + 1
    low = [0] * len(edges)
    open_nodes: list[int] = []
    for root in range(len(edges)):
        if low[root]:
            continue
        open_nodes.append(root)
        low[root] = 1
        path = [(root, 1, iter(edges[root]))]
        while path:
            node, depth, successors = path[-1]
            for successor in successors:
                if not low[successor]:
                    open_nodes.append(successor)
                    low[successor] = len(open_nodes)
                    path.append((successor, len(open_nodes), iter(edges[successor])))
                    break
                if low[successor] < low[node]:
                    low[node] = low[successor]
            else:
                path.pop()
                if low[node] == depth:
                    component = open_nodes[depth - 1 :]
                    del open_nodes[depth - 1 :]
                    for member in component:
                        low[member] = done
                    yield component
                elif low[node] < low[path[-1][0]]:
                    low[path[-1][0]] = low[node]


def propagate(sets: Sequence[int], edges: Sequence[Iterable[int]]) -> list[int]:
    """DeRemer and Pennello's digraph: each bit set, joined with those of all that it leads to."""
    result = list(sets)
    for component in components(edges):
        bits = 0
        for node in component:
            bits |= result[node]
            for successor in edges[node]:
                bits |= result[successor]
        for node in component:
            result[node] = bits
    return result


def on_cycles(edges: Sequence[Sequence[int]]) -> set[int]:
    return {
        node
        for component in components(edges)
        for node in component
        if len(component) > 1 or node in edges[node]
    }


def shortest_cycle(node: int, edges: Sequence[Sequence[int]]) -> list[int]:
    """A path from a node that is on a cycle back to it, with the node at both ends."""
    previous: dict[int, int] = {}
    for source in reachable([node], edges.__getitem__):
        for target in edges[source]:
            previous.setdefault(target, source)
    path = [node, previous[node]]
    while path[-1] != node:
        path.append(previous[path[-1]])
    return path[::-1]


def derivable(rules: Sequence[tuple[Node, Sequence[Node]]], given: Iterable[Node]) -> set[Node]:
    """The given nodes, and the left side of each rule whose right side is all derivable."""
    missing = [len(right) for _, right in rules]
    users: dict[Node, list[int]] = {}
    for index, (_, right) in enumerate(rules):
        for node in right:
            users.setdefault(node, []).append(index)

    def completed(node: Node) -> Iterator[Node]:
        for index in users.get(node, ()):
            missing[index] -= 1
            if not missing[index]:
                yield rules[index][0]

    return set(reachable([*given, *(left for left, right in rules if not right)], completed))


def cheapest_path(
    starts: Iterable[tuple[int, Node]],
    expand: Callable[[Node], Iterable[tuple[int, Node]]],
    is_goal: Callable[[Node], bool],
) -> list[Node] | None:
    """Dijkstra's search. The starts and `expand` give nodes, each with its cost."""
    order = count()
    queue: list[tuple[int, int, Node, Node | None]]
    queue = sorted((cost, next(order), node, None) for cost, node in starts)
    previous: dict[Node, Node | None] = {}
    while queue:
        cost, _, node, before = heapq.heappop(queue)
        if node in previous:
            continue
        previous[node] = before
        if is_goal(node):
            path = [node]
            while (before := previous[path[-1]]) is not None:
                path.append(before)
            return path[::-1]
        for step, successor in expand(node):
            if successor not in previous:
                heapq.heappush(queue, (cost + step, next(order), successor, node))
    return None
