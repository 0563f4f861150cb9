"""For typed trees: gives each kept symbol its field, and keeps the tokens that a label is for.

A label never loses the text of a way to match that has nothing else to show: in
`id=(NAME | "get")` it keeps "get". It does not take punctuation: `items=(item ("," item)*)`.
A `_rule` under a label is treated as if it were written out there.
"""

import re
from collections.abc import Iterator, Mapping
from dataclasses import dataclass, replace

from pgen.grammar.faults import Faults
from pgen.grammar.lowered import Terminal
from pgen.grammar.surface import (
    AT_END,
    Choice,
    Expression,
    Labelled,
    Occurrence,
    Repeat,
    Rule,
    map_parts,
    parts,
    walk,
)

_SEPARATOR = re.compile(r'"([,; ]|\\[nrt])+"')  # a literal, as it is written


@dataclass(frozen=True)
class _Context:
    """What the label above an expression asks of it."""

    is_labelled: bool = False
    in_loop: bool = False
    wants_tokens: bool = False  # nothing else would stand for this way to match
    frame: frozenset[str] = frozenset()  # tokens that the other ways drop too, such as brackets
    among_nodes: bool = False  # the other ways give no token

    def keeps(self, token: Occurrence) -> bool:
        is_separator = token.written.startswith("_") or (
            self.among_nodes and bool(_SEPARATOR.fullmatch(token.written))
        )
        is_punctuation = token.symbol in self.frame or (self.in_loop and is_separator)
        return self.wants_tokens and not is_punctuation and token != AT_END


def with_labels(
    rules: Mapping[str, Rule],
    terminals: Mapping[str, Terminal],
    starts: tuple[str, ...],
    faults: Faults,
) -> dict[str, Rule]:
    """The rules with no `Labelled` left."""
    labeller = _Labeller(rules, terminals)
    labeller.uses += [
        (name, _Context()) for name, rule in rules.items() if not rule.spliced or name in starts
    ]
    versions: dict[str, dict[_Context, Rule]] = {name: {} for name in rules}
    for name, context in labeller.uses:  # which grows as spliced rules are met
        if name in versions and context not in versions[name]:
            versions[name][context] = labeller.rule(rules[name], context)
    labelled = {}
    for name, rule in rules.items():
        distinct = set(versions[name].values())
        if len(distinct) > 1:
            faults.warn(
                f"a label on {name} gets nothing of the tokens that {name} drops, since other uses "
                f"do not want them; to keep them, write !{name}, or label them in it",
                rule.place,
                "lost-text",
            )
        labelled[name] = distinct.pop() if len(distinct) == 1 else labeller.rule(rule, _Context())
    return labelled


class _Labeller:
    def __init__(self, rules: Mapping[str, Rule], terminals: Mapping[str, Terminal]) -> None:
        self.rules = rules
        self.terminals = terminals
        self.bodies = {name: _body(rule) for name, rule in rules.items() if rule.spliced}
        self.uses: list[tuple[str, _Context]] = []

    def rule(self, rule: Rule, context: _Context) -> Rule:
        bodies = parts(self.labelled(_body(rule), None, context))
        pairs = zip(rule.alternatives, bodies, strict=True)
        return replace(rule, alternatives=tuple(replace(a, expression=e) for a, e in pairs))

    def labelled(self, expression: Expression, label: str | None, context: _Context) -> Expression:
        match expression:
            case Labelled(inner, item):
                is_bare = not self.shows(item)
                return self.labelled(
                    item, inner, _Context(True, context.in_loop and not is_bare, is_bare)
                )
            case Occurrence():
                return self.occurrence(expression, label, context)
            case Choice(options) if context.is_labelled and not context.wants_tokens:
                contexts = self.contexts_of(options, context)
                return Choice(tuple(map(self.labelled, options, [label] * len(options), contexts)))
            case Repeat(_, _, most) if most != 1 and not context.wants_tokens:
                context = replace(context, in_loop=True)
        return map_parts(expression, lambda part: self.labelled(part, label, context))

    def contexts_of(self, options: tuple[Expression, ...], context: _Context) -> list[_Context]:
        showing = [self.shows(option) for option in options]
        if all(showing) or not any(showing):
            return [context] * len(options)
        others = Choice(tuple(each for each, shows in zip(options, showing, strict=True) if shows))
        tokens = [e for e in self.written_out(others) if isinstance(e, Occurrence) and e.terminal]
        bare = replace(
            context,
            wants_tokens=True,
            frame=frozenset(each.symbol for each in tokens if not each.keep),
            among_nodes=not any(each.keep for each in tokens),
        )
        return [context if shows else bare for shows in showing]

    def occurrence(self, leaf: Occurrence, label: str | None, context: _Context) -> Occurrence:
        if leaf.symbol in self.bodies and not leaf.terminal:  # its children have their own fields
            self.uses.append((leaf.symbol, context if context.is_labelled else _Context()))
            return replace(leaf, label=label)
        if not leaf.keep and not context.keeps(leaf):
            return leaf
        return replace(leaf, keep=True, label=label or self.default_label(leaf))

    def default_label(self, leaf: Occurrence) -> str | None:
        if leaf.terminal:
            terminal = self.terminals.get(leaf.symbol)
            return terminal.name.lower().lstrip("_") if terminal and terminal.named else "token"
        rule = self.rules.get(leaf.symbol)
        return (rule.template or rule.name) if rule else None

    def shows(self, expression: Expression) -> bool:
        """Whether it can leave a child without the help of a label above it."""
        return any(
            isinstance(each, Labelled) or (isinstance(each, Occurrence) and each.keep)
            for each in self.written_out(expression)
        )

    def written_out(self, expression: Expression) -> Iterator[Expression]:
        """All that it holds, with each spliced rule's body in place of its name, once."""
        pending, seen = [expression], set()
        while pending:
            for each in walk(pending.pop()):
                if not isinstance(each, Occurrence) or each.symbol not in self.bodies:
                    yield each
                elif each.symbol not in seen:
                    seen.add(each.symbol)
                    pending.append(self.bodies[each.symbol])


def _body(rule: Rule) -> Choice:
    return Choice(tuple(alternative.expression for alternative in rule.alternatives))
