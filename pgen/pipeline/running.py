"""`pgen parse`: runs the generated module on one input, and writes the result in some format."""

import ast
from collections.abc import Iterator
from contextlib import suppress
from dataclasses import replace
from types import SimpleNamespace
from typing import Any, cast

from pgen.analysis.budget import Budget, OutOfBudgetError
from pgen.analysis.conflicts import LL_CLASSES
from pgen.backtracking import search as backtracking
from pgen.formats import traces
from pgen.formats.trees import derivation_numbers, written_tree
from pgen.grammar import limits
from pgen.grammar.faults import ConflictError, UndecidedError, refusal
from pgen.grammar.lowered import LoweredGrammar
from pgen.pipeline import building
from pgen.pipeline.compilation import Compilation
from pgen.pipeline.inspector import Inspector, Parser, Step
from pgen.pipeline.loading import module_of
from pgen.pipeline.methods import Method
from pgen.readers.files import with_line_feeds
from pgen.rewrite.shapes import as_derivations, leaner

BACKTRACKING = ("topdown", "bottomup")
FORMATS = ("tree", "json", "dot", "left", "right", "count")


class RejectedError(Exception):
    """The input is not in the language."""


class Run:
    """`backtracker` names a backtracking parser, which borrows its lexer from an Earley module."""

    def __init__(self, compilation: Compilation, form: str, backtracker: str | None) -> None:
        self.compilation, self.form, self.backtracker = compilation, form, backtracker
        if backtracker and (
            objection := backtracking.objection(compilation.analysis(backtracker), backtracker)
        ):
            raise ConflictError(f"error: {objection}")
        self.method = building.fitting_method(compilation)
        self.analysis = compilation.analysis(backtracker or self.method.name)
        self.grammar = self.analysis.grammar
        is_derivation = form in ("left", "right")
        shaped = as_derivations(self.grammar, False) if is_derivation else leaner(self.grammar)
        self.module = self._module(self.method, shaped)
        self.trace: list[str] = []
        self.errors: list[Exception] = []  # that were recovered from

    def _module(self, method: Method, grammar: LoweredGrammar) -> Parser:
        plan = building.blueprint(self.compilation, method)
        plan = replace(plan, grammar=grammar, analysis=self.analysis, inspected=True)
        return cast(Parser, module_of(plan))

    def _input(self, text: str) -> Any:
        """With no lexer, each word is a token: its type, or a quoted character."""
        if self.grammar.settings.has_lexer:
            return text
        tokens = []
        for line, words in enumerate(text.split("\n"), 1):
            for word in words.split():
                # A token whose value is its type is taken for the literal of that spelling.
                value = f"<{word}>" if word in self.grammar.shared_types else word
                if word[0] in "'\"" and len(word) > 2:
                    with suppress(SyntaxError, ValueError):
                        word = value = str(ast.literal_eval(word))
                tokens.append(SimpleNamespace(type=word, value=value, line=line))
        return tokens

    def _inspect(self, text: str, module: Parser | None = None) -> Inspector:
        return (module or self.module)._Inspection(self._input(text))

    def as_saved(self, text: str) -> str:
        """A file's text, with the line ends that the grammar has, whichever the editor wrote."""
        clean = with_line_feeds(text)
        other_ending = clean[:-1] if clean.endswith("\n") else clean + "\n"
        readings = [clean, text, other_ending]
        if self.grammar.settings.dialect.lexing == "characters":  # to which every one counts
            readings[:0] = [text, text.removesuffix("\n").removesuffix("\r")]
        with suppress(ValueError):
            for reading in dict.fromkeys(readings):
                if self.module.recognize(self._input(reading)):
                    return reading
        return readings[0]

    def output(self, text: str, traced: bool) -> str:
        """The result. `trace` is filled in even if the input is rejected."""
        try:
            if traced and not self.backtracker:
                self.trace += self._trace(text)
            if self.form == "count":
                return self._count(text)
            tree = self._backtrack(text, traced) if self.backtracker else self._parse(text)
        except ValueError as error:
            if type(error).__name__ == "ParseError":
                raise RejectedError(str(error)) from None
            raise refusal(str(error)) from None
        if self.form in ("left", "right"):
            return " ".join(map(str, derivation_numbers(self.grammar, tree, self.form == "left")))
        return written_tree(tree, self.form)

    def _parse(self, text: str) -> Any:
        module, given = self.module, self._input(text)
        if self.compilation.options.recover:
            tree, self.errors = module.parse_recovering(given)
            return tree
        if not hasattr(module, "parse_forest"):
            return module.parse(given) if isinstance(given, str) else module.parse_tokens(given)
        inspector = self._inspect(text)
        steps, found = inspector.derivation()
        if found:
            where = f"{found.rule}, from offset {found.start_pos} to {found.end_pos}"
            self.compilation.faults.note(
                f"the input is ambiguous (in {where}); this is one of "
                "its trees, and --format count counts them"
            )
        return inspector.assemble(steps)

    def _count(self, text: str) -> str:
        module, table = self.module, self.method.table
        if not hasattr(module, "parse_forest"):
            self._parse(text)
            if not (table and any(row.contested for row in table.rows)):
                return "1"
            # The table hides what it resolved.
            module = self._module(Method("earley"), self.grammar)
        return str(module.parse_forest(self._input(text)).count())

    def _trace(self, text: str) -> Iterator[str]:
        if hasattr(self.module, "parse_forest"):
            module = self.module
            if self.method.name == "glr":  # Earley's sets are a readable account of its graph
                module = self._module(Method("earley"), self.grammar)
            chart = self._inspect(text, module).chart()
            is_cyk = self.method.name == "cyk"
            yield from (
                traces.cyk_trace(self.grammar, chart)
                if is_cyk
                else traces.earley_trace(self.analysis, chart)
            )
            return
        module = self._module(self.method, as_derivations(self.grammar, True))
        top_down = self.method.name in LL_CLASSES
        inspector = self._inspect(text, module)
        steps: list[Step] = []
        unread, accepted = [], True
        try:
            inspector.record(steps)
        except module.ParseError as error:
            accepted = False
            if error.found is not None:
                unread = [error.found, *(token for _, token in inspector.unread())]
        yield from traces.table_trace(self.grammar, steps, unread, top_down, accepted)

    def _backtrack(self, text: str, traced: bool) -> Any:
        module, error = self.module, None
        try:
            steps, _ = self._inspect(text).derivation()
            tokens = [step for step in steps if isinstance(step, tuple)]
        except module.ParseError as rejection:
            tokens, error = list(self._inspect(text).unread()), rejection
        top_down = self.backtracker == "topdown"
        record = traces.BacktrackingTrace(self.grammar, top_down)
        search = backtracking.top_down if top_down else backtracking.bottom_up
        try:
            budget = Budget(steps=limits.BACKTRACKING_STEPS)
            found = search(
                self.grammar,
                [kind for kind, _ in tokens],
                budget,
                record.observe if traced else lambda *_: None,
            )
        except OutOfBudgetError:
            limit = f"the limit of {limits.BACKTRACKING_STEPS:,} steps"
            raise UndecidedError(
                f"error: the search was stopped at {limit}; --method earley does not backtrack"
            ) from None
        finally:
            self.trace += traces.aligned(record.rows)
        if error or found is None:
            raise error or RejectedError("the input is not in the language")
        pairs = iter(tokens)
        steps = [~step if step < 0 else next(pairs) for step in found]
        return self._inspect(text).assemble([*steps, self.grammar.accepting[0]])
