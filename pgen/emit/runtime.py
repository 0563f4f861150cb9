"""Which parts of templates/runtime a module is made of.

Each job (lexing, the method, the interface) adds its files, its tables and its features to one
`Runtime`. A file may be named in vain: the linker keeps only what the module reaches.
"""

from collections.abc import Callable
from dataclasses import dataclass, field

from pgen.analysis.antlr.plan import plan_mode
from pgen.analysis.conflicts import LL_CLASSES
from pgen.analysis.generalised import generalised_table
from pgen.analysis.lexer import Matcher, has_contests, plan_lexer
from pgen.analysis.symbols import SymbolFacts
from pgen.emit.blueprint import Blueprint
from pgen.emit.python import Code
from pgen.emit.tables import (
    Tables,
    antlr,
    characters,
    general,
    interactive,
    lexing,
    lr,
    refinements,
    symbols,
)
from pgen.grammar.lowered import LoweredGrammar


@dataclass
class Runtime:
    files: list[str] = field(default_factory=list)  # a class comes after its base
    tables: Tables = field(default_factory=dict)
    # What the switches of plain files, and the templates of loops, ask about.
    features: dict[str, object] = field(default_factory=dict)
    exports: list[str] = field(default_factory=list)
    private_roots: list[str] = field(default_factory=list)  # called from outside, as by pickles

    def add(self, folder: str, *names: str) -> None:
        self.files += [f"{folder}/{name}" for name in names]

    def bind(self, **parts: str) -> None:
        """Say which class or function serves as a part that tables.py declares."""
        for name, part in parts.items():
            self.tables[name] = Code(part).as_is


def _interface(runtime: Runtime, blueprint: Blueprint) -> None:
    settings = blueprint.grammar.settings
    is_lr = blueprint.table or blueprint.method == "glr"
    has_error_rules = is_lr and settings.dialect.has_error_token
    if not settings.has_lexer:
        runtime.add("interfaces", "no_lexer")
    elif settings.dialect.lexing == "characters":
        _characters(runtime, blueprint)
    else:
        runtime.add("interfaces", "text", "forests")
    runtime.add("interfaces", "yacc" if has_error_rules else "tokens")
    runtime.add("interfaces", "recovering", "running", "script")
    runtime.exports.append("recognize")
    runtime.private_roots.append("_main")
    if blueprint.builds:
        runtime.exports += ["parse_tokens", *["parse"] * settings.has_lexer]


def _characters(runtime: Runtime, blueprint: Blueprint) -> None:
    runtime.add("interfaces", "characters", "forests")
    runtime.add("characters", "runs")
    runtime.tables |= characters.start_tables(blueprint.grammar)
    runtime.features |= {"folds_names": True, "has_automaton": blueprint.network is not None}
    if blueprint.network:
        runtime.add("characters", "automaton", "paths")
        runtime.tables |= characters.automaton_tables(blueprint.grammar, blueprint.network)


def _trees(runtime: Runtime, blueprint: Blueprint) -> None:
    runtime.add("text", "positions", "tokens", "spans", "errors")
    runtime.add("trees", "nodes", "typed", "pickling", "visitors", "methods", "builders")
    runtime.add("trees", "productions", "empties", "assembler", "interpreter")
    if blueprint.builds:
        runtime.exports += ["Discard", "ParseError", "Token", "Transformer", "Tree", "Visitor"]
        runtime.exports += ["Interpreter", "v_args", *["Meta"] * blueprint.positions]
        runtime.private_roots += ["_Source", "_unflatten"]


def _contextual_lexer(runtime: Runtime, facts: SymbolFacts) -> None:
    grammar = facts.grammar
    matchers, is_ordered = plan_lexer(grammar), grammar.settings.dialect.lexing == "ordered"
    contests = has_contests(grammar, matchers)
    rule = "distinct" if not contests else "ordered" if is_ordered else "longest"
    runtime.add("lexing", "matchers", "keywords", rule, "scans", "lexer", "hooks", "held_tokens")
    lexer, hooks = "_Lexer", "_Postlexed" + "InContext" * contests
    runtime.tables |= lexing.lexer_tables(facts, matchers)
    runtime.features |= {"lexes_in_context": True, "contests": contests, "lexer_class": "_Lexer"}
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


