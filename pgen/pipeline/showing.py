"""What `pgen show` lists."""

from collections.abc import Iterator
from contextlib import contextmanager
from typing import Any

from pgen.analysis.budget import Budget, OutOfBudgetError
from pgen.analysis.conflicts import CLASSES, LL_CLASSES
from pgen.formats.listings import Listings
from pgen.grammar.faults import UndecidedError
from pgen.pipeline.compilation import Compilation
from pgen.pipeline.methods import wanted

TOPICS = ("rules", "first", "follow", "eff", "contexts", "table", "states")
# Whole sets of words fill the memory long before they use up the time.
_STEPS_PER_SECOND = 1_500_000


def listed_method(compilation: Compilation, topic: str) -> tuple[str, int]:
    name, k = wanted(compilation)
    if name not in CLASSES or (topic == "states" and name in LL_CLASSES):
        name = "ll" if topic == "contexts" else "lalr"
    return name, 1 if k is None else k


@contextmanager
def listings_for(compilation: Compilation, topic: str, name: str, k: int) -> Iterator[Listings]:
    compilation.progress(topic)
    seconds = compilation.options.timeout
    budget = Budget(seconds=seconds, steps=seconds * _STEPS_PER_SECOND)
    try:
        yield Listings(compilation.analysis(name), name, k, budget)
    except OutOfBudgetError:
        raise UndecidedError(
            f"error: the budget ran out on `{topic}` at k = {k}; --timeout gives more"
        ) from None


def listing(compilation: Compilation, topic: str, name: str, k: int) -> Any:
    with listings_for(compilation, topic, name, k) as listings:
        return getattr(listings, topic)()
