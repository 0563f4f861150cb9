"""What `--api lark` adds to a module."""

from dataclasses import replace

from pgen.emit.blueprint import Blueprint
from pgen.emit.python import Call, Commented
from pgen.emit.runtime.parts import Runtime
from pgen.grammar.lowered import LoweredGrammar

_FILES = "tokens trees grammar errors transformers visitors indenter threads lexer interactive"
_EXPORTS = """
    Lark LarkOptions logger __version__ TextSlice InteractiveParser ImmutableInteractiveParser
    Tree ParseTree Branch Meta Token
    LarkError ConfigurationError GrammarError ParseError LexError VisitError DedentError
    UnexpectedInput UnexpectedEOF UnexpectedCharacters UnexpectedToken
    Transformer Transformer_InPlace Transformer_InPlaceRecursive Transformer_NonRecursive
    TransformerChain CollapseAmbiguities merge_transformers v_args Discard
    VisitorBase Visitor Visitor_Recursive Interpreter visit_children_decor
    PostLex Indenter PythonIndenter Lexer LexerState LexerThread LineCounter
    TerminalDef Pattern PatternStr PatternRE Rule Symbol Terminal NonTerminal
"""
_PARSERS = {"glr": "earley", "earley": "earley", "cyk": "cyk"}  # the rest serve as "lalr"


def _definitions(grammar: LoweredGrammar, global_flags: str) -> list[Commented]:
    rows = []
    for each in grammar.terminals:
        if pattern := each.pattern:
            flags = "".join(flag for flag in pattern.flags if flag not in global_flags)
            quoted = f'"{pattern.value}"' if pattern.is_literal else f"/{pattern.value}/"
            written = None if each.named else quoted + flags
            row = (each.name, pattern.value, flags, pattern.is_literal, each.priority, written)
            rows.append(Commented(row, ""))
    return rows


def _labelled(rows: object, grammar: LoweredGrammar) -> list[Commented]:
    """The table of productions, with a token for each label that is no alias."""
    assert isinstance(rows, list)
    labelled = []
    for row, production in zip(rows, grammar.productions, strict=True):
        assert isinstance(row.value, Call)
        name, keywords = row.value.keywords.get("node"), dict(row.value.keywords)
        if name == grammar.nonterminal(production.left).owner.partition("{")[0]:
            keywords["node"] = Call("_rule_name", (name,), {})
        labelled.append(replace(row, value=replace(row.value, keywords=keywords)))
    return labelled


def add_lark_interface(runtime: Runtime, blueprint: Blueprint) -> list[str]:
    """Gives the files whose definitions stand in for others. It changes tables, so call it last."""
    grammar, flags = blueprint.grammar, blueprint.lark_flags
    assert flags is not None
    parser = _PARSERS.get(blueprint.method, "lalr")
    engine = ["loop", "lalr"] if parser == "lalr" else ["ambiguity", "prefixes", "general"]
    names = [*_FILES.split(), "options", *engine, "frontend"]
    runtime.add("lark", *names)
    runtime.exports += _EXPORTS.split()
    unread = ("_Source", "_unflatten")  # for pickles that are older than this interface
    runtime.private_roots = [each for each in runtime.private_roots if each not in unread]
    runtime.private_roots.append("_rule_name")
    runtime.bind(_LarkEngine="_LalrEngine" if parser == "lalr" else "_GeneralEngine")
    is_glr = blueprint.method == "glr"
    runtime.bind(_fill_completely="_feed_graph_completely" if is_glr else "_feed_chart_completely")
    rows = runtime.tables["_PRODUCTIONS"]
    spliced = [symbol for symbol in grammar.rules if grammar.nonterminal(symbol).spliced]
    runtime.tables |= {
        "_PARSER": lambda: parser,
        "_BUILT_WITH": lambda: dict(flags),
        "_BYTE_ORDER_MARK": str,  # Lark skips none
        "_DEFINITIONS": lambda: _definitions(grammar, str(flags["--regex-flags"])),
        "_ORIGINS": lambda: [each.name for each in grammar.nonterminals],
        "_SPLICED": lambda: frozenset(spliced),
        "_PRODUCTIONS": lambda: _labelled(rows(), grammar),
    }
    return [f"lark/{name}" for name in names]
