"""The text that an error shows can be read back."""

import ast
import re

import pytest

from tests.support import METHODS, load

GRAMMAR = 'start: "a" TEXT? "b"\nTEXT: /<.*>/s'
STRING = r"""("(?:[^"\\]|\\.)*"|'(?:[^'\\]|\\.)*')"""
FOUND = ['"', "'", "\\", "\n", "\t", "\0", "é", '<"x">', "<\\n>", '<\\">', "<'\"\n>"]


def shown(pattern, error):
    found = re.search(pattern, str(error))
    assert found, str(error)
    return ast.literal_eval(found[1])


@pytest.mark.parametrize("method", METHODS)
def test_what_was_found_is_a_well_formed_string(method):
    module = load(GRAMMAR, method=method)
    for text in FOUND:
        with pytest.raises(module.ParseError) as caught:
            module.parse(text)
        assert shown(f"unexpected (?:TEXT )?{STRING}; expected", caught.value) == text


@pytest.mark.parametrize("text", FOUND)
def test_what_was_deleted_is_a_well_formed_string(text):
    _, (error,) = load(GRAMMAR, recover=True).parse_recovering(f"ab{text}")
    assert shown(f"deleted (?:TEXT )?{STRING}$", error) == text
