"""Seeded random grammars, against ANTLR itself. PGEN_SEED picks others."""

import os
import shutil
from contextlib import suppress
from random import Random

import pytest

import pgen
from benchmarks import antlr_peer as peer
from tests.antlr import grammars
from tests.antlr.support import any_tokens, tokens_of, tree_of
from tests.support import saved

pytestmark = [pytest.mark.slow, pytest.mark.skipif(not shutil.which("java"), reason="needs Java")]
SEED = os.environ.get("PGEN_SEED", "")
COUNT = 60


def test_lexers_give_the_same_tokens(tmp_path):
    random = Random(f"lexers{SEED}")
    lexers = {f"L{number}": grammars.random_lexer(random) for number in range(COUNT)}
    ours = {name: any_tokens(tmp_path, rules, name) for name, rules in lexers.items()}
    assert "error(" not in peer.generate(tmp_path, [f"{name}.g4" for name in lexers])
    accepted = 0
    for name in lexers:
        theirs = peer.generated(tmp_path, name)
        for text in (grammars.random_text(random) for _ in range(40)):
            found = tokens_of(ours[name], text)
            numbered = found and [(getattr(theirs, kind), *rest) for kind, *rest in found]
            assert numbered == peer.tokens(theirs, text), (name, text)
            accepted += bool(found)
    assert accepted > COUNT * 10


def test_parsers_give_the_same_trees(tmp_path):
    random = Random(f"parsers{SEED}")
    parsers, ours = {}, {}
    while len(parsers) < COUNT:
        name, rules = f"G{len(parsers)}", grammars.random_parser(random)
        path = saved(tmp_path, f"{name}.g4", grammars.parser_text(rules, name))
        with suppress(pgen.GrammarError):
            ours[name], parsers[name] = pgen.load(path, start="s"), rules
    assert "error(" not in peer.generate(tmp_path, [f"{name}.g4" for name in parsers])
    accepted = 0
    for name in parsers:
        theirs = [peer.generated(tmp_path, name + part) for part in ("Lexer", "Parser")]
        for text in (grammars.random_sentence(random, parsers[name]) for _ in range(30)):
            expected = peer.parse(*theirs, "s", text)
            assert tree_of(ours[name], text) == (expected and peer.lists(expected)), (name, text)
            accepted += expected is not None
    assert accepted > COUNT * 10
