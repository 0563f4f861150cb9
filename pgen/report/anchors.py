"""Which rules have a place on the page, and the address of each."""

import re

from pgen.grammar.lowered import LoweredGrammar
from pgen.grammar.surface import Rule
from pgen.rewrite.resolve import ResolvedGrammar


def _is_character_set(resolved: ResolvedGrammar, rule: Rule) -> bool:
    """ABNF's sets, such as ALPHA, are rules to the parser, but tokens to a reader."""
    is_by_character = resolved.settings.dialect.lexing == "characters"
    return is_by_character and rule.spliced and rule.name not in resolved.settings.starts


def rule_anchors(resolved: ResolvedGrammar, grammar: LoweredGrammar) -> dict[str, str]:
    """For each rule in use. An anchor comes from the name, so that links outlive edits."""
    anchors: dict[str, str] = {}
    taken: set[str] = set()
    names = (name for each in grammar.nonterminals for name in (each.name, each.owner))
    for name in dict.fromkeys(names):
        if name in resolved.rules and not _is_character_set(resolved, resolved.rules[name]):
            anchor = "rule-" + re.sub(r"[^A-Za-z0-9_]", "-", name[:80])
            while anchor in taken:
                anchor += "-"
            taken.add(anchor)
            anchors[name] = anchor
    return anchors


def anchor_of(anchors: dict[str, str], grammar: LoweredGrammar, symbol: int) -> str | None:
    """A helper is found at the rule that it is part of."""
    if grammar.is_terminal(symbol):
        return None
    nonterminal = grammar.nonterminal(symbol)
    return anchors.get(nonterminal.name) or anchors.get(nonterminal.owner)
