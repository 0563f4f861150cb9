"""The lexer of a module, for each way of lexing that a dialect can name."""

from collections.abc import Callable

from pgen.analysis.antlr.plan import plan_mode
from pgen.analysis.lexer import Matcher, has_contests, plan_lexer, skips_spaces
from pgen.analysis.symbols import SymbolFacts
from pgen.emit.runtime.parts import Runtime
from pgen.emit.tables import (
    antlr,
    lexing,
    refinements,
)
from pgen.grammar.lowered import LoweredGrammar


def _contextual_lexer(runtime: Runtime, facts: SymbolFacts) -> None:
    grammar = facts.grammar
    matchers, is_ordered = plan_lexer(grammar), grammar.settings.dialect.lexing == "ordered"
    contests = bool(runtime.features["contests"]) or has_contests(grammar, matchers)
    rule = "ordered" if is_ordered else "longest"
    scans = [rule, "scans", "narrowing"] if contests else ["distinct"]
    runtime.add("lexing", "matchers", "keywords", *scans, "lexer", "hooks", "held_tokens")
    lexer, hooks = "_Lexer", "_PostlexedInContext" if contests else "_Filtered"
    runtime.tables |= lexing.lexer_tables(facts, matchers)
    runtime.features |= {"lexes_in_context": True, "contests": contests, "lexer_class": "_Lexer"}
    runtime.features["skips_space"] = skips_spaces(grammar, matchers)
    runtime.features["collides"] = not is_ordered and bool(lexing.colliding(matchers))
    if grammar.settings.indent:
        lexer, hooks = "_LarkIndentingLexer" if is_ordered else "_LineLexer", "_IndentedPostlexed"
        runtime.add("lexing", "indentation", "lark_indentation", "blank_lines", "indented_hooks")
        runtime.features |= {"indents": True, "lexer_class": "_IndentingLexer"}
    runtime.bind(_TextLexer=lexer, _HookedLexer=hooks)
    if not is_ordered:
        _refinements(runtime, grammar, matchers, lexer, hooks)


def _refinements(
    runtime: Runtime, grammar: LoweredGrammar, matchers: list[Matcher], lexer: str, hooks: str
) -> None:
    """What a .pgen file can add to the lexing rule. Each is a class to mix into the lexer."""
    has_gaps = any(each.touches for each in grammar.terminals)
    matches_end = any(each.at_end for each in grammar.terminals)
    reserves = any(each.reserved for each in matchers)
    bases = ["_Ending"] * matches_end + [lexer] * (lexer != "_Lexer")
    bases += ["_ReservingLexer"] * reserves + ["_GapLexer"] * has_gaps
    bases += ["_Lexer"] * (bases in ([], ["_Ending"]))
    runtime.add("lexing", "networks", "bars", "reserved", "gaps", "ends", "mixed")
    runtime.add("text", "reasons")
    runtime.add("trees", "retyping")
    runtime.tables |= refinements.reserved_tables(matchers)
    runtime.features |= {
        "has_gaps": has_gaps,
        "reserves": reserves,
        "bars": has_gaps or reserves,
        "matches_end": matches_end,
        "retypes": any(each.retyped for each in grammar.terminals),
        "gives_reasons": has_gaps or reserves or any(each.hosts for each in matchers),
        "lexer_bases": tuple(bases),
        "hooks_base": hooks,
    }
    runtime.private_roots += ["_Network"] * any(each.network for each in matchers)
    runtime.bind(_TextLexer="_MixedLexer" if bases[1:] else bases[0])
    runtime.bind(_HookedLexer="_MixedHooks" if matches_end else hooks)


def _antlr_lexer(runtime: Runtime, facts: SymbolFacts) -> None:
    lexer = facts.grammar.settings.lexer
    assert lexer
    plans = [plan_mode(lexer, mode) for mode in range(len(lexer.modes))]
    runtime.add("antlr", "rules", "simulation", "lexer")
    runtime.tables |= antlr.lexer_tables(facts.grammar, lexer, plans)
    runtime.features["simulates"] = any(each.simulates for each in plans)
    runtime.bind(_TextLexer="_Lexer", _HookedLexer="_Filtered")


def _character_lexer(runtime: Runtime, facts: SymbolFacts) -> None:
    _contextual_lexer(runtime, facts)
    runtime.tables["_BYTE_ORDER_MARK"] = str


def _no_lexer(runtime: Runtime, facts: SymbolFacts) -> None:
    runtime.tables["_BYTE_ORDER_MARK"] = str


LEXERS: dict[str, Callable[[Runtime, SymbolFacts], None]] = {
    "longest": _contextual_lexer,
    "ordered": _contextual_lexer,
    "characters": _character_lexer,
    "antlr": _antlr_lexer,
    "none": _no_lexer,
}
