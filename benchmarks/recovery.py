"""How often `parse_recovering` reports one error for each slip."""

import random
from collections.abc import Iterator
from typing import Any

import pgen
from benchmarks.workloads import EXAMPLES, json_text, sample


def tokens_of(module: Any, text: str) -> list[Any]:
    tokens: list[Any] = []

    def record(stream: Iterator[Any]) -> Iterator[Any]:
        for token in stream:
            tokens.append(token)
            yield token

    module.parse(text, postlex=record)
    return tokens


def slip(
    module: Any, text: str, tokens: list[Any], among: range, chance: random.Random
) -> tuple[int, int, str]:
    """Delete, insert or replace one token, so that the text is no longer in the language."""
    while True:
        token, other = tokens[chance.choice(among)], f" {chance.choice(tokens)} "
        start, end, new = chance.choice(
            [
                (token.start_pos, token.end_pos, " "),
                (token.start_pos, token.start_pos, other),
                (token.start_pos, token.end_pos, other),
            ]
        )
        if not module.recognize(text[:start] + new + text[end:]):
            return start, end, new


def exact_reports(name: str, slips: int, trials: int) -> int:
    """In how many trials there are as many errors as slips. Slips are a fifth of the file apart."""
    module = pgen.load(EXAMPLES / f"{name}.pgen", recover=True)
    text = json_text(3000, indent=2) if name == "json" else sample("sql") * 3
    tokens, chance, exact = tokens_of(module, text), random.Random(3), 0
    width = len(tokens) // (2 * slips - 1)
    for _ in range(trials):
        broken = text
        for index in reversed(range(slips)):
            start, end, new = slip(
                module, text, tokens, range(2 * index * width, (2 * index + 1) * width), chance
            )
            broken = broken[:start] + new + broken[end:]
        exact += len(module.parse_recovering(broken)[1]) == slips
    return exact


def report() -> Iterator[str]:
    yield "| Input | Slips in a file | Files | Exactly as many errors |\n|---|---|---|---|"
    for name, slips in (("json", 1), ("sql", 1), ("json", 3), ("sql", 3)):
        yield f"| {name.upper()} | {slips} | 500 | {exact_reports(name, slips, 500) / 5:.1f}% |"
