"""The linker keeps the meaning of what it cuts and joins, or refuses it."""

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from pgen.emit.linker import Linker
from pgen.emit.python import wrapped
from pgen.emit.switches import LinkError, specialised

SWITCHES = {"_ON": True, "_OFF": False}


def indented(lines):
    return [f"    {line}" for line in lines]


def _statements(inner):
    tests = st.sampled_from(["_ON", "_OFF", "not _ON", "_ON and not _OFF", "x", "_ON and x"])
    blocks = st.lists(inner, min_size=1, max_size=2).map(lambda parts: sum(parts, []))  # noqa: RUF017

    @st.composite
    def conditional(draw):
        lines = []
        heads = [f"if {draw(tests)}:"] + [f"elif {draw(tests)}:"] * (draw(st.integers(0, 5)) == 0)
        for head in [*heads, *["else:"] * draw(st.booleans())]:
            if draw(st.integers(0, 9)) == 0:
                lines.append(f"{head} seen.append('inline')")
            else:
                lines += [head + draw(st.sampled_from(["", "  # why"])), *indented(draw(blocks))]
        return lines

    return conditional()


simple = st.integers(0, 99).map(lambda n: [f"seen.append({n})"])
simple |= st.just(["# a remark", "seen.append(", "    'long'", ")"])
programs = st.recursive(simple, _statements, max_leaves=6).map("\n".join)


def effects(source, **names):
    seen = []
    exec(source, {"seen": seen, **names})
    return seen


@settings(max_examples=settings().max_examples * 10)
@given(programs)
def test_what_is_cut_does_what_the_whole_did(source):
    try:
        cut = specialised(source, SWITCHES)
    except LinkError:
        return
    for x in (False, True):
        assert effects(cut, x=x) == effects(source, x=x, **SWITCHES)


def test_comments_and_layout_stay():
    source = "if _OFF:\n    a = 1\nelse:  # why\n    # because\n    a = [\n        2,\n    ]\n"
    assert specialised(source, SWITCHES) == "# because\na = [\n    2,\n]\n"


@pytest.mark.parametrize(
    "source",
    [
        "if x:\n    a()\nelif _ON:\n    b()",
        "if _ON:\n    a()\nelif x:\n    b()",
        "def f():\n    if _ON: return 1",
        "if _OFF:\n    a()\nelse: b()",
        "if _ON and x:\n    a()",
        "a = 1 if _ON else 2",
        "def f():\n    if _OFF:\n        a()",
        "if _ON:\n  a()",
        'if _ON:\n    a = """one\n    two"""',
    ],
)
def test_what_cannot_be_cut_is_refused(source):
    with pytest.raises(LinkError, match="switch"):
        specialised(source, SWITCHES)


def test_only_what_is_reached_is_kept():
    linker = Linker(
        {
            "one": '"""One."""\nimport re\nimport sys\nfrom .two import b\n\nA = b(re)\nC = sys',
            "two": '"""Two."""\n\n\ndef b(x):\n    return x\n\n\ndef d():\n    pass',
        }
    )
    linker.require(["A"])
    assert linker.imports(with_types=False) == "import re"
    assert linker.text() == "# --- One.\n\nA = b(re)\n\n\n# --- Two.\n\ndef b(x):\n    return x"


@pytest.mark.parametrize(
    ("code", "complaint"),
    [
        ("A = 2", "defined twice"),
        ("print(1)", "only definitions"),
        ("A.b = 1", "only definitions"),
        ("import re as regex", "plain names"),
        ("def f():\n    from .one import A, B\n\nB = 1", "relative import"),
    ],
)
def test_what_cannot_be_joined_is_refused(code, complaint):
    with pytest.raises(LinkError, match=f"two: .*{complaint}"):
        Linker({"one": '"""One."""\nA = 1', "two": f'"""Two."""\n{code}'})


@given(st.lists(st.recursive(st.text(), lambda inner: st.lists(inner, max_size=4)), min_size=5))
def test_a_wrapped_line_means_the_same(value):
    assert eval(wrapped(ascii(value))) == value
