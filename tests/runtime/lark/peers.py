"""Lark is the judge: a program runs on it and on a module, and must see the same."""

from types import SimpleNamespace

import lark
import lark.indenter

from tests.support import load

_PARTS = (lark.lexer, lark.indenter, lark.exceptions, lark.tree, lark.visitors, lark)
LARK = SimpleNamespace(**{name: value for part in _PARTS for name, value in vars(part).items()})
POSITIONS = ("start_pos", "line", "column", "end_pos", "end_line", "end_column")

SETTINGS = r"""
start: entry* [end]
entry: NAME "=" value ";"
?value: NUMBER | NAME -> name | "(" value ")" | "[" _values? "]" -> list | "<=" flags value -> most
_values: value ("," value)*
flags: FLAG*
end: "end" "."
FLAG: "!"
NAME: /[a-z]+/
NUMBER: /[0-9]+/
COMMENT: /#[^\n]*/
%ignore COMMENT
%ignore /\s+/
"""
TEXT = "a = 1;  # one\nb = [(2), (c),\n  <= 3];"


def module_for(grammar, **flags):
    flags = {"method": "lalr", "prefer_shift": "method" not in flags} | flags
    return load(grammar, "lark", api="lark", **flags)


def same(program, grammar=SETTINGS, **flags):
    """`program` takes what it would import from Lark. Gives what it returned."""
    ours, theirs = (program(api) for api in (module_for(grammar, **flags), LARK))
    assert shown(ours) == shown(theirs)
    return ours


def shown(value):
    """With all positions."""
    if isinstance(value, list | tuple):
        return [shown(each) for each in value]
    if hasattr(value, "children"):
        return repr(value.data), vars(value.meta), shown(value.children)
    if hasattr(value, "start_pos"):
        return repr(value), [getattr(value, name) for name in POSITIONS]
    return value


def failure(api, work):
    """The value of some work, or the details of its error."""
    try:
        return work()
    except api.UnexpectedInput as error:
        details = {name: getattr(error, name, None) for name in ("expected", "allowed", "accepts")}
        return [
            [each.__name__ for each in type(error).__mro__],
            (error.pos_in_stream, error.line, error.column),
            getattr(error, "token", None),
            {name: types and set(types) for name, types in details.items()},
        ]
