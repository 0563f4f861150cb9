"""Lowers `%no-ignore` to terminals that must *touch* the token before them.

A gap between two tokens belongs to the lowest rule that spans both, and is *closed* if that rule
ignores nothing. So the gap before a rule's first token is its parent's business, and a rule that
stands after both kinds of gap gets a copy for each:

    start: hole | string              start  -> hole | string
    string: "'" hole "'"              string -> "'" ~hole ~"'"
    hole: "{" NAME "}"                hole   -> "{" NAME "}"
    %no-ignore string                 ~hole  -> ~"{" NAME "}"

Where a terminal and its touching twin can come at one place, the lexer gives the twin if there is
no gap, and the rules that want the terminal take either.
"""

from collections.abc import Hashable, Iterator
from dataclasses import replace
from typing import Literal, NamedTuple

from pgen.grammar.graphs import reachable
from pgen.grammar.lowered import (
    END,
    LoweredGrammar,
    Nonterminal,
    Part,
    Production,
    Shape,
    Terminal,
    end_of_input,
)
from pgen.rewrite.symbols import Sketch, meeting, nullable_symbols, renumbered, with_stand_ins


class _Variant(NamedTuple):
    """A symbol in its surroundings. After a rule that can be empty, it matters whether it is."""

    symbol: int
    touches: bool  # the gap before its first token is closed
    extent: Literal["any", "empty", "filled"] = "any"


def with_own_helpers(grammar: LoweredGrammar) -> LoweredGrammar:
    """A helper ignores what its rule does, so rules that differ in that cannot share one."""
    if not any(each.no_ignore for each in grammar.nonterminals):
        return grammar

    def key(symbol: int, closes: bool) -> tuple[int, bool]:
        rule = grammar.symbols[symbol]
        return symbol, isinstance(rule, Nonterminal) and (closes if rule.helper else rule.no_ignore)

    def needs(left: tuple[int, bool]) -> Iterator[tuple[int, bool]]:
        for production in grammar.alternatives[left[0]]:
            yield from (key(symbol, left[1]) for symbol in grammar.productions[production].right)

    roots = [*range(grammar.rules.start), *range(grammar.rules.stop, len(grammar.symbols))]
    keys = set(reachable((key(each, False) for each in roots), needs))
    symbols: dict[Hashable, Terminal | Nonterminal] = {}
    for symbol, closes in sorted(keys):
        old = grammar.symbols[symbol]
        if closes and isinstance(old, Nonterminal):
            old = replace(old, no_ignore=True, name=old.name + "'" * ((symbol, False) in keys))
        symbols[symbol, closes] = old
    productions = (
        Sketch((each.left, closes), [key(symbol, closes) for symbol in each.right], each)
        for each in grammar.productions
        for closes in (False, True)
        if (each.left, closes) in keys
    )
    return renumbered(grammar, symbols.items(), productions)


def with_closed_gaps(grammar: LoweredGrammar) -> LoweredGrammar:
    if not any(each.no_ignore for each in grammar.nonterminals):
        return grammar
    if not any(each.ignored for each in grammar.terminals):
        return grammar
    grammar = _Splitting(_with_ends(grammar)).grammar()
    twins = [[number, number + 1] for number, each in enumerate(grammar.terminals) if each.is_twin]
    stand_ins = {loose: [twin] for twin, loose in meeting(grammar, twins)}
    return with_stand_ins(grammar, stand_ins, "_any_") if stand_ins else grammar


def _with_ends(grammar: LoweredGrammar) -> LoweredGrammar:
    """The gap at the end of the input belongs to the start rule, so it needs a token after it."""
    last = grammar.accepting[0]
    symbols: list[tuple[Hashable, Terminal | Nonterminal]] = list(enumerate(grammar.symbols))
    own = [Sketch(each.left, each.right, each) for each in grammar.productions[:last]]
    end: Hashable = next((n for n, each in enumerate(grammar.terminals) if each.at_end), "end")
    wrappers: list[tuple[Hashable, Nonterminal]] = []
    accepting = []
    for production in grammar.productions[last:]:
        (start,) = production.right
        rule = grammar.nonterminal(start)
        if rule.no_ignore:
            wrappers.append((~start, replace(rule, name=f"{rule.name}$")))
            passing = Shape((Part("keep"),), rule.name, collapses=True)
            shape = Shape((Part("splice"),)) if rule.spliced else passing
            own.append(Sketch(~start, [start, end], replace(production, shape=shape)))
        accepting.append(Sketch(production.left, [~start if rule.no_ignore else start], production))
    symbols[grammar.rules.stop : grammar.rules.stop] = wrappers
    if wrappers and end == "end":
        symbols.insert(grammar.rules.start, (end, end_of_input(grammar.terminals[END].place)))
    return renumbered(grammar, symbols, own + accepting)


