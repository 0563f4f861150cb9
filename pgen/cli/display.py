"""Listings and verdicts, laid out for a terminal."""

import sys
from collections.abc import Iterable, Iterator, Sequence
from typing import Any

from pgen.pipeline.checking import Overview

_MOST_COLUMNS = 24
_MOST_ROWS = 300


def _grid(headings: Sequence[str], rows: Iterable[Sequence[str]]) -> str:
    from rich import box
    from rich.console import Console
    from rich.table import Table
    from rich.text import Text

    table = Table(box=box.SIMPLE_HEAD, show_edge=False, pad_edge=False)
    for heading in headings:
        table.add_column(Text(heading), overflow="fold")
    for row in rows:
        table.add_row(*map(Text, row))
    console = Console(width=None if sys.stdout.isatty() else 10_000)
    with console.capture() as captured:
        console.print(table)
    return "\n".join(line.rstrip() for line in captured.get().splitlines())


def overview_text(overview: Overview, max_k: int) -> str:
    table = _grid(["class", f"least k (up to {max_k})", ""], overview.rows())
    paragraphs = [table, overview.reason, f"recommended: {overview.recommendation()}"]
    return "\n\n".join(filter(None, paragraphs))


def _word(word: list[str], empty: str = "ε") -> str:
    return (
        " ".join(t if t.isprintable() and " " not in t and t != "," else repr(t) for t in word)
        or empty
    )


def _set(words: list[list[str]]) -> str:
    return "{" + ", ".join(map(_word, words)) + "}"


def _rules(rules: Any) -> Iterator[str]:
    for rule in rules:
        origin = f"    (alternative {rule['alternative']})" * (
            rule["alternative"] != rule["number"]
        )
        yield f"{rule['number']:>3}  {rule['text']}{origin}"


def _table(table: Any) -> Iterator[str]:
    rows: list[tuple[str, dict[tuple[bool, str], str]]] = []
    for row in table["rows"]:
        if "state" in row:
            at_end = "$END" if table["k"] else "any"
            cells = {
                (False, _word(each["lookahead"], at_end)): " / ".join(each["actions"])
                for each in row["action"]
            }
            rows.append(
                (
                    str(row["state"]),
                    cells | {(True, name): str(to) for name, to in row["goto"].items()},
                )
            )
        else:
            cells = {
                (False, _word(each["lookahead"])): " / ".join(map(str, each["productions"]))
                for each in row["entries"]
            }
            rows.append(
                (
                    row["nonterminal"] + f", {_set(row['context'])}" * (table["method"] == "ll"),
                    cells,
                )
            )
    columns = sorted({column for _, cells in rows for column in cells})
    corner = "state" if "state" in table["rows"][0] else "rule"
    if len(columns) <= _MOST_COLUMNS and len(rows) <= _MOST_ROWS:
        short = (
            [name, *(cells.get(c, "").replace("hift ", "").replace("educe ", "") for c in columns)]
            for name, cells in rows
        )
        yield _grid([corner, *(name for _, name in columns)], short)
        return
    for name, cells in rows:
        yield f"{corner} {name}"
        yield from (
            f"  {column}: {'go to ' * is_goto}{text}" for (is_goto, column), text in cells.items()
        )


def _states(listing: Any) -> Iterator[str]:
    for state in listing["states"]:
        yield f"state {state['state']}"
        for item in state["items"]:
            lookaheads = f"    {_set(item['lookaheads'])}" * bool(item["lookaheads"])
            yield f"  {' ' if item['kernel'] else '+'} {item['item']}{lookaheads}"
        yield from (
            f"    on {symbol} go to {target}" for symbol, target in state["transitions"].items()
        )
        yield ""


def listing_text(topic: str, k: int, data: Any) -> str:
    if topic in ("first", "follow", "eff"):
        return "\n".join(
            f"{topic.upper()}_{k}({name}) = {_set(words)}" for name, words in data.items()
        )
    if topic == "contexts":
        return "\n".join(
            f"contexts({name}) = {', '.join(map(_set, sets))}" for name, sets in data.items()
        )
    return "\n".join({"rules": _rules, "table": _table, "states": _states}[topic](data)).rstrip(
        "\n"
    )
