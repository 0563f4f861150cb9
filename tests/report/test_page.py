"""The HTML report, driven in a browser, and the output for Graphviz."""

import html
import json
import os
import re
import shutil
import subprocess

import pytest

from tests.support import EXAMPLES, cli, saved

CHROMIUM = shutil.which("chromium") or shutil.which("chromium-browser")
HOSTILE = (
    r'e: e "<script>document.title=1</script>" e | "\"\\N&lt;" | /<img src=x>/ | other'
    + '\nother: "]]>"'
)
DRIVER = """<script>
(async () => {
  const shown = () => [...document.querySelectorAll("section.entry")].filter(e => !e.hidden).length;
  const seen = {title: document.title, images: document.images.length, rules: shown()};
  filter.value = "%s";
  filter.dispatchEvent(new Event("input"));
  seen.filtered = shown();
  const link = document.querySelector("#conflict-1 a[href^='#state']");
  const changed = new Promise(resolve => addEventListener("hashchange", resolve));
  link.click();
  await changed;
  const state = document.querySelector(link.hash);
  seen.state = [state.open, state.hidden, state.querySelectorAll("tr.conflict").length > 0];
  document.querySelectorAll("details").forEach(unfold);
  const targets = [...document.querySelectorAll("a")]
    .map(a => a.getAttribute("href") ?? a.getAttribute("xlink:href"));
  seen.broken = [...new Set(targets)].filter(href => !document.getElementById(href.slice(1)));
  seen.diagrams = document.querySelectorAll("svg").length;
  seen.requests = performance.getEntriesByType("resource").length;
  document.body.textContent = "SEEN" + JSON.stringify(seen);
})();
</script>"""


def in_browser(folder, grammar, wanted):
    page = folder / "report.html"
    assert cli("report", saved(folder, "g.pgen", grammar), "-o", page).exit_code == 0
    page.write_text(page.read_text().replace("</body>", DRIVER % wanted + "</body>"))
    quiet = (
        "--disable-gpu --disable-quic --no-first-run --disable-background-networking "
        "--disable-component-update --disable-sync"
    )
    as_root = ["--no-sandbox"] * (hasattr(os, "geteuid") and os.geteuid() == 0)
    command = [
        CHROMIUM,
        "--headless",
        *quiet.split(),
        *as_root,
        f"--user-data-dir={folder / 'profile'}",
    ]
    dump = subprocess.run(
        [*command, "--virtual-time-budget=5000", "--dump-dom", page.as_uri()],
        capture_output=True,
        text=True,
        timeout=120,
        check=True,
    )
    return json.loads(html.unescape(re.search(r"<body>SEEN(.*?)\s*</body>", dump.stdout, re.S)[1]))


@pytest.mark.skipif(not CHROMIUM, reason="Chromium is not installed")
@pytest.mark.parametrize(
    ("grammar", "wanted", "rules", "filtered"),
    [
        (HOSTILE, "script", 2, 1),
        ((EXAMPLES / "sql.pgen").read_text().replace('%left "or"i', ""), "offset", 41, 1),
    ],
    ids=["small", "large"],
)
def test_the_page_filters_and_links(tmp_path, grammar, wanted, rules, filtered):
    assert in_browser(tmp_path, grammar, wanted) == {
        "title": "g.pgen: grammar report",
        "images": 0,
        "rules": rules,
        "filtered": filtered,
        "state": [True, False, True],
        "broken": [],
        "diagrams": rules,
        "requests": 0,
    }


@pytest.mark.parametrize("method", ["ll", "slr", "lr"])
def test_the_page_for_other_methods(tmp_path, method):
    assert (
        cli(
            "report", EXAMPLES / "yacc_rules.pgen", "-o", tmp_path / "r.html", "--method", method
        ).exit_code
        == 0
    )
    assert 'class="conflict"' in (tmp_path / "r.html").read_text()


@pytest.mark.skipif(not shutil.which("dot"), reason="Graphviz is not installed")
def test_text_stays_text_in_dot(tmp_path):
    path = saved(tmp_path, "g.pgen", "!" + HOSTILE)
    for arguments, text in (
        (["parse", path, "--text", '"\\N&lt;', "--format", "dot"], '"\\N&lt;'),
        (["show", path, "states", "--dot"], "<script>"),
    ):
        svg = subprocess.run(
            ["dot", "-Tsvg"],
            input=cli(*arguments).stdout,
            capture_output=True,
            text=True,
            check=True,
        ).stdout
        assert any(
            text in html.unescape(label) for label in re.findall("<text[^>]*>(.*)</text>", svg)
        )
