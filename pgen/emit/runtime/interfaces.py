"""The functions and classes that a module offers to its users."""

from pgen.emit.blueprint import Blueprint
from pgen.emit.runtime.parts import Runtime
from pgen.emit.tables import (
    characters,
    interactive,
)


def add_functions(runtime: Runtime, blueprint: Blueprint) -> None:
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


def add_trees(runtime: Runtime, blueprint: Blueprint) -> None:
    runtime.add("text", "positions", "tokens", "spans", "errors")
    runtime.add("trees", "nodes", "typed", "pickling", "visitors", "methods", "builders")
    runtime.add("trees", "productions", "empties", "assembler", "interpreter")
    if blueprint.builds:
        runtime.exports += ["Discard", "ParseError", "Token", "Transformer", "Tree", "Visitor"]
        runtime.exports += ["Interpreter", "v_args", *["Meta"] * blueprint.positions]
        runtime.private_roots += ["_Source", "_unflatten"]


def add_interactive(runtime: Runtime, blueprint: Blueprint) -> None:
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
