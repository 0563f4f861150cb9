"""One grammar with its options, taken from text to analysis."""

import os
from collections.abc import Callable
from dataclasses import replace
from functools import cached_property
from pathlib import Path

from pgen import readers
from pgen.analysis.conflicts import LL_CLASSES, Analysis
from pgen.analysis.lexer import plan_lexer
from pgen.grammar.faults import Faults, Source, refusal, strictness_error
from pgen.grammar.lowered import LoweredGrammar
from pgen.lint.declarations import warn_of_idle_precedence, warn_of_shared_types
from pgen.lint.gaps import warn_of_lost_boundaries, warn_of_taken_text
from pgen.lint.order import warn_of_lost_order
from pgen.lint.patterns import warn_of_patterns
from pgen.lint.rivals import Rivals
from pgen.pipeline.options import Options
from pgen.readers.files import read_source, source_of
from pgen.readers.search_path import SearchPath
from pgen.rewrite import ebnf
from pgen.rewrite.characters import with_character_classes
from pgen.rewrite.copies import with_copies_joined
from pgen.rewrite.gaps import with_closed_gaps, with_own_helpers
from pgen.rewrite.imports import link
from pgen.rewrite.numbering import number
from pgen.rewrite.ordered.ends import without_ends
from pgen.rewrite.ordered.lowering import lower_in_order
from pgen.rewrite.overrides import with_priorities, with_regex_flags
from pgen.rewrite.resolve import TreeOptions, resolve
from pgen.rewrite.soft_keywords import with_soft_keywords


class Grammar:
    """A grammar that is not in a file. Its imports are looked for in the working folder."""

    __module__ = "pgen"

    def __init__(self, source: Source, syntax: str | None) -> None:
        self._source = source
        self._syntax = syntax

    @classmethod
    def from_text(cls, text: str, syntax: str | None = None) -> "Grammar":
        """`syntax` is pgen, lark, yacc, bnf, abnf or antlr.

        Without it, the syntax is recognised from the text.
        """
        if not isinstance(text, str):
            raise TypeError(f"the text must be a str, not {type(text).__name__}")
        return cls(source_of(text, "<grammar>"), syntax)


GrammarLike = Grammar | str | os.PathLike[str]


def _analysis(grammar: LoweredGrammar) -> Analysis:
    return Analysis(with_closed_gaps(with_soft_keywords(without_ends(grammar))))


class Compilation:
    def __init__(self, grammar: GrammarLike, options: Options) -> None:
        if not isinstance(grammar, Grammar):
            if isinstance(grammar, str) and "\n" in grammar and not os.path.exists(grammar):
                raise refusal("this is no path; pgen.Grammar.from_text takes a grammar as text")
            grammar = Grammar(read_source(Path(grammar), options.encoding), None)
        self.given, self.options = grammar, options
        self.source = source = grammar._source
        self.faults = Faults()
        self.progress: Callable[[str], object] = str
        syntax = options.syntax or grammar._syntax or readers.recognise_syntax(source)
        search_path = SearchPath(options.import_path, options.encoding)
        self.surface = surface = readers.read(source, syntax, self.faults, search_path)
        self.settings = settings = replace(
            surface.settings,
            starts=options.start or surface.settings.starts,
            indent=options.indent or surface.settings.indent,
        )
        if settings.indent and not self._has_patterns:
            raise refusal("--indent is for .pgen and .lark grammars")
        if settings.dialect.lexing == "characters":
            surface = with_character_classes(replace(surface, settings=settings), self.faults)
            self.settings = settings = surface.settings
        linked = link(surface, search_path, self.faults)
        for each in {source, *(each.place.source for each in linked.definitions.values())}:
            self.faults.check_waivers(each)
        trees = TreeOptions(
            not options.no_placeholders and not options.ast, options.keep_tokens, options.ast
        )
        resolved = resolve(replace(surface, settings=settings), linked, trees, self.faults)
        resolved = with_priorities(resolved, options.priority)
        self.resolved = with_regex_flags(resolved, options.regex_flags)
        lower = lower_in_order if settings.dialect.choice == "antlr" else ebnf.lower_for_lr
        # The productions as `transform` has them, with %soft and %no-ignore still to apply.
        self.written = self._numbered(lower(self.resolved), self.faults)
        self.bottom_up = _analysis(self.written)

    def _numbered(self, drafts: ebnf.Drafts, faults: Faults) -> LoweredGrammar:
        return with_own_helpers(with_copies_joined(number(self.resolved, drafts, faults)))

    @property
    def _has_patterns(self) -> bool:
        """Whether the author's own patterns compete in a lexer that follows the parser."""
        return self.settings.is_ebnf and self.settings.dialect.lexing in ("longest", "ordered")

    @cached_property
    def top_down(self) -> Analysis:
        if not self.settings.is_ebnf:
            return self.bottom_up
        return _analysis(self._numbered(ebnf.lower_for_ll(self.resolved), Faults()))

    def analysis(self, method: str) -> Analysis:
        return self.top_down if method in (*LL_CLASSES, "topdown") else self.bottom_up

    def lint(self, method: str) -> None:
        warn_of_idle_precedence(self.resolved, self.bottom_up, self.faults)
        if self._has_patterns:
            matchers = plan_lexer(self.bottom_up.grammar)
            warn_of_patterns(self.bottom_up.grammar, matchers, self.faults)
            is_ordered = self.settings.dialect.lexing == "ordered"
            if not (method in ("glr", "earley") and is_ordered and not self.settings.indent):
                tries_all = method in ("glr", "earley", "cyk")
                Rivals(self.bottom_up, matchers, tries_all, self.faults).check()
            if not is_ordered:
                warn_of_lost_boundaries(self.bottom_up.grammar, matchers, self.faults)
                warn_of_taken_text(self.bottom_up, matchers, self.faults)
        elif not self.settings.has_lexer:
            warn_of_shared_types(self.bottom_up.grammar, self.faults)
        if self.options.ast:
            useful = {each.name for each in self.bottom_up.grammar.nonterminals}
            warn_of_lost_order(self.resolved, useful, self.faults)
        self.enforce_strictness()

    def enforce_strictness(self) -> None:
        warnings = [each for each in self.faults.in_order() if each.severity == "warning"]
        if self.options.strict and warnings:
            self.faults = Faults()  # they are told once, in the error
            raise strictness_error(warnings, self.settings.dialect.comment)
