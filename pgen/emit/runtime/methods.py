"""The parser of a module, for each method."""

from pgen.analysis.conflicts import CLASSES, LL_CLASSES
from pgen.analysis.generalised import decides_in_left_recursion, generalised_table
from pgen.analysis.greedy import needless_exits
from pgen.analysis.phrases import find_phrases
from pgen.analysis.symbols import SymbolFacts
from pgen.analysis.table import Table
from pgen.emit.blueprint import Blueprint
from pgen.emit.runtime.parts import Runtime
from pgen.emit.tables import (
    general,
    lr,
)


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


def _phrases(runtime: Runtime, table: Table) -> None:
    if runtime.features["lexes_in_context"]:
        phrases = find_phrases(table)
        runtime.add("lr", "phrases")
        runtime.features["has_phrases"] = bool(phrases)
        runtime.features["phrases_reduce"] = any(each.reduces for each in phrases.values())
        runtime.tables |= lr.phrase_tables(phrases)


def _lr(runtime: Runtime, blueprint: Blueprint, facts: SymbolFacts) -> None:
    assert blueprint.table
    _lr_loop(runtime, blueprint, any(blueprint.table.conflicts()))
    runtime.tables |= lr.lr_tables(blueprint.table)
    _phrases(runtime, blueprint.table)
    runtime.features["streams"] = not (runtime.features["speculates"] or blueprint.interactive)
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
        runtime.tables["_DECISIONS"] = lambda: general.decisions(facts.grammar)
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
    by_decisions = blueprint.grammar.settings.dialect.choice == "antlr"
    # Completion names every rule that could begin, even in a tree that would not be chosen.
    needless = needless_exits(facts) if by_decisions and not blueprint.interactive else {}
    generalised = generalised_table(blueprint.analysis, colliding, needless)
    _lr_loop(runtime, blueprint, forks=True)
    _forests(runtime, blueprint, facts)
    runtime.add("glr", "graph", "levels", "charts", "choice", "feeding", "replaying", "parser")
    runtime.add("glr", "bundles", "readings", "by_preference", "by_decisions", "courses")
    runtime.add("glr", "following", "lexing", "dynamic")
    runtime.bind(_Judge="_ByDecisions" if by_decisions else "_ByPriority")
    runtime.bind(_is_better="_decides_earlier" if by_decisions else "_is_preferred")
    runtime.tables |= lr.glr_tables(generalised)
    # Where the choice has to weigh every way, it is quickest to have them all at hand.
    weighs_all = (by_decisions or runtime.tables["_PRIORITIES"]()) and blueprint.builds
    most_ways = 256 if weighs_all and not general.outcomes(blueprint.analysis) else 4
    runtime.tables["_MOST_WAYS"] = lambda: most_ways
    _phrases(runtime, generalised.table)
    runtime.bind(_NewChart="_GraphChart", _fill="_feed_graph")
    runtime.bind(_NewPacked="_CyclicGraphPacked" if facts.cyclic else "_GraphPacked")
    runtime.bind(_Engine="_Parser", _context_at="_level_at", _through_fork="_passes_fork")
    if features["dynamic"]:
        runtime.bind(_Engine="_DynamicParser", _fill="_feed_graph_dynamically")
        runtime.bind(_edge_lexicon="_dynamic_lexicon")
    elif not colliding and not any(generalised.table.conflicts()):
        return
    elif by_decisions and blueprint.builds and decides_in_left_recursion(facts):
        runtime.bind(_Engine="_ChartParser")  # on the graph of the whole input
        return
    else:
        runtime.bind(_Engine="_BundlingParser")
    features["replays"] = True
    if features["has_empty"] and not by_decisions:  # the choice asks what is empty
        features["marks"] = True


METHODS = dict.fromkeys(CLASSES, _lr) | dict.fromkeys(LL_CLASSES, _ll)
METHODS |= {"glr": _glr, "earley": _chart, "cyk": _chart}
