"""Fills in a template, with the values of a JSON file beside it."""

import json
import sys
from pathlib import Path

import pgen

parser = pgen.load(Path(__file__).with_name("template.pgen"))

FILTERS = {"upper": str.upper, "title": str.title, "length": len}


def evaluate(node: parser.Tree | str | None, names: dict) -> object:
    if not isinstance(node, parser.Tree):
        return str(node or "")
    match node.data, node.children:
        case "start" | "body" | "output" | "string" | "hole", parts:
            return "".join(str(evaluate(part, names)) for part in parts)
        case "if", [*branches, otherwise]:
            pairs = zip(branches[::2], branches[1::2], strict=True)
            chosen = (body for condition, body in pairs if evaluate(condition, names))
            return evaluate(next(chosen, otherwise), names)
        case "for", [name, items, body]:
            rounds = ({**names, str(name): item} for item in evaluate(items, names))
            return "".join(evaluate(body, each) for each in rounds)
        case "not", [operand]:
            return not evaluate(operand, names)
        case "equal", [left, right]:
            return evaluate(left, names) == evaluate(right, names)
        case "filter", [operand, name]:
            return FILTERS[name](evaluate(operand, names))
        case "member", [owner, name]:
            return evaluate(owner, names)[name]
        case "variable", [name]:
            return names[name]
    return int(node.children[0])


def render(text: str, names: dict) -> object:
    return evaluate(parser.parse(text), names)


if __name__ == "__main__":
    path = Path(sys.argv[1])
    values = json.loads(path.with_suffix(".json").read_text(encoding="utf-8"))
    print(render(path.read_text(encoding="utf-8"), values), end="")
