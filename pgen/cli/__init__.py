"""The command line. Results go to stdout, and notices to stderr."""

import gc

from pgen.cli.commands import app
from pgen.cli.terminal import BAD_CALL, notify, prepare_streams, writing_output
from pgen.grammar.faults import GrammarError


def main() -> None:
    gc.set_threshold(100_000)  # the searches keep millions of tuples alive, and make few cycles
    prepare_streams()
    try:
        with writing_output():  # Typer and Rich write to the stream themselves
            app(prog_name="pgen")
    except GrammarError as error:
        notify(error)
        raise SystemExit(BAD_CALL) from None
