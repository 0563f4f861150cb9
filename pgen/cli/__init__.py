"""The command line. Results go to stdout, and notices to stderr."""

import gc

from pgen.cli.commands import app
from pgen.cli.terminal import prepare_streams


def main() -> None:
    gc.set_threshold(100_000)  # the searches keep millions of tuples alive, and make few cycles
    prepare_streams()
    app(prog_name="pgen")
