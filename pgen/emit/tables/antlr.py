"""The tables of an ANTLR lexer."""

from pgen.analysis.antlr.keywords import Keywords
from pgen.analysis.antlr.network import Network
from pgen.analysis.antlr.plan import SIMULATE, Branch, ModePlan
from pgen.emit.python import Call, Commented
from pgen.emit.tables import Tables
from pgen.grammar.characters import CharacterSet
from pgen.grammar.lexer_rules import END_TYPE, Effect, LexerRules, Read, TokenType, pieces_in
from pgen.grammar.lowered import END, LoweredGrammar

_MARK = 0xFEFF


def _rule(effect: Effect, kind: int, keywords: Keywords) -> Call:
    """What is as usual is left out."""
    columns: dict[str, object] = {}
    if effect.action != "emit":
        columns["action"] = effect.action
    if effect.hidden is not None:
        columns["hidden"] = effect.hidden
    unusual = {"moves": effect.moves, "keywords": keywords.exact, "any_case": keywords.in_any_case}
    columns |= {name: value for name, value in unusual.items() if value}
    return Call("_LexerRule", (kind, effect.type.name), columns)


def _rules(grammar: LoweredGrammar, lexer: LexerRules, plans: list[ModePlan]) -> list[Call]:
    kinds = {TokenType(each.name, each.named): n for n, each in enumerate(grammar.terminals)}
    kinds[END_TYPE] = END
    unknown = len(grammar.symbols)
    rules = [
        _rule(
            each.effect,
            kinds.get(each.effect.type, unknown),
            plans[each.mode].keywords.get(number, Keywords()),
        )
        for number, each in enumerate(lexer.tokens)
    ]
    return [
        *rules,
        _rule(Effect(TokenType("$UNKNOWN"), hidden=False), unknown, Keywords()),
        _rule(Effect(TokenType("$END"), hidden=False), END, Keywords()),
    ]


def _branch(branch: Branch) -> Call:
    return Call("_branch", (branch.regex, *branch.rules), {})


def _mode(plan: ModePlan, entries: list[tuple[int, int]]) -> Call:
    branches = {firsts: _branch(each) for each, firsts in plan.branches.items() if each != SIMULATE}
    columns: dict[str, object] = {}
    if plan.beyond_ascii not in (None, SIMULATE) and plan.beyond_ascii:
        columns["beyond_ascii"] = _branch(plan.beyond_ascii)
    if plan.after_space:
        columns["after_space"] = plan.after_space
    if entries:
        columns["entries"] = entries
    return Call("_Mode", (branches,), columns)


def _names_mark(lexer: LexerRules) -> bool:
    """Whether a rule asks for the byte-order mark itself, and not just for a range that has it."""
    pieces = (each for body in lexer.bodies.values() for each in pieces_in(body))
    sets = (each.characters for each in pieces if isinstance(each, Read) and each.characters)
    return any((_MARK, _MARK) in each.ranges for each in sets)


def lexer_tables(grammar: LoweredGrammar, lexer: LexerRules, plans: list[ModePlan]) -> Tables:
    network = Network(lexer.bodies)
    entries = [
        [(each, network.entry(lexer.tokens[each].name)) for each in plan.rules if plan.simulates]
        for plan in plans
    ]
    sets: dict[CharacterSet, int] = {}
    nodes = [
        (int(operation), targets, sets.setdefault(characters, len(sets)) if characters else 0)
        for operation, targets, characters in network.nodes
    ]
    return {
        "_LITERALS": lambda: {
            kind: each.pattern.value for kind, each in enumerate(grammar.terminals) if each.pattern
        },
        "_LEXER_RULES": lambda: _rules(grammar, lexer, plans),
        "_MODES": lambda: [
            Commented(_mode(plan, own), name)
            for name, plan, own in zip(lexer.modes, plans, entries, strict=True)
        ],
        "_LEXER_NODES": lambda: nodes,
        "_CHARACTER_SETS": lambda: [
            [edge for first, last in each.ranges for edge in (first, last + 1)] for each in sets
        ],
        "_BYTE_ORDER_MARK": lambda: "" if _names_mark(lexer) else chr(_MARK),
    }
