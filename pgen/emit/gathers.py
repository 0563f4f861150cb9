"""The table of productions, and the function that gathers the children of each."""

import re

from pgen.analysis.symbols import SymbolFacts
from pgen.emit.python import Call, Code, Commented, Function, Names, docstring
from pgen.emit.shapes import Result, Shapes
from pgen.grammar.graphs import reachable
from pgen.grammar.lowered import Production

# The runtime has these, and a row that uses one is given its production as a comment.
_COMMON: dict[tuple[str, ...], str] = {
    ("return value, stack",): "_gather_same",
    ("return [value], stack",): "_gather_only",
    ("return [], stack",): "_gather_none",
}
_BUILTINS = ("iter", "len", "next", "reversed")  # that the code calls
_RESERVED = frozenset(["value", "stack", "node", "only", "each", "label", "l", *_BUILTINS])
_MOST_SKIPPED = 8


def _with_empty_front(facts: SymbolFacts) -> set[int]:
    """The symbols whose value may be, or begin with, an empty node that no parent has placed."""
    passes_to: list[list[int]] = [[] for _ in facts.grammar.symbols]
    for each in facts.grammar.productions:
        if each.right and (each.shape.node is None or each.shape.collapses):
            passes_to[each.right[0]].append(each.left)
    return set(reachable(facts.nullable, passes_to.__getitem__))


class Gathers:
    """Productions of one rule share a function where they would have the same code."""

    def __init__(self, facts: SymbolFacts, shapes: Shapes, builds: bool, marks: bool) -> None:
        self.grammar, self.shapes, self.builds, self.marks = facts.grammar, shapes, builds, marks
        self._empty_front = _with_empty_front(facts) if marks else set()
        self._names = Names(_COMMON.values())
        self._functions: dict[tuple[int, tuple[str, ...]], tuple[str, list[str]]] = {}
        self.common: list[str] = []  # the runtime's functions that rows use
        self.has_collapsing = False  # whether a row leaves it to the loop to unwrap an only child
        self.rows = [self._row(production) for production in self.grammar.productions]

    @property
    def functions(self) -> list[Function]:
        return [
            Function(name, "value: Any, stack: Any", "Any", docstring(texts, 4), list(body))
            for (_, body), (name, texts) in self._functions.items()
        ]

    def _word(self, symbol: int) -> str:
        if not self.grammar.is_terminal(symbol) and self.grammar.nonterminal(symbol).helper:
            return "items"
        return re.sub(r"[^a-z0-9]+", "_", self.grammar.name(symbol).lower()).strip("_0123456789")

    def _text(self, production: Production) -> str:
        """The production itself, with each loop spelled as its author wrote it."""
        left, *right = map(self.grammar.spelling, (production.left, *production.right))
        name = production.shape.node
        alias = f" -> {name}" * (name not in (None, self.grammar.name(production.left)))
        return f"{left}: {' '.join(right) or '(nothing)'}{alias}"

    def _pops(self, production: Production) -> tuple[list[str], list[str], str]:
        """Statements that pop the right side, a name for each value, and what stack is left."""
        used = {part.index for part in production.shape.parts if part.action != "placeholder"}
        locals_ = Names(_RESERVED)
        names = [
            locals_.numbered(self._word(symbol)[:30] or "token") if index in used else "_"
            for index, symbol in enumerate(production.right[:-1])
        ]
        body, skipped = [], 0
        for name in reversed(names):
            if name == "_" and skipped < _MOST_SKIPPED:
                skipped += 1
            else:
                body.append(f"_, {name}, stack{', _' * self.marks} = stack{'[2]' * skipped}")
                skipped = 0
        return body, [*names, "value"], "stack" + "[2]" * skipped

    def _row(self, production: Production) -> Commented:
        body, names, stack = self._pops(production)
        result = self.shapes.result(production, names) if self.builds else Result([], "value")
        body += result.statements
        if self.shapes.classes and result.only:
            body += [f"only = {result.only}", "if len(only) == 1:", f"    return only, {stack}"]
        body.append(f"return {result.value}, {stack}")
        name, text = _COMMON.get(tuple(body)), self._text(production)
        if name:
            self.common.append(name)
        else:
            key = (production.left, tuple(body))
            if key not in self._functions:
                owner = self.grammar.nonterminal(production.left)
                word = result.node or f"{owner.owner}{'_items' * owner.helper}"
                self._functions[key] = self._names.numbered(f"_gather_{word.strip('_')}"), []
            name, texts = self._functions[key]
            texts.append(text)
            text = ""
        self.has_collapsing |= bool(result.only)
        options = {
            "node": result.node,
            "collapses": bool(result.only),
            "leads_empty": bool(
                result.node and self._empty_front.intersection(production.right[:1])
            ),
        }
        arguments = (production.left, len(production.right), Code(name))
        return Commented(
            Call("_Production", arguments, {k: v for k, v in options.items() if v}), text
        )
