"""Gives terminals to a grammar over characters: one for each class that its rules can tell apart.

The classes are disjoint, so the lexer has nothing to decide, and the language is the grammar's own.
A set that spans several classes becomes a rule with no node. Fewer classes make smaller tables, so
the rules that no start rule needs are dropped first, and `"a" / "b"` is taken as one set.
"""

from collections.abc import Iterable, Mapping
from dataclasses import replace
from itertools import count

from pgen.grammar.characters import CharacterSet, classes_of
from pgen.grammar.faults import Faults, Place, suggestion
from pgen.grammar.graphs import reachable
from pgen.grammar.surface import (
    Alternative,
    Choice,
    Expression,
    Literal,
    Reference,
    Regex,
    Rule,
    Sequence,
    Statement,
    SurfaceGrammar,
    map_alternatives,
    map_parts,
    parts,
    walk,
    written,
)
from pgen.readers.abnf import node_name, syntax
from pgen.rewrite.imports import mentions

_MOST_SUGGESTIONS = 50


def with_character_classes(grammar: SurfaceGrammar, faults: Faults) -> SurfaceGrammar:
    definitions = (statement.definition for statement in grammar.statements)
    rules = {each.name: each for each in definitions if isinstance(each, Rule)}
    starts = _starts(grammar, rules, faults)
    _check_names(grammar, rules, _needed(starts, rules), faults)
    faults.raise_errors()

    sets = _Sets(rules)
    joined = {name: sets.joined_rule(rule) for name, rule in rules.items()}
    needed = _needed(starts, joined)
    split = _split([rule for rule in joined.values() if rule.name in needed], sets.names)
    return replace(
        grammar,
        settings=replace(grammar.settings, starts=starts),
        statements=tuple(Statement("define", rule) for rule in split),
    )


def _needed(starts: Iterable[str], rules: Mapping[str, Rule]) -> set[str]:
    def successors(name: str) -> list[str]:
        return [each.name for each in mentions(rules[name]) if each.name in rules]

    return set(reachable(starts, successors))


def _spellings(rules: Mapping[str, Rule]) -> list[str]:
    """The names of the rules as the file has them."""
    found = (syntax.NAME.match(r.place.source.text, r.place.offset) for r in rules.values())
    return [each[0] for each in found if each]


def _starts(grammar: SurfaceGrammar, rules: Mapping[str, Rule], faults: Faults) -> tuple[str, ...]:
    by_node_name = {node_name(name): name for name in rules}
    if not grammar.settings.starts and not grammar.damaged:
        faults.error("the grammar has no rules", Place(grammar.source, 0))
    starts = []
    for given in grammar.settings.starts:
        if node_name(given) in by_node_name:
            starts.append(by_node_name[node_name(given)])
        elif node_name(given) not in grammar.damaged:
            hint = suggestion(given, _spellings(rules))
            faults.error(f"there is no rule {given} to start from{hint}", None)
    return tuple(dict.fromkeys(starts))


def _check_names(
    grammar: SurfaceGrammar, rules: Mapping[str, Rule], needed: set[str], faults: Faults
) -> None:
    undefined = [
        mention
        for rule in rules.values()
        if rule.name in needed
        for mention in mentions(rule)
        if mention.name not in rules and node_name(mention.name) not in grammar.damaged
    ]
    known = _spellings(rules)
    for index, mention in enumerate(undefined):
        if not mention.name.startswith("<"):
            hint = suggestion(mention.name, known) if index < _MOST_SUGGESTIONS else ""
            faults.error(f"{mention.name} is not defined{hint}", mention.place)
            continue
        words = mention.name[1:-1]
        is_rule = words.lower() in map(str.lower, known)
        advice = f"write {words} without the brackets" if is_rule else "write it out as ABNF"
        faults.error(
            f"the start rule needs this prose, which no parser can read; {advice}", mention.place
        )


def _only_leaf(expression: Expression) -> Regex | None:
    while isinstance(expression, Sequence | Choice) and len(parts(expression)) == 1:
        expression = parts(expression)[0]
    return expression if isinstance(expression, Regex) else None


class _Sets:
    """Makes one leaf of neighbouring options that are one character each.

    Others are not moved past, since the order of options decides between derivations.
    """

    def __init__(self, rules: Mapping[str, Rule]) -> None:
        self.names: dict[CharacterSet, str] = {}
        self._by_name: dict[str, CharacterSet] = {}
        nodeless = [rule for rule in rules.values() if rule.spliced]
        known = -1
        while known < (known := len(self._by_name)):  # such a rule may name another
            for rule in map(self.joined_rule, nodeless):
                if leaf := _only_leaf(Choice(tuple(each.expression for each in rule.alternatives))):
                    self._by_name[rule.name] = CharacterSet.of_pattern(leaf.source)
                    self.names.setdefault(self._by_name[rule.name], rule.name)

    def joined_rule(self, rule: Rule) -> Rule:
        options = self._options([each.expression for each in rule.alternatives])
        alternatives = (replace(rule.alternatives[i], expression=e) for i, e in options.items())
        return replace(rule, alternatives=tuple(alternatives))

    def _joined(self, expression: Expression) -> Expression:
        if isinstance(expression, Reference) and expression.name in self._by_name:
            return self._by_name[expression.name].leaf(expression.place)
        if isinstance(expression, Choice):
            group = Choice(tuple(self._options(expression.options).values()))
            return _only_leaf(group) or group
        return map_parts(expression, self._joined)

    def _options(self, options: Iterable[Expression]) -> dict[int, Expression]:
        """What is left, each by the index of the first option that went into it."""
        left: dict[int, Expression] = {}
        last = 0
        for index, option in enumerate(map(self._joined, options)):
            one, other = _only_leaf(left[last]) if left else None, _only_leaf(option)
            if one and other:
                both = CharacterSet.of_pattern(one.source) | CharacterSet.of_pattern(other.source)
                left[last] = Sequence((both.leaf(one.place),))
            else:
                left[last := index] = option
        return left


def _split(rules: list[Rule], names: Mapping[CharacterSet, str]) -> list[Rule]:
    """The rules with classes for leaves, and then a rule for each set of several classes."""
    bodies = (each.expression for rule in rules for each in rule.alternatives)
    leaves = (each for body in bodies for each in walk(body) if isinstance(each, Regex))
    sets = {leaf: CharacterSet.of_pattern(leaf.source) for leaf in leaves}
    classes = classes_of(sets.values())
    numbers = count(1 + max(each.number for rule in rules for each in rule.alternatives))
    taken = {rule.name for rule in rules}  # a core rule, if it is a start rule
    added: dict[CharacterSet, Rule] = {}

    def terminal(characters: CharacterSet, place: Place) -> Expression:
        if characters.string and not characters.string.isalpha():
            return Literal(characters.string, place)
        return characters.leaf(place, names.get(characters))

    def split(expression: Expression) -> Expression:
        if not isinstance(expression, Regex):
            return map_parts(expression, split)
        characters, place = sets[expression], expression.place
        if len(classes[characters]) == 1:
            return terminal(characters, place)
        if characters not in added:
            name = written(terminal(characters, place))
            options = (Sequence((terminal(each, place),)) for each in classes[characters])
            added[characters] = Rule(
                characters.regex if name in taken else name,
                tuple(Alternative(each, place, next(numbers)) for each in options),
                place,
                spliced=True,
                template="characters",  # so it is not the author's, to be told that it is unused
            )
        return Reference(added[characters].name, False, place)

    own = [map_alternatives(rule, split) for rule in rules]
    return [replace(rule, keeps_tokens=True) for rule in (*own, *added.values())]
