import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from pgen.pipeline.methods import choose
from tests.reference.choosing import first_lr_method
from tests.strategies import grammars
from tests.support import compiled

precedence = st.lists(
    st.tuples(st.sampled_from(["%left", "%right", "%nonassoc"]), st.sampled_from("abc")),
    unique_by=lambda line: line[1],
)
counts = st.sampled_from(
    ["", "", "%expect 1", "%expect 2", "%expect-rr 1", "%expect 1 %expect-rr 1"]
)


def chosen(compilation):
    method = choose(compilation)
    return (method.name, method.k) if method.name in ("lalr", "lr") else None


@settings(max_examples=settings().max_examples * 3)
@given(grammars, precedence, counts, st.booleans(), st.integers(1, 3))
def test_the_shortcut_never_changes_the_method(rules, levels, expect, prefer_shift, k):
    lines = [expect, "%token a b c", *map(" ".join, levels), "%%"]
    text = "\n".join(lines + [f"{left}: {' '.join(right)} ;" for left, right in rules])
    one, other = (compiled(text, "yacc", prefer_shift=prefer_shift, k=k) for _ in range(2))
    assert chosen(one) == first_lr_method(other, k)


LATE = "a: 'x' ; b: 'x' ;"


@pytest.mark.parametrize(
    ("text", "prefer_shift"),
    [
        ("%%\ne: e '+' e | 'n'", False),
        ("%expect 1\n%%\ne: e '+' e | e '*' e | 'n'", False),
        (f"%%\ne: e '+' e | a | b ; {LATE}", True),
        (f"%%\ns: a 'y' 'y' 'y' 'p' | b 'y' 'y' 'y' 'q' ; {LATE}", False),
    ],
)
def test_one_lasting_conflict_ends_the_search(text, prefer_shift):
    compilation, tried = compiled(text, "yacc", prefer_shift=prefer_shift), []
    compilation.progress = tried.append
    assert chosen(compilation) is None
    assert tried == ["LALR(1)"]


def test_expected_conflicts_leave_room_for_more_lookahead():
    text = f"%expect 1\n%%\ns: e | a 'y' 'p' | b 'y' 'q' ; e: e '+' e | 'n' ; {LATE}"
    assert chosen(compiled(text, "yacc")) == ("lalr", 2)