_LEXERS: dict[str, Callable[[Runtime, SymbolFacts], None]] = {
    "longest": _contextual_lexer,
    "ordered": _contextual_lexer,
    "characters": _character_lexer,
    "antlr": _antlr_lexer,
    "none": _no_lexer,
}


def _lr_loop(runtime: Runtime, blueprint: Blueprint, forks: bool) -> None:
    runtime.add("lr", "steps", "contexts", "parser", "lookahead", "error_rules")
    runtime.features["forks"] = forks
    runtime.tables["_MOST_TRIES"] = lambda: -1
    runtime.bind(_edge_lexicon="_lexicon", _context_at="_stacks_at", _through_fork="_outcomes")
    runtime.features["speculates"] = forks or blueprint.recovers or runtime.features["contests"]
    runtime.bind(_Engine="_LookaheadParser" if forks else "_Parser")
    runtime.bind(_Inspection="_BottomUpInspector")
    if blueprint.recovers:
        runtime.add("recovery", "repairs", "trails", "search", "completion")
        runtime.exports.append("parse_recovering")


def _lr(runtime: Runtime, blueprint: Blueprint, facts: SymbolFacts) -> None:
    assert blueprint.table
    _lr_loop(runtime, blueprint, any(blueprint.table.conflicts()))
    runtime.tables |= lr.lr_tables(blueprint.table)
    usual = {"_Engine": "_Parser", "_TextLexer": "_Lexer", "_HookedLexer": "_PostlexedInContext"}
    if all(name in runtime.tables and runtime.tables[name]() == usual[name] for name in usual):
        runtime.add("lr", "hooked")
        runtime.bind(_Engine="_HookedParser", _HookedLexer="_FusedHooks")


def _ll(runtime: Runtime, blueprint: Blueprint, facts: SymbolFacts) -> None:
    runtime.add("ll", "predictions", "descent")
    runtime.bind(_Engine="_Parser", _Inspection="_TopDownInspector")


def _forests(runtime: Runtime, blueprint: Blueprint, facts: SymbolFacts) -> None:
    """What the general methods share, so that they pick the same tree."""
    settings = blueprint.grammar.settings
    runtime.add("general", "charts", "feeding", "twins", "dynamic", "packed", "cycles")
    runtime.add("general", "preferences", "choice", "ranking", "parser", "forest")
    runtime.tables |= general.forest_tables(blueprint.analysis)
    outcomes = general.outcomes(blueprint.analysis)
    is_ordered = settings.dialect.lexing == "ordered" and not settings.indent
    runtime.features["dynamic"] = is_ordered and blueprint.method != "cyk"
    runtime.features["chooses"] = blueprint.builds or any(sets[2] for sets in outcomes.values())
    ranks = outcomes or runtime.tables["_PRIORITIES"]()
    preference = "_as_in_lark" if settings.dialect.choice == "lark" else "_as_by_shifting"
    runtime.bind(
        _Inspection="_ChartInspector",
        _choose="_best_derivation" if ranks else "_first_derivation",
        _preference="_as_in_bison" if runtime.tables["_DYNAMIC_PRECEDENCE"]() else preference,
    )
    if settings.dialect.choice == "antlr":
        runtime.add("general", "decisions")
        runtime.tables["_DECISIONS"] = lambda: [p.decisions for p in facts.grammar.productions]
        runtime.bind(_choose="_earliest_derivation")
    if blueprint.builds:
        runtime.exports += ["Ambiguity", "Forest", "parse_forest"]


def _chart(runtime: Runtime, blueprint: Blueprint, facts: SymbolFacts) -> None:
    is_earley = blueprint.method == "earley"
    _forests(runtime, blueprint, facts)
    runtime.add("general", blueprint.method)
    runtime.tables |= (
        general.earley_tables(facts) if is_earley else general.cyk_tables(facts.grammar)
    )
    runtime.bind(
        _Engine="_ChartParser",
        _NewChart="_EarleyChart" if is_earley else "_CykChart",
        _NewPacked="_CyclicPacked" if facts.cyclic else "_Packed",
        _fill="_feed_dynamically" if runtime.features["dynamic"] else "_feed",
    )


