"""Which parts of templates/runtime a module is made of.

Each job (lexing, the method, the interface) adds its files, its tables and its features to one
`Runtime`. A file may be named in vain: the linker keeps only what the module reaches.
"""

from pgen.analysis.symbols import SymbolFacts
from pgen.emit.blueprint import Blueprint
from pgen.emit.runtime.interfaces import add_functions, add_interactive, add_trees
from pgen.emit.runtime.lexers import LEXERS
from pgen.emit.runtime.methods import METHODS
from pgen.emit.runtime.parts import Runtime
from pgen.emit.tables import refinements, symbols

_OFF_UNLESS_TOLD = (
    "lexes_in_context",
    "indents",
    "collides",
    "dynamic",
    "chooses",
    "replays",
    "speculates",
    "streams",
    "has_phrases",
)

_REFINEMENTS = ("has_gaps", "reserves", "bars", "matches_end", "retypes", "gives_reasons")


def _lexes_by_context(blueprint: Blueprint) -> bool:
    """Whether the lexer must work with the parser, even if no two terminals compete."""
    grammar = blueprint.grammar
    lexing = grammar.settings.dialect.lexing
    if blueprint.lark_flags is not None or (lexing == "ordered" and blueprint.method == "glr"):
        return True
    # After `postlex`, the type of a token would not tell its terminal.
    types = [name for each in grammar.terminals for name in {each.name, *each.aliases}]
    return lexing in ("longest", "ordered") and len(set(types)) < len(types)


def runtime_for(blueprint: Blueprint, facts: SymbolFacts) -> Runtime:
    grammar = blueprint.grammar
    runtime = Runtime(tables=symbols.symbol_tables(facts, blueprint.positions))
    runtime.tables |= refinements.symbol_tables(grammar)
    runtime.tables["_LOOKAHEAD"] = lambda: blueprint.k
    runtime.features = dict.fromkeys(_OFF_UNLESS_TOLD + _REFINEMENTS, False) | {
        "contests": _lexes_by_context(blueprint),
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
    add_functions(runtime, blueprint)
    add_trees(runtime, blueprint)
    runtime.add("lexing", "sources", "supplied", "filtered")
    LEXERS[grammar.settings.dialect.lexing](runtime, facts)
    METHODS[blueprint.method](runtime, blueprint, facts)
    if grammar.settings.dialect.lexing == "antlr" and "lr/parser" in runtime.files:
        runtime.add("antlr", "parser")
        runtime.features["engine"] = runtime.tables["_Engine"]()
        runtime.bind(_Engine="_TextParser")
    if blueprint.interactive:
        add_interactive(runtime, blueprint)
    if blueprint.inspected:
        runtime.add("interfaces", "inspection")
        runtime.private_roots.append("_Inspection")
    return runtime
