"""examples/lua.pgen, with `luac -p` as its judge."""

import os
import random
import runpy
import shutil
import subprocess
from pathlib import Path

import pytest

from tests.support import EXAMPLES, lists

LUAC = shutil.which("luac5.4")
needs_luac = pytest.mark.skipif(not LUAC, reason="luac5.4 is not installed")
program = runpy.run_path(EXAMPLES / "check_lua.py")
parser, check = program["parser"], program["check"]


def disagreement(text):
    done = subprocess.run(
        [LUAC, "-p", "-"], input=text.encode("latin-1"), capture_output=True, check=False
    )
    theirs, ours = done.stderr.decode("latin-1"), check(text)
    return None if bool(theirs) == bool(ours) else theirs or ours


def spans_of_tokens(text):
    spans = []

    def noted(tokens):
        for token in tokens:
            spans.append((token.start_pos, token.end_pos))
            yield token

    parser.parse(text, postlex=noted)
    return spans


def test_operators_group_as_in_lua():
    (statement,) = parser.parse("return -a ^ b .. c .. d or e").children[0].children
    a, b, c, d, e = (["variable", name] for name in "abcde")
    power = ["operation", "-", ["operation", a, "^", b]]
    joined = ["operation", power, "..", ["operation", c, "..", d]]
    assert lists(statement) == ["return", ["expressions", ["operation", joined, "or", e]]]


@needs_luac
@pytest.mark.parametrize(
    "text",
    [
        *("local end = 1", "ifa thenb end", "a.end = 1", "const, close = 1, 2", "local a <b> = 1"),
        *("a = 3x = 4", "a = 1..2", "a = 1 ..2", "a = 0x", "a = 0x.1p-2", "a = 1e", "a = 3 .b"),
        *("a = b\n(c)()", "a = b\n(c).d = 1", "f()\n(g).x = 1", "(a) = 1", "f() = 1", "a"),
        *("--[[ open", "--[==[ ]] ]==] a()", "--[=\na()", "a = [==[ ]=]", "a[[b]]", "a[ [[b]] ]=1"),
        *(r"a='\256'", r"a='\2555'", r"a='\xg0'", r"a='\q'", r"a='\u{80000000}'", r"a='\u{0}'"),
        *("a='\\z\n b'", "a='\\\r\n'", "a='\n'", "#!x\na()", "a()\n#!x", "return return", "a={,}"),
        *("break", "goto a", "do goto a end ::a::", "function f() return ... end", "return;;"),
    ],
)
def test_corners(text):
    assert disagreement(text) is None


@needs_luac
def test_the_sample_without_any_one_token():
    text = (EXAMPLES / "inputs" / "sample.lua").read_text(encoding="latin-1")
    assert check(text) is None
    assert not any(disagreement(text[:start] + text[end:]) for start, end in spans_of_tokens(text))


@pytest.mark.slow
@needs_luac
def test_debians_files_whole_and_without_one_token():
    """.ci/run installs nmap-common, lua-penlight and luarocks, which have about 900.

    Those under 10 kB are more than half. PGEN_LUA_SIZE lets in larger ones.
    """
    root = Path(os.environ.get("PGEN_LUA_FILES", "/usr/share"))
    patterns = ("nmap/**/*.lua", "nmap/**/*.nse", "lua/**/*.lua")
    paths = sorted({path.resolve() for pattern in patterns for path in root.glob(pattern)})
    most = int(os.environ.get("PGEN_LUA_SIZE", 10_000))
    paths = [path for path in paths if path.stat().st_size < most]
    if len(paths) < 300:
        pytest.skip("Debian's Lua files are not installed")
    choose, found = random.Random(0), []
    for path in paths:
        text = path.read_bytes().decode("latin-1")
        spans = spans_of_tokens(text)
        cuts = choose.sample(spans, min(2, len(spans)))
        for copy in [text, *(text[:start] + text[end:] for start, end in cuts)]:
            found += [(path.name, why)] if (why := disagreement(copy)) else []
    assert found == []
