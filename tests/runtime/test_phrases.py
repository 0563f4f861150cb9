"""Several tokens in one pattern, against Earley, whose lexer takes them one by one."""

from functools import partial

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import pgen
from tests.support import EXAMPLES, load, outcome

# Each has its own first character, and some would give characters back to a token after them.
TERMINALS = {
    "/a[ab]*/": ["a", "ab", "abb"],
    "/b+c?/": ["b", "bc"],
    "/c(?:c|cb)/": ["cc", "ccb"],
    "/'.*?'/": ["''", "'='", "' '"],
    "/(?<! )1+(?!=)/": ["1", "11"],
    r"/(x+)y\1/": ["xyx", "xxyxx"],
    '"="': ["="],
    '"->"': ["->"],
    '"k"i': ["k", "K"],
    '"é"': ["é"],
}
IGNORED = ["", '%ignore " "', "%ignore /[ \\n]+/", "%ignore /\\s+/\n%ignore /#.*/"]
GAPS = ["", "", "", " ", " ", " ", "  ", "\n", "\u2003", " # \n"]
terminals = st.sampled_from(sorted(TERMINALS))


@st.composite
def grammars_with_texts(draw):
    chain = draw(st.lists(terminals, min_size=2, max_size=4))
    endings = draw(st.lists(terminals, min_size=1, max_size=3, unique=True))
    symbols, rules = [*chain], []
    for index in range(len(chain)):  # some stand in rules of their own, of every shape
        for level in range(draw(st.sampled_from([0, 0, 1, 2]))):
            mark, name = draw(st.sampled_from([("", "u"), ("?", "u"), ("!", "u"), ("", "_u")]))
            rules.append(f"{mark}{name}{index}{level}: {symbols[index]}\n")
            symbols[index] = f"{name}{index}{level}"
    grammar = f"""
{draw(st.sampled_from(["", "!"]))}item: {" ".join(symbols)} ({" | ".join(endings)} | start)
{"".join(rules)}
start: "{{" (item ("," item)*)? "}}"
{draw(st.sampled_from(IGNORED))}
"""

    def words(depth):
        found = ["{"]
        for index in range(draw(st.integers(0, 2))):
            found += [","] * (index > 0) + [draw(st.sampled_from(TERMINALS[t])) for t in chain]
            ending = draw(st.sampled_from(endings + [None] * depth))
            found += [draw(st.sampled_from(TERMINALS[ending]))] if ending else words(depth - 1)
        return [*found, "}"]

    texts = []
    for _ in range(8):
        tokens, gaps = words(1), draw(st.sampled_from([GAPS, [""], [" "]]))
        if draw(st.integers(0, 3)) == 0:
            del tokens[draw(st.integers(0, len(tokens) - 1))]
        texts.append("".join(token + draw(st.sampled_from(gaps)) for token in tokens))
    return grammar, texts


def all_that_shows(module, text):
    ignored = []
    result = outcome(module, text)
    assert outcome(module, text, on_ignored=ignored.append) == result
    assert outcome(module, text, postlex=iter) == result
    if result[0] == "error":
        return result
    spans = [(t.meta.start_pos, t.meta.end_pos) for t in module.parse(text).iter_subtrees()]
    return result, spans, [(each.type, str(each), each.start_pos) for each in ignored]


def test_a_phrase_gives_the_tokens_that_the_lexer_would():
    matched = []

    @settings(max_examples=settings().max_examples * 2)
    @given(grammars_with_texts(), st.sampled_from([("pgen", "lalr"), ("lark", "glr")]))
    def compare(case, kind):
        (grammar, texts), (syntax, method) = case, kind
        build = partial(load, grammar, syntax, start="start", method=method)
        placed, plain, recognizer = build(positions=True), build(), build(recognizer=True)
        earley = build(method="earley", positions=True)
        for text in texts:
            assert all_that_shows(placed, text) == all_that_shows(earley, text)
            assert outcome(plain, text) == outcome(earley, text)
            assert recognizer.recognize(text) == earley.recognize(text)
        matched.append(any(phrase.paths for phrase in phrases_of(placed)))

    compare()
    assert sum(matched) > len(matched) / 3


def phrases_of(module):
    states, edges = [module._first_edge(0).top], []
    for state in states:
        edges += state.edges.values()
        states += {edge.top for edge in state.edges.values()}.difference(states)
    return [edge.phrase for edge in edges if getattr(edge, "phrase", None)]


@pytest.mark.parametrize("method", ["lalr", "lr", "glr"])
def test_a_transformer_and_a_hook_see_everything_in_order(method):
    module, seen = pgen.load(EXAMPLES / "json.pgen", method=method), []

    class Recorder(module.Transformer):
        def __default_token__(self, token):
            seen.append(str(token))
            return module.Discard if token == "1" else token

    tree = module.parse('{ "a"\t: 1 ,"b":{"c" :2}}', transformer=Recorder(), on_ignored=seen.append)
    assert seen == [" ", '"a"', "\t", " ", "1", " ", '"b"', '"c"', " ", "2"]
    assert [*tree.scan_values(bool)] == ['"a"', '"b"', '"c"', "2"]
    assert any(phrase.paths for phrase in phrases_of(module))


def test_a_chain_may_be_longer_than_a_pattern_has_groups():
    module = load(f'start: "(" {"WORD " * 150} ")"\nWORD: /[a-z]+/\n%ignore " "')
    assert len(module.parse(f"({'ab ' * 150})").children) == 150
    assert not module.recognize(f"({'ab ' * 149})")
