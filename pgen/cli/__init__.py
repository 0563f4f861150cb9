"""The command line. Results go to stdout, and notices to stderr."""

import gc

from pgen.cli.commands import app
from pgen.cli.terminal import failures_reported, prepare_streams, writing_output


def main() -> None:
    gc.set_threshold(100_000)  # the searches keep millions of tuples alive, and make few cycles
    prepare_streams()
    with failures_reported(), writing_output():  # Typer and Rich write to the stream themselves
        app(prog_name="pgen")
