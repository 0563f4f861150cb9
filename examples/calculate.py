"""Prints the value of the last statement in a file."""

import operator
import sys
from pathlib import Path

import pgen

parser = pgen.load(Path(__file__).with_name("calculator.pgen"))


@parser.v_args(inline=True)
class Calculator(parser.Transformer):
    add, subtract, multiply, divide = operator.add, operator.sub, operator.mul, operator.truediv
    power, negate, number = operator.pow, operator.neg, float

    def __init__(self) -> None:
        self.variables: dict[str, float] = {}

    def assignment(self, name: str, value: float) -> float:
        self.variables[name] = value
        return value

    def variable(self, name: parser.Token) -> float:
        if name not in self.variables:
            sys.exit(f"line {name.line}, column {name.column}: {name} has no value")
        return self.variables[name]

    def start(self, *values: float) -> float | None:
        return values[-1] if values else None


if __name__ == "__main__":
    print(parser.parse(Path(sys.argv[1]).read_text(encoding="utf-8"), transformer=Calculator()))
