"""Verdicts and conflicts, as text for an author who has never heard of an item set, and as JSON."""

import math
import re
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import replace
from itertools import pairwise
from typing import Any

from pgen.analysis.conflicts import LL_CLASSES, Analysis, Conflict
from pgen.analysis.table import SHIFT
from pgen.analysis.verdicts import Verdict, obstacle, title
from pgen.conflicts.causes import Group
from pgen.conflicts.derivations import sentence
from pgen.conflicts.drawing import draw
from pgen.conflicts.examples import Example, Reading
from pgen.conflicts.nodes import nodes_of
from pgen.conflicts.outlines import focus
from pgen.conflicts.remedy import Remedy, Sentence
from pgen.conflicts.samples import Samples
from pgen.grammar.lowered import END, LoweredGrammar, Production


def counted(count: int, noun: str) -> str:
    return f"{count:,} {noun}{'s' * (count != 1)}"


def _is_shared_loop(grammar: LoweredGrammar, rule: Production) -> bool:
    """Only the lowering for LR has helpers that are left-recursive."""
    rights = (grammar.productions[each].right for each in grammar.alternatives[rule.left])
    is_helper = grammar.nonterminal(rule.left).helper
    return is_helper and any(right[:1] == (rule.left,) for right in rights)


def _user_of(grammar: LoweredGrammar, action: int, reading: Reading | None) -> Production:
    """The production of an action. Rules share a loop, so for that it is the one in the example."""
    rule = None if action == SHIFT else grammar.productions[action]
    if reading and (rule is None or _is_shared_loop(grammar, rule)):
        node = focus(nodes_of(grammar, reading.derivation), reading, False)
        rules = (grammar.productions[each.step] for each in node.lineage())
        return next(each for each in rules if not grammar.nonterminal(each.left).helper)
    assert rule
    return rule


def whereabouts(grammar: LoweredGrammar, conflict: Conflict, example: Example | None = None) -> str:
    readings = {each.action: each for each in example.readings} if example else {}
    rules = (_user_of(grammar, a, readings.get(a)) for a in conflict.actions if a != SHIFT)
    owners = list(dict.fromkeys(grammar.nonterminal(rule.left).owner for rule in rules))
    where = f"in {owners[0]}" if len(owners) == 1 else f"between {owners[0]} and {owners[1]}"
    terminals = " ".join(grammar.spelling(each) for each in conflict.word if each != END)
    when = [f"before {terminals}"] * bool(terminals) + ["at the end"] * (END in conflict.word)
    return " ".join(["conflict", where, *when])


def describe_obstacle(analysis: Analysis, name: str) -> str | None:
    if not (found := obstacle(analysis, name)):
        return None
    kind, chain = found
    grammar, facts = analysis.grammar, analysis.facts

    def leads_to(production: int, symbol: int) -> bool:
        items = facts.leading_items(grammar.first_item[production])
        return any(
            grammar.item_symbol[item] == symbol
            and (kind != "cycle" or facts.rest_nullable[item + 1])
            for item in items
        )

    steps = (
        next(each for each in grammar.alternatives[left] if leads_to(each, symbol))
        for left, symbol in pairwise(chain)
    )
    texts = dict.fromkeys(f"`{grammar.productions[each].text}`" for each in steps)
    if kind == "cycle":
        kind = f"a cycle, by which {grammar.nonterminal(chain[0]).owner} derives itself"
    return f"{kind}: {', then '.join(texts)}"


def headline(analysis: Analysis, verdict: Verdict) -> str:
    name = title(verdict.name, verdict.k)
    if verdict.holds is None:
        return f"undecided whether the grammar is {name}: the time ran out; --timeout gives more"
    facts = [counted(verdict.states, "state")] if verdict.holds and verdict.states else []
    if verdict.shift_reduce is not None and verdict.reduce_reduce is not None:
        counts = {"shift/reduce": verdict.shift_reduce, "reduce/reduce": verdict.reduce_reduce}
        facts += [counted(count, f"{kind} conflict") for kind, count in counts.items() if count]
    elif verdict.conflicts:
        facts.append(
            "at least " * (not verdict.complete) + counted(len(verdict.conflicts), "conflict")
        )
    if verdict.resolved_by_precedence:
        facts.append(
            f"{counted(verdict.resolved_by_precedence, 'conflict')} resolved by precedence"
        )
    text = f"the grammar is {'' if verdict.holds else 'not '}{name}" + (
        f": {', '.join(facts)}" if facts else ""
    )
    if reason := describe_obstacle(analysis, verdict.name):
        text += f"\nIt is {title(verdict.name, 'k')} for no k, because of {reason}"
    return text


def tally(shown: Reading | Sentence) -> str:
    """How many derivations a sentence has, in words."""
    if shown.derivations is None:
        return "too long to count its derivations"
    if shown.derivations == math.inf:
        return "infinitely many derivations"
    return counted(int(shown.derivations), "derivation")


def _marked(samples: Samples, reading: Reading, note: str = "") -> list[str]:
    text, offset = samples.text(sentence(reading.derivation), reading.point)
    lines = text.split("\n")
    row, column = text.count("\n", 0, offset), offset - text.rfind("\n", 0, offset) - 1
    remark = note + " (the text is empty)" * (not text)
    if samples.runs_together(sentence(reading.derivation)):
        remark = " (as tokens: without the spaces, the lexer would join some of them)"
    margin = re.sub(r"[^\t]", " ", lines[row][:column]).ljust(column)
    lines.insert(row + 1, margin + "^" + remark)
    return lines[:-1] if not lines[-1] else lines


