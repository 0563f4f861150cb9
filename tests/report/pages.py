"""Reports for tests, and what is in them."""

import html
import re

import pytest

from benchmarks.browser import CHROMIUM, result_of
from pgen.pipeline.reporting import report
from tests.support import compiled

needs_chromium = pytest.mark.skipif(not CHROMIUM, reason="Chromium is not installed")
HOSTILE = (
    r'e: e "</script><script>document.title=1</script>" e | "\"\\N&lt;" | /<img src=x>/ | other'
    + '\nother: "]]>" | "<!--" | "`<b>`"'
)


def page_of(text, syntax="pgen", **options):
    return report(compiled(text, syntax, **options))


def texts(page, tag):
    return [html.unescape(each) for each in re.findall(f"<{tag}(?: [^>]*)?>([^<]*)", page)]


def rule_cards(page):
    cards = re.findall("<article.*?</article>", page, re.S)
    return {texts(card, "a")[0]: card for card in cards}


def in_frames(pages, script, width=1200):
    """What a script gives for each page, all in one browser. It knows the page as `page`."""
    frames = (f'<iframe width="{width}" srcdoc="{html.escape(each)}"></iframe>' for each in pages)
    each_frame = f"""return [...document.querySelectorAll("iframe")].map((frame) => {{
      const page = frame.contentDocument;
      const all = (s, within = page) => [...within.querySelectorAll(s)];
      {script}
    }});"""
    return result_of(f"<head><meta charset=utf-8></head><body>{''.join(frames)}</body>", each_frame)
