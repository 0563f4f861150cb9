import os
import subprocess
import sys
import threading

import pytest

from tests.support import ROOT, cli, saved

WARNED = 'start: "a"\nunused: "b"'
ENVIRONMENT = {**os.environ, "PYTHONPATH": str(ROOT)}
PGEN = [sys.executable, "-m", "pgen"]


def test_warnings_come_before_the_input_is_read(tmp_path):
    command = [*PGEN, "parse", saved(tmp_path, "g.pgen", WARNED)]
    pipes = dict.fromkeys(["stdin", "stdout", "stderr"], subprocess.PIPE)
    with subprocess.Popen(command, env=ENVIRONMENT, text=True, **pipes) as process:
        watchdog = threading.Timer(30, process.kill)
        watchdog.start()
        warned = any("unused is unused" in line for line in process.stderr)
        watchdog.cancel()
        output, later = process.communicate("a")
    assert (warned, output, "warning" in later) == (True, "start\n", False)


@pytest.mark.skipif(not os.path.exists("/dev/full"), reason="needs a full device")
@pytest.mark.parametrize("redirection", ["2>&-", "2>/dev/full", "2</dev/null"])
def test_the_status_does_not_depend_on_standard_error(tmp_path, redirection):
    grammar = saved(tmp_path, "g.pgen", WARNED)
    for words, expected in [(["--text", "a"], (0, "start\n")), (["--no-such-flag"], (2, ""))]:
        command = ["sh", "-c", f'"$@" {redirection}', "sh", *PGEN, "parse", grammar, *words]
        result = subprocess.run(command, env=ENVIRONMENT, capture_output=True, text=True)
        assert (result.returncode, result.stdout) == expected


@pytest.mark.parametrize(("command", "begins"), [("report", "<!DOCTYPE"), ("build", "# Generated")])
def test_a_dash_is_standard_output(tmp_path, monkeypatch, command, begins):
    monkeypatch.chdir(tmp_path)
    result = cli(command, saved(tmp_path, "g.pgen", WARNED), "-o", "-")
    assert (result.exit_code, result.stdout[: len(begins)]) == (0, begins)
    assert os.listdir() == ["g.pgen"]
