"""The HTML report: one page that needs nothing else."""

from dataclasses import dataclass
from typing import Any

import railroad
from jinja2 import Environment, FileSystemLoader, StrictUndefined
from markupsafe import Markup

from pgen.conflicts.causes import Group
from pgen.emit.python import printable
from pgen.emit.templates import TEMPLATES
from pgen.grammar.lowered import LoweredGrammar
from pgen.grammar.surface import Choice, Expression, Maybe, Occurrence, Repeat, Sequence, written
from pgen.rewrite.resolve import ResolvedGrammar

_MOST_GRID_CELLS = 6_000
_MOST_GRID_COLUMNS = 40


@dataclass(frozen=True)
class Report:
    name: str
    method: str
    resolved: ResolvedGrammar
    grammar: LoweredGrammar
    verdicts: list[tuple[str, str, str]]
    recommendation: str
    headline: str
    conflicts: list[tuple[Group, str]]
    links_states: bool  # whether the table's states are the LR(0) states that conflicts name
    warnings: list[str]
    listings: dict[str, Any]


def _track(expression: Expression, anchors: dict[str, str]) -> Any:
    match expression:
        case Occurrence(symbol, terminal):
            text = printable(expression.written)
            if terminal:
                return railroad.Terminal(text)
            return railroad.NonTerminal(
                text, href=f"#{anchors[symbol]}" if symbol in anchors else None
            )
        case Sequence(items) | Choice(items):
            tracks = [_track(item, anchors) for item in items] or [railroad.Skip()]
            return (
                railroad.Sequence(*tracks)
                if isinstance(expression, Sequence)
                else railroad.Choice(0, *tracks)
            )
        case Maybe(item) | Repeat(item, 0, 1):
            return railroad.Optional(_track(item, anchors))
    assert isinstance(expression, Repeat)
    times = expression.most and railroad.Comment(f"{expression.least} to {expression.most} times")
    loop = railroad.OneOrMore(_track(expression.item, anchors), times or None)
    return loop if expression.least else railroad.Optional(loop)


def _rules(report: Report, anchors: dict[str, str]) -> list[dict[str, Any]]:
    rules = []
    for name in (
        each.name for each in report.grammar.nonterminals if each.name in report.resolved.rules
    ):
        bodies = tuple(each.expression for each in report.resolved.rules[name].alternatives)
        pieces: list[str] = []
        railroad.Diagram(_track(Choice(bodies), anchors)).writeSvg(pieces.append)
        # The library escapes the text of the grammar.
        rules.append(
            {
                "name": name,
                "svg": Markup("".join(pieces)),
                "text": [written(each) or "ε" for each in bodies],
            }
        )
    return rules


def _word(word: list[str]) -> str:
    return printable(" ".join(word)) or "ε"


def _table(report: Report) -> dict[str, Any]:
    """Each row maps its columns to actions.

    A large table lists the columns of each action instead.
    """
    rows = []
    for row in report.listings["table"]["rows"]:
        if "state" in row:
            cells = {
                _word(each["lookahead"] or ["$END"]): each["actions"] for each in row["action"]
            }
            gotos = {name: [f"go to {target}"] for name, target in row["goto"].items()}
        else:
            cells = {
                _word(each["lookahead"]): [f"use {p}" for p in each["productions"]]
                for each in row["entries"]
            }
            gotos = {}
        by_action: dict[tuple[str, ...], list[str]] = {}
        for column, actions in (*cells.items(), *gotos.items()):
            by_action.setdefault(tuple(actions), []).append(column)
        has_conflict = any(len(actions) > 1 for actions in by_action)
        rows.append(
            {
                **row,
                "cells": cells,
                "gotos": gotos,
                "by_action": by_action,
                "has_conflict": has_conflict,
            }
        )
    columns = {
        kind: sorted({column for row in rows for column in row[kind]})
        for kind in ("cells", "gotos")
    }
    width = sum(map(len, columns.values()))
    return {
        "rows": rows,
        "columns": columns,
        "is_grid": width <= _MOST_GRID_COLUMNS and width * len(rows) <= _MOST_GRID_CELLS,
    }


def render_report(report: Report) -> str:
    grammar = report.grammar
    owners = dict.fromkeys(each.owner for each in grammar.nonterminals)
    numbers = {owner: number for number, owner in enumerate(owners)}
    anchors = {each.name: f"rule-{numbers[each.owner]}" for each in grammar.nonterminals}
    environment = Environment(
        loader=FileSystemLoader(TEMPLATES),
        undefined=StrictUndefined,
        autoescape=True,
        trim_blocks=True,
        lstrip_blocks=True,
    )
    environment.filters["word"] = _word
    return environment.get_template("report.html.jinja").render(
        report=report,
        grammar=grammar,
        anchors=anchors,
        rules=_rules(report, anchors),
        table=_table(report),
        **{topic: report.listings.get(topic) for topic in ("first", "follow", "kernels")},
        productions=report.listings["rules"],
    )