def _indented(lines: Iterable[str], depth: int) -> list[str]:
    return [(" " * depth + line).rstrip() for line in lines]


def _rule_of(analysis: Analysis, conflict: Conflict, action: int) -> Production:
    if action != SHIFT:
        return analysis.grammar.productions[action]
    item = analysis.automaton_contexts.items(conflict.state, action, conflict.word)[0]
    return analysis.grammar.production_of(item)


def _verb(grammar: LoweredGrammar, action: int, rule: Production, top_down: bool) -> str:
    left = grammar.nonterminal(rule.left)
    if action in grammar.accepting:
        return f"stop, as {left.owner} is complete"
    if action == SHIFT:
        return "read on in"
    if left.helper and top_down:
        verb = "take" if rule.right else "leave out"
        return f"{verb} {left.spelling} in"
    if left.helper and left.spelling.endswith("+"):
        return f"finish a round of {left.spelling[:-1]} in"
    return "choose" if top_down else "finish"


def wording(
    analysis: Analysis, top_down: bool, conflict: Conflict, action: int, reading: Reading | None
) -> tuple[str, Production]:
    """What an action does, and to which of the author's alternatives. Accepting needs none."""
    rule = _rule_of(analysis, conflict, action)
    if reading:
        user = _user_of(analysis.grammar, action, reading)
        rule = replace(rule, text=user.text, place=user.place)
    return _verb(analysis.grammar, action, rule, top_down), rule


def describe_advice(advice: Iterable[Remedy]) -> list[str]:
    """Under each summary, what the remedy changes and what it costs."""
    lines = []
    for remedy in advice:
        lines += [f"  Try: {remedy.summary}", *_indented(remedy.diff, 6)]
        if remedy.lost is not None:
            lines.append(f"    The parser then rejects this sentence ({tally(remedy.lost)}):")
            lines += _indented((remedy.lost.text or "(the empty text)").splitlines(), 6)
        if remedy.is_safe:
            lines.append("    This keeps the language, and `pgen check --fix` can do it.")
    return lines


def describe_group(
    analysis: Analysis, samples: Samples, name: str, group: Group, advice: Sequence[Remedy]
) -> str:
    grammar, conflict, example = analysis.grammar, group.conflicts[0], group.example
    top_down = name in LL_CLASSES
    readings = {reading.action: reading for reading in example.readings}
    rule = _user_of(grammar, conflict.actions[1], readings.get(conflict.actions[1]))
    kind = (
        ""
        if top_down
        else "shift/reduce "
        if analysis.is_shift_reduce(conflict)
        else "reduce/reduce "
    )
    more = f" (and {len(group.conflicts) - 1:,} more with this cause)" * (len(group.conflicts) > 1)
    lines = [f"{rule.place}: {kind}{whereabouts(grammar, conflict, example)}{more}"]
    if example.readings:
        lines.append(f"  Cause: {group.cause.value}.")
    if example.ambiguous:
        count = tally(example.readings[0])
        lines += [
            f"  This sentence ({count}) has two readings, which part at the mark:",
            *_indented(_marked(samples, example.readings[0]), 6),
        ]
    for number, action in enumerate(readings or conflict.actions, 1):
        reading = readings.get(action)
        verb, rule = wording(analysis, top_down, conflict, action, reading)
        subject = "" if action in grammar.accepting else f"  {rule.text}"
        lines.append(f"  Reading {number}: {verb}{subject}  ({rule.place})")
        if reading:
            rival = example.readings[2 - number] if example.ambiguous else None
            elsewhere = "; none found with the other reading" * ((reading.derivations or 0) > 1)
            note = f" ({tally(reading)}{elsewhere})"
            lines += [] if rival else _indented(_marked(samples, reading, note), 6)
            lines += _indented(draw(samples, reading, rival, top_down), 6)
    return "\n".join([*lines, *describe_advice(advice)])


def verdict_as_json(
    analysis: Analysis, verdict: Verdict, examples: Mapping[Conflict, Example]
) -> dict[str, Any]:
    grammar = analysis.grammar

    def entry(conflict: Conflict) -> dict[str, Any]:
        example = examples[conflict]
        reading = example.readings[0] if example.readings else None
        kind = "shift/reduce" if analysis.is_shift_reduce(conflict) else "reduce/reduce"
        readings = {each.action: each for each in example.readings}
        rules = (
            _user_of(grammar, action, readings[action])
            if action in readings
            else _rule_of(analysis, conflict, action)
            for action in conflict.actions
        )
        return {
            "example": reading and [grammar.name(each) for each in sentence(reading.derivation)],
            "ambiguous": example.ambiguous or bool(reading and (reading.derivations or 0) > 1),
            "spurious": example.spurious,
            "point": reading and reading.point,
            "kind": "prediction" if verdict.name in LL_CLASSES else kind,
            "lookahead": [grammar.name(each) for each in conflict.word],
            "rules": [each.text for each in rules],
        }

    entries = {conflict: entry(conflict) for conflict in examples}
    return {
        "class": verdict.name,
        "k": verdict.k,
        "holds": verdict.holds,
        "states": verdict.states,
        "shift_reduce": verdict.shift_reduce,
        "reduce_reduce": verdict.reduce_reduce,
        "resolved_by_precedence": verdict.resolved_by_precedence,
        "conflicts": [entries[conflict] for conflict in verdict.conflicts],
    }
