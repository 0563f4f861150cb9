"""Puts the page together."""

import re
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from pathlib import Path

from jinja2 import Environment, FileSystemLoader, StrictUndefined
from markupsafe import Markup, escape

from pgen.analysis.symbols import SymbolFacts
from pgen.analysis.verdicts import Verdict, title
from pgen.conflicts.causes import Group
from pgen.conflicts.messages import counted, headline, tally
from pgen.conflicts.remedy import Remedy
from pgen.conflicts.samples import Samples
from pgen.emit.templates import TEMPLATES
from pgen.formats.listings import Listings
from pgen.grammar.faults import Fault
from pgen.report.anchors import anchor_of, rule_anchors
from pgen.report.conflicts import ConflictEntries
from pgen.report.rules import rule_entries
from pgen.report.tables import Tables
from pgen.report.text import FileNames, legible
from pgen.report.tokens import precedence_levels, token_entries
from pgen.rewrite.resolve import ResolvedGrammar


@dataclass(frozen=True)
class Report:
    resolved: ResolvedGrammar
    facts: SymbolFacts  # of the bottom-up grammar, whose alternatives are the author's
    import_path: Sequence[Path]
    classes: list[tuple[str, str, str]]  # for each: its title, its least k, and a remark
    recommendation: str
    reason: str  # why the grammar builds in spite of its conflicts
    verdict: Verdict  # for the method whose table is shown
    groups: list[Group]
    remedies: Callable[[Group], list[Remedy]] | None  # None if there is no time to try them
    first_remedies: list[Remedy]  # for what keeps the grammar from every LR method
    warnings: list[Fault]


def _file_names(report: Report) -> FileNames:
    rules, terminals = report.resolved.rules.values(), report.resolved.terminals.values()
    places = [rule.place for rule in rules]
    places += [each.place for rule in rules for each in rule.alternatives]
    places += [each.place for each in terminals]
    places += [each.place for each in report.warnings if each.place]
    return FileNames(report.resolved.source, {each.source for each in places}, report.import_path)


def _environment(file_names: FileNames) -> Environment:
    def prose(text: str) -> Markup:
        """A message, in which backquotes set off code."""
        escaped = str(escape(legible(file_names(text))))
        return Markup(re.sub(r"(?<![^\s(])`([^`\n]+)`", r"<code>\1</code>", escaped))

    environment = Environment(
        loader=FileSystemLoader(TEMPLATES / "report"),
        undefined=StrictUndefined,
        autoescape=True,
        trim_blocks=True,
        lstrip_blocks=True,
        finalize=lambda value: legible(value) if type(value) is str else value,
    )
    environment.policies["json.dumps_kwargs"] = {"separators": (",", ":")}
    environment.tests["filled_in"] = lambda name, rows: any(getattr(row, name) for row in rows)
    environment.filters |= {
        "place": file_names,
        "prose": prose,
        "counted": counted,
        "tally": tally,
        "capital": lambda text: text[:1].upper() + text[1:],
    }
    return environment


def render_report(report: Report, listings: Listings) -> str:
    analysis, verdict, resolved = listings.analysis, report.verdict, report.resolved
    grammar = report.facts.grammar
    anchors = rule_anchors(resolved, grammar)
    tables = Tables(listings, anchors)
    samples = Samples(grammar)
    in_conflicts = samples
    if report.groups and analysis.grammar is not grammar:
        in_conflicts = Samples(analysis.grammar)
    conflicts = ConflictEntries(analysis, verdict.name, in_conflicts, tables)
    template = _environment(_file_names(report)).get_template("page.html.jinja")
    return template.render(
        report=report,
        name=resolved.source.path.name if resolved.source.path else "grammar",
        method=title(verdict.name, verdict.k),
        headline=headline(analysis, verdict),
        causes=conflicts.by_cause(report.groups, report.remedies),
        rules=list(rule_entries(resolved, report.facts, samples, anchors)),
        tokens=list(token_entries(samples)),
        levels=precedence_levels(grammar),
        anchors=anchors,
        anchor_of=lambda symbol: anchor_of(anchors, analysis.grammar, symbol),
        data=tables.data(),
    )
