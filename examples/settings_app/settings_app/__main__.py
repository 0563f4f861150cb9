"""Prints each setting of a file."""

import sys
from pathlib import Path

from settings_app.parser import Group, Number, Text, Value, parse


def evaluate(value: Value | None) -> object:
    match value:
        case Number(digits):
            return int(digits)
        case Text(quoted):
            return quoted[1:-1]
        case Group(items):
            return [evaluate(item) for item in items]
    return True


for section in parse(Path(sys.argv[1]).read_text(encoding="utf-8")).sections:
    for entry in section.entries:
        print(f"{section.name}.{entry.key} = {evaluate(entry.value)!r}")
