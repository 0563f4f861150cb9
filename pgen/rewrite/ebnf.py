"""Lowers EBNF to plain productions, in one way for LL and in another for all other methods.

docs/methods.md describes both for users, since verdicts on EBNF are exact for these lowerings.
"""

import re
from collections.abc import Iterator
from dataclasses import dataclass, field, replace
from functools import partial

from pgen.grammar import limits
from pgen.grammar.faults import refusal
from pgen.grammar.surface import (
    Alternative,
    Choice,
    Expression,
    Maybe,
    Occurrence,
    Repeat,
    Rule,
    Sequence,
    map_parts,
    parts,
    walk,
    written,
)
from pgen.rewrite.automata import (
    FINAL,
    Automaton,
    Nfa,
    Path,
    TooLargeError,
    left_factored,
    spell_out,
)
from pgen.rewrite.resolve import ResolvedGrammar

# Optionals are multiplied out up to this many paths from any one point of an alternative.
_MOST_PATHS = 32


@dataclass(frozen=True, slots=True)
class Draft:
    """A production whose symbols still have names."""

    left: str
    path: Path
    rule: Rule
    alternative: Alternative
    ends_rule: bool = True  # False inside a loop, where the rule's priority does not count
    decisions: tuple[int, ...] = ()
    passes: bool = False  # the node of its only symbol is its own


@dataclass(frozen=True)
class Drafts:
    productions: list[Draft]
    helpers: dict[str, str]  # the spelling of each
    nodes: set[str] = field(default_factory=set)  # the helpers that give a node, not children


def lower_for_lr(grammar: ResolvedGrammar) -> Drafts:
    lowering = _BottomUp(grammar, frozenset())
    drafts = lowering.run()
    return _BottomUp(grammar, lowering.misfits).run() if lowering.misfits else drafts


def lower_for_ll(grammar: ResolvedGrammar) -> Drafts:
    return _TopDown(grammar).run()


def _is_plain(alternative: Alternative) -> bool:
    return all(isinstance(part, Occurrence) for part in parts(alternative.expression))


def _occurrences(expression: Expression) -> list[Occurrence]:
    return [each for each in walk(expression) if isinstance(each, Occurrence)]


def _loop_key(expression: Expression) -> Expression:
    """What two loops must have in common to share a helper."""
    if isinstance(expression, Occurrence):
        return replace(expression, keep=False, label=None)
    return map_parts(expression, _loop_key)


def _loops(expression: Expression) -> Iterator[Expression]:
    for each in walk(expression):
        if isinstance(each, Repeat) and each.most is None:
            yield _loop_key(each.item)


class _Lowering:
    """What both lowerings share. `rule` and `alternative` are the ones being lowered."""

    rule: Rule
    alternative: Alternative

    def __init__(self, grammar: ResolvedGrammar) -> None:
        self.grammar = grammar
        self.drafts = Drafts([], {})
        self.counts: dict[str, int] = {}

    def paths(self, rivals: list[Expression]) -> list[Path]:
        """The right sides of the alternative, but for the sequences that a rival matches."""
        raise NotImplementedError

    def run(self) -> Drafts:
        for rule in self.grammar.rules.values():
            self.rule, self.alternative = rule, rule.alternatives[0]
            try:
                for alternative, rivals in zip(rule.alternatives, self.rivals(), strict=True):
                    self.alternative = alternative
                    if _is_plain(alternative) and not rivals:
                        self.define(rule.name, [tuple(_occurrences(alternative.expression))])
                    else:
                        self.define(rule.name, self.paths(rivals))
            except TooLargeError:
                message = f"{rule.name} expands past the limit of size; split it, or use + or *"
                raise refusal(message, self.alternative.place) from None
        return self.drafts

    def define(self, left: str, paths: list[Path], ends_rule: bool = True) -> None:
        productions = self.drafts.productions
        productions += [Draft(left, path, self.rule, self.alternative, ends_rule) for path in paths]
        if len(productions) > limits.PRODUCTIONS:
            raise TooLargeError

    def new_helper(self, spelling: str = "") -> Occurrence:
        stem = re.sub(r"\W+", "_", self.rule.name).strip("_")[:40]
        while True:
            self.counts[stem] = self.counts.get(stem, 0) + 1
            name = f"_{stem}_{self.counts[stem]}"
            if name not in self.grammar.rules:
                self.drafts.helpers[name] = spelling or f"the rest of {self.rule.name}"
                return Occurrence(name, False, True, name)

    def spell_out(
        self, automaton: Automaton, most_paths: int, ends_rule: bool = True
    ) -> list[Path]:
        def define(helper: Occurrence, paths: list[Path]) -> None:
            self.define(helper.symbol, paths, ends_rule)

        return spell_out(automaton, most_paths, self.new_helper, define)

    def width(self, expression: Expression) -> int:
        """How many placeholders an absent `[expression]` leaves."""
        if not self.grammar.trees.placeholders:
            return 0
        match expression:
            case Occurrence(symbol, terminal, keep):
                rule = self.grammar.rules.get(symbol)
                return keep if terminal or rule is None else not rule.spliced
            case Sequence(items):
                return sum(map(self.width, items))
            case Repeat(item, _, most):
                return self.width(item) * most if most and most < 50 else 0
        return max(map(self.width, parts(expression)))

    def rivals(self) -> Iterator[list[Expression]]:
        """For each alternative, the earlier ones that it would repeat if both were multiplied out.

        As in Lark, the first of such twins stays, and so does the first way to match nothing.
        """
        if not self.grammar.settings.is_ebnf:
            yield from ([] for _ in self.rule.alternatives)
            return
        nfa = Nfa(self.width, lambda item: Occurrence(repr(_loop_key(item)), False, True, ""))
        earlier: dict[object, dict[int, Expression]] = {}
        matches_nothing = False
        for alternative in self.rule.alternatives:
            start = nfa.add(alternative.expression)
            state = nfa.state(start)
            candidates: dict[int, Expression] = {}
            for step in state.steps:
                key = (alternative.alias, alternative.precedence, step.occurrence.symbol)
                candidates |= earlier.setdefault(key, {})
                earlier[key][start] = alternative.expression
            candidates.pop(start, None)
            rivals = [each for node, each in candidates.items() if nfa.meet([(start, node)])]
            yield [*rivals, Sequence(())] if matches_nothing and state.final is not None else rivals
            matches_nothing |= state.final is not None


