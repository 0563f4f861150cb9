"""What the browser draws from the compact data is what `pgen show` lists."""

from hypothesis import given
from hypothesis import strategies as st

from pgen.grammar.graphs import bit_set
from pgen.pipeline.reporting import report
from pgen.pipeline.showing import listing
from pgen.report.tables import run_lengths
from tests.report.pages import in_frames, needs_chromium
from tests.support import cases, compiled

QUESTIONS = [("lalr", 1), ("lalr", 2), ("slr", 0), ("slr", 1), ("lr", 1), ("ll", 2), ("sll", 1)]
READ_THE_PAGE = """
const text = (each) => each.textContent;
const [head, ...body] = all(".grid tr");
const rows = body.map((row) =>
  all("td", row).map((cell, i) => [text(head.cells[i + 1]), text(cell)]).filter((pair) => pair[1]));
const sets = all("#sets td").map((cell) => all("code", cell).map(text));
const neighbours = all(".state").map((state) => {
  state.dispatchEvent(new Event("toggle"));
  return all(".neighbourhood a:not(.centre) text", state).map((each) => +text(each));
});
return { rows, sets, neighbours };
"""


@given(st.sets(st.integers(0, 200)))
def test_run_lengths_give_the_set_back(numbers):
    flags = [run % 2 for run, n in enumerate(run_lengths(bit_set(numbers))) for _ in range(n)]
    assert {number for number, is_in in enumerate(flags) if is_in} == numbers


def word(terminals, k, may_end=True):
    return " ".join(terminals + ["$END"] * (may_end and len(terminals) < k)) or "ε"


def short(action):
    return action.replace("shift", "s").replace("reduce", "r").replace(" ", "")


def cells(row, k):
    if "entries" in row:
        return [
            [word(e["lookahead"], k), "/".join(map(str, e["productions"]))] for e in row["entries"]
        ]
    found = [[word(e["lookahead"], k), "/".join(map(short, e["actions"]))] for e in row["action"]]
    return found + [[name, str(target)] for name, target in row["goto"].items()]


@needs_chromium
def test_the_table_the_sets_and_the_neighbours():
    grammars = [case["grammar"] for case in cases("classes")[:21]]
    asked = [(text, *QUESTIONS[i % len(QUESTIONS)]) for i, text in enumerate(grammars)]
    compilations = [compiled(text, "bnf", method=method, k=k) for text, method, k in asked]
    seen = in_frames(map(report, compilations), READ_THE_PAGE)
    for (_, method, k), compilation, page in zip(asked, compilations, seen, strict=True):
        table, first, follow = (
            listing(compilation, t, method, k) for t in ("table", "first", "follow")
        )
        assert list(map(sorted, page["rows"])) == [sorted(cells(row, k)) for row in table["rows"]]
        assert list(map(sorted, page["sets"])) == [
            sorted(word(each, k, sets is follow) for each in sets[name])
            for name in first
            for sets in (first, follow)
        ]
        states = listing(compilation, "states", method, k)["states"] if page["neighbours"] else []
        for state, drawn in zip(states, page["neighbours"], strict=False):
            before = [s["state"] for s in states if state["state"] in s["transitions"].values()]
            after = list(state["transitions"].values())
            assert sorted(drawn) == sorted(before + after) or len(before) > 8
