"""What an ANTLR grammar means, and other notations cannot say."""

from collections.abc import Iterator

from pgen.grammar.graphs import on_cycles, reachable
from pgen.grammar.lexer_rules import Call, LexerRules, pieces_in
from pgen.grammar.lowered import LoweredGrammar


def _nesting(lexer: LexerRules) -> list[str]:
    """The tokens whose rules lead to a recursive one."""
    numbers = {name: number for number, name in enumerate(lexer.bodies)}
    calls = [
        [numbers[each.rule] for each in pieces_in(body) if isinstance(each, Call)]
        for body in lexer.bodies.values()
    ]
    recursive = on_cycles(calls)
    return [
        rule.name
        for rule in lexer.tokens
        if recursive.intersection(reachable([numbers[rule.name]], calls.__getitem__))
    ]


def antlr_losses(grammar: LoweredGrammar, notation: str) -> Iterator[str]:
    lexer = grammar.settings.lexer
    if lexer is None:
        return
    yield (
        "the precedence of operators is kept; of other derivations, "
        "the first alternative no longer wins"
    )
    if notation != "pgen":
        return
    yield (
        "a .pgen file is lexed by what the parser expects, so a keyword can be a name unless "
        "it is %reserved, and of two patterns the earlier one no longer wins"
    )
    if len(lexer.modes) > 1:
        yield "a .pgen file has no modes, and ignores only what the default mode skips or hides"
    if names := [rule.name for rule in lexer.tokens if rule.effect.action == "more"]:
        yield f"a .pgen file has no `more`, so the text of {', '.join(names)} is left out"
    if names := _nesting(lexer):
        yield f"the patterns for {', '.join(names)} may nest only once; write them as recursive"
