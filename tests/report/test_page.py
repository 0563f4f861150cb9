"""The report as a whole, driven in a browser."""

import re

import pytest

from benchmarks.browser import result_of
from benchmarks.workloads import large_yacc_grammar
from tests.report.pages import HOSTILE, in_frames, needs_chromium, page_of, rule_cards, texts
from tests.support import EXAMPLES, cli, saved

SQL = (EXAMPLES / "sql.pgen").read_text().replace('%left "or"i', "")
FILTER_AND_FOLLOW = """
const all = (selector) => [...document.querySelectorAll(selector)];
const shown = () => all(".rule:not([hidden])").length;
const go = (hash) => new Promise((resolve) => {
  addEventListener("hashchange", resolve, { once: true });
  location.hash = hash;
});
const seen = { title: document.title, images: document.images.length, rules: shown() };
filter.value = "%s";
filter.dispatchEvent(new Event("input"));
seen.filtered = shown();
const { hash } = document.querySelector("#conflict-1 a[href^='#state']");
await go(hash);
const state = document.querySelector(hash);
seen.state = [state.open, state.checkVisibility(), !!state.querySelector(".actions .conflict")];
seen.broken = [];
const links = [...new Set(all("a[href]").map((each) => each.getAttribute("href")))];
const some = links.filter((link, i) => link !== hash && (links.length < 99 || i %% 12 === 0));
for (const link of some) {
  await go(link);
  if (!document.querySelector(link)?.checkVisibility()) seen.broken.push(link);
}
seen.requests = performance.getEntriesByType("resource").length;
return seen;
"""


@needs_chromium
@pytest.mark.parametrize(
    ("grammar", "wanted", "rules"),
    [(HOSTILE, "]]", 2), (SQL, "offset", 41)],
    ids=["small", "large"],
)
def test_the_page_filters_and_links(grammar, wanted, rules):
    assert result_of(page_of(grammar), FILTER_AND_FOLLOW % wanted) == {
        "title": "grammar: grammar report",
        "images": 0,
        "rules": rules,
        "filtered": 1,
        "state": [True, True, True],
        "broken": [],
        "requests": 0,
    }


@needs_chromium
def test_a_phone_never_scrolls_sideways_and_the_button_turns_the_page_dark():
    script = """
    all("details").forEach((each) => (each.open = true));
    all(".rule").forEach((each) => (each.style.contentVisibility = "visible"));
    const boxes = [page.documentElement, ...all("#rules .scroll, pre")];
    const wide = boxes.filter((each) => each.scrollWidth > each.clientWidth).length;
    const ground = () => frame.contentWindow.getComputedStyle(page.body).backgroundColor;
    const light = ground();
    page.getElementById("theme").click();
    return [wide, light, ground()];
    """
    pages = [page_of(SQL), page_of((EXAMPLES / "lua.pgen").read_text())]
    assert in_frames(pages, script, 390) == [[0, "rgb(247, 247, 245)", "rgb(20, 22, 26)"]] * 2


def test_no_page_tells_where_it_was_made(tmp_path, monkeypatch):
    main = 'start: e | s\n%import .parts.sums.e\n%import shared.s\nunused: "u"'
    path = saved(tmp_path, "my project/main.pgen", main)
    saved(tmp_path, "my project/parts/sums.pgen", 'e: e "+" e | N\nN: /(1+)+2/')
    saved(tmp_path, "library/shared.pgen", 's: s s | "s"')
    page = cli("report", path, "--import-path", tmp_path / "library", "-o", "-").stdout
    assert tmp_path.name not in page and "my project" not in page
    assert {"main.pgen:4:1", "parts/sums.pgen:1:4", "shared.pgen:1:4"} <= {*texts(page, "span")}
    monkeypatch.chdir(path.parent)
    assert cli("report", "main.pgen", "--import-path", "../library", "-o", "-").stdout == page


def test_warnings_are_folded_and_conflicts_stand_under_their_cause():
    page = page_of(
        's: "if" s ["else" s] | e | f "!"\ne: e "+" e | "1"\nf: f "*" f | "2"\nidle: "i"'
    )
    assert re.search(r'<details class="card warnings">\s*<summary>1 warning', page)
    causes = page.split('<div class="cause">')[1:]
    assert [(texts(each, "h3")[0].strip(), each.count("<figure>")) for each in causes] == [
        ("A dangling else", 2),
        ("Operator precedence", 4),
    ]


@pytest.mark.parametrize(
    ("syntax", "grammar", "boxes", "samples"),
    [
        ("pgen", 's: N ["," N] $END\nN: /[a-z]+/', ["N", '","', "N", "$END"], ["a,b"]),
        ("pgen", '%no-ignore s\ns: "a" two{"b"}\ntwo{x}: x x\n%ignore " "', None, ["ab b"]),
        ("pgen", 's: N "if"\nN: /[a-z]+/\n%soft N "if"\n%ignore " "', ["N", '"if"'], ["a if"]),
        ("lark", 'start: "a"~2..3', ['"a"', "2 to 3 times"], ["aaa"]),
        ("yacc", "%token N\n%%\ns: s N | error N | %empty;", ["N", "N", "error", "s"], ["N N"]),
        ("bnf", "S -> a S | b", ["S", "a", "b"], ["a b", "b"]),
        ("abnf", 's = "get" %s"It" *ALPHA', ['"get"', '%s"It"', "ALPHA"], None),
        (
            "antlr",
            "grammar G; s: s '+' s | N; N: [1-9]; W: ' ' -> skip;",
            ['"+"', "N", "s", "s"],
            ["1 + 2", "1"],
        ),
    ],
)
def test_every_notation_has_diagrams_and_samples(syntax, grammar, boxes, samples):
    card = next(iter(rule_cards(page_of(grammar, syntax)).values()))
    assert boxes is None or sorted(texts(card, "text")) == sorted(boxes)
    assert texts(card, "samp") == samples if samples else texts(card, "samp")


def test_remedies_are_diffs_and_a_large_grammar_names_the_command_instead(monkeypatch):
    grammar = 'e: e "+" e | "1"\n'
    assert texts(page_of(grammar), "ins") == ['+%left "+"']
    monkeypatch.setattr("pgen.pipeline.reporting._MANY_STATES", 2)
    page = page_of(grammar)
    assert not texts(page, "ins") and page.count('<svg class="tree"') == 2
    assert "pgen check --class lalr -k 1 --all" in texts(page, "code")


def test_tokens_and_their_precedence():
    page = page_of('e: e "+" e | e "*" e | N\nN: /[1-9]+/ | "π"\n%right "*"\n%left "+"')
    section = re.search('<section id="tokens">.*?</section>', page, re.S)[0]
    assert texts(section, "td")[0] in ('/[1-9]+/ | "π"', '"π" | /[1-9]+/')
    assert re.findall(r"%(\w+).*?<code>&#34;(.)", section) == [("right", "*"), ("left", "+")]


@pytest.mark.slow
def test_the_page_of_a_large_grammar_is_small():
    assert len(page_of(large_yacc_grammar(), "yacc").encode()) < 3_000_000
