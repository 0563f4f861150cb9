"""A module leaves the cycle collector of the program around it as it is."""

import gc
import subprocess
import sys
import threading
from contextlib import suppress

import pytest

import pgen
from tests.emit.test_generated_code import interpreter
from tests.runtime.counting import at_each_call, calls_of
from tests.support import EXAMPLES, METHODS, load

# Prints the most objects that were dead, and not yet freed, at one time.
HOST = """
import gc, json, sys, threading, weakref
size, rounds, threads, keeps, is_shielded = json.loads(sys.argv[1])
if is_shielded:  # then no parser can pause the collector, whatever it tries
    gc.set_threshold = gc.disable = gc.freeze = lambda *_: None
sys.path.insert(0, ".")
import json_parser

class Cycle:
    def __init__(self):
        self.itself = self

record = json.dumps({"a": [1, None], "b": "x" * (size // 5000)}) + ","
text = "[" + record * (size // len(record)) + "0]"
alive, counts = weakref.WeakSet(), []

def loop():
    for _ in range(rounds // threads):
        cycle = Cycle()
        alive.add(cycle)
        tree = json_parser.parse(text)
        if not keeps:
            del tree
        counts.append(len(alive))

workers = [threading.Thread(target=loop) for _ in range(threads - 1)]
for worker in workers:
    worker.start()
loop()
for worker in workers:
    worker.join()
assert len(counts) == rounds
print(max(counts))
"""
ROUNDS = {10_000: 240, 100_000: 60, 1_000_000: 45}
LIST = 'start: item+\nitem: NAME "=" NAME\nNAME: /[a-z]+/\n%ignore " "'


@pytest.fixture(scope="module")
def folder(tmp_path_factory):
    folder = tmp_path_factory.mktemp("host")
    (folder / "json_parser.py").write_text(pgen.generate(EXAMPLES / "json.pgen"), encoding="utf-8")
    return folder


def assert_garbage_is_freed(python, folder, size, threads, keeps):
    def most_alive(is_shielded):
        settings = str([size, ROUNDS[size], threads, int(keeps), int(is_shielded)])
        command = [python, "-I", "-S", "-c", HOST, settings]
        return int(subprocess.check_output(command, cwd=folder))

    assert most_alive(is_shielded=False) <= 2 * most_alive(is_shielded=True) + 20


def test_a_loop_of_parses_frees_the_garbage_around_it(folder):
    assert_garbage_is_freed(sys.executable, folder, 10_000, threads=1, keeps=False)


@pytest.mark.slow
@pytest.mark.parametrize("keeps", [False, True], ids=["dropped", "kept"])
@pytest.mark.parametrize("threads", [1, 3])
@pytest.mark.parametrize("size", ROUNDS)
@pytest.mark.parametrize("version", ["3.9", "3.11", "3.12", "3.13"])
def test_garbage_is_freed_on_every_python(folder, version, size, threads, keeps):
    assert_garbage_is_freed(interpreter(f"python{version}"), folder, size, threads, keeps)


def collector():
    return gc.isenabled(), gc.get_threshold(), gc.get_freeze_count()


@pytest.fixture(autouse=True)
def _restored():
    thresholds = gc.get_threshold()
    yield
    gc.set_threshold(*thresholds)
    gc.enable()


def long_parses(module):
    """Each function, on a valid text and a broken one. They are long, but have few tokens."""
    text = f"{'a' * 500} = {'b' * 500} " * 20
    for name in ("parse", "recognize", "parse_forest", "parse_recovering"):
        for given in (text, text + "=") if hasattr(module, name) else ():

            def run(function=getattr(module, name), given=given):  # noqa: B008
                with suppress(module.ParseError):
                    function(given)

            run()  # so that the next run has no caches to fill
            yield run


@pytest.mark.parametrize("method", METHODS)
def test_unless_asked_a_parse_never_touches_the_collector(method):
    module, states = load(LIST, method=method, recover=method == "lalr"), {collector()}
    for run in long_parses(module):
        with at_each_call(lambda: states.add(collector())):
            run()
    assert len(states) == 1


def meanwhile(run, action):
    """Another thread acts when the run is half done."""
    remaining = calls_of(run) // 2

    def count_down():
        nonlocal remaining
        remaining -= 1
        if remaining == 0:
            thread = threading.Thread(target=action)
            thread.start()
            thread.join()

    with at_each_call(count_down):
        run()
    assert remaining <= 0


@pytest.mark.parametrize("pauses", [None, True], ids=["default", "paused"])
@pytest.mark.parametrize("method", METHODS)
def test_thresholds_that_another_thread_sets_are_not_undone(method, pauses, monkeypatch):
    module = load(LIST, method=method, recover=method == "lalr")
    if pauses:
        monkeypatch.setattr(module, "PAUSE_COLLECTOR", True)
    for run in long_parses(module):
        gc.set_threshold(700, 10, 10)
        meanwhile(run, lambda: gc.set_threshold(901, 11, 12))
        assert gc.isenabled()
        assert gc.get_threshold()[:2] == (901, 11)


@pytest.mark.parametrize("is_enabled", [True, False])
@pytest.mark.parametrize("method", METHODS)
def test_a_pause_ends_with_the_parse(method, is_enabled, monkeypatch):
    module = load(LIST, method=method, recover=method == "lalr")
    monkeypatch.setattr(module, "PAUSE_COLLECTOR", True)
    if not is_enabled:
        gc.disable()
    before = collector()
    for _ in long_parses(module):
        assert collector() == before
