"""The fields of typed nodes, and their types, as they follow from the rules as written."""

from collections.abc import Collection, Mapping
from dataclasses import dataclass, field, replace
from functools import reduce

from pgen.grammar.graphs import reachable
from pgen.grammar.surface import Choice, Expression, Maybe, Occurrence, Repeat, Sequence, written
from pgen.rewrite.resolve import ResolvedGrammar

TOKEN = ""  # among the names of rules, it stands for any token


@dataclass(frozen=True)
class Field:
    rules: frozenset[str]
    optional: bool = False
    many: bool = False


@dataclass(frozen=True)
class _Children:
    """What an expression can leave in a node."""

    fields: Mapping[str, Field] = field(default_factory=dict)
    sizes: frozenset[int] = frozenset({0})  # 2 stands for any more
    alone: frozenset[str] = frozenset()  # what an only child can be


@dataclass(frozen=True)
class NodeClass:
    fields: Mapping[str, Field]
    alternatives: list[str]


@dataclass(frozen=True)
class TreeTypes:
    classes: dict[str, NodeClass]  # by the name of the rule or alias
    rules: dict[str, list[str]]  # the classes that each rule can give, and perhaps TOKEN


def _either(one: _Children | None, other: _Children | None) -> _Children | None:
    """None is for what derives nothing."""
    if one is None or other is None:
        return one or other
    fields = {}
    for label in {**one.fields, **other.fields}:
        both = [each.fields[label] for each in (one, other) if label in each.fields]
        optional = len(both) == 1 or any(each.optional for each in both)
        fields[label] = Field(
            both[0].rules | both[-1].rules, optional, any(each.many for each in both)
        )
    return _Children(fields, one.sizes | other.sizes, one.alone | other.alone)


def _followed(one: _Children | None, other: _Children | None) -> _Children | None:
    if one is None or other is None:
        return None
    fields = {**one.fields, **other.fields}
    for label in one.fields.keys() & other.fields.keys():
        fields[label] = Field(one.fields[label].rules | other.fields[label].rules, many=True)
    sizes = frozenset(min(a + b, 2) for a in one.sizes for b in other.sizes)
    alone = [each.alone for each, rest in ((one, other), (other, one)) if 0 in rest.sizes]
    return _Children(fields, sizes, frozenset().union(*alone))


def _relabelled(children: _Children, label: str) -> _Children:
    rules = frozenset().union(*(each.rules for each in children.fields.values()))
    merged = Field(rules, 0 in children.sizes, 2 in children.sizes)
    return replace(children, fields={label: merged} if rules else {})


def tree_types(grammar: ResolvedGrammar, useful: Collection[str]) -> TreeTypes:
    rules = [rule for rule in grammar.rules.values() if rule.name in useful]
    spliced: dict[str, _Children | None] = {rule.name: None for rule in rules if rule.spliced}

    def children(expression: Expression) -> _Children | None:
        match expression:
            case Occurrence(symbol, terminal, keep, _, label):
                if not terminal and (symbol in spliced or symbol not in useful):
                    inner = spliced.get(symbol)
                    return _relabelled(inner, label) if inner and label else inner
                kind = frozenset({TOKEN if terminal else symbol})
                return (
                    _Children({label or "": Field(kind)}, frozenset({1}), kind)
                    if keep
                    else _Children()
                )
            case Sequence(items):
                return reduce(_followed, map(children, items), _Children())  # type: ignore[arg-type]
            case Choice(options):
                return reduce(_either, map(children, options))
            case Maybe(item):
                return _either(children(item), _Children())
        assert isinstance(expression, Repeat)
        once = children(expression.item)
        rounds = [_Children(), once, _followed(once, once)]
        most = 2 if expression.most is None else min(expression.most, 2)
        return reduce(_either, reversed(rounds[min(expression.least, 2) : most + 1]))

    before = None
    while spliced != before:
        before = dict(spliced)
        for name in spliced:
            bodies = (children(each.expression) for each in grammar.rules[name].alternatives)
            spliced[name] = reduce(_either, bodies)

    merged: dict[str, _Children | None] = {}
    texts: dict[str, list[str]] = {}
    own: dict[str, dict[str, None]] = {}
    passed: dict[str, set[str]] = {}
    for rule in rules:
        if rule.spliced and rule.name not in grammar.settings.starts:
            continue
        own[rule.name], passed[rule.name] = {}, set()
        for alternative in rule.alternatives:
            if (found := children(alternative.expression)) is None:
                continue
            node = alternative.alias or rule.template or rule.name
            collapses = rule.collapses and not alternative.alias
            passed[rule.name] |= found.alone if collapses else set()
            if not collapses or found.sizes != {1}:
                own[rule.name][node] = None
                merged[node] = _either(merged.get(node), found)
                texts.setdefault(node, []).append(f"{rule.name}: {written(alternative.expression)}")

    def classes_of(name: str) -> list[str]:
        names = reachable([name], lambda each: sorted(passed.get(each, ())))
        return list(dict.fromkeys(node for each in names for node in own.get(each, [TOKEN])))

    classes = {node: NodeClass(each.fields, texts[node]) for node, each in merged.items() if each}
    return TreeTypes(classes, {name: classes_of(name) for name in own})
