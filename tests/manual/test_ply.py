"""What the page on moving from PLY says of precedence, held against PLY."""

from types import SimpleNamespace

from hypothesis import given, settings
from hypothesis import strategies as st
from ply import yacc

from tests.reference.language import all_texts
from tests.support import lists, load

POSTFIX = ["n", "e . e", "e !"]


def ply_reading(alternatives, levels):
    """A function from a text of one-letter tokens to its tree, or None."""

    def p_e(p):
        p[0] = ["e", *p[1:]]

    def p_error(token):
        raise ValueError(token)

    p_e.__doc__ = "e : " + "\n| ".join(spelled(each) for each in alternatives)
    rules = SimpleNamespace(__file__=__file__, __module__=__name__, p_e=p_e, p_error=p_error)
    rules.tokens, rules.precedence = ["UNUSED"], levels
    parser = yacc.yacc(module=rules, debug=False, write_tables=False, errorlog=yacc.NullLogger())

    def read(text):
        tokens = iter([SimpleNamespace(type=each, value=each) for each in text])
        try:
            return parser.parse(lexer=SimpleNamespace(token=lambda: next(tokens, None)))
        except ValueError:
            return None

    return read


def pgen_reading(alternatives, levels, marker="", **options):
    lines = [f"%{kind} {spelled(' '.join(tokens))}" for kind, *tokens in levels]
    bodies = [spelled(each) + marker * ({*each} <= {"e", " "}) for each in alternatives]
    text = "\n".join([*lines, "%%", "e: " + " | ".join(bodies)])
    module = load(text, "yacc", method="lalr", **options)

    def read(text):
        try:
            return lists(module.parse_tokens(zip(text, text, strict=True)))
        except module.ParseError:
            return None

    return read


def spelled(symbols):
    return " ".join(each if each == "e" else f"'{each}'" for each in symbols.split())


def test_preferring_to_shift_is_not_what_ply_does():
    levels, n = [("left", ".")], ["e", "n"]
    assert ply_reading(POSTFIX, levels)("n.n!") == ["e", ["e", n, ".", n], "!"]
    shifted = pgen_reading(POSTFIX, levels, prefer_shift=True)
    assert shifted("n.n!") == ["e", n, ".", ["e", n, "!"]]


@settings(max_examples=settings().max_examples // 2)
@given(
    st.lists(st.sampled_from(["e . e", "e !", "- e", "e e", "e + e"]), min_size=2, unique=True),
    st.lists(
        st.tuples(st.sampled_from(["left", "right", "nonassoc"]), st.sampled_from(".!-+")),
        min_size=1,
        unique_by=lambda level: level[1],
    ),
)
def test_the_recipe_keeps_the_reading_of_ply(operators, levels):
    alternatives = ["n", *operators]
    used = sorted({*"".join(alternatives)} - {"e", " "})
    levels = [level for level in levels if level[1] in used]
    loosest = ("right", *(each for each in used if all(each != level[1] for level in levels)))
    theirs = ply_reading(alternatives, levels)
    ours = pgen_reading(alternatives, [loosest, *levels], " %prec 'n'")
    for text in [
        *all_texts("".join(used), 3),
        *(f"n{a}n{b}{c}" for a in used for b in used for c in ("", "n")),
    ]:
        assert ours(text) == theirs(text), text
