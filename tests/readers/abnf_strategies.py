"""Random ABNF grammars in the form that tests/reference/abnf.py takes, and texts to try on them."""

from random import Random

from hypothesis import reject
from hypothesis import strategies as st

import pgen
from tests.reference.abnf import accepts, as_abnf
from tests.reference.language import all_texts
from tests.support import load

NAMES = ["s", "t", "u"]
ALPHABET = "abA1, "
_COUNTS = [(0, None), (0, None), (1, None), (2, None), (0, 1), (0, 1), (2, 2), (1, 3), (0, 0)]

_characters = st.one_of(
    st.tuples(st.just("string"), st.text("aab1", min_size=1, max_size=2), st.booleans()),
    st.sampled_from(
        [("range", "a", "b"), ("range", "0", "A"), ("name", "ALPHA"), ("name", "DIGIT")]
    ),
)


def _names(names):
    return st.sampled_from([("name", each) for each in names]) if names else st.nothing()


def _repeats(items, counts=_COUNTS):
    kinds = st.sampled_from(["repeat"] * 4 + ["list"])
    return st.builds(lambda kind, n, item: (kind, *n, item), kinds, st.sampled_from(counts), items)


def _groups(kind, items):
    return st.tuples(st.just(kind), st.lists(items, min_size=2, max_size=3))


_expressions = st.recursive(
    _characters | _names(NAMES) | st.just(("string", "", False)),
    lambda inner: _groups("sequence", inner) | _groups("choice", inner) | _repeats(inner),
    max_leaves=6,
)
grammars = st.fixed_dictionaries(dict.fromkeys(NAMES, _expressions)).map(
    lambda rules: {name: rules[name] for name in NAMES}
)


def _solid(later, depth):
    """What is never empty, and begins with a character or a later rule."""
    if not depth:
        return _characters | _names(later)
    inner = _solid(later, depth - 1)
    rest = st.lists(inner | _repeats(inner) | _names(NAMES), min_size=1, max_size=2)
    return st.one_of(
        inner,
        _groups("choice", inner),
        _repeats(inner, [(1, None), (1, None), (1, 3)]),
        st.builds(lambda first, rest: ("sequence", [first, *rest]), inner, rest),
        st.builds(lambda first, last: ("sequence", [first, last]), _repeats(inner), inner),
    )


# No left recursion, and no repeat of what can be empty: backtracking comes to an end on these.
backtrackable_grammars = st.tuples(*(_solid(NAMES[n + 1 :], 2) for n in range(len(NAMES)))).map(
    lambda bodies: dict(zip(NAMES, bodies, strict=True))
)


def _sample(grammar, expression, random, depth):
    match expression:
        case "name", name if name in grammar:
            return _sample(grammar, grammar[name], random, depth - 1) if depth else ""
        case "name", name:
            return random.choice("abA" if name == "ALPHA" else "1")
        case "string", text, _:
            return text
        case "range", first, last:
            return random.choice([each for each in ALPHABET if first <= each <= last])
        case "sequence", items:
            return "".join(_sample(grammar, item, random, depth) for item in items)
        case "choice", options:
            return _sample(grammar, random.choice(options), random, depth)
        case kind, least, most, item:
            rounds = range(random.randint(least, least + 2 if most is None else most))
            separator = random.choice([",", ", ", " ,"]) * (kind == "list")
            return separator.join(_sample(grammar, item, random, depth) for _ in rounds)


def _texts_for(grammar, random, longest=8):
    """All the shortest texts, likely sentences, and those with one character changed."""
    likely = [_sample(grammar, ("name", NAMES[0]), random, 4)[:longest] for _ in range(20)]
    cuts = ((text, random.randint(0, len(text))) for text in likely)
    changed = [text[:cut] + random.choice([*ALPHABET, ""]) + text[cut + 1 :] for text, cut in cuts]
    return list(dict.fromkeys([*all_texts(ALPHABET, 1), *likely, *changed]))


def module_and_texts(grammar, method, seed):
    texts = _texts_for(grammar, Random(seed))
    try:
        return load(as_abnf(grammar), "abnf", method=method), texts
    except pgen.GrammarError as error:
        assert "the language is empty" in str(error)
        assert not any(accepts(grammar, text) for text in texts)
        reject()
