"""GLR means exactly what Earley means, on random grammars that fork in every way."""

import contextlib
import itertools
import random
from collections import Counter

import pytest
from hypothesis import assume, given, settings
from hypothesis import strategies as st

import pgen
from tests.support import detailed, load

RULES = ["start", "x", "y"]
PATTERNS = ["/[ab]/", "/[a+]/", "/a+/", "/ab?/", "/[bc]/", "/b ?/", '"ab"', '"a"']
OPERATORS = ['"+"', '"*"', '"<"']
SYMBOLS = [*RULES, *RULES, '"a"', '"b"', '"c"', *OPERATORS[:2]]
EXTRAS = ["P", "Q", "x?", "y*", '["a"]', "(x | P)+"]


def random_grammar(chance, syntax):
    symbols = SYMBOLS + EXTRAS * chance.choice([0, 1, 2])
    is_late, word = chance.random() < 0.4, chance.choice(['"a"', '"b"', ""])
    lines = [f"u: {word}", f"v: {word}"] * is_late
    for name in RULES:
        alternatives = [chance.choice(['"a"', '"b"', '"c"', "P", "", '"a" "b"'])]
        for _ in range(chance.randint(1, 3)):
            operator = chance.choice(OPERATORS)
            shapes = [f"{name} {operator} {name}", f"{operator} {name}", f"{name} {operator}"]
            free = " ".join(chance.choices(symbols, k=chance.randint(1, 3)))
            alternatives.append(chance.choice([*shapes[:1] * 2, *shapes, *[free] * 7]))
        if name == "start" and is_late:  # only the token after a whole x tells u from v
            alternatives = [*alternatives[: chance.randint(0, 2)], 'u x "<"', 'v x "c"']
        alternatives = chance.sample(sorted(set(alternatives)), len(set(alternatives)))
        written = (f"{each} -> {name}{n}" for n, each in enumerate(alternatives))
        lines.append(f"!{name}{chance.choice(['', '', '', '.2', '.-1'])}: {' | '.join(written)}")
    for name, pattern in zip("PQ", chance.sample(PATTERNS, 2), strict=True):
        lines.append(f"{name}{chance.choice(['', '', '', '.1'])}: {pattern}")
    if syntax == "pgen":
        for operator in chance.sample(OPERATORS, chance.choice([0, 2, 3, 3])):
            lines.append(f"%{chance.choice(['left', 'left', 'right', 'nonassoc'])} {operator}")
    return "\n".join([*lines, chance.choice(["", '%ignore " "', "%ignore / +/"])]) + "\n"


def random_texts(chance, module):
    """Short texts, and longer ones that are grown a character at a time along what can go on."""

    def can_go_on(text):
        try:
            module.parse_forest(text)
        except module.ParseError as error:
            return error.found is None
        return True

    texts = ["".join(each) for size in range(3) for each in itertools.product("abc+", repeat=size)]
    for _ in range(6):
        text = ""
        for _ in range(9):
            longer = [text + each for each in chance.sample("aabbc++**< ", 11)]
            texts.append(longer[0])
            text = next(filter(can_go_on, longer), text)
            texts += [text, text + chance.choice("<c")]
    return sorted(set(texts))


def observed(module, text):
    calls, ignored = [], []

    class Recorder(module.Transformer):
        def __default__(self, data, children, meta):
            calls.append((data, len(children), meta and (meta.start_pos, meta.end_pos)))

    try:
        tree = module.parse(text, on_ignored=ignored.append)
    except module.ParseError as error:
        assert not module.recognize(text)
        return "error", error.offset, error.expected, error.found
    module.parse(text, transformer=Recorder())
    forest = module.parse_forest(text)
    places = [(each.rule, each.start_pos, each.end_pos) for each in forest.ambiguities()]
    return detailed(tree), calls, [*map(detailed, ignored)], forest.count(), sorted(places)


