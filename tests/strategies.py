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
def _crossed_contexts(draw):
    """Two like rules in two contexts: what tells LR from LALR."""
    one, other = draw(st.lists(_words(1, 3), min_size=2, max_size=2, unique=True))
    tails = (one, other, other, draw(st.just(one) | _words(1, 3)))
    starts = [("S", a + b) for a, b in zip(["aA", "aB", "bA", "bB"], tails, strict=True)]
    word = draw(_words(0, 2))
    return [*starts, ("A", word), ("B", draw(st.just(word) | _words(0, 2, "abcB")))]


@st.composite
def _shifted_contexts(draw):
    """A rule whose word also follows it elsewhere: what tells LL from strong LL."""
    word, tail = draw(_words(1, 2)), draw(_words(1, 3))
    other = draw(st.just("") | _words(0, 1))
    return [("S", "aA" + tail), ("S", "bA" + word + tail), ("A", word), ("A", other)]


@st.composite
def _late_decision(draw):
    """Two rules that only a token some way ahead tells apart: what needs k of 2 and 3."""
    word, shared = draw(_words(0, 1)), draw(_words(1, 2))
    one, other, _ = draw(st.permutations("abc"))
    extra = draw(st.lists(st.tuples(st.sampled_from("SAB"), _words(0, 3, "abcSAB")), max_size=1))
    return [
        ("S", "A" + shared + one),
        ("S", "B" + shared + other),
        ("A", word),
        ("B", word),
        *extra,
    ]


_any = st.one_of(_pairs("aabbSAB", 3), _pairs("abcabcAB", 4), _pairs("abSAB", 2))
_any = _any.map(lambda each: [("S", each[0]), *each[1]])
grammars = (_any | _crossed_contexts() | _shifted_contexts() | _late_decision()).map(reduced)
grammars = grammars.filter(lambda g: any(left == "S" for left, _ in g))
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


_OPERATOR_RULES = ["SaS", "SbS", "SAS", "aS", "aSbS", "aSB", "Sb", "SS", "bSa", "A", "Bb", "Aba"]
# Operators, dangling endings and twin rules: what remedies are for.
operator_grammars = st.builds(
    lambda own, listed, other: reduced(
        [("S", each) for each in ["c", *own]]
        + [("A", each) for each in listed]
        + [("B", each) for each in other]
    ),
    st.lists(st.sampled_from(_OPERATOR_RULES), min_size=1, max_size=3, unique=True),
    st.sampled_from([["a", "b"], ["a"], ["c"], ["a", "bb"]]),
    st.sampled_from([["", "bS"], ["a"], ["c"], ["a", "b"], ["S"]]),
)


def precedence_lines(*kinds):
    lines = st.lists(
        st.tuples(st.sampled_from(kinds), st.sampled_from("abc")), unique_by=lambda each: each[1]
    )
    return lines.map(lambda pairs: "".join(f'%{kind} "{letter}"\n' for kind, letter in pairs))


def as_pgen(grammar):
    """Each alternative is on a line of its own, with a comment. The rule for S is s."""
    lines = []
    for left in dict.fromkeys(left for left, _ in grammar):
        for index, right in enumerate(right for name, right in grammar if name == left):
            body = " ".join(f'"{each}"' if each.islower() else each.lower() for each in right)
            lines.append(f"{'  |' if index else left.lower() + ':'} {body}  // note {len(lines)}\n")
    return "".join(lines)
