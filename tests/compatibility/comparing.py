"""Holds what today's modules do against what the release's do."""

import json
import os
from pathlib import Path

import pytest

from tests.compatibility.release import RELEASE, ROOT, extract_release, run_script

# PGEN_SEARCH=10 tries ten times as many grammars and slips, and PGEN_SEED other ones.
SEARCH = int(os.environ.get("PGEN_SEARCH", "1"))
SEED = os.environ.get("PGEN_SEED", "")


def released_code(folders):
    folder = folders.mktemp("release")
    if not extract_release(folder):
        pytest.skip(f"git does not have the commit {RELEASE}")
    return folder


def case(path, options, inputs, formats=()):
    """`inputs` are texts with their start rules. The first is also derived, in the formats."""
    return {"path": str(path), "options": options, "inputs": inputs, "formats": formats}


def _first_difference(then, now):
    while isinstance(then, list) and isinstance(now, list) and len(then) == len(now):
        pair = next((a, b) for a, b in zip(then, now, strict=True) if a != b)
        if not all(isinstance(each, list) for each in pair):
            break
        then, now = pair
    return f"  released: {then!r:.600}\n  now:      {now!r:.600}"


def _differences(case, then, now):
    grammar = Path(case["path"]).read_text(encoding="utf-8")
    heading = f"{grammar if len(grammar) < 2000 else case['path']}\n{case['options']}"
    if now is None:
        yield f"{heading}\nis refused"
        return
    for (text, _), old, new in zip(case["inputs"], then, now, strict=True):
        for name, value in old.items():
            # A hook that changes nothing may as well give what the release gave without it.
            allowed = [value, old["parse"]] if name in ("postlex", "on_ignored") else [value]
            if new.get(name) not in allowed:
                difference = _first_difference(value, new.get(name))
                yield f"{heading}\n{name} of {text!r:.600}\n{difference}"


def _results(cases, code, folder):
    (folder / "cases.json").write_text(json.dumps(cases))
    run_script("behaviour", "cases.json", "results.json", folder=folder, code=code)
    return json.loads((folder / "results.json").read_text())


def assert_as_released(cases, release, folder):
    """Gives the cases that the release built, each with its results."""
    released = zip(cases, _results(cases, release, folder), strict=True)
    built = [(case, then) for case, then in released if then is not None]
    today = _results([case for case, _ in built], ROOT, folder)
    found = (next(_differences(*old, now), None) for old, now in zip(built, today, strict=True))
    differences = list(filter(None, found))
    if differences:
        shortest = "\n\n".join(sorted(differences, key=len)[:3])
        pytest.fail(f"{len(differences)} of {len(built)} modules differ:\n\n{shortest}", False)
    return built
