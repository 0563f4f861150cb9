"""Runs a script in a page, in headless Chromium."""

import html
import json
import os
import re
import shutil
import subprocess
import tempfile
from pathlib import Path
from typing import Any

CHROMIUM = shutil.which("chromium") or shutil.which("chromium-browser")
_OFFLINE = (
    "--headless --disable-gpu --disable-quic --no-first-run --disable-background-networking "
    "--disable-component-update --disable-sync"
)
_DRIVER = """<script>
const errors = [];
addEventListener("error", (event) => errors.push(event.message));
addEventListener("load", async () => {
  const result = await (async () => { %s })().catch((error) => errors.push(error.stack));
  document.body.textContent = "RESULT" + JSON.stringify({ result, errors });
});
</script>"""


def result_of(page: str, script: str, waits: bool = True) -> Any:
    """What the script returns, once the page has loaded.

    A script may wait for events, but then its clock does not show the real time.
    """
    assert CHROMIUM
    as_root = ["--no-sandbox"] * (hasattr(os, "geteuid") and os.geteuid() == 0)
    with tempfile.TemporaryDirectory(ignore_cleanup_errors=True) as folder:
        path = Path(folder) / "page.html"
        driven = page.replace("</head>", _DRIVER % script + "</head>", 1)
        path.write_text(driven, encoding="utf-8")
        flags = [*_OFFLINE.split(), *as_root, *["--virtual-time-budget=20000"] * waits]
        flags += [f"--user-data-dir={folder}/profile", "--window-size=1280,900"]
        dump = subprocess.run(
            [CHROMIUM, *flags, "--dump-dom", path.as_uri()],
            capture_output=True,
            encoding="utf-8",
            timeout=120,
            check=True,
        )
    found = re.search(r"<body[^>]*>RESULT(.*?)\s*</body>", dump.stdout, re.S)
    assert found, "the script did not end"
    answer = json.loads(html.unescape(found[1]))
    assert not answer["errors"], answer["errors"]
    return answer["result"]
