"""How time and memory are measured, and the record of a result."""

import gc
import time
import tracemalloc
from collections.abc import Callable, Mapping
from dataclasses import dataclass
from typing import Any

Work = Callable[[], Any]


@dataclass(frozen=True)
class Result:
    """`ratio` is theirs over ours, so more is better. `must` is the least ratio that we hold to."""

    work: str
    peer: str
    ours: float
    theirs: float
    unit: str = "ms"
    must: float | None = None

    @property
    def ratio(self) -> float:
        return self.theirs / self.ours

    @property
    def falls_short(self) -> bool:
        return self.must is not None and self.ratio < self.must

    def row(self) -> str:
        ours, theirs = (f"{x:,.0f}" if x >= 100 else f"{x:.3g}" for x in (self.ours, self.theirs))
        must = "" if self.must is None else f"{self.must:g}" + " **missed**" * self.falls_short
        ratio = f"{self.ratio:,.0f}" if self.ratio >= 100 else f"{self.ratio:.3g}"
        return (
            f"| {self.work} | {self.peer} | {ours} {self.unit} | "
            f"{theirs} {self.unit} | {ratio} | {must} |"
        )


def best_times(
    works: Mapping[Any, Work],
    rounds: int = 5,
    seconds: float = 0,
    clock: Callable[[], float] = time.process_time,
) -> dict[Any, float]:
    """The best milliseconds of each, run in turn, with the collector on as a user has it.

    There are at least so many rounds, and more until `seconds` have passed. The clock counts this
    process's own time, which other programs disturb least.
    """
    best = dict.fromkeys(works, float("inf"))
    end = clock() + seconds
    while rounds > 0 or clock() < end:
        rounds -= 1
        for name, work in works.items():
            # A full collection would leave a very short work with cold caches.
            gc.collect(2 if max(best.values()) > 20 else 0)
            start = clock()
            result = work()
            gc.collect(0)  # pays for any collection that was put off, while the tree is alive
            best[name] = min(best[name], (clock() - start) * 1000)
            del result
    return best


def peak_megabytes(work: Work) -> float:
    gc.collect()
    tracemalloc.start()
    work()
    peak = tracemalloc.get_traced_memory()[1]
    tracemalloc.stop()
    return peak / 1e6


def kept_megabytes(work: Work) -> float:
    """The memory that the result holds."""
    gc.collect()
    tracemalloc.start()
    result = work()
    gc.collect()
    kept = tracemalloc.get_traced_memory()[0]
    tracemalloc.stop()
    del result
    return kept / 1e6


def walked(tree: Any) -> Any:
    """The tree, after every child of every node has been looked at."""
    nodes, node_class = [tree], type(tree)
    for node in nodes:
        for child in node.children:
            if type(child) is node_class:
                nodes.append(child)
    return tree


def flat(tree: Any) -> list[Any]:
    """A tree of any of the parsers, in preorder, for comparing."""
    items, pending = [], [tree]
    while pending:
        item = pending.pop()
        children = getattr(item, "children", None)
        if children is None:
            items.append(None if item is None else str(getattr(item, "value", item)))
        else:
            items.append((str(item.data), len(children)))
            pending += reversed(children)
    return items


def unordered(tree: Any) -> list[str]:
    return sorted(map(str, flat(tree)))


def agreeing(works: Mapping[str, Work], view: Callable[[Any], object] = flat) -> Mapping[str, Work]:
    first, *others = (view(work()) for work in works.values())
    if any(other != first for other in others):
        raise SystemExit(f"the results of {', '.join(works)} differ")
    return works
