"""Modules and texts that the tests here share."""

from functools import cache

from hypothesis import strategies as st

from tests.support import EXAMPLES, load

METHODS = ["lalr", "glr"]
_LARK_BLOCKS = r"""
start: (_NL | statement)*
statement: NAME "=" value _NL | "if" value ":" _NL _INDENT statement+ _DEDENT
value: NAME | "(" value ")"
NAME: /[a-z]+/
_NL: /(\n *(#[^\n]*)?)+/
%declare _INDENT _DEDENT
%ignore " "
%ignore /#[^\n]*/
"""
BLOCKS = ["blocks", "lark blocks"]


@cache
def example(name, method="lalr", **more):
    if name == "lark blocks":
        indent = "_NL,_INDENT,_DEDENT"
        return load(_LARK_BLOCKS, "lark", method=method, indent=indent, interactive=True, **more)
    text = (EXAMPLES / f"{name}.pgen").read_text(encoding="utf-8")
    return load(text, method=method, interactive=True, **more)


def _block(lines):
    return ["if a:", *(f"  {line}" for each in lines for line in each)]


_statements = st.recursive(
    st.sampled_from([["a = b"], ["ab = (", "c)"], ["a = b", ""], ["a = b", "# c"], [" a = b"]]),
    lambda inner: st.lists(inner, min_size=1, max_size=3).map(_block),
    max_leaves=6,
)
indented_texts = st.lists(_statements, min_size=1, max_size=3).map(
    lambda statements: "".join(f"{line}\n" for each in statements for line in each)
)
