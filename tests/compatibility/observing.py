"""What a program can see of pgen's results, as JSON values. It runs on the release too."""

import io
import runpy
import sys
from contextlib import redirect_stderr, redirect_stdout
from unittest import mock

POSITIONS = ("start_pos", "end_pos", "line", "column", "end_line", "end_column")


def seen(value):
    """All that the manual promises of a value, but for the wording of messages."""
    kinds = {each.__name__ for each in type(value).__mro__}
    if "Token" in kinds:
        place = [getattr(value, name) for name in POSITIONS]
        inserted = getattr(value, "inserted", False)
        return ["Token", value.type, str(value), seen(value.value), *place, inserted]
    if "Meta" in kinds:
        return ["Meta", value.empty, *(getattr(value, name) for name in POSITIONS)]
    if "Tree" in kinds:
        return ["Tree", value.data, seen(value.children), seen(getattr(value, "meta", None))]
    if "Node" in kinds:
        fields = [[name, seen(getattr(value, name))] for name in value.__match_args__]
        return [type(value).__name__, fields, seen(getattr(value, "meta", None))]
    if "ParseError" in kinds:
        repair = [seen(getattr(value, name, ())) for name in ("inserted", "deleted")]
        place = [value.offset, value.line, value.column]
        return ["ParseError", *place, seen(value.expected), seen(value.found), *repair]
    if "Ambiguity" in kinds:
        return [value.rule, value.start_pos, value.end_pos, sorted(value.alternatives)]
    if isinstance(value, dict):
        return {name: seen(each) for name, each in value.items()}
    if isinstance(value, list | tuple) or hasattr(value, "__next__"):
        return [seen(each) for each in value]
    return value


def attempt(function, *arguments, **keywords):
    """What the call gives, or the ParseError that it raises."""
    try:
        return seen(function(*arguments, **keywords))
    except ValueError as error:
        if type(error).__name__ != "ParseError":
            raise
        return seen(error)


def command(*words, stdin=""):
    """The status and the output of `python -m pgen`, without the cost of a process.

    The command changes settings of its process, so this is for scripts, not for tests.
    """
    output, notices, given = (
        io.TextIOWrapper(io.BytesIO(data), "utf-8", newline="")
        for data in (b"", b"", stdin.encode())
    )
    status = 0
    with (
        mock.patch.multiple(sys, argv=["pgen", *words], stdin=given),
        redirect_stdout(output),
        redirect_stderr(notices),
    ):
        try:
            runpy.run_module("pgen", run_name="__main__")
        except SystemExit as end:
            status = end.code or 0
    output.flush()
    return [status, output.buffer.getvalue().decode()]
