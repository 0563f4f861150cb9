"""Runs a program of the indented language by walking its tree."""

import operator
import sys
from pathlib import Path

import pgen

parser = pgen.load(Path(__file__).with_name("blocks.pgen"))
Tree, Token = parser.Tree, parser.Token

OPERATORS = {
    "+": operator.add,
    "-": operator.sub,
    "*": operator.mul,
    "/": operator.floordiv,
    "%": operator.mod,
    "==": operator.eq,
    "!=": operator.ne,
    "<": operator.lt,
    ">": operator.gt,
}


def run(node: Tree | Token | None, variables: dict[str, object]) -> object:
    match node:
        case Token(type="INT"):
            return int(node)
        case Token(type="NAME"):
            return variables[node]
        case Token(type="ESCAPED_STRING"):
            return node[1:-1]
        case Tree("binary", [left, sign, right]):
            return OPERATORS[sign](run(left, variables), run(right, variables))
        case Tree("assign", [name, value]):
            variables[name] = run(value, variables)
        case Tree("print", values):
            print(*(run(value, variables) for value in values))
        case Tree("if", [condition, then, otherwise]):
            run(then if run(condition, variables) else otherwise, variables)
        case Tree("while", [condition, body]):
            while run(condition, variables):
                run(body, variables)
        case Tree("start" | "block", statements):
            for statement in statements:
                run(statement, variables)
    return None


if __name__ == "__main__":
    run(parser.parse(Path(sys.argv[1]).read_text(encoding="utf-8")), {})
