"""Programs, grammars, settings and pickles of the release work as they did."""

import importlib.util
import json
import pickle
import re
import shutil
import sys

import pytest

import pgen
from tests.compatibility.observing import seen
from tests.compatibility.release import PROJECT, RECORDED, run_script
from tests.compatibility.samples import MODULES, PROTOCOLS, samples

PROGRAM = json.loads((RECORDED / "program.json").read_text())
SAMPLES = json.loads((RECORDED / "samples.json").read_text())


@pytest.fixture(scope="module")
def project(tmp_path_factory):
    """The project after the program has run. The release had built one of its modules."""
    folder = shutil.copytree(PROJECT, tmp_path_factory.mktemp("released") / "project")
    (folder / "built").mkdir()
    shutil.copy(RECORDED / "header.txt", folder / "built" / "plain.py")
    run_script("program", "program.json", folder=folder)
    return folder


def without_additions(now, then):
    """A new name, argument or key breaks nothing."""
    if isinstance(now, dict) and isinstance(then, dict):
        return {key: without_additions(now[key], then[key]) for key in then if key in now}
    if isinstance(now, list) and isinstance(then, list) and len(now) == len(then):
        return list(map(without_additions, now, then))
    return now


def test_a_program_sees_what_it_saw(project):
    now = without_additions(json.loads((project / "program.json").read_text()), PROGRAM)
    changed = [name for name in PROGRAM if now.get(name) != PROGRAM[name]]
    assert {name: now.get(name) for name in changed} == {name: PROGRAM[name] for name in changed}


def assert_whole(data, name, module):
    loaded, fresh = pickle.loads(data), samples(name, module)
    assert seen(loaded) == SAMPLES[name]
    assert seen(pickle.loads(pickle.dumps(loaded))) == SAMPLES[name]
    for kind, value in loaded.items():
        assert type(value) is type(fresh[kind])
        if not re.search("error|metas|recovery", kind):  # which compare by identity
            assert value == fresh[kind]
    for error in loaded.get("errors", ()):
        assert isinstance(error, module.ParseError)
        assert str(error).startswith(f"line {error.line}, column {error.column}: unexpected")


@pytest.mark.parametrize("name", MODULES)
def test_pickles_load_whole_into_a_module_that_is_generated_again(project, name, monkeypatch):
    spec = importlib.util.spec_from_file_location(name, project / "built" / f"{name}.py")
    module = importlib.util.module_from_spec(spec)
    monkeypatch.setitem(sys.modules, name, module)
    spec.loader.exec_module(module)
    for protocol in PROTOCOLS:
        assert_whole((RECORDED / f"{name}.{protocol}.pickle").read_bytes(), name, module)


@pytest.mark.parametrize("protocol", PROTOCOLS)
def test_pickles_of_a_loaded_module_load_once_it_is_given_its_old_name(protocol, monkeypatch):
    data = (RECORDED / f"loaded.{protocol}.pickle").read_bytes()
    module = pgen.load(PROJECT / "settings.pgen", positions=True)
    old_name = re.search(rb"pgen_generated_[0-9a-f]{16}", data)[0].decode()
    monkeypatch.setitem(sys.modules, old_name, module)
    assert_whole(data, "loaded", module)
