"""ABNF's strings, which reading cuts into characters, put together again for a diagram."""

import json
import re
from dataclasses import replace

from pgen.grammar.surface import Expression, Occurrence, Sequence, map_parts, quoted

# A letter in quotes stands for both of its cases, and one in brackets for itself.
_ONE_CHARACTER = re.compile(r'"\\?."|\[[A-Za-z]\]')


def _flat(sequence: Sequence) -> list[Expression]:
    nested = (_flat(each) if isinstance(each, Sequence) else [each] for each in sequence.items)
    return [item for items in nested for item in items]


def _string(run: list[Occurrence]) -> Occurrence:
    spellings = [each.written for each in run]
    text = "".join(each[1] if each[0] == "[" else json.loads(each) for each in spellings)
    prefix = "%s" * any(each[0] == "[" for each in spellings)
    return replace(run[0], written=prefix + quoted(text))


def _goes_on(run: list[Occurrence], character: Occurrence) -> bool:
    return len({each.written[0] for each in (*run, character) if each.written[1].isalpha()}) < 2


def with_strings(expression: Expression) -> Expression:
    if not isinstance(expression, Sequence):
        return map_parts(expression, with_strings)
    items: list[Expression | list[Occurrence]] = []
    for item in _flat(expression):
        if not (isinstance(item, Occurrence) and _ONE_CHARACTER.fullmatch(item.written)):
            items.append(with_strings(item))
        elif items and isinstance(items[-1], list) and _goes_on(items[-1], item):
            items[-1].append(item)
        else:
            items.append([item])
    return Sequence(tuple(_string(each) if isinstance(each, list) else each for each in items))
