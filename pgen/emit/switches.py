"""Cuts the `if` statements on switches out of Python source, and leaves all else as it is.

It works on whole lines, so as to keep comments and layout. What it cannot cut that way, it refuses.
"""

import ast
import re
from collections.abc import Mapping


class LinkError(Exception):
    """A file of the runtime is written in a way that cannot be linked."""


def _value(test: ast.expr, switches: Mapping[str, bool]) -> bool | None:
    """The value of a condition on switches alone, or None for any other."""
    match test:
        case ast.Name(id=name):
            return switches.get(name)
        case ast.UnaryOp(op=ast.Not(), operand=operand):
            return None if (inner := _value(operand, switches)) is None else not inner
        case ast.BoolOp(op=operator, values=operands):
            values = [_value(operand, switches) for operand in operands]
            combine = all if isinstance(operator, ast.And) else any
            return None if None in values else combine(values)
    return None


def _sides(node: ast.If, lines: list[str]) -> tuple[range, range]:
    """The numbers of the lines under the `if`, and under its `else`."""
    margin, end = " " * node.col_offset, (node.end_lineno or 0) + 1
    body_end = (node.body[-1].end_lineno or 0) + 1
    if not re.fullmatch(rf"{margin}if [\w ()]+: *(#.*)?", lines[node.lineno]):
        raise LinkError(f"line {node.lineno}: a switch needs an `if` with a line of its own")
    at_else = end
    if node.orelse:
        between = range(body_end, node.orelse[0].lineno)
        found = [n for n in between if re.fullmatch(rf"{margin}else: *(#.*)?", lines[n])]
        if not found:
            raise LinkError(f"line {node.lineno}: a switch takes only an `else` on its own line")
        at_else = found[0]
    inner = (lines[n] for n in range(node.lineno + 1, end) if n != at_else and lines[n].strip())
    if not all(line.startswith(f"{margin}    ") for line in inner):
        raise LinkError(f"line {node.lineno}: all under a switch must be indented by four spaces")
    return range(node.lineno + 1, at_else), range(at_else + 1, end)


def _long_strings(node: ast.AST) -> list[ast.expr]:
    """The strings of several lines, but for docstrings. Moving their lines would change them."""
    docstrings = {id(each.value) for each in ast.walk(node) if isinstance(each, ast.Expr)}
    strings = (each for each in ast.walk(node) if isinstance(each, ast.Constant | ast.JoinedStr))
    return [s for s in strings if s.lineno != s.end_lineno and id(s) not in docstrings]


def specialised(source: str, switches: Mapping[str, bool]) -> str:
    """The source with one side of each `if` on switches."""
    lines = ["", *source.split("\n")]
    dropped, margins = {0}, [0] * len(lines)
    for node in ast.walk(ast.parse(source)):
        if isinstance(node, ast.If) and (value := _value(node.test, switches)) is not None:
            if _long_strings(node):
                raise LinkError(f"line {node.lineno}: a string under a switch must fit one line")
            kept = _sides(node, lines)[not value]
            dropped.update(
                n for n in range(node.lineno, (node.end_lineno or 0) + 1) if n not in kept
            )
            for number in kept:
                margins[number] += 4
    text = "\n".join(line[margins[n] :] for n, line in enumerate(lines) if n not in dropped)
    try:
        tree = ast.parse(text)
    except SyntaxError as error:
        raise LinkError(f"a switch leaves a block empty: {error.msg}") from None
    for node in ast.walk(tree):
        if isinstance(node, ast.Name) and node.id in switches:
            raise LinkError(f"{node.id} is a switch, and may stand only with others in an `if`")
    return text
