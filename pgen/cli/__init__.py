"""The command line. Results go to stdout, and notices to stderr."""

from pgen.cli.commands import app
from pgen.cli.terminal import prepare_streams


def main() -> None:
    prepare_streams()
    app(prog_name="pgen")
