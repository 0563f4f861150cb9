"""From a compilation to the blueprint of a module."""

from dataclasses import replace
from pathlib import Path

from pgen.analysis.conflicts import LL_CLASSES
from pgen.analysis.fields import tree_types
from pgen.analysis.network import Network
from pgen.analysis.verdicts import title
from pgen.emit.blueprint import Blueprint
from pgen.grammar.faults import ConflictError, UndecidedError, refusal
from pgen.pipeline import checking, lark_api
from pgen.pipeline.compilation import Compilation
from pgen.pipeline.header import build_command
from pgen.pipeline.methods import GENERAL, Method, announce, choose
from pgen.rewrite.shapes import leaner, without_trees


def _rejection(compilation: Compilation, method: Method) -> ConflictError:
    name = title(method.name, method.k)
    if method.undecided:
        return UndecidedError(
            f"error: undecided whether the grammar is {name}; --timeout gives more time"
        )
    verdict = checking.ask(compilation, method.name, method.k)
    waives = compilation.settings.expect is not None or compilation.settings.expect_reduce_reduce
    if method.loops:
        return ConflictError(
            f"error: there is no {name} parser for the grammar: {method.objection}"
        )
    if compilation.options.prefer_shift and verdict.reduce_reduce:  # show only what is left
        is_shift_reduce = compilation.bottom_up.is_shift_reduce
        verdict.conflicts = [each for each in verdict.conflicts if not is_shift_reduce(each)]
    ending = f"\n\nerror: {method.objection}" if waives else ""
    if compilation.options.ast and method.name in LL_CLASSES:
        plain = Compilation(compilation.given, replace(compilation.options, ast=False))
        if checking.ask(plain, method.name, method.k).holds:
            ending = (
                f"\n\nnote: without --ast the grammar is {name}. With it, the parser has to know a "
                "symbol's label before it reads the symbol: give both one label, or raise -k"
            )
    return ConflictError(f"error: {checking.as_text(compilation, verdict)}{ending}")


def fitting_method(compilation: Compilation) -> Method:
    """The method, with the grammar's warnings and notes recorded. Raises if it does not fit."""
    if compilation.options.api:
        lark_api.check_options(compilation)
    method = choose(compilation)
    if method.objection and method.name not in GENERAL:
        raise _rejection(compilation, method)
    if compilation.options.recover and not method.table and method.name != "glr":
        reason = f", and {method.objection}" if method.objection else ""
        raise refusal(
            f"--recover needs an LR method (slr, lalr, lr or glr), not {method.name}{reason}"
        )
    if compilation.options.recover and not compilation.settings.has_lexer:
        raise refusal(
            "--recover needs a lexer; a Yacc grammar has its "
            "`error` rules, and parse_tokens(on_error=...)"
        )
    if compilation.options.interactive and not method.table and method.name != "glr":
        raise refusal(f"--interactive needs slr, lalr, lr or glr, not {method.name}")
    if compilation.options.interactive and not compilation.settings.has_lexer:
        raise refusal("--interactive works on text, and this grammar has no lexer")
    if compilation.options.api:
        lark_api.check_method(method)
    announce(compilation, method)
    compilation.lint(method.name)
    return method


def _network(compilation: Compilation, method: Method) -> Network | None:
    """Where the automaton gives just what the method gives, and the method is not for study."""
    resolved, grammar = compilation.resolved, compilation.bottom_up.grammar
    fits = (
        compilation.settings.dialect.lexing == "characters"
        and method.name not in (*LL_CLASSES, "cyk")
        and not method.shifts_preferred
        and resolved.rules.keys() <= {each.name for each in grammar.nonterminals}
    )
    return Network(resolved, grammar) if fits else None


def blueprint(compilation: Compilation, method: Method, output: Path | None = None) -> Blueprint:
    options, analysis = compilation.options, compilation.analysis(method.name)
    grammar = analysis.grammar
    if not options.ast and not options.api:  # Lark's spans and stacks show every rule
        grammar = without_trees(grammar) if options.recognizer else leaner(grammar)
    return Blueprint(
        grammar,
        analysis,
        method.name,
        method.k,
        method.table,
        compilation.source.path.name if compilation.source.path else "a grammar",
        build_command(compilation, output),
        builds=not options.recognizer,
        positions=options.positions,
        lark_flags=lark_api.shaping_flags(options) if options.api else None,
        recovers=options.recover,
        interactive=options.interactive,
        types=tree_types(compilation.resolved, {each.name for each in grammar.nonterminals})
        if options.ast
        else None,
        network=_network(compilation, method),
    )