def both(grammar, syntax, **options):
    try:
        return [load(grammar, syntax, method=method, **options) for method in ("glr", "earley")]
    except pgen.GrammarError:  # a rule derives itself, or nothing
        return None


def narrowed(glr, chance):
    """With the usual limits, few texts this short would outgrow a bundle and reach the graph."""
    glr._LOOKAHEAD = chance.choice([1, 3])
    glr._MOST_STRANDS = chance.choice([0, 3, *[getattr(glr, "_MOST_STRANDS", 0)] * 3])
    glr._MOST_WAYS = chance.choice([2, *[getattr(glr, "_MOST_WAYS", 0)] * 2])
    glr._MOST_KEPT = chance.choice([30, 50_000])
    return glr


def compare(seed, syntax):
    """Gives the number of derivations of each text, or 0 for an error."""
    chance = random.Random(seed)
    grammar, options = random_grammar(chance, syntax), {"positions": chance.random() < 0.3}
    if not (modules := both(grammar, syntax, **options)):
        return None
    glr, earley = narrowed(modules[0], chance), modules[1]
    counts = {}
    for text in random_texts(chance, earley):
        expected = observed(earley, text)
        assert observed(glr, text) == expected, f"{text!r} by\n{grammar}"
        counts[text] = 0 if expected[0] == "error" else expected[3]
    return glr, counts


@pytest.mark.parametrize("syntax", ["pgen", "lark"])
@settings(max_examples=settings().max_examples // 2)
@given(seed=st.integers(0, 2**32))
def test_they_agree(syntax, seed):
    assume(compare(seed, syntax))


def watch(owner, name, events, label=None):
    """Note each call of a function, by its name or by what `label` makes of its result."""
    function = getattr(owner, name)

    def watched(*arguments):
        result = function(*arguments)
        events.add(label(result) if label else name)
        return result

    setattr(owner, name, watched)


def paths_taken(glr, counts):
    """How many texts took each way through the parser, by their number of derivations."""
    seen, events = Counter(), set()
    if hasattr(glr, "_BundlingParser"):
        watch(glr._GeneralisedParser, "fork", events, lambda _: "graph")
        watch(glr._Course, "trace", events, lambda _: "bundles")
        watch(glr, "_is_better", events, lambda verdict: f"verdict {verdict}")
        watch(glr, "_best_reading", events, lambda best: "chosen" if best else "left open")
        watch(glr, "_meetings", events)
        for text, count in counts.items():
            glr._MEMORY.choices.clear()
            with contextlib.suppress(glr.ParseError):
                glr.parse(text)
            seen.update((each, min(count, 2)) for each in events)
            events.clear()
    return seen


@pytest.mark.parametrize("syntax", ["pgen", "lark"])
def test_the_grammars_reach_forks_that_merge_and_forks_that_die(syntax):
    compared = filter(None, (compare(seed, syntax) for seed in range(12, 40)))
    seen = sum((paths_taken(*each) for each in compared), Counter())
    wanted = [(stage, count) for stage in ("graph", "bundles") for count in range(3)]
    wanted += [(each, 2) for each in ("chosen", "left open")]
    assert min(seen[each] for each in wanted) >= 5, seen


@pytest.mark.parametrize("syntax", ["pgen", "lark"])
@pytest.mark.parametrize(
    "rules",
    [
        'start start | "a" | "b"',
        'start start start | start "b" | "a" | "a" start',
        'start x start | "a" | start start\nx: "b" | "b" "a" |',
    ],
)
def test_they_agree_where_nodes_are_crowded(rules, syntax):
    glr, earley = both(f"!start: {rules}", syntax)
    chance, events = random.Random(rules), set()
    watch(glr._Closure, "unreached", events)
    for size in range(8, 20):
        text = "a" + "".join(chance.choices("aaab", k=size)) + "a"
        assert observed(glr, text) == observed(earley, text), text
    assert events
