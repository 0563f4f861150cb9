"""Has the release write recorded/: `python -m tests.compatibility.record`.

Run it after adding to project/, program.py or samples.py. Never edit recorded/ by hand.
"""

import shutil
import tempfile
from pathlib import Path

from tests.compatibility.release import PROJECT, RECORDED, RELEASE, extract_release, run_script


def main():
    with tempfile.TemporaryDirectory() as name:
        code, folder = Path(name) / "release", Path(name) / "project"
        if not extract_release(code):
            raise SystemExit(f"git does not have the commit {RELEASE}")
        shutil.copytree(PROJECT, folder)
        run_script("program", RECORDED / "program.json", folder=folder, code=code)
        run_script("samples", RECORDED, folder=folder, code=code)
        header = (folder / "built" / "plain.py").read_text(encoding="utf-8").partition("\n\n")[0]
        (RECORDED / "header.txt").write_text(header + "\n", encoding="utf-8")


if __name__ == "__main__":
    main()