class _Splitting:
    def __init__(self, grammar: LoweredGrammar) -> None:
        self.old = grammar
        self.nullable = nullable_symbols(grammar)
        users = [[grammar.production_of(item).left for item in own] for own in grammar.occurrences]
        self.fillable = set(reachable(range(len(grammar.terminals)), users.__getitem__))
        self.productions: list[tuple[int, Sketch]] = []
        roots = []
        for production in grammar.productions[grammar.accepting[0] :]:
            touches = grammar.nonterminal(production.right[0]).no_ignore
            roots.append(_Variant(production.left, touches))
        self.variants = reachable(roots, self.expand)

    def variant(self, symbol: int, touches: bool) -> _Variant:
        if self.old.is_terminal(symbol):
            terminal = self.old.terminals[symbol]
            is_layout = terminal.named and terminal.name in self.old.settings.indent
            has_text = terminal.pattern is not None or terminal.at_end
            return _Variant(symbol, touches and has_text and not is_layout)
        return _Variant(symbol, touches)

    def rights(self, left: _Variant, production: Production) -> Iterator[list[_Variant]]:
        """One right side for each symbol that can hold the first token."""
        right, closes = production.right, self.old.nonterminal(left.symbol).no_ignore
        empties = [_Variant(symbol, False, "empty") for symbol in right]
        later = [self.variant(symbol, closes) for symbol in right]
        if left.extent == "any" and left.touches == closes:
            yield later
            return
        for index, symbol in enumerate(right if left.extent != "empty" else ()):
            first = self.variant(symbol, left.touches)
            if symbol not in self.nullable or (left.extent == "any" and index == len(right) - 1):
                yield [*empties[:index], first, *later[index + 1 :]]
                return
            if symbol in self.fillable:
                yield [*empties[:index], first._replace(extent="filled"), *later[index + 1 :]]
        if left.extent != "filled" and self.nullable.issuperset(right):
            yield empties

    def expand(self, left: _Variant) -> Iterator[_Variant]:
        for index in self.old.alternatives[left.symbol]:
            production = self.old.productions[index]
            for right in self.rights(left, production):
                self.productions.append((index, Sketch(left, right, production)))
                yield from right

    def terminals(self) -> Iterator[tuple[_Variant, Terminal]]:
        """A twin comes just before its terminal."""
        used = set(self.variants)
        for number, terminal in enumerate(self.old.terminals):
            touching, loose = _Variant(number, True), _Variant(number, False)
            stays = loose in used or terminal.ignored or touching not in used
            if touching in used:
                yield touching, replace(terminal, touches=True, is_twin=stays, ignored=False)
            if stays:
                yield loose, terminal

    def nonterminals(self) -> Iterator[tuple[_Variant, Nonterminal]]:
        """The plainest variant of each rule keeps its name."""
        taken: set[str] = set()
        for variant in sorted(each for each in self.variants if each.symbol in self.old.rules):
            rule = self.old.nonterminal(variant.symbol)
            name = rule.name
            if name in taken:
                name = (
                    "~" * variant.touches + name + f":{variant.extent}" * (variant.extent != "any")
                )
            while name in taken:
                name += "'"
            taken.add(name)
            yield variant, replace(rule, name=name)
        for root in self.variants[: len(self.old.accepting)]:
            yield root, self.old.nonterminal(root.symbol)

    def grammar(self) -> LoweredGrammar:
        self.productions.sort(key=lambda pair: pair[0])
        symbols: list[tuple[Hashable, Terminal | Nonterminal]]
        symbols = [*self.terminals(), *self.nonterminals()]
        return renumbered(self.old, symbols, (sketch for _, sketch in self.productions))
