"""The five classes, on a reduced grammar. Words are strings; one shorter than k ends the input."""

from itertools import combinations

from tests.reference.language import fixed_point

START = "Z"


class Definitions:
    def __init__(self, grammar, k):
        self.grammar, self.k = [*grammar, (START, "S")], k
        self.firsts = fixed_point(
            lambda known: ((a, w) for a, right in self.grammar for w in self._first(right, known))
        )
        self._known = {}
        self.follows = fixed_point(self._follow_step)

    def concatenate(self, left, right):
        return frozenset((one + other)[: self.k] for one in left for other in right)

    def _first(self, symbols, known):
        found = frozenset({""})
        for x in symbols:
            found = self.concatenate(found, [x] if x.islower() else [w for a, w in known if a == x])
        return found

    def first(self, symbols, then=("",)):
        if symbols not in self._known:
            self._known[symbols] = self._first(symbols, self.firsts)
        return self.concatenate(self._known[symbols], then)

    def epsilon_free_first(self, symbol):
        def step(known):
            for a, right in self.grammar:
                heads = (
                    [right[0]] if right[:1].islower() else [w for b, w in known if b == right[:1]]
                )
                yield from ((a, w) for w in self.concatenate(heads, self.first(right[1:])))

        return {word for a, word in fixed_point(step) if a == symbol}

    def _uses(self, left):
        for a, right in self.grammar:
            yield from (
                (x, right[i + 1 :]) for i, x in enumerate(right) if a == left and x.isupper()
            )

    def _follow_step(self, known):
        yield START, ""
        for a, word in known:
            yield from ((x, w) for x, rest in self._uses(a) for w in self.first(rest, [word]))

    def follow(self, symbol):
        return frozenset(word for a, word in self.follows if a == symbol)

    def contexts(self):
        found = [(START, frozenset({""}))]
        for a, context in found:
            found += {(x, self.first(rest, context)) for x, rest in self._uses(a)} - set(found)
        return found

    def _is_predictable(self, symbol, context):
        sets = [self.first(right, context) for a, right in self.grammar if a == symbol]
        return not any(one & other for one, other in combinations(sets, 2))

    def states(self, with_lookahead=True):
        """Sets of items (production, dot, word)."""

        def closure(items):
            items = list(items)
            seen = set(items)
            for p, dot, word in items:
                right = self.grammar[p][1]
                for q, (a, _) in enumerate(self.grammar):
                    if a == right[dot : dot + 1]:
                        ahead = self.first(right[dot + 1 :], [word]) if with_lookahead else [""]
                        fresh = {(q, 0, w) for w in ahead} - seen
                        seen |= fresh
                        items += fresh
            return frozenset(seen)

        found = [closure([(len(self.grammar) - 1, 0, "")])]
        for state in found:
            for x in {self.grammar[p][1][dot : dot + 1] for p, dot, _ in state} - {""}:
                target = closure(
                    (p, d + 1, w) for p, d, w in state if self.grammar[p][1][d : d + 1] == x
                )
                found += [target] * (target not in found)
        return found

    def lr_states(self, name):
        if name == "lr":
            return self.states()
        if name == "slr":
            return [
                {(p, d, w) for p, d, _ in state for w in self.follow(self.grammar[p][0])}
                for state in self.states(False)
            ]
        merged = {}
        for state in self.states():
            merged.setdefault(frozenset(item[:2] for item in state), set()).update(state)
        return list(merged.values())

    def conflict_count(self, state):
        actions = {}
        for p, dot, word in state:
            rest = self.grammar[p][1][dot:]
            if not rest or rest[0].islower():
                for ahead in self.first(rest, [word]):
                    actions.setdefault(ahead, set()).add("shift" if rest else p)
        return sum(len(each) - 1 for each in actions.values())

    def holds(self, name):
        if name == "sll":
            return all(self._is_predictable(a, self.follow(a)) for a, _ in self.grammar)
        if name == "ll":
            return all(self._is_predictable(*pair) for pair in self.contexts())
        return not any(map(self.conflict_count, self.lr_states(name)))
