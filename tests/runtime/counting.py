"""Work is counted in calls, which no other load on the machine can change."""

import sys
from contextlib import contextmanager

import pytest


@contextmanager
def at_each_call(action):
    """Calls of Python's functions and of built-in ones alike."""
    before = sys.getprofile()
    sys.setprofile(lambda _frame, event, _argument: event in ("call", "c_call") and action())
    try:
        yield
    finally:
        sys.setprofile(before)


def calls_of(work, most=10**9):
    """The test fails as soon as there are too many."""
    count = 0

    def one_more():
        nonlocal count
        count += 1
        if count > most:
            pytest.fail(f"more than {most:,} calls")

    with at_each_call(one_more):
        work()
    return count
