"""The SQL prompt, typed at through prompt_toolkit's pipe input."""

import asyncio
import io
import runpy

import pytest
from prompt_toolkit.data_structures import Size
from prompt_toolkit.input import create_pipe_input
from prompt_toolkit.output import DummyOutput
from prompt_toolkit.output.vt100 import Vt100_Output

from tests.support import EXAMPLES


@pytest.fixture(scope="module")
def example():
    return runpy.run_path(EXAMPLES / "sql_prompt.py")


def typed(example, *steps):
    """What the prompt gives. A step is some keys, or a test of the session to wait for."""

    async def drive(pipe):
        output = Vt100_Output(io.StringIO(), lambda: Size(24, 80), enable_cpr=False)
        session = example["session"](input=pipe, output=output)
        result = asyncio.ensure_future(session.prompt_async())
        for step in steps:
            if isinstance(step, str):
                pipe.send_text(step)
            while callable(step) and not step(session):
                await asyncio.sleep(0.01)
        return await result

    with create_pipe_input() as pipe:
        return asyncio.run(asyncio.wait_for(drive(pipe), 20))


def shows(text):
    return lambda session: session.default_buffer.text == text


def offers(*words):
    def test(session):
        state = session.default_buffer.complete_state
        return state and tuple(each.text for each in state.completions) == words

    return test


def underlines(line, wrong):
    """It looks at the screen as it was last drawn."""

    def test(session):
        screen = session.app.renderer.last_rendered_screen
        cells = [screen.data_buffer[0][column] for column in range(80)] if screen else []
        drawn = "".join(each.char for each in cells).rstrip()
        marked = "".join(each.char for each in cells if "underline" in each.style)
        return (drawn, marked) == (f"sql> {line}", wrong)

    return test


def test_tab_completes_keywords_columns_and_tables(example):
    steps = ["SEL\t", shows("SELECT"), " ci\t", shows("SELECT city"), " f\t"]
    steps += [shows("SELECT city from"), " cu\t", shows("SELECT city from customers"), "\r"]
    assert typed(example, *steps) == "SELECT city from customers"


def test_tab_offers_a_menu(example):
    steps = ["delete from \t", offers("customers", "orders"), "\t\t", shows("delete from orders")]
    assert typed(example, *steps, "\r") == "delete from orders"


def test_an_error_is_underlined_and_an_unfinished_word_is_not(example):
    steps = [
        "select 1 fro",
        underlines("select 1 fro", ""),
        "g",
        underlines("select 1 frog", "frog"),
    ]
    steps += [" t", underlines("select 1 frog t", "frog"), "\x7f\x7f\x7fm t"]
    steps += [underlines("select 1 from t", ""), "\r"]
    assert typed(example, *steps) == "select 1 from t"


def test_enter_is_refused_with_the_cursor_on_the_error(example):
    def complains(session):
        error = session.default_buffer.validation_error
        return error and error.message.startswith('line 1, column 10: unexpected ")"')

    assert typed(example, "select 1 ) + 2\r", complains, "\x04\r") == "select 1  + 2"


def test_the_program_prints_trees_until_the_input_ends(example, capsys):
    with create_pipe_input() as pipe:
        pipe.send_text("delete from orders\r\x04")
        example["main"](input=pipe, output=DummyOutput())
    assert "  delete\n    table\torders\n" in capsys.readouterr().out