def _glr(runtime: Runtime, blueprint: Blueprint, facts: SymbolFacts) -> None:
    features = runtime.features
    colliding = runtime.tables["_COLLIDING"]() if features["collides"] else 0
    assert isinstance(colliding, int)
    generalised = generalised_table(blueprint.analysis, colliding)
    _lr_loop(runtime, blueprint, forks=True)
    _forests(runtime, blueprint, facts)
    runtime.add("glr", "graph", "levels", "charts", "choice", "feeding", "parser", "dynamic")
    by_decisions = blueprint.grammar.settings.dialect.choice == "antlr"
    runtime.bind(_Judge="_ByDecisions" if by_decisions else "_ByPriority")
    runtime.tables |= lr.glr_tables(generalised)
    runtime.bind(_NewChart="_GraphChart", _fill="_feed_graph")
    runtime.bind(_NewPacked="_CyclicGraphPacked" if facts.cyclic else "_GraphPacked")
    runtime.bind(_Engine="_Parser", _context_at="_level_at", _through_fork="_passes_fork")
    if features["dynamic"]:
        runtime.bind(_Engine="_DynamicParser", _fill="_feed_graph_dynamically")
        runtime.bind(_edge_lexicon="_dynamic_lexicon")
        features["contests"] = True
    elif colliding or any(generalised.table.conflicts()):
        runtime.bind(_Engine="_GeneralisedParser")
    else:
        return
    features["replays"] = True
    features["marks"] = features["marks"] or features["has_empty"]  # the choice asks what is empty


_METHODS = dict.fromkeys(LL_CLASSES, _ll) | {"glr": _glr, "earley": _chart, "cyk": _chart}
_OFF_UNLESS_TOLD = (
    "lexes_in_context",
    "contests",
    "indents",
    "collides",
    "dynamic",
    "chooses",
    "replays",
)
_REFINEMENTS = ("has_gaps", "reserves", "bars", "matches_end", "retypes", "gives_reasons")


def _interactive(runtime: Runtime, blueprint: Blueprint) -> None:
    is_glr = blueprint.method == "glr"
    runtime.add("interactive", "beginnings", "rules", "completions", "cursors", "parser")
    runtime.tables |= interactive.interactive_tables(blueprint.grammar)
    runtime.features |= {"rewinds": True, "speculates": True}
    runtime.features["by_characters"] = blueprint.grammar.settings.dialect.lexing == "characters"
    runtime.exports += ["Completion", "Parser", "complete", "parse_prefix"]
    runtime.bind(_NewCursor="_Cursor", _NewWalk="_GraphWalk" if is_glr else "_StackWalk")
    if runtime.features["dynamic"] or (is_glr and runtime.features["collides"]):
        runtime.add("interactive", "forks")
        runtime.bind(_NewCursor="_DynamicCursor" if runtime.features["dynamic"] else "_TwinCursor")


def runtime_for(blueprint: Blueprint, facts: SymbolFacts) -> Runtime:
    grammar = blueprint.grammar
    runtime = Runtime(tables=symbols.symbol_tables(facts, blueprint.positions))
    runtime.tables |= refinements.symbol_tables(grammar)
    runtime.tables["_LOOKAHEAD"] = lambda: blueprint.k
    runtime.features = dict.fromkeys(_OFF_UNLESS_TOLD + _REFINEMENTS, False) | {
        "describes": bool(refinements.descriptions(grammar)),
        "builds": blueprint.builds,
        "positions": blueprint.positions,
        "marks": blueprint.positions,  # the frames of a stack have a fourth item
        "typed": blueprint.types is not None,
        "recovers": blueprint.recovers,
        "rewinds": blueprint.recovers,
        "folds_names": False,
        "has_lexer": grammar.settings.has_lexer,
        "has_empty": not all(each.right for each in grammar.productions),
    }
    _interface(runtime, blueprint)
    _trees(runtime, blueprint)
    runtime.add("lexing", "sources", "supplied")
    _LEXERS[grammar.settings.dialect.lexing](runtime, facts)
    _METHODS.get(blueprint.method, _lr)(runtime, blueprint, facts)
    if grammar.settings.dialect.lexing == "antlr" and "lr/parser" in runtime.files:
        runtime.add("antlr", "parser")
        runtime.features["engine"] = runtime.tables["_Engine"]()
        runtime.bind(_Engine="_TextParser")
    if blueprint.interactive:
        _interactive(runtime, blueprint)
    if blueprint.inspected:
        runtime.add("interfaces", "inspection")
        runtime.private_roots.append("_Inspection")
    return runtime
