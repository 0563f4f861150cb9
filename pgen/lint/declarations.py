"""Warnings about declarations of precedence and of tokens."""

from pgen.analysis.budget import Budget
from pgen.analysis.conflicts import Analysis
from pgen.grammar.faults import Faults
from pgen.grammar.lowered import LoweredGrammar
from pgen.rewrite.resolve import ResolvedGrammar


def warn_of_idle_precedence(resolved: ResolvedGrammar, analysis: Analysis, faults: Faults) -> None:
    if not resolved.precedence:
        return
    grammar, used = analysis.grammar, set()
    for _, production, terminal, _ in analysis.table("lalr", Budget()).resolutions:
        used |= {grammar.productions[production].precedence, grammar.terminals[terminal].precedence}
    idle = {
        precedence.name: place
        for precedence, place in resolved.precedence.values()
        if precedence not in used and place.source is resolved.source
    }
    if idle:
        first = next(iter(idle.values()))
        faults.warn(
            f"the precedence of {', '.join(idle)} decides nothing", first, "idle-precedence"
        )


def warn_of_shared_types(grammar: LoweredGrammar, faults: Faults) -> None:
    for terminal in grammar.terminals:
        if terminal.named and (name := terminal.name) in grammar.shared_types:
            faults.warn(
                f"the token {name} and the character {name!r} have one type; where both "
                f"can come, a token with the value {name!r} is taken for the character",
                terminal.place,
                "shared-type",
            )
