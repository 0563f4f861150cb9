"""The slow lexer holds the fast ones, with free text, reserved words and gaps that are closed."""

from itertools import product

from hypothesis import given
from hypothesis import strategies as st

from tests.reference.lexing import next_token
from tests.support import load, outcome

LITERALS = ["a", "ab", "abb", "b", "=", " ", "ab="]
PATTERNS = ["[ab]+", "[ab=]+", "[ab ]+", "[^;]+", "[^; ]+", " +", "[^;]", "ab?"]
NESTED = r"=(?:=(?:=(?:=b)?b)?b)?b"  # as deep as the texts go
TEXTS = [
    "".join(each) for size in range(4) for each in product(["a", "b", "ab", "=", " "], repeat=size)
]
TEXTS += ["==bb", "==b", "===bbb a", "abb ab=", "ab  ab"]
bodies = st.sampled_from(
    [(text, True) for text in LITERALS] + [(text, False) for text in [*PATTERNS, NESTED]]
)


@st.composite
def lexers(draw):
    """Terminals: some are expected, one may be ignored, and some may have reserved words."""
    chosen = draw(st.lists(bodies, min_size=3, max_size=5, unique=True))
    priorities = st.sampled_from([0, 0, 0, 0, 1])
    terminals = [(f"T{i}", *body, draw(priorities)) for i, body in enumerate(chosen)]
    names = [each[0] for each in terminals]
    expected = draw(st.sets(st.sampled_from(names), min_size=1))
    ignored = draw(st.sets(st.just(names[-1])))
    patterns = [
        name for name, _, is_literal, _ in terminals if not is_literal and name not in ignored
    ]
    words = st.sampled_from(["a", "ab", "bb", "=b"])
    reserved = draw(st.sets(st.tuples(st.sampled_from(patterns), words))) if patterns else set()
    return terminals, expected, ignored, reserved, draw(st.booleans())


def grammar_of(terminals, expected, ignored, reserved, is_closed):
    def body(name, text, is_literal):
        return f'"{text}"' if is_literal else f'"=" {name}? "b"' if text == NESTED else f"/{text}/"

    # `item` ends in a reduction that LALR cannot place, so its table expects too much.
    lines = [
        'start: ";;" item here* | ";" item elsewhere',
        'item: ";"',
        f"here: {' | '.join(sorted(expected))}",
        f"elsewhere: {' | '.join(each[0] for each in terminals)}",
        *(f"{name}.{priority}: {body(name, *rest)}" for name, *rest, priority in terminals),
        *(f"%ignore {name}" for name in ignored),
        *(f'%reserved {name} "{word}"' for name, word in sorted(reserved)),
        *["%no-ignore start"] * is_closed,
    ]
    return "\n".join(lines)


def slowly(text, terminals, expected, ignored, reserved, is_closed):
    """The tokens, or the offset of the error."""
    tokens, position = [], 0
    followers = [each[1] for each in terminals if each[2] and each[0] in expected]
    while position < len(text):
        rest = text[position:]
        found = next_token(
            terminals, expected, set() if is_closed else ignored, rest, reserved, followers
        )
        if found is None:
            return position
        tokens += [(found[0], rest[: found[1]])] * (found[0] in expected)
        position += found[1]
    return tokens


@given(lexers())
def test_every_method_lexes_as_the_rule_says(lexer):
    terminals, expected, ignored, *_ = lexer
    if any(is_literal and name in ignored - expected for name, _, is_literal, _ in terminals[-1:]):
        lexer = (terminals, expected | ignored, *lexer[2:])
    lalr, ll = (load(grammar_of(*lexer), method=method) for method in ("lalr", "ll"))
    for text in TEXTS:
        found = outcome(lalr, ";;;" + text)
        if found[0] == "error":
            assert found[1] - 3 == slowly(text, *lexer), text
        else:
            assert [(type, word) for _, (word, type, *_) in found[2:]] == slowly(text, *lexer), text
        assert outcome(ll, ";;;" + text) == found
        assert outcome(lalr, ";;;" + text, on_ignored=bool) == found
