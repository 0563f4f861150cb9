"""Seeded inputs and grammars."""

import json
import random
from pathlib import Path

import lark

EXAMPLES = Path(__file__).resolve().parent.parent / "examples"
JSON_GRAMMAR = (EXAMPLES / "json.pgen").read_text(encoding="utf-8")
PYTHON_GRAMMAR = Path(lark.__file__).parent / "grammars" / "python.lark"
PYTHON_OPTIONS = {"start": "file_input", "indent": "_NEWLINE,_INDENT,_DEDENT", "prefer_shift": True}
_STATEMENTS = 322


def json_text(size: int, indent: int | None = None) -> str:
    """Records with short strings, numbers and a little nesting."""
    chance = random.Random(1)
    words = ["alpha", "beta", "gamma", "delta", "a longer string of words", 'tab\tand "quote"']
    records: list[str] = []
    length = 0
    while length < size:
        record = {
            "id": chance.randrange(10**6),
            "name": chance.choice(words),
            "active": chance.random() < 0.5,
            "tags": chance.sample(words, chance.randrange(4)),
            "place": {"x": round(chance.uniform(-90, 90), 4), "y": chance.randrange(99), "z": None},
        }
        records.append(json.dumps(record, indent=indent))
        length += len(records[-1]) + 2
    return "[" + ",\n".join(records) + "]"


def sample(extension: str) -> str:
    return (EXAMPLES / "inputs" / f"sample.{extension}").read_text(encoding="utf-8")


def large_yacc_grammar() -> str:
    """Shaped like PostgreSQL's: hundreds of statements, and 450 keywords that can also be names."""
    chance = random.Random(2)
    keywords = [f"K{number}" for number in range(450)]
    reserved = [f"R{number}" for number in range(80)]
    operators = [f"OP{number}" for number in range(24)]
    rules = {
        "script": ["statement", "script ';' statement"],
        "statement": [f"statement{number}" for number in range(_STATEMENTS)],
        "name": ["IDENT", "plain_keyword", "column_keyword"],
        "function_name": ["IDENT", "plain_keyword", "function_keyword"],
        "label": ["IDENT", "plain_keyword", "column_keyword", "function_keyword", "reserved"],
        "bare_label": ["IDENT", *keywords[:430]],
        "plain_keyword": keywords[:370],
        "column_keyword": keywords[370:425],
        "function_keyword": keywords[425:],
        "reserved": reserved,
        "qualified": ["name", "qualified '.' label"],
        "names": ["name", "names ',' name"],
        "targets": ["target", "targets ',' target"],
        "target": ["expr", "expr R0 label", "expr bare_label"],
        "exprs": ["expr", "exprs ',' expr"],
        "expr": [
            *(f"expr {operator} expr" for operator in operators),
            *(
                f"{keyword} '(' expr {chance.choice(reserved)} exprs ')'"
                for keyword in keywords[370:425]
            ),
            *["NUMBER", "STRING", "qualified", "'(' expr ')'", "function_name '(' exprs ')'"],
        ],
    }
    operands = ["name"] * 3 + [
        "qualified",
        "'(' names ')'",
        "NUMBER",
        "STRING",
        "expr",
        "'(' targets ')'",
    ]
    for number in range(_STATEMENTS):
        heads = chance.sample(keywords, 4)
        rules[f"statement{number}"] = [
            f"{reserved[number % 10]} {keywords[number]} {head} {chance.choice(operands)} "
            + chance.choice([chance.choice(reserved), f"option{chance.randrange(_STATEMENTS)}", ""])
            for head in heads[: chance.randrange(2, 5)]
        ]
        rules[f"statement{number}"][0] = (
            f"{reserved[number % 10]} {keywords[number]} '*' name option{number}"
        )
        tails = (f"{word} {chance.choice(operands)}" for word in chance.sample(reserved, 3))
        rules[f"option{number}"] = ["%empty", *tails][: chance.randrange(3, 5)]
    lines = [f"%token IDENT NUMBER STRING {' '.join(keywords + reserved)}"]
    lines += [f"%left {' '.join(operators[start : start + 2])}" for start in range(0, 24, 2)]
    return "\n".join(
        [*lines, "%%", *(f"{name}: {' | '.join(each)} ;" for name, each in rules.items())]
    )