class _BottomUp(_Lowering):
    """Multiplies optionals out, and shares one left-recursive helper among equal loops.

    That is Lark's lowering, so its LALR(1) grammars are ours. A *misfit* is a loop for which a
    helper would do harm: its alternative would be ambiguous (`a* a*`), or its uses build different
    trees. A second run spells the misfits out as automata, wherever they occur.
    """

    def __init__(self, grammar: ResolvedGrammar, spelled_out: frozenset[Expression]) -> None:
        super().__init__(grammar)
        self.spelled_out = spelled_out
        self.misfits: frozenset[Expression] = frozenset()
        self.shared: dict[Expression, tuple[Occurrence, object]] = {}
        self.bodies: dict[str, Automaton] = {}

    def paths(self, rivals: list[Expression]) -> list[Path]:
        expression = self.alternative.expression
        nfa = Nfa(self.width, self.loop_helper)
        automaton = nfa.unambiguous(nfa.add(expression), map(nfa.add, rivals))
        loops = set(_loops(expression))
        if loops and not self.spelled_out:
            whole = Nfa(self.width)
            if whole.is_ambiguous(whole.embed(automaton, self.bodies, FINAL)):
                self.misfits |= loops
        return self.spell_out(automaton, _MOST_PATHS)

    def loop_helper(self, item: Expression) -> Occurrence | None:
        key = _loop_key(item)
        if self.spelled_out and not self.spelled_out.isdisjoint([key, *_loops(item)]):
            return None
        occurrences = _occurrences(item)
        labels = {each.label for each in occurrences if each.keep}
        # With one label for all that it keeps, a loop is a plain list, which each use can label.
        label = labels.pop() if len(labels) == 1 else None
        builds = [(each.keep, bool(label) or each.label) for each in occurrences]
        if key not in self.shared:
            helper = self.new_helper(written(Repeat(item, 1, None)))
            self.shared[key] = helper, builds
            nfa = Nfa(self.width, self.loop_helper)
            body = self.bodies[helper.symbol] = nfa.unambiguous(nfa.add(item), [FINAL])
            rounds = self.spell_out(body, _MOST_PATHS, ends_rule=False)
            self.define(
                helper.symbol, rounds + [(helper, *path) for path in rounds], ends_rule=False
            )
        helper, first_builds = self.shared[key]
        first_use_decides = (
            self.grammar.settings.dialect.trees == "lark" and not self.grammar.trees.typed
        )
        if builds != first_builds and not first_use_decides:
            self.misfits |= {key}
        return replace(helper, label=label)


class _TopDown(_Lowering):
    """Gives each group, optional and loop a helper of its own; loops are right-recursive.

    Where the next symbol does not tell the place in the alternative, as in `a ("," a)* ","?`, the
    helpers are the states of its left-factored automaton instead.
    """

    def paths(self, rivals: list[Expression]) -> list[Path]:
        expression = self.alternative.expression
        nfa = Nfa(self.width)
        start = nfa.add(expression)
        counted = any(isinstance(e, Repeat) and (e.most or 0) > 1 for e in walk(expression))
        if not rivals and not counted and nfa.is_deterministic(start):
            return [self.path(expression)]
        return self.spell_out(left_factored(nfa.unambiguous(start, map(nfa.add, rivals))), 1)

    def path(self, expression: Expression) -> Path:
        helper = partial(self.helper, expression)
        match expression:
            case Occurrence():
                return (expression,)
            case Sequence(items) | Choice((_,) as items):
                return tuple(element for item in items for element in self.path(item))
            case Choice():
                return helper(self.options(expression))
            case Maybe(item):
                return helper([*self.options(item), (self.width(item),)])
            case Repeat(item, least, None):
                rounds = self.options(item)
                loop = self.new_helper(written(Repeat(item, 0, None)))
                self.define(loop.symbol, [*((*path, loop) for path in rounds), ()])
                if least and len(rounds) > 1:
                    return (*self.helper(item, rounds), loop)
                return (*rounds[0], loop) if least else (loop,)
            case Repeat(item, 0, 1):
                return helper([*self.options(item), ()])
        assert isinstance(expression, Repeat)
        return self.path(expression.item) if expression.least else ()

    def options(self, expression: Expression) -> list[Path]:
        options = expression.options if isinstance(expression, Choice) else (expression,)
        return [self.path(option) for option in options]

    def helper(self, expression: Expression, paths: list[Path]) -> Path:
        helper = self.new_helper(written(expression))
        self.define(helper.symbol, paths)
        return (helper,)
