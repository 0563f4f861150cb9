"""Random grammars, in the form that tests/reference takes."""

from hypothesis import strategies as st

from tests.reference.language import reduced


def _pairs(letters, most):
    rights = st.lists(st.sampled_from(letters), max_size=most).map("".join)
    return st.tuples(
        rights, st.lists(st.tuples(st.sampled_from("SABB"), rights), min_size=1, max_size=6)
    )


def _words(least, most, letters="abc"):
    return st.text(letters, min_size=least, max_size=most)


@st.composite
def _contexts(draw):
    """Two like rules in two contexts: what tells LR from LALR, and LL from strong LL."""
    after = draw(st.lists(_words(1, 3), min_size=4, max_size=4))
    if draw(st.booleans()):
        after[2:] = after[1], after[0]
    word = draw(_words(0, 2))
    if draw(st.booleans()):
        return [
            ("S", "aA" + after[0]),
            ("S", "bA" + word + after[0]),
            ("A", word),
            ("A", draw(_words(0, 1))),
        ]
    starts = [
        ("S", front + tail) for front, tail in zip(["aA", "aB", "bA", "bB"], after, strict=True)
    ]
    return [*starts, ("A", word), ("B", draw(st.just(word) | _words(0, 2, "abcB")))]


_any = (_pairs("aabbSAB", 3) | _pairs("abcabcAB", 4)).map(lambda each: [("S", each[0]), *each[1]])
grammars = (
    (_any | _any | _contexts()).map(reduced).filter(lambda g: any(left == "S" for left, _ in g))
)
# The reader takes the first rule as the start.
grammars = grammars.map(lambda g: sorted(g, key=lambda pair: pair[0] != "S"))


def _compound(inner):
    return st.one_of(
        st.tuples(st.just("sequence"), st.lists(inner, min_size=2, max_size=3)),
        st.tuples(st.just("choice"), st.lists(inner, min_size=2, max_size=3)),
        st.tuples(st.sampled_from(["?", "*", "+", "[]", "[]", "~2", "~0..2"]), inner),
    )


expressions = st.recursive(st.sampled_from("ABC"), _compound, max_leaves=6)


def as_ebnf(expression):
    if isinstance(expression, str):
        return expression
    operator, inner = expression
    if operator in ("sequence", "choice"):
        return "(" + (" " if operator == "sequence" else " | ").join(map(as_ebnf, inner)) + ")"
    text = as_ebnf(inner)
    return (
        f"[{text}]"
        if operator == "[]"
        else (text if text[-1] in "ABC)]" else f"({text})") + operator
    )


def as_regex(expression):
    if isinstance(expression, str):
        return expression.lower()
    operator, inner = expression
    if operator in ("sequence", "choice"):
        return "(" + ("" if operator == "sequence" else "|").join(map(as_regex, inner)) + ")"
    return f"({as_regex(inner)})" + {"[]": "?", "~2": "{2}", "~0..2": "{0,2}"}.get(
        operator, operator
    )
