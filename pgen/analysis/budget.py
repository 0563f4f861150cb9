"""A bound on work, so that no question takes for ever."""

import math
import time


class OutOfBudgetError(Exception):
    pass


class Budget:
    """Steps make the outcome the same on every machine; seconds are what a user can ask for."""

    def __init__(self, *, steps: float = math.inf, seconds: float = math.inf) -> None:
        self.steps = steps
        self._deadline = time.monotonic() + seconds

    @property
    def seconds(self) -> float:
        return self._deadline - time.monotonic()

    def spend(self, steps: int = 1) -> None:
        self.steps -= steps
        if self.steps < 0 or time.monotonic() > self._deadline:
            raise OutOfBudgetError
