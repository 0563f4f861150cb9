"""Warns where typed nodes forget the order of their children, as in `(TEXT | "{" NAME "}")*`.

A node has a list or a value for each field, so it cannot tell two sequences of fields apart that
differ only in their order. Each expression's shortest sequences are listed, and searched for such
a pair. So a warning is always true, and a pair among very long sequences alone may be missed.
"""

from collections.abc import Collection, Iterable
from dataclasses import dataclass, replace
from functools import reduce
from itertools import chain
from typing import TypeAlias

from pgen.grammar.faults import Faults
from pgen.grammar.surface import (
    Choice,
    Expression,
    Maybe,
    Occurrence,
    Repeat,
    Rule,
    Sequence,
    walk,
    written,
)
from pgen.rewrite.resolve import ResolvedGrammar

Word: TypeAlias = tuple[str, ...]  # the field of each child

_MOST_WORDS = 40
_MOST_ROUNDS = 4  # of a loop or a recursion


@dataclass(frozen=True)
class _Language:
    words: tuple[Word, ...] = ()
    swapped: tuple[str, ...] = ()  # two fields whose order is lost
    culprit: Expression | None = None  # the smallest expression that loses it


_EMPTY_WORD = _Language(((),))


def warn_of_lost_order(grammar: ResolvedGrammar, useful: Collection[str], faults: Faults) -> None:
    rules = [rule for rule in grammar.rules.values() if rule.name in useful]
    languages = _Languages(rules, useful)
    for rule in rules:
        if rule.spliced and rule.name not in grammar.settings.starts:
            continue
        for alias in dict.fromkeys(each.alias for each in rule.alternatives):
            own = [each for each in rule.alternatives if each.alias == alias]
            found = languages.of(Choice(tuple(each.expression for each in own)))
            if found.culprit:
                places = (
                    a.place for a in own if any(e is found.culprit for e in walk(a.expression))
                )
                faults.warn(
                    f"a typed node of {alias or rule.name} does not keep the order between its "
                    f"{' and '.join(found.swapped)}; one label for all keeps it, "
                    f"which .pgen writes as parts={_as_group(found.culprit)}",
                    next(places, rule.place),
                    "lost-order",
                )


def _as_group(expression: Expression) -> str:
    text = f"({written(expression)})" if isinstance(expression, Sequence) else written(expression)
    return text if len(text) <= 80 else f"{text[:50]} ... {text[-20:]}"


class _Languages:
    def __init__(self, rules: list[Rule], useful: Collection[str]) -> None:
        self.useful = useful
        self.spliced = {rule.name: _Language() for rule in rules if rule.spliced}
        for _ in range(len(self.spliced) + _MOST_ROUNDS):
            before = dict(self.spliced)
            for rule in reversed(rules):  # authors mostly write a rule before those that it uses
                if rule.spliced:
                    body = Choice(tuple(each.expression for each in rule.alternatives))
                    self.spliced[rule.name] = replace(self.of(body), culprit=None)
            if self.spliced == before:
                break

    def of(self, expression: Expression) -> _Language:
        found = self._unblamed(expression)
        return replace(found, culprit=expression) if found.swapped and not found.culprit else found

    def _unblamed(self, expression: Expression) -> _Language:
        match expression:
            case Occurrence(symbol, terminal, keep, _, label):
                if terminal or (symbol in self.useful and symbol not in self.spliced):
                    return _Language(((label or "",),)) if keep else _EMPTY_WORD
                inner = self.spliced.get(symbol, _Language())
                return _language((label,) * len(word) for word in inner.words) if label else inner
            case Sequence(items):
                return reduce(_followed, map(self.of, items), _EMPTY_WORD)
            case Choice(options):
                return _either([self.of(option) for option in options])
            case Maybe(item):
                return _either([_EMPTY_WORD, self.of(item)])
        assert isinstance(expression, Repeat)
        once, rounds = self.of(expression.item), [_EMPTY_WORD]
        most = max(_MOST_ROUNDS, expression.least) if expression.most is None else expression.most
        while len(rounds) <= min(most, expression.least + _MOST_ROUNDS):
            rounds.append(_followed(rounds[-1], once))
        return _either(rounds[expression.least :])


def _language(words: Iterable[Word], made_of: Iterable[_Language] = ()) -> _Language:
    ordered = sorted(set(words), key=lambda word: (len(word), word))
    kept = tuple(ordered[:_MOST_WORDS])
    for part in made_of if kept else ():
        if part.swapped:
            return replace(part, words=kept)
    by_content: dict[Word, Word] = {}
    for word in ordered:
        other = by_content.setdefault(tuple(sorted(word)), word)
        if other != word:
            return _Language(kept, next(p for p in zip(other, word, strict=True) if p[0] != p[1]))
    return _Language(kept)


def _either(options: list[_Language]) -> _Language:
    return _language(chain.from_iterable(each.words for each in options), options)


def _followed(one: _Language, other: _Language) -> _Language:
    return _language((front + back for front in one.words for back in other.words), (one, other))
